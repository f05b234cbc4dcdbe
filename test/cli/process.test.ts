import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch } from "node:fs";
import { describe, expect, test } from "vitest";
import { builtProgram } from "../built-package.js";
import { builtExactprint, read, workIn } from "./harness.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

/** The padding makes these files fill several batches. */
const BODY = `\nx = 1\n-- ${"padding ".repeat(1000)}\n`;
const MANY = Object.fromEntries(
  Array.from({ length: 40 }, (_, index) => [`M${10 + index}.hs`, `import A\n${BODY}`]),
);

const start = (...args: string[]) => spawn(process.execPath, [builtProgram("exactprint"), ...args]);

test("--version", () => {
  expect(builtExactprint(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
});

describe("standard input", () => {
  test("is checked, under the name that --stdin-path gives", () => {
    workIn();
    const input = "Prose (\n\n> x = 1\n";
    expect(builtExactprint(["check", "-"], { input })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^<stdin>:\d+:\d+: /),
    });
    expect(builtExactprint(["check", "-", "--stdin-path", "M.lhs"], { input }).code).toBe(0);
  });

  test.each(["import A\n", "import A\nimport B\n"])("--write filters %j to standard output", (input) => {
    workIn({ "M.hs": "on disk" });
    const result = builtExactprint(["add-import", "import B", "-", "--write", "--stdin-path", "M.hs"], {
      input,
    });
    expect(result).toMatchObject({ code: 0, stdout: "import A\nimport B\n" });
    expect(read("M.hs")).toBe("on disk");
  });
});

describe("workers", () => {
  test("give the output of one thread, in the same order", () => {
    workIn({ ...MANY, "M20.hs": "x = = 1\n" });
    const [one, three] = ["1", "3"].map((jobs) =>
      builtExactprint(["add-import", "import B", ".", "--jobs", jobs]),
    );
    expect(one.stderr).toContain("39 of 40 files would change, 1 failed.");
    expect(three).toMatchObject({ code: 1, stdout: one.stdout, stderr: one.stderr });
  });

  test.each([
    ["rename", ["rename", "shared", "common"], "41 of 41 files would change"],
    ["rename that one file refuses", ["rename", "shared", "taken"], "M30.hs"],
    ["unused", ["unused"], "`spare` is unused"],
    ["tidy-imports", ["tidy-imports"], "40 of 41 files would change"],
  ])("give what one thread does in a %s", (_, args, said) => {
    const user = (path) =>
      `module ${path.slice(0, -3)} (x) where\nimport Lib\nimport Data.List\nspare = 2\ny ${path === "M30.hs" ? "taken" : "_"} = shared${BODY}`;
    const users = Object.keys(MANY).map((path) => [path, user(path)]);
    workIn({ ...Object.fromEntries(users), "Lib.hs": "module Lib where\nshared = 1\n" });
    const [one, three] = ["1", "3"].map((jobs) => builtExactprint([...args, ".", "--jobs", jobs]));
    expect(one.stderr).toContain(said);
    expect(three).toMatchObject({ code: one.code, stdout: one.stdout, stderr: one.stderr });
  });

  test("a file that kills its worker fails alone", () => {
    const codemod = `
      import { isMainThread } from "node:worker_threads";
      export default (_, { file }) => { if (!isMainThread && file === "M22.hs") process.exit(3); };`;
    workIn({ ...MANY, "mod.js": codemod });
    const { files, summary } = builtExactprint(["run", "mod.js", ".", "--jobs", "2", "--json"]).json();
    expect(summary).toMatchObject({ ok: 39, failed: 1 });
    expect(files[12]).toMatchObject({ path: "M22.hs", status: "failed" });
  });
});

test("a closed pipe is no crash", async () => {
  workIn(MANY);
  const child = start("add-import", "import B", ".");
  child.stdout.destroy();
  const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([code, stderr.join("")]).toEqual([0, expect.not.stringContaining("EPIPE")]);
});

test("Ctrl-C during --write leaves each file old or new, and nothing else behind", async () => {
  workIn(MANY);
  const watcher = watch(".");
  const child = start("add-import", "import B", ".", "--write");
  watcher.once("change", () => child.kill("SIGINT"));
  await once(child, "close");
  watcher.close();
  expect(readdirSync(".").sort()).toEqual(Object.keys(MANY));
  expect(read("M10.hs")).toBe(`import A\nimport B\n${BODY}`);
  for (const name of Object.keys(MANY)) expect([MANY[name], read("M10.hs")]).toContain(read(name));
});
