import { expect, it } from "vitest";
import { createProject, removeUnused, search, tidyImports } from "../../src/index.js";
import { sharedParts } from "../../src/semantics/names/shared-parts.js";

const either = (first, second) => `#ifdef NEW\n${first}\n#else\n${second}\n#endif\n`;
const moduleOf = (body, header = "module M where") => `{-# LANGUAGE CPP #-}\n${header}\n${body}`;
const projectOf = (text, others = {}) =>
  createProject(Object.entries({ "M.hs": text, ...others }).map(([path, text]) => ({ path, text })));

/** The declarations that all configurations share, each by its first word. */
function shared(text) {
  const project = projectOf(text);
  const file = project.fileAt("M.hs");
  const all = project.parse("M.hs").map(({ ast }) => project.model.namesIn(ast, file));
  const parts = sharedParts(all);
  return all[0].module.decls.filter((decl) => parts.has(decl)).map(({ span }) => text[span.startOffset]);
}

it.each([
  ["a branch of its own", `a = 1\n${either("b = 1", "b = 2")}c = b\n`, ["a", "c"]],
  ["a directive inside", `a = 1\nb =\n${either("  1", "  2")}  + 3\n`, ["a"]],
  ["a clause in one branch", `a = 1\nb 0 = 0\n${either("b _ = 1", "")}`, ["a"]],
  ["a name that imports list", `${either("import A (x)", "import B (x)")}a = 1\nb = x\n`, ["a"]],
  ["a name of an open import", `${either("import Data.Map", "import Data.Set")}a = 1\nb = size\n`, ["a"]],
  ["a name that one branch defines", `${either("x = 1", "")}a = 1\nb = x\n`, ["a"]],
  ["another fixity", `${either("infixl 5 +++", "infixr 5 +++")}(+++) = (-)\na = 1\nb = 1 +++ 2\n`, ["a"]],
  ["an unknown module", `${either("import Acme", "")}a = 1\n`, []],
])("does not share a declaration with %s", (_, body, expected) => {
  expect(shared(moduleOf(body))).toEqual(expected);
});

it("search finds a match that only a later configuration has in shared text", () => {
  const text = moduleOf(
    `${either("import Data.Set (map)", "import Data.Map (map)")}import Prelude ()\na = map\n`,
  );
  expect(search(text, "Data.Set.map")).toHaveLength(1);
  const own = moduleOf(`${either("", "map = 1")}a = map\n`);
  expect(search(own, "map").map(({ span }) => span.startLine)).toEqual([8]);
});

it("an import stays that shared code needs in a later configuration alone", () => {
  const text = moduleOf(
    `import Data.Char (ord)\n${either("import Data.List (sort)", "sort = id")}a = sort\nb = 1\n`,
  );
  expect(tidyImports(projectOf(text)).changes[0].text).toBe(text.replace("import Data.Char (ord)\n", ""));
});

it("a definition stays that shared code uses in a later configuration alone", () => {
  const main = moduleOf(`${either("import A", "import B")}main = print x\n`, "module Main (main) where");
  const others = { "A.hs": "module A where\nx = 1\ny = 1\n", "B.hs": "module B where\nx = 2\n" };
  expect(removeUnused(projectOf(main, others)).unused.map(({ name }) => name)).toEqual(["y"]);
});

it("a definition stays that only syntax uses, in a later configuration", () => {
  const body = `import Prelude\n${either("import A", "import B")}main = if True then print 1 else print 2\n`;
  const main = `{-# LANGUAGE RebindableSyntax #-}\n${moduleOf(body, "module Main (main) where")}`;
  const others = Object.fromEntries(
    ["A", "B"].map((name) => [`${name}.hs`, `module ${name} where\nifThenElse c a b = a\n`]),
  );
  expect(removeUnused(projectOf(main, others)).unused).toEqual([]);
});

it("an import stays for a name that a wildcard binds only in some builds", () => {
  const record = moduleOf(
    either("data R = R {v :: Int}", "data R = R {v :: Int, w :: Int}"),
    "module P where",
  );
  const text = "{-# LANGUAGE RecordWildCards #-}\nmodule M where\nimport P\nimport W (w)\nf R {..} = v + w\n";
  expect(tidyImports(projectOf(text, { "P.hs": record, "W.hs": "module W where\nw = 1\n" })).changes).toEqual(
    [],
  );
});
