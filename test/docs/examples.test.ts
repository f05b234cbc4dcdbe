import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { builtPackage, builtProgram } from "../built-package.js";
import { builtExactprint, exactprint, workIn } from "../cli/harness.js";
import { typeErrors } from "../support/compile.js";
import { blocksIn } from "./pages.js";

const env = { ...process.env, FORCE_COLOR: undefined };
const fileNameOf = (name: string) => name.replace(/\W+/g, "-");

describe("a TypeScript block", () => {
  const blocks = blocksIn("ts");

  it("compiles under the project's strict settings", () => {
    const files = new Map(blocks.map(({ name, text }) => [`docs/${fileNameOf(name)}.ts`, text]));
    expect(typeErrors([...files.keys()], files)).toEqual([]);
  });

  it.each(blocks)("runs: $name", ({ name, text }) => {
    // There the package's name means the fresh build.
    const program = join(builtPackage(), `${fileNameOf(name)}.js`);
    writeFileSync(program, transformSync(text, { loader: "ts" }).code);
    const output = execFileSync(process.execPath, [program], { encoding: "utf8", env, stdio: "pipe" });
    expect(output !== "").toBe(/console\.log|node:test/.test(text));
  });
});

it.each(blocksIn("console"))("a console block shows the real output: $name", ({ text }) => {
  const alias = `exactprint() { "${process.execPath}" "${builtProgram("exactprint")}" "$@"; }`;
  for (const step of text.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.trimEnd().split("\n");
    const output = execFileSync("sh", ["-c", `${alias}; ${command}`], { encoding: "utf8", env });
    expect(output.trimEnd()).toBe(shown.join("\n"));
  }
});

const calls = blocksIn("sh").flatMap(({ text }) => text.match(/^exactprint .*/gm) ?? []);

it.each([...new Set(calls)])("a shell block uses only flags that exist: %s", async (call) => {
  const [, command, ...words] = call.replace(/'[^']*'|"[^"]*"|#.*/g, "").split(/\s+/);
  const { stdout } = await exactprint([command, "--help"]);
  expect(stdout).toContain(`Usage: exactprint ${command} `);
  for (const flag of words.filter((word) => word.startsWith("--")))
    expect(stdout).toMatch(RegExp(`${flag}[ ,]`));
});

it("the README's codemod gives the README's diff", () => {
  const [codemod, diff] = ["ts", "diff"].map((language) => blocksIn(language, ["README.md"])[0].text);
  const oldLines = diff
    .split("\n")
    .slice(3)
    .filter((line) => !line.startsWith("+"));
  workIn({ "use-when.ts": codemod, "Main.hs": oldLines.map((line) => `${line.slice(1)}\n`).join("") });
  expect(builtExactprint(["run", "use-when.ts", "Main.hs"]).stdout).toBe(`${diff}\n`);
});
