import { describe, expect, test } from "vitest";
import { createProject, findAll } from "../../src/index.js";
import { lines } from "../support/editing.js";

const sourcesOf = (files: Record<string, string>) =>
  Object.entries(files).map(([path, text]) => ({ path, text }));
const projectOf = (files: Record<string, string>, libraries = {}) =>
  createProject(sourcesOf(files), { libraries: sourcesOf(libraries) });

/** What the last name so spelt in Use.hs refers to. */
function meaning(files: Record<string, string>, name: string, libraries = {}) {
  const project = projectOf(files, libraries);
  const path = Object.keys(files).find((each) => each.endsWith("Use.hs")) ?? "";
  const referent = project.resolve(
    findAll(project.parse(path)[0].ast, "RdrName", (node) => node.name === name).at(-1),
  );
  if (referent.kind !== "definition") return referent.kind === "unknown" ? referent.reason : referent.kind;
  return referent.definition.span?.file ?? referent.definition.module;
}

const library = (name: string, ...fields: string[]) =>
  lines(`name: ${name}`, "library", ...fields.map((field) => `  ${field}`));
const UTIL = "module Util where\nsize = 1\n";

describe("an import means the module that the build would find", () => {
  const packages = {
    "cabal.project": "packages: */\n",
    "a/a.cabal": library("a", "exposed-modules: Util"),
    "a/Util.hs": UTIL,
    "b/b.cabal": library("b", "exposed-modules: Util"),
    "b/Util.hs": UTIL,
  };
  const use = (imported: string, ...fields: string[]) => ({
    ...packages,
    "c/c.cabal": library("c", ...fields),
    "c/Use.hs": `module Use where\nimport ${imported}\nv = size\n`,
  });

  test.each([
    ["build-depends", use("Util", "build-depends: base, b"), "b/Util.hs"],
    ["a package import", use('"a" Util', "build-depends: base, b, a"), "a/Util.hs"],
    ["a mixin", use("Other", "build-depends: base, a, b", "mixins: b (Util as Other)"), "b/Util.hs"],
    [
      "a re-exported module",
      {
        ...use("Again", "build-depends: base, d"),
        "d/d.cabal": library("d", "build-depends: a", "reexported-modules: Util as Again"),
      },
      "a/Util.hs",
    ],
    ["the shipped table", use("Data.Set", "build-depends: base, containers"), "Data.Set.Internal"],
  ])("by %s", (_, files, home) => expect(meaning(files, "size")).toBe(home));

  test("by the source of a dependency", () => {
    expect(meaning({ "Use.hs": "import Util\nv = size\n" }, "size", { "deps/Util.hs": UTIL })).toBe(
      "deps/Util.hs",
    );
  });
});

test.each([
  ["import Some.Where\nv = size", "it may come from Some.Where"],
  ["import Data.Set\nimport Data.Map\nv = size", "several"],
  ["import Prelude ()\nv = size", "nothing"],
])("what is not one definition is said so: %j", (text, answer) =>
  expect(meaning({ "Use.hs": text }, "size")).toBe(answer),
);

test("an operator is nested by the fixity of its definition", () => {
  const outermost = (imports: string) =>
    projectOf({ "M.hs": `${imports}\nv = a >> b <|> c\n` }).parse("M.hs")[0].ast.decls[0].matches[0].rhs[0]
      .body.operator.name.name;
  expect(outermost("import Control.Applicative")).toBe(">>");
  expect(outermost("import Text.Parsec")).toBe("<|>");
});

describe("a project of two modules", () => {
  const files = {
    "Box.hs": lines(
      "module Box (Box (..), unit) where",
      "data Box = Box {width, height :: Int}",
      "unit = Box 1 1",
      "hidden = 0",
    ),
    "Use.hs": lines(
      "{-# LANGUAGE RecordWildCards #-}",
      "module Use where",
      "import Box (Box (..))",
      "f Box {..} = width",
      "g unit = 0",
    ),
  };
  const project = projectOf(files);
  const [{ ast }] = project.parse("Use.hs");

  test("tells exports, fields and references", () => {
    expect(
      project
        .exportsOf("Box")
        .map(({ name }) => name)
        .sort(),
    ).toEqual(["Box", "Box", "height", "unit", "width"]);
    expect(project.exportsOf("Some.Where")).toBeUndefined();
    const [pattern] = findAll(ast, "ConPat");
    expect([project.fieldsOf(pattern.name), project.wildcardFields(pattern)]).toEqual([
      ["width", "height"],
      ["width"],
    ]);
    const references = project.references(project.definition("Box.width"));
    expect(references.map(({ span, role, unspelt }) => [span.file, span.startLine, role, unspelt])).toEqual([
      ["Box.hs", 2, "definition", undefined],
      ["Use.hs", 4, "use", "wildcard"],
    ]);
  });

  test("spells a definition at a place", () => {
    const [inF, inG] = ast.decls.map((decl) => decl.matches[0].rhs[0].body);
    const unit = project.definition("Box.unit");
    expect(project.spell(unit, inF)).toMatchObject({ name: { name: "unit" }, import: "import Box (unit)" });
    expect(project.spell(unit, inG)).toMatchObject({
      name: { qualifier: "Box" },
      import: "import qualified Box",
    });
    expect(project.spell(project.definition("hidden"), inF)).toMatchObject({ kind: "refused" });
  });

  test("warns where a change breaks a module that it does not touch", () => {
    const { changes, warnings } = project.change((change) => {
      change.edit("Box.hs", (module) => ({
        ...module,
        exportList: { ...module.exportList, items: module.exportList.items.slice(1) },
      }));
      change.create("New.hs", "module New where\n");
    });
    expect(changes.map(({ kind, path }) => `${kind} ${path}`)).toEqual(["edit Box.hs", "create New.hs"]);
    expect(warnings[0].message).toMatch(/^Use.hs:3:13: /);
    expect(() => project.change((change) => change.create("Box.hs", ""))).toThrow("exists already");
  });
});
