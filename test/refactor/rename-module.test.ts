import { expect, test } from "vitest";
import { renameModule } from "../../src/index.js";
import { changed, type Files, text } from "./support.js";

const OLD = { "A/Old.hs": "module A.Old where\nx = 1\n" };
const renamed = (files: Files, to = "B.New") =>
  changed({ ...OLD, ...files }, (project) => renameModule(project, "A.Old", to));

test("the file, its boot file, qualifiers, re-exports and links follow", () => {
  expect(
    renamed({
      "A/Old.hs": "-- |\n-- Module : A.Old\nmodule A.Old (module A.Old) where\nx = A.Old.x\n",
      "A/Old.hs-boot": "module A.Old where\nx :: Int\n",
      "A/Old/Sub.hs": "module A.Old.Sub where\nimport {-# SOURCE #-} A.Old as O\ny = O.x\n",
      "U.hs": text`
        -- | See "A.Old", "A.Old.Sub" and 'A.Old.x'.
        module U (module A.Old) where
        import A.Old
        import A.Old.Sub
        v = (A.Old.x, A.Old.Sub.y, "A.Old")
      `,
    }),
  ).toEqual({
    "A/Old.hs": undefined,
    "A/Old.hs-boot": undefined,
    "B/New.hs": "-- |\n-- Module : B.New\nmodule B.New (module B.New) where\nx = B.New.x\n",
    "B/New.hs-boot": "module B.New where\nx :: Int\n",
    "A/Old/Sub.hs": "module A.Old.Sub where\nimport {-# SOURCE #-} B.New as O\ny = O.x\n",
    "U.hs": text`
      -- | See "B.New", "A.Old.Sub" and 'B.New.x'.
      module U (module B.New) where
      import B.New
      import A.Old.Sub
      v = (B.New.x, A.Old.Sub.y, "A.Old")
    `,
  });
});

test.each([
  ["import qualified A.Old\nimport qualified Data.List as B.New\nv = A.Old.x\n"],
  ["{-# LANGUAGE CPP #-}\nimport qualified A.Old\n#define X A.Old.x\nv = X\n"],
])("the old name stays as an alias where the qualifier cannot change", (source) => {
  expect(renamed({ "U.hs": source })["U.hs"]).toBe(
    source.replace("qualified A.Old", "qualified B.New as A.Old"),
  );
});

test("a .cabal file keeps every other byte", () => {
  const cabal = (name: string) =>
    [
      "\uFEFFname: p",
      "description: A.Old is the heart.",
      `extra-source-files: ${name.replace(".", "/")}.hs`,
      "library",
      "  -- A.Old comes first",
      `  Exposed-Modules:\t${name},A.Older`,
      "    -- A.Old",
      "  if flag(x)",
      `    reexported-modules: ${name} as X, Data.List as A.Old`,
      "test-suite t",
      "  hs-source-dirs: test",
      "  other-modules: A.Old",
      "",
    ].join("\r\n");
  expect(renamed({ "p.cabal": cabal("A.Old") })["p.cabal"]).toBe(cabal("B.New"));
});

test("so does a package.yaml", () => {
  const yaml = (name: string) =>
    `name: p # A.Old\nlibrary:\n  exposed-modules: ["${name}", A.Older]\nexecutables:\n  e:\n    main: ${name}.x\n    other-modules:\n    - ${name}  # A.Old\n`;
  expect(renamed({ "package.yaml": yaml("A.Old") })["package.yaml"]).toBe(yaml("B.New"));
});

test.each([
  [{ "B/New.hs": "module B.New where\n" }, "B.New", "there is a module B.New already"],
  [{ "B/New.hs": "module Other where\n" }, "B.New", "this file exists already"],
  [{ "U.hs": "import Data.List\n" }, "Data.List", "which the new one would hide"],
  [{}, "../Up", "is not a module's name"],
  [{}, "Main", "Main is where a program starts"],
  [{ "t/A/Old.hs": "module A.Old where\n" }, "B.New", "Give the path of the one you mean"],
])("refuses %j %s", (files, to, message) => expect(() => renamed(files, to)).toThrow(message));
