import { describe, expect, test } from "vitest";
import {
  inline,
  moveDefinition,
  type MoveOptions,
  rename,
  renameModule,
  rewrite,
  tidyImports,
} from "../../src/index.js";
import { exactprint, workIn } from "../cli/harness.js";
import { local } from "./extract/support.js";
import { lines } from "../support/editing.js";
import { changed, type Files, library, projectOf } from "./support.js";

const moved = (files: Files, name: string, module = "N", options?: MoveOptions) =>
  changed(files, (project) => moveDefinition(project, name, module, options));

describe("move", () => {
  test("takes several names in their order, and what is mutually recursive with them", () => {
    const A = lines(
      "module A (E (..), S (..), f, g, h) where",
      "",
      "data E = E S",
      "",
      "data S = S E",
      "",
      "f = ()",
      "",
      "g = ()",
      "",
      "h = ()",
    );
    expect(moved({ "A.hs": A }, "h,E,f")["N.hs"]).toBe(
      lines(
        "module N (E (..), S (..), f, h) where",
        "",
        "data E = E S",
        "",
        "data S = S E",
        "",
        "f = ()",
        "",
        "h = ()",
      ),
    );
  });

  test("a new module gets no import for a header's conditions, or for instances that it does not use", () => {
    const A = lines(
      "{-# LANGUAGE CPP #-}",
      "module A (f) where",
      '#include "a.h"',
      "import Data.Bool",
      "import Prelude ()",
      "import Text.Show.Functions ()",
      "f = ()",
    );
    expect(
      moved({ "A.hs": A, "a.h": lines("#if defined(X) || defined(Y)", "#endif") }, "f")["N.hs"],
    ).not.toMatch(/Data.Bool|Text.Show/);
  });

  test("says what else would have to go", () => {
    const files = {
      "A.hs": lines("module A where", "infixl 5 `f`, `k`", "f = g", "g = ()", "h = f", "k = ()"),
    };
    expect(() => moved(files, "f")).toThrow(
      /cycle.*It would take moving `g`, which it needs; or else `h`, for which A needs N/,
    );
  });

  test("a new module looks like the old one", () => {
    const header = (name: string, ...rest: string[]) =>
      lines("{- |", `Module      : ${name}`, "Copyright   : (c) Someone", ...rest, "-}");
    const A =
      header("A", "", "All about A.") +
      lines("module A", "  ( f", "  , g", "  , h", "  ) where", "", "f = ()", "", "g = ()", "", "h = ()");
    expect(moved({ "A.hs": A }, "f,g")["N.hs"]).toBe(
      header("N") + lines("module N", "  ( f", "  , g", "  ) where", "", "f = ()", "", "g = ()"),
    );
  });

  test("code follows what it uses, or what is asked, and its export follows too", () => {
    const files = {
      "A.hs": lines("module A (f) where", "import B", "f = z"),
      "B.hs": lines("module B (z, y, x) where", "", "z = ()", "", "y = ()", "", "x = ()"),
    };
    expect(moved(files, "f", "B")["B.hs"]).toMatch(/\(z, f, y, x\)[^]*z = \(\)\n\nf = z\n\ny =/);
    expect(moved(files, "f", "B", { after: "y" })["B.hs"]).toMatch(
      /\(z, y, f, x\)[^]*y = \(\)\n\nf = z\n\nx =/,
    );
    expect(() => moved(files, "f", "B", { after: "w" })).toThrow("B defines no `w`");
  });

  test("an emptied heading goes", () => {
    const A = lines(
      "module A",
      "  ( -- * One",
      "    f,",
      "    -- * Two",
      "    g,",
      "    -- * Three",
      "    h,",
      "  ) where",
      "f = ()",
      "g = ()",
      "h = ()",
    );
    expect(moved({ "A.hs": A }, "g")["A.hs"]).toContain("    f,\n    -- * Three\n    h,");
  });

  test("private code stays private, and a change of public names is told", () => {
    const files = {
      "p.cabal": library("A"),
      "A.hs": lines("module A (f, k) where", "f = g", "g = ()", "k = ()"),
    };
    expect(moved(files, "g")["p.cabal"]).toMatch(/other-modules: +N\n/);
    expect(
      moveDefinition(projectOf(files), "k", "N")
        .notes.map(({ reason }) => reason)
        .sort(),
    ).toEqual(["the library's module A no longer exports `k`", "the library's module N now exports `k`"]);
  });

  test("a helper does not leak through `module M`", () => {
    const files = {
      "A.hs": lines("module A (f, h) where", "f = g", "g = ()", "h = g"),
      "U.hs": lines("module U (module A) where", "import A"),
    };
    expect(moved(files, "f")["U.hs"]).toContain("import A hiding (g)");
  });

  test("an import under an #if goes with its conditions", () => {
    const A = lines(
      "{-# LANGUAGE CPP #-}",
      "module A (f) where",
      "#ifdef X",
      "import Data.Char (ord)",
      "#endif",
      "f :: Char -> Int",
      "#ifdef X",
      "f = ord",
      "#else",
      "f _ = 0",
      "#endif",
    );
    expect(
      moved(
        { "A.hs": A, "B.hs": lines("module B where", "", "import Data.List (nub)", "", 'b = nub ""') },
        "f",
        "B",
      )["B.hs"],
    ).toContain(lines("import Data.List (nub)", "#ifdef X", "import Data.Char (ord)", "#endif"));
  });
});

describe("across packages", () => {
  const cabal = (name: string, modules: string, depends: string, more = "") =>
    `name: ${name}\nlibrary\n  default-language: Haskell2010\n  exposed-modules: ${modules}\n  build-depends: ${depends}\n${more}`;
  const files = {
    "cabal.project": "packages: app core\n",
    "app/app.cabal": cabal(
      "app",
      "App Tally",
      "base, containers >= 0.6",
      "  default-extensions: TupleSections\n",
    ),
    "app/App.hs": lines("module App where", "import Tally", 'app = tally "a"'),
    "app/Tally.hs": lines(
      "module Tally (tally) where",
      "import qualified Data.Map as M",
      "tally :: String -> M.Map Char ()",
      "tally = M.fromList . map (,())",
    ),
    "core/core.cabal": cabal("core", "Core", "base"),
    "core/Core.hs": lines("module Core (core) where", "core = ()"),
  };

  test("a definition takes its dependencies along, with their bounds", () => {
    const result = moved(files, "tally", "Core");
    expect([result["core/core.cabal"], result["app/app.cabal"]]).toEqual([
      expect.stringContaining("base, containers >= 0.6"),
      expect.stringMatching(/build-depends:.*core/),
    ]);
  });

  test("so does a module, and the extensions of its old package", () => {
    const result = changed(files, (project) => renameModule(project, "Tally", "Tally", { package: "core" }));
    expect(result).toMatchObject({
      "app/Tally.hs": undefined,
      "core/Tally.hs": expect.stringMatching(/^\{-# LANGUAGE TupleSections #-\}\n+module Tally/),
      "core/core.cabal": expect.stringMatching(/Core\s+Tally\n.*base, containers >= 0.6/),
      "app/app.cabal": expect.stringMatching(/exposed-modules: App\n.*core/),
    });
  });

  test("packages do not come to depend on each other", () => {
    const tangled = {
      ...files,
      "app/Tally.hs": lines("module Tally where", "import Low", "tally _ = low"),
      "app/Low.hs": lines("module Low where", "low = ()"),
      "app/app.cabal": cabal("app", "App Low Tally", "base"),
    };
    expect(() => renameModule(projectOf(tangled), "Tally", "Tally", { package: "core" })).toThrow(
      "would depend on each other",
    );
  });
});

test("a renamed module takes its place in sorted lists", () => {
  const files = {
    "p.cabal": library("A B C U"),
    "A.hs": "module A where\n",
    "B.hs": "module B where\n",
    "C.hs": "module C where\n",
    "U.hs": lines("module U where", "import A", "import B", "import C"),
  };
  expect(changed(files, (project) => renameModule(project, "A", "D"))).toMatchObject({
    "p.cabal": library("B C D U"),
    "U.hs": lines("module U where", "import B", "import C", "import D"),
  });
});

test("rename follows into Haddock code, and notes what still spells the old name", async () => {
  const text = lines(
    "module M where",
    "-- | Use:",
    "--",
    "-- > main = runIt 1",
    "--",
    "-- @",
    "-- runIt 2",
    "-- @",
    'runIt _ = "runIt"',
  );
  expect(changed({ "M.hs": text }, (project) => rename(project, "runIt", "go"))["M.hs"]).toBe(
    text.replace(/runIt(?!")/g, "go"),
  );
  workIn({ "M.hs": text });
  expect((await exactprint(["rename", "runIt", "go", "."])).stderr).toMatch(
    /M.hs:9:\d+: note: this string still spells `runIt`/,
  );
});

test("extract takes a part of an associative chain, and a section, and leaves no idle $", () => {
  expect(local(lines("f = «unwords . reverse» . words"))).toContain("f = part . words\n");
  expect(() => local(lines("f a = a - «1 - 2» - 3"))).toThrow("not a whole expression");
  expect(local(lines("f = map («+ 1») []"))).toContain("f = map part []\n");
  expect(local(lines("f a = not $ «a || a»"))).toContain("f a = not part\n");
});

test("--prune-imports removes only what the rewrite left unused", () => {
  const text = lines("import Data.Char (ord)", "import Data.List (nub)", "v = nub []");
  expect(rewrite(text, "nub [] = []", { pruneImports: true }).text).toBe(
    lines("import Data.Char (ord)", "v = []"),
  );
});

test("a long import list is broken as Ormolu does, in a file that shows its way", () => {
  const text = lines(
    "module M",
    "  ( v,",
    "  )",
    "where",
    "",
    "import Data.Char",
    "",
    "v = [isPunctuation, isSeparator, isHexDigit, isOctDigit, isAsciiUpper, isDigit]",
  );
  expect(changed({ "M.hs": text }, (project) => tidyImports(project, { explicit: true }))["M.hs"]).toContain(
    "import Data.Char\n  ( isAsciiUpper,\n    isDigit,\n",
  );
});

test("an import that sorting would leave redundant goes", () => {
  const text = lines(
    "module M where",
    "import Data.List",
    "import Data.Foldable",
    "v = for_ (foldl' const [] [])",
  );
  expect(changed({ "M.hs": text }, (project) => tidyImports(project, { sort: true }))["M.hs"]).toBe(
    text.replace("import Data.List\n", ""),
  );
});

test("inline leaves no variable unused", () => {
  const A = lines("module A (b) where", "a p = \\k x -> p k x", "b = a (\\_ y -> not y)");
  expect(changed({ "A.hs": A }, (project) => inline(project, "a"))["A.hs"]).toContain("b = \\_ x -> not x");
});

test("a new module gets the licence of the old one", () => {
  const A = lines("{- Copyright 2020 The authors -}", "module A where", "", "a = ()");
  expect(moved({ "A.hs": A }, "a")["N.hs"]).toBe(A.replace("module A", "module N"));
});

test("a moved test lands where the splice that collects tests can see it", () => {
  const N = lines(
    "{-# LANGUAGE TemplateHaskell #-}",
    "module N where",
    "import Test.QuickCheck",
    "",
    "return []",
    "run = $quickCheckAll",
  );
  expect(moved({ "A.hs": "module A where\nprop_a = True\n", "N.hs": N }, "prop_a")["N.hs"]).toContain(
    "prop_a = True\n\nreturn []",
  );
});
