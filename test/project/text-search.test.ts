import { expect, it } from "vitest";
import { createProject, findAll } from "../../src/index.js";
import { mayDefine } from "../../src/project/text-search.js";

const projectOf = (files) => createProject(Object.entries(files).map(([path, text]) => ({ path, text })));

/** The module of what each variable in User.hs means, by its name. */
function homes(files) {
  const project = projectOf(files);
  const names = findAll(project.parse("User.hs")[0].ast, "HsVar").map(({ name }) => name);
  return Object.fromEntries(names.map((name) => [name.name, project.resolve(name).definition?.module]));
}

it("finds each sort of export after a module has been asked for many that it lacks", () => {
  const misses = Array.from({ length: 40 }, (_, index) => `missing${index}`).join(" ");
  const found = homes({
    "Types.hs": "module Types where\ndata Box = Box { size :: Int, label :: String }\n",
    "Fields.hs": "module Fields (label) where\nimport Types\n",
    "Extra.hs": "module Extra where\nextra = 1\n",
    "All.hs":
      "module All (Box (..), module Extra, module Far) where\nimport Types (Box (size))\nimport Fields\nimport Extra\nimport Far\n",
    "Witness.hs": "module Witness where\nimport Far (distant)\n",
    "User.hs": `module User where\nimport All\nx = ${misses} size label extra distant\n`,
  });
  expect(found).toMatchObject({ size: "Types", label: "Types", extra: "Extra", missing39: undefined });
  expect(
    projectOf({ "A.hs": "module A (module Far) where\nimport Far (distant)\n" }).exportsOf("A"),
  ).toMatchObject([{ name: "distant" }]);
});

it("sees every definition of a module whose bodies it passes over", () => {
  const found = homes({
    "Lib.hs":
      "{-# LANGUAGE TemplateHaskell #-}\nmodule Lib where\na = 1; b = 2\n(c, d)\n  | True = (1, 2)\n  where e = 3\nf = [d|\n  g = 1 |]\nh = 4\n",
    "User.hs": "module User where\nimport Lib\nx = a b c d e f g h\n",
  });
  const defined = Object.keys(found).filter((name) => found[name] === "Lib");
  expect(defined).toEqual(["a", "b", "c", "d", "f", "h"]);
});

it("looks for uses only in the packages that can reach a definition", () => {
  const cabal = (name, needs) =>
    `name: ${name}\nlibrary\n  exposed-modules: ${name.toUpperCase()}\n  build-depends: base${needs}\n`;
  const project = projectOf({
    "a/a.cabal": cabal("a", ""),
    "a/A.hs": "module A where\nf = 1\n",
    "b/b.cabal": cabal("b", ", a"),
    "b/B.hs": "module B (f) where\nimport A\n",
    "c/c.cabal": cabal("c", ", b"),
    "c/C.hs": "module C where\nimport B\ng = f\n",
    "d/d.cabal": cabal("d", ""),
    "d/D.hs": "module D where\nimport Elsewhere\nh = f\n",
  });
  const { model } = project;
  const reaches = (path) => model.finder.mayReach(project.fileAt(path), project.fileAt("a/A.hs"));
  expect(["b/B.hs", "c/C.hs", "d/D.hs"].map(reaches)).toEqual([true, true, false]);
  expect(project.references(project.definition("A.f")).map(({ span }) => span.file)).toEqual([
    "a/A.hs",
    "b/B.hs",
    "c/C.hs",
  ]);
});

it.each([
  "size x = x",
  "(size f) x = x",
  "a `size` b = a",
  "a = 1; size x = x",
  "(a,\n  Just size) = pair",
  "Box {width = size : _} = box",
  "data Box = Box {size, width :: Int}",
  "data Box = Box\n  { size\n-- in bytes\n      :: Int }",
  "data Box = Box {size %1 :: Int}",
  "class Sized a where\n  width :: a\n  width = 1\n  size :: a",
  "instance C Int where\n  data D Int = D {size :: Int}",
  "foreign import ccall size :: Int",
  "pattern P {size} = Just size",
  '#include "fields.h"\ndata Box = Box { FIELD(size) }',
])("does not take %j for a mere use of its name", (declaration) => {
  const text = `module A where\nimport B\n${declaration}\n`;
  expect(mayDefine(text, "size")).toBe(true);
});

it("need not parse a module that only imports and uses a name to know that it does not define it", () => {
  const text = "module A where\nimport B\n  (size)\nf x\n  | x == 0 = size x\n  where y = map size []\n";
  expect(mayDefine(text, "size")).toBe(false);
  expect(mayDefine(`#include "fields.h"\n${text}`, "size")).toBe(false);
  expect(mayDefine("module A where\n  f = 1\n  size x = x\n", "size")).toBe(true);
});

it.each([
  "data Box = Empty | Size Int",
  "data Box = Empty\n-- or else\n  | Size Int",
  "data Box = Empty\n{- or\nelse -}\n  | Size Int",
  "class Size a",
  "type family Size a",
  "pattern Size = 1",
  "instance C Int where\n  newtype D Int = Size Int",
  "f = 1; data Size",
  "#define box(name) data name\nbox(Size)",
])("takes %j to declare a type or a constructor", (declaration) => {
  expect(mayDefine(`module A where\nimport B\n${declaration}\n`, "Size")).toBe(true);
});

it("need not parse a module that only uses a type", () => {
  const text = "module A where\nimport B (Size)\nf :: Size -> Int\nf (Size n) = n\ninstance Show Size\n";
  expect(mayDefine(text, "Size")).toBe(false);
});

it("does not take an import in a comment for a sign of where declarations begin", () => {
  expect(mayDefine("{- Usage:\nimport L\n-}\nmodule L where\n  type T = Int\n", "T")).toBe(true);
});
