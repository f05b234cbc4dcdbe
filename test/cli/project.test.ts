import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { lines } from "../support/editing.js";
import { builtExactprint, exactprint, read, workIn } from "./harness.js";

const FILES = {
  "A.hs": lines("module A (size) where", "size :: Int", "size = 1"),
  "B.hs": lines("module B where", "import A", "f size = A.size"),
};

test("references lists the definition and every use", async () => {
  workIn(FILES);
  expect((await exactprint(["references", "A.size", "."])).stdout).toBe(
    lines(
      "A.hs:1:11: export: module A (size) where",
      "A.hs:2:1: mention: size :: Int",
      "A.hs:3:1: definition: size = 1",
      "B.hs:3:10: use: f size = A.size",
    ),
  );
  expect(await exactprint(["references", "nothing", "."])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("<arguments>:1:1: found no top-level definition"),
  });
});

test("--library gives the fixities of a dependency", async () => {
  workIn({
    "deps/Ops.hs": lines("module Ops where", "infixr 2 %%%", "a %%% b = a"),
    "src/M.hs": lines("import Ops", "v = a + b %%% c"),
  });
  const { stdout } = await exactprint(["search", "forall x y. x %%% y", "src", "--library", "deps"]);
  expect(stdout).toContain(": a + b %%% c");
});

const PROJECT_CODEMOD = `import { projectCodemod } from "hs-exactprint";
export default projectCodemod((project, changes) => {
  changes.create("new/C.hs", "module C where\\n");
  changes.move("A.hs", "old/A.hs");
  changes.delete("B.hs");
  if (project.paths.includes("Stop.hs")) changes.delete("Missing.hs");
});`;

test("a projectCodemod prints a diff that git applies, or writes the same", async () => {
  for (const write of [false, true]) {
    workIn({ ...FILES, "mod.js": PROJECT_CODEMOD });
    const { bytes, code } = await exactprint(["run", "mod.js", ".", ...(write ? ["--write"] : [])]);
    if (!write) execFileSync("git", ["apply"], { input: bytes });
    expect([code, read("new/C.hs"), read("old/A.hs"), existsSync("A.hs"), existsSync("B.hs")]).toEqual([
      0,
      "module C where\n",
      FILES["A.hs"],
      false,
      false,
    ]);
  }
});

test("a projectCodemod that fails changes nothing", async () => {
  workIn({ ...FILES, "Stop.hs": "", "mod.js": PROJECT_CODEMOD });
  expect(await exactprint(["run", "mod.js", ".", "--write"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Missing.hs:1:1: there is no such file"),
  });
  expect([existsSync("new"), read("B.hs")]).toEqual([false, FILES["B.hs"]]);
});

test("a projectCodemod is blamed for a name that it asks for in vain", async () => {
  const codemod = PROJECT_CODEMOD.replace("changes.", 'project.definition("nothing"); changes.');
  workIn({ ...FILES, "mod.js": codemod });
  expect((await exactprint(["run", "mod.js", "."])).stderr).toBe(
    "mod.js:1:1: found no top-level definition of `nothing`\n",
  );
});

test("a codemod has the project in workers too", () => {
  const padding = `-- ${"x".repeat(140_000)}\n`;
  const codemod = `export default (module, { project }) => { console.log(project.definition("size").module); };`;
  workIn({ "A.hs": FILES["A.hs"] + padding, "B.hs": FILES["B.hs"] + padding, "mod.js": codemod });
  expect(builtExactprint(["run", "mod.js", ".", "--jobs", "2"]).stderr.match(/^A$/gm)).toHaveLength(2);
});

test.each([
  ["import qualified Prelude as P", "x = 1", "import Prelude\nimport qualified Prelude as P\n"],
  ["import Prelude hiding (b)", "import Prelude hiding (a)", "import Prelude hiding (a, b)\n"],
  ['import "base" Data.List', "x = 1", "{-# LANGUAGE PackageImports #-}"],
])("add-import %s takes nothing out of scope, and brings its extension", async (wanted, text, result) => {
  workIn({ "M.hs": `${text}\n` });
  await exactprint(["add-import", wanted, "M.hs", "--write"]);
  expect(read("M.hs")).toContain(result);
});

test("add-import leaves a file that it would break, and remove-import warns", async () => {
  const text = lines("import Data.List (sort)", "v = sort (filter p xs)");
  workIn({ "M.hs": text });
  expect(await exactprint(["add-import", "Data.Set", "M.hs"])).toMatchObject({
    code: 0,
    stdout: "",
    stderr: expect.stringContaining("M.hs:2:11: warning: not imported: `filter` would be ambiguous"),
  });
  expect(await exactprint(["remove-import", "Data.List", "M.hs"])).toMatchObject({
    stdout: expect.stringContaining("-import"),
    stderr: expect.stringContaining("M.hs:2:5: warning: `sort` would not be in scope"),
  });
});

test("rewrite takes retrie's flags", async () => {
  workIn({ "M.hs": "k = 1\nv = old k\n" });
  const { stdout } = await exactprint([
    "rewrite",
    "--adhoc",
    "old = new",
    "-u",
    "k",
    "--dry-run",
    "--target",
    ".",
  ]);
  expect(stdout).toContain("+v = new 1");
});
