import { describe, expect, test } from "vitest";
import {
  createProject,
  dropCpp,
  type DropCppOptions,
  removeUnused,
  tidyExtensions,
  tidyImports,
} from "../../src/index.js";
import { simplifyCondition } from "../../src/lexer/preprocess/simplify.js";
import { lines } from "../support/editing.js";
import { changed, type Files, library, projectOf } from "./support.js";

const CPP = "{-# LANGUAGE CPP #-}";

describe("drop-cpp", () => {
  const dropped = (files: Files, options: DropCppOptions = { ghc: "9.0" }) =>
    changed(files, (project) => dropCpp(project, options));
  const body = (...code: string[]) => dropped({ "M.hs": lines(CPP, "module M where", ...code) })["M.hs"];

  test.each([
    ["T && a", "a"],
    ["F || (a && T)", "a"],
    ["!(a || F) && b", "!a && b"],
    ["(a || b) && T", "a || b"],
    ["!F", true],
    ["a && !T", false],
    ["a  &&  b", "a  &&  b"],
    ["!T > 1", "!T > 1"],
  ])("%s is %s", (condition, result) => {
    expect(simplifyCondition(condition, (name) => ({ T: true, F: false })[name])).toBe(result);
  });

  test("keeps what is open of a chain", () => {
    expect(
      body(
        "#if __GLASGOW_HASKELL__ < 800",
        "a = 1",
        "#elif defined(X) && MIN_VERSION_base(4,9,0)",
        "a = 2",
        "#elif __GLASGOW_HASKELL__ >= 900",
        "a = 3",
        "#else",
        "a = 4",
        "#endif",
      ),
    ).toBe(lines(CPP, "module M where", "#if defined(X)", "a = 2", "#else", "a = 3", "#endif"));
  });

  test("leaves newer versions, other compilers and `#if 0` alone", () => {
    expect(
      body(
        "#if __GLASGOW_HASKELL__ == 902 || MIN_VERSION_base(4,16,0)",
        "#endif",
        "#ifdef __GLASGOW_HASKELL__",
        "#endif",
        "#if 0",
        "#endif",
      ),
    ).toBeUndefined();
  });

  test("drops a macro, an import and the pragma that only old code needed", () => {
    const code = [
      "",
      "import Data.List (nub)",
      "",
      "#if MIN_VERSION_base(4,8,0)",
      "#define MODERN",
      "#endif",
      "",
      "#ifdef MODERN",
      "a = ()",
      "#else",
      'a = nub ""',
      "#endif",
    ];
    expect(body(...code)).toBe(lines("module M where", "", "a = ()"));
  });

  test("moves inner directives left, and keeps the pragma for a macro", () => {
    expect(body("#if MIN_VERSION_base(4,8,0)", "#  ifdef X", "a = 1", "#  endif", "#endif")).toBe(
      lines(CPP, "module M where", "#ifdef X", "a = 1", "#endif"),
    );
    expect(body("#if MIN_VERSION_base(4,8,0)", "a = __LINE__", "#endif")).toBe(
      lines(CPP, "module M where", "a = __LINE__"),
    );
  });

  test("settles the macros that the user defines", () => {
    const text = lines(
      CPP,
      "module M where",
      "#ifdef A",
      "a = 1",
      "#endif",
      "#ifdef B",
      "b = 1",
      "#endif",
    ).replaceAll("\n", "\r\n");
    const project = createProject([{ path: "M.hs", text, options: { defines: { A: "1", B: false } } }]);
    expect(dropCpp(project).changes).toMatchObject([{ text: "module M where\r\na = 1\r\n" }]);
  });

  test("settles tests of the compiler in a .cabal file", () => {
    const head = ["name: p", "library", "  exposed-modules: M", "  build-depends: base >= 4.15"];
    const cabal = lines(
      ...head,
      "",
      "  if impl(ghc < 8)",
      "    build-depends: semigroups",
      "",
      "  if !impl(ghc >= 8.0)",
      "    cpp-options: -DOLD",
      "  else",
      "    -- Why.",
      "    ghc-options: -Wcompat",
      "  if impl(ghc >= 8.4) && flag(dev)",
      "    ghc-options: -Werror",
      "  if impl(ghc >= 9.4)",
      "    ghc-options: -w",
    );
    expect(dropped({ "p.cabal": cabal, "M.hs": "module M where\n" }, {})["p.cabal"]).toBe(
      lines(
        ...head,
        "",
        "  -- Why.",
        "  ghc-options: -Wcompat",
        "  if flag(dev)",
        "    ghc-options: -Werror",
        "  if impl(ghc >= 9.4)",
        "    ghc-options: -w",
      ),
    );
  });

  test("and in a package.yaml", () => {
    const yaml = lines(
      "name: p",
      "ghc-options:",
      "- -Wall",
      "when:",
      "- condition: impl(ghc < 8)",
      "  dependencies: semigroups",
      "- condition: impl(ghc >= 8)",
      "  ghc-options: -Wcompat",
      "  cpp-options: -DNEW",
      "library: {}",
    );
    expect(dropped({ "package.yaml": yaml, "M.hs": "module M where\n" })["package.yaml"]).toBe(
      lines("name: p", "ghc-options:", "- -Wall", "- -Wcompat", "cpp-options: -DNEW", "library: {}"),
    );
  });

  test.each([{ ghc: "nine" }, { packages: ["text"] }, { packages: ["text < 2"] }])(
    "refuses %j",
    (options) => {
      expect(() => dropped({ "M.hs": "" }, options)).toThrow(/expected a/);
    },
  );
});

describe("tidy-extensions", () => {
  const pragmas = (names: string) =>
    names
      .split(" ")
      .filter(Boolean)
      .map((name) => `{-# LANGUAGE ${name} #-}`);
  const left = (names: string, code: string, edition?: string) => {
    const text = lines(...pragmas(names), "module M where", code);
    const result =
      changed({ "p.cabal": library("M"), "M.hs": text }, (project) => tidyExtensions(project, { edition }))[
        "M.hs"
      ] ?? text;
    return Array.from(result.matchAll(/LANGUAGE (\w+)/g), ([, name]) => name).join(" ");
  };

  test.each([
    ["LambdaCase LambdaCase PatternGuards", "f = \\case () -> ()", "LambdaCase"],
    [
      "DeriveFunctor DeriveTraversable",
      "data T a = T deriving (Functor, Foldable, Traversable)",
      "DeriveTraversable",
    ],
    ["OverloadedStrings TupleSections CPP", "a = ()", ""],
    ["OverloadedStrings", 'a = ""', "OverloadedStrings"],
    ["TypeFamilies Strict ScopedTypeVariables", "a = ()", "TypeFamilies Strict ScopedTypeVariables"],
    ["TemplateHaskell TupleSections", "return []", "TemplateHaskell TupleSections"],
    ["GeneralizedNewtypeDeriving", "newtype N = N Int deriving Enum", "GeneralizedNewtypeDeriving"],
    ["CPP MultiWayIf", "#ifdef X\na = if | True -> ()\n#endif", "CPP MultiWayIf"],
  ])("%s with %s", (names, code, result) => {
    expect(left(names, code)).toBe(result);
  });

  test.each([
    ["GHC2021", "data T a = T (Maybe a)", ""],
    ["GHC2021", "data T a = T", "NoPolyKinds"],
    [
      "GHC2021",
      "class C a where\n  m :: a -> a\n  m = i where\n    i :: a -> a\n    i x = x",
      "NoScopedTypeVariables",
    ],
    ["GHC2024", "f y = (g (), g 'a') where g x = (x, y)", "NoMonoLocalBinds"],
  ])("%s keeps %s as it was", (edition, code, result) => {
    expect(left("BangPatterns", code, edition)).toBe(result);
  });

  test("gives each component the edition, and drops the defaults that it includes", () => {
    const cabal = lines(
      "name: p",
      "library",
      "  exposed-modules: M",
      "  default-extensions: BangPatterns, LambdaCase",
    );
    expect(
      changed({ "p.cabal": cabal, "M.hs": "module M where\n" }, (project) =>
        tidyExtensions(project, { edition: "GHC2021" }),
      )["p.cabal"],
    ).toBe(
      lines(
        "name: p",
        "library",
        "  exposed-modules: M",
        "  default-language: GHC2021",
        "  default-extensions: LambdaCase",
      ),
    );
    expect(() => left("", "", "GHC2020")).toThrow("is no edition");
  });
});

describe("unused --dependencies", () => {
  const M = lines("module M where", "import Data.Text");
  const result = (files: Files) => removeUnused(projectOf({ "M.hs": M, ...files }), { dependencies: true });
  const cabal = (...rest: string[]) => lines("name: p", "library", "  exposed-modules: M", ...rest);

  test("keeps every other byte, and what it cannot judge", () => {
    const { changes, notes } = result({
      "p.cabal": cabal(
        "  build-depends: base, containers >= 0.6, mtl,",
        "    text, zq-unheard-of",
        "  if impl(ghc < 8)",
        "    build-depends: semigroups",
        "  if flag(x)",
        "    build-depends: array",
        "    ghc-options: -w",
      ),
    });
    expect(changes).toMatchObject([
      {
        text: cabal(
          "  build-depends: base, text, zq-unheard-of",
          "  if impl(ghc < 8)",
          "    build-depends: semigroups",
          "  if flag(x)",
          "    ghc-options: -w",
        ),
      },
    ]);
    expect(notes?.map(({ reason }) => reason)).toContain(
      "zq-unheard-of stays, since nothing is known of its modules",
    );
  });

  test.each([
    ["a branch", `${CPP}\n${M}#ifdef X\nimport Data.Map\n#endif\n`, ""],
    ["a macro", `${CPP}\n${M}#if MIN_VERSION_containers(0,6,0)\n#endif\n`, ""],
    ["a header", `${CPP}\n${M}#include "other.h"\n`, ""],
    ["a plugin", M, "  ghc-options: -fplugin=Data.Map"],
    ["a re-export", M, "  reexported-modules: Data.Map"],
  ])("keeps what %s needs", (_, text, field) => {
    expect(
      result({ "M.hs": text, "p.cabal": cabal("  build-depends: base, containers, text", field) }).changes,
    ).toEqual([]);
  });

  test("judges a common stanza by the components that import it", () => {
    const text = (shared: string) =>
      lines(
        "name: p",
        "common c",
        `  build-depends: ${shared}`,
        "library",
        "  import: c",
        "  exposed-modules: M",
        "executable e",
        "  main-is: Main.hs",
        "  build-depends: base, mtl",
      );
    expect(
      result({ "p.cabal": text("base, mtl, text"), "Main.hs": "import Control.Monad.State\n" }).changes,
    ).toMatchObject([{ text: text("base, text") }]);
  });

  test.each([
    ["- base\n- mtl\n- text", "- base\n- text"],
    ["  base: '>= 4'\n  mtl: '>= 2'\n  text:", "  base: '>= 4'\n  text:"],
  ])("edits hpack's %j", (before, after) => {
    const text = (list: string) =>
      lines("name: p", "dependencies:", list, "library:", "  exposed-modules: M");
    expect(result({ "package.yaml": text(before) }).changes).toMatchObject([{ text: text(after) }]);
  });
});

test("unused notes the fields and constructors that nothing uses", () => {
  const Main = lines(
    "module Main (main) where",
    "data T = A {x :: Int, y :: Int} | B",
    "data E = C | D deriving Enum",
    "main = print (x (A 1 2), fromEnum C)",
  );
  expect(removeUnused(projectOf({ "Main.hs": Main })).notes?.map(({ reason }) => reason)).toEqual([
    "nothing uses the field `y`, which stays",
    "nothing uses the constructor `B`, which stays",
  ]);
});

describe("tidy-imports --qualify", () => {
  const qualified = (...code: string[]) =>
    changed({ "M.hs": lines("module M where", ...code) }, (project) =>
      tidyImports(project, { qualify: ["Data.Map=Map"] }),
    )["M.hs"]?.replace("module M where\n", "");

  test("leaves the types of an open import bare", () => {
    expect(
      qualified("import Data.Map", "-- | As 'empty'.", "a :: Map () ()", "a = empty `union` empty"),
    ).toBe(
      lines(
        "import Data.Map (Map)",
        "import qualified Data.Map as Map",
        "-- | As 'Map.empty'.",
        "a :: Map () ()",
        "a = Map.empty `Map.union` Map.empty",
      ),
    );
  });

  test("changes an alias, in the file's style", () => {
    expect(qualified("import Data.Map qualified as M", "import Data.Map (size)", "a = size M.empty")).toBe(
      lines("import Data.Map qualified as Map", "a = Map.size Map.empty"),
    );
  });

  test("leaves a file alone where the alias would be ambiguous", () => {
    expect(
      qualified("import Data.Map (size)", "import qualified Data.Set as Map", "a = (size, Map.empty)"),
    ).toBeUndefined();
  });
});

test("--qualify closes an open import whose uses have the alias already", () => {
  const M = (...imports: string[]) => lines("module M where", ...imports, "e :: Set a", "e = Set.empty");
  const qualify = (project: ReturnType<typeof projectOf>) =>
    tidyImports(project, { qualify: ["Data.Set=Set"] });
  expect(changed({ "M.hs": M("import Data.Set as Set") }, qualify)["M.hs"]).toBe(
    M("import Data.Set (Set)", "import qualified Data.Set as Set"),
  );
});

test("a field stays imported for a constraint that another module's function raises", () => {
  const files = {
    "R.hs": lines("module R where", "data R = R {size :: Int}"),
    "F.hs": lines(
      "{-# LANGUAGE DataKinds #-}",
      "module F where",
      "import GHC.Records",
      'f :: HasField "size" r Int => r -> Int',
      "f _ = 0",
    ),
    "M.hs": lines("module M where", "import F", "import R (R (R, size))", "n = f (R 1)"),
  };
  expect(changed(files, (project) => tidyImports(project))["M.hs"]).toBeUndefined();
});
