// What worked with a release goes on working. The files in ./first (23c66e5) and ./second (a83c8ab) were made with
// those releases, and never change.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { fromFragment } from "../../playground/src/state.js";
import { builtPackage, builtProgram } from "../built-package.js";
import { exactprint } from "../cli/harness.js";
import { typeErrors } from "../support/compile.js";
import { checksOf, declarationsIn, declarationsOf, namesOf } from "./api-checks.js";

const RELEASES = ["first", "second"];

/** Each differs from the package in one way that would break a user. */
const BROKEN = {
  "a function that has gone": "function reticulate(): void;",
  "a function that accepts less": "function exactPrint(node: string): string;",
  "an optional field that has gone": "interface SameTreeOptions { readonly strictly?: boolean }",
  "a field that has become required": "interface TextPosition { readonly line: number }",
  "a union that has grown": 'type CommentKind = "AnnLineComment";',
  "a class that has lost a member": "class RuleError extends Error { readonly rule: string }",
};

describe.each(RELEASES)("the %s release", (release) => {
  const folder = `test/release/${release}`;
  const read = (name: string) => readFileSync(`${folder}/${name}`, "utf8");
  const programs = readdirSync(`${folder}/programs`).map((name) => name.replace(/\.ts$/, ""));

  it("everything in its API report is still there, and its documented programs compile", () => {
    const declarations = declarationsIn(`${folder}/api-report.md`);
    expect(declarations.length).toBeGreaterThan(300);
    const broken = Object.values(BROKEN).map((text, index): [string, string] => [
      `test/release/broken-${index}.ts`,
      checksOf(declarationsOf("hs-exactprint", text)),
    ]);
    const overlay = new Map([["test/release/api.ts", checksOf(declarations)], ...broken]);
    const errors = typeErrors(
      [...overlay.keys(), ...programs.map((name) => `${folder}/programs/${name}.ts`)],
      overlay,
    );
    expect(errors.filter((error) => !/broken-\d/.test(error))).toEqual([]);
    const unnoticed = Object.keys(BROKEN).filter((_, index) => !errors.join().includes(`broken-${index}`));
    expect(unnoticed).toEqual([]);
  });

  // The compiler above reads the sources, and so sees members that the shipped declarations leave out.
  it("no name in its API report has become internal", () => {
    const shipped = new Set(declarationsIn("docs/api-report.md").flatMap(namesOf));
    const released = declarationsIn(`${folder}/api-report.md`).flatMap(namesOf);
    expect(released).toContain("hs-exactprint ParseOptions.tolerant");
    expect(released.filter((name) => !shipped.has(name))).toEqual([]);
  });

  it("its documented programs print what they did", () => {
    // There the package's name means the fresh build.
    const beside = (name: string) => join(builtPackage(), `${release}-${name}`);
    for (const name of programs)
      writeFileSync(beside(`${name}.js`), transformSync(read(`programs/${name}.ts`), { loader: "ts" }).code);
    const all = `
    import { writeFileSync } from "node:fs";
    import { format } from "node:util";
    const outputs = {};
    for (const name of ${JSON.stringify(programs)}) {
      outputs[name] = "";
      console.log = (...values) => (outputs[name] += format(...values) + "\\n");
      await import("./${release}-" + name + ".js");
    }
    writeFileSync(process.argv[2], JSON.stringify(outputs));`;
    writeFileSync(beside("all.js"), all);
    execFileSync(process.execPath, [beside("all.js"), beside("outputs.json")], { stdio: "pipe" });
    expect(JSON.parse(readFileSync(beside("outputs.json"), "utf8"))).toEqual(
      JSON.parse(read("outputs.json")),
    );
  });

  describe("its commands keep their flags", () => {
    it.each(Object.entries<string>(JSON.parse(read("flags.json"))))("%s", async (command, flags) => {
      const help =
        command === "refactor"
          ? execFileSync(process.execPath, [builtProgram("refactor"), "--help"], { encoding: "utf8" })
          : (await exactprint([command, "--help"])).stdout;
      expect(help.split(/[\s,]+/)).toEqual(expect.arrayContaining(flags.split(" ")));
    });
  });
});

it.each([
  ["first/golden/use-when", 2],
  ["first/golden/format", 1],
  ["second/golden/add-parameter", 1],
])("a folder of golden tests from a release passes: %s", (name, files) => {
  const folder = `test/release/${name}`;
  const args = [builtProgram("exactprint"), "golden", `${folder}.ts`, `${folder}-cases`, "--json"];
  const { summary } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  expect(summary).toMatchObject({ files, ok: files, failed: 0 });
});

it("a playground link from the first release still opens", () => {
  expect(fromFragment(readFileSync("test/release/first/link.txt", "utf8").trim())).toEqual({
    source: "> é = map f (map g xs) -- λ\n",
    cursor: 6,
    literate: true,
    action: "rewrite",
    rules: "forall f g xs. map f (map g xs) = map (f . g) xs",
  });
});
