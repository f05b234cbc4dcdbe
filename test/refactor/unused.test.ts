import { expect, test } from "vitest";
import { removeUnused } from "../../src/index.js";
import { changed, type Files, library, projectOf, text } from "./support.js";

const unusedIn = (files: Files, roots?: string[]) =>
  removeUnused(projectOf(files), { roots }).unused.map(({ name }) => name);

test("a definition goes with its signature, pragmas, exports and imports", () => {
  const files = {
    "Main.hs": "import Util (Old (..), dead, live)\nmain = live\n",
    "Util.hs": text`
      module Util (Old (..), dead, live, (%%)) where

      import Data.Char (ord)
      import Data.List (sort)
      import Data.Maybe (catMaybes)

      -- | Gone.
      data Old = Old {field :: Int}

      infixl 5 %%

      a %% b = b %% ord a

      live, dead :: [Int]
      live = []

      dead = sort []
      {-# INLINE dead #-}
    `,
  };
  expect(changed(files, removeUnused)).toEqual({
    "Main.hs": "import Util (live)\nmain = live\n",
    "Util.hs": "module Util (live) where\n\nimport Data.Maybe (catMaybes)\n\nlive :: [Int]\nlive = []\n",
  });
});

test.each([
  ["an instance", "data T = T\ninstance Show T where show _ = kept\nkept = []"],
  ["a foreign export", "foreign export ccall kept :: Int\nkept = 1"],
  ["a rule", '{-# RULES "r" kept = 1 #-}\nkept = 1'],
  ["a string in a splice", 'kept = 1\n$(dyn "kept" >> pure [])'],
  ["a name that a splice puts together", 'onClick = 1\n$(varE (mkName ("on" ++ "Click")) >> pure [])'],
  ["test discovery", "prop_a = True\nreturn []\n_run = $quickCheckAll"],
  ["another CPP branch", "kept = 1\ninstance Show (a -> b) where\n#ifdef X\n  show = kept\n#endif"],
  ["an underscore", "_kept = 1"],
])("%s is a root", (_, code) => {
  const source = `{-# LANGUAGE CPP, TemplateHaskell #-}\nimport Language.Haskell.TH\nmain = pure ()\ndead = 1\n${code}\n`;
  expect(unusedIn({ "Main.hs": source })).toEqual(["dead"]);
});

test("exposed modules are roots, and uses count across packages", () => {
  const files = {
    "cabal.project": "packages: p q\n",
    "p/p.cabal": library("Api", "Inner"),
    "p/Api.hs": "module Api (api, passed) where\nimport Inner\napi = 1\nprivate = hidden\n",
    "p/Inner.hs": "module Inner where\npassed = 1\nhidden = 2\n",
    "q/q.cabal":
      "name: q\nexecutable q\n  main-is: Run.hs\n  other-modules: Lib\n  ghc-options: -main-is Run.start\n  build-depends: base, p\n",
    "q/Run.hs": "module Run where\nimport Lib\nstart = used\n",
    "q/Lib.hs": "module Lib where\nimport Api\nused = api\nspare = 1\n",
  };
  expect(unusedIn(files)).toEqual(["private", "hidden", "spare"]);
  expect(unusedIn(files, ["Api.private", "Lib"])).toEqual([]);
  expect(() => unusedIn(files, ["nothing"])).toThrow("found no top-level definition of `nothing`");
});

test("a loose module that no program imports keeps its exports", () => {
  expect(unusedIn({ "A.hs": "module A (f) where\nf = 1\ng = 2\n" })).toEqual(["g"]);
});

test("a discovering driver, a doctest and a grammar keep what they name", () => {
  expect(
    unusedIn({
      "p.cabal": "name: p\ntest-suite t\n  main-is: Spec.hs\n  other-modules: ASpec\n  build-depends: base\n",
      "Spec.hs": "{-# OPTIONS_GHC -F -pgmF tasty-discover #-}\n",
      "Grammar.y": "{ import ASpec }\nE : x { action }\n",
      "ASpec.hs":
        "module ASpec where\n-- | >>> sample\nspec = 1\nunit_a = 1\nsample = 1\naction = 1\n\n-- | >>> dead\ndead = 1\n",
    }),
  ).toEqual(["dead"]);
});

test("boot files and CPP branches lose the definition too", () => {
  const files = {
    "Main.hs": "import {-# SOURCE #-} A\nmain = live\n",
    "p.cabal": "name: p\nexecutable p\n  main-is: Main.hs\n  other-modules: A\n",
    "A.hs-boot": "module A where\nlive :: Int\ndead :: Int\n",
    "A.hs":
      "{-# LANGUAGE CPP #-}\nmodule A where\n\n#ifdef X\ndead = 1\n#else\ndead = 2\n#endif\n\nlive = 1\n",
  };
  expect(changed(files, removeUnused)).toEqual({
    "A.hs-boot": "module A where\nlive :: Int\n",
    "A.hs": "{-# LANGUAGE CPP #-}\nmodule A where\n\nlive = 1\n",
  });
});

test("a file that does not parse keeps what it names", () => {
  const result = removeUnused(
    projectOf({ "Main.hs": "import A\nmain = (f\n", "A.hs": "module A where\nf = 1\ng = 2\n" }),
  );
  expect(result.unused.map(({ name }) => name)).not.toContain("f");
  expect(result.warnings[0].message).toContain("whatever this file names is kept");
});

test("a comment between dead definitions stays in the first column", () => {
  const live = "module Main (main) where\n\nmain = a\n  where a = pure ()\n";
  const { changes } = removeUnused(projectOf({ "Main.hs": `${live}\nb = 1\n\n-- Later.\n\nc = 2\n` }));
  expect(changes).toMatchObject([{ text: `${live}\n-- Later.\n` }]);
});
