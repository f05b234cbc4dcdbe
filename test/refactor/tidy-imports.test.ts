import { describe, expect, test } from "vitest";
import { tidyImports, type TidyImportsOptions, unusedImports } from "../../src/index.js";
import { changed, type Files, projectOf, text } from "./support.js";

const tidied = (source: string, options: TidyImportsOptions = {}, others: Files = {}) =>
  changed({ "M.hs": source, ...others }, (project) => tidyImports(project, { ...options, paths: ["M.hs"] }))[
    "M.hs"
  ] ?? source;

/** The imports that are left of some, above some code. */
function importsAfter(
  imports: string,
  code: string,
  options?: TidyImportsOptions,
  others?: Files,
  header = "module M where",
) {
  return tidied(`${header}\n${imports}\n${code}\n`, options, others)
    .slice(header.length + 1, -code.length - 1)
    .trim();
}

const AGE = {
  "Age.hs":
    "module Age where\nnewtype Age = Age Int\ndata R = R {a, b :: Int}\nclass C x where m, n :: x\nolder :: Age -> Age\nolder = id\n",
};

describe("removes", () => {
  test.each([
    ["import Data.List (nub, sort)\nimport Data.Char", "v = sort []", "import Data.List (sort)"],
    ["import Data.List (map)", "v = map id []", ""],
    ["import Data.List (sort)", "v sort = sort", ""],
    ["import Data.List (sort)", 'v = "sort" {- sort -} ++ resort\nresort = ""', ""],
    ["import qualified Data.Map as X", 'v = "X.keys"', ""],
    ["import Data.List (sort, sort)", "v = sort []", "import Data.List (sort)"],
    ["import Data.List (sort)\nimport Data.List", "v = sort []", "import Data.List"],
    ["import Data.List (sort)\nimport Data.List (nub)", "v = nub (sort [])", "import Data.List (nub, sort)"],
    [
      "import Data.List (sort)\nimport Data.List (nub) -- why",
      "v = nub (sort [])",
      "import Data.List (nub, sort) -- why",
    ],
    [
      "import qualified Data.Map as X\nimport qualified Data.Set as X",
      "v = X.keys",
      "import qualified Data.Map as X",
    ],
    ["import Age (R (R, a, b), C (m))", "v = a", "import Age (R (a))"],
    ["import Prelude (map)", "v = ()", "import Prelude ()"],
    ["import Data.Text (pack)\nimport Control.Monad.State", "v = ()", ""],
    ["import Acme (used, idle)\nimport qualified Other as O", "v = used", "import Acme (used)"],
    ["import Data.Char\nimport Acme", "v = widget", "import Acme"],
    ["import Age (Age (..))\nimport Data.Char", "v = ()", ""],
  ])("%j above %j", (imports, code, left) => expect(importsAfter(imports, code, {}, AGE)).toBe(left));
});

describe("keeps", () => {
  const ORPHAN = {
    ...AGE,
    "Orphan.hs": "module Orphan where\nimport Age\ninstance Show Age\nhelp = 1\n",
    "Via.hs": "module Via where\nimport Orphan ()\n",
  };
  const TH = { "Gen.hs": 'module Gen where\nimport Language.Haskell.TH\ngen = varE (mkName "sort")\n' };
  test.each([
    ["an import for instances", "import Data.Char ()", "v = ()"],
    ["a library's orphans", "import Text.Show.Functions", "v = show id"],
    ["the project's orphans", "import Orphan", "v = ()"],
    ["orphans that come through another module", "import Via", "v = ()"],
    ["an unknown module", "import Acme", "v = ()"],
    ["a module that may have a newer name", "import Data.List", "v = inventedLater"],
    [
      "what mtl no longer passes on",
      "import Control.Monad.State\nimport Control.Monad (when)",
      "v = when True (put 1)",
    ],
    ["what only a recent Prelude has", "import Data.List (foldl')", "v = foldl'"],
    [
      "a method that an instance defines",
      "import qualified Age as A (C (m))",
      "instance A.C Int where m = 1",
    ],
    ["the fields of a wildcard", "import Age (R (R, a))", "v R {..} = a"],
    [
      "a constructor that coerce needs",
      "import Age (Age (Age))\nimport Data.Coerce",
      "v = coerce (1 :: Int) :: Age",
    ],
    [
      "one whose type is not named",
      "import Age (Age (..), older)\nimport Data.Coerce",
      "v = coerce older :: Int -> Int",
    ],
    [
      "one that the FFI needs",
      "import Foreign.C.Types (CInt (CInt))",
      'foreign import ccall "abs" v :: CInt -> CInt',
    ],
    ["those that deriving needs", "import Age (R (R))", "deriving instance Eq R"],
    ["a name that a splice makes", "import Data.List (sort)\nimport Gen", "v = $gen"],
    ["anything beside an unknown splice", "import Acme (make)\nimport Data.List (sort)", "make 1"],
    ["a word in a quasi-quote", "import Acme (q)\nimport Data.List (sort)", "v = [q|#{sort}|]"],
    ["a name in a macro", "import Data.List (sort)", "#define S sort\nv = S []"],
    ["the Prelude's hiding", "import Prelude hiding (map)", "map = ()"],
  ])("%s", (_, imports, code) => {
    const header = "{-# LANGUAGE CPP, TemplateHaskell, QuasiQuotes, RecordWildCards #-}\nmodule M where";
    expect(importsAfter(imports, code, {}, { ...ORPHAN, ...TH }, header)).toBe(imports);
  });

  test("orphans once, and without unused names", () => {
    expect(importsAfter("import Orphan (help)", "v = ()", {}, ORPHAN)).toBe("import Orphan ()");
    expect(importsAfter("import Orphan\nimport Via ()", "v = ()", {}, ORPHAN)).toBe("import Via ()");
  });

  test("what the export list passes on, and an imported main", () => {
    const imports = "import Data.Char as X\nimport Age (R (R, a))\nimport Data.List (sort)";
    expect(importsAfter(imports, "v = ()", {}, AGE, "module M (module X, R (..), sort) where")).toBe(imports);
    expect(
      importsAfter(
        "import App (main)",
        "v = ()",
        {},
        { "App.hs": "module App where\nmain = 1\n" },
        "module Main where",
      ),
    ).toBe("import App (main)");
  });

  test("a name in an included file", () => {
    const project = projectOf({
      "M.hs": '{-# LANGUAGE CPP #-}\nimport Data.List (nub, sort)\n#include "m.h"\nmain = S\n',
      "m.h": "#define S sort\n",
    });
    expect(unusedImports(project, "M.hs").map(({ name }) => name)).toEqual(["nub"]);
  });
});

test("is right in every CPP branch, and takes an emptied #if away", () => {
  expect(
    tidied(text`
      {-# LANGUAGE CPP #-}
      import Data.List (nub, sort, sortOn)
      #if !MIN_VERSION_base(4,8,0)
      import Data.Monoid (mempty)
      #endif
      #ifdef A
      import Data.Char (ord)
      #endif
      #ifdef B
      import Data.IORef
      #endif

      #ifdef B
      main = sort mempty
      #else
      main = nub ord
      #endif
    `),
  ).toBe(text`
    {-# LANGUAGE CPP #-}
    import Data.List (nub, sort)
    #if !MIN_VERSION_base(4,8,0)
    import Data.Monoid (mempty)
    #endif
    #ifdef A
    import Data.Char (ord)
    #endif

    #ifdef B
    main = sort mempty
    #else
    main = nub ord
    #endif
  `);
});

describe("explicit", () => {
  test.each([
    [
      "import Data.Maybe\nimport Data.Function",
      "v = fromMaybe 1 & on",
      "import Data.Maybe (fromMaybe)\nimport Data.Function (on, (&))",
    ],
    ["import Data.List hiding (nub)", "v = sort", "import Data.List (sort)"],
    ["import Age", "v = a (R 1 2)\ninstance C Int where m = 1", "import Age (C (m), R (R, a))"],
    [
      "import Age\nimport Data.Ord (Down (..))",
      "v = Down (Age 1)",
      "import Age (Age (..))\nimport Data.Ord (Down (..))",
    ],
    [
      "import Data.List as L\nimport qualified Data.Map",
      "v = L.sort Data.Map.keys",
      "import Data.List as L (sort)\nimport qualified Data.Map",
    ],
    ["import Data.List\nimport Data.List (nub)", "v = nub sort", "import Data.List (nub, sort)"],
    ["import Acme\nimport Data.List", "v = sort widget", "import Acme\nimport Data.List (sort)"],
    ["import Prelude hiding (map)", "v = id", "import Prelude hiding (map)"],
  ])("%j", (imports, code, result) =>
    expect(importsAfter(imports, code, { explicit: true }, AGE)).toBe(result),
  );

  test("writes `..` for many members", () => {
    const others = { "P.hs": "module P where\ndata T = A | B | C | D | E | F | G | H\n" };
    expect(tidied("import P\nv = [A, B, C, D, E, F, G]\n", { explicit: true }, others)).toContain(
      "import P (T (..))",
    );
  });

  test("leaves an import open if the extension for its list would take a variable's name", () => {
    const project = projectOf({
      "P.hs": "{-# LANGUAGE PatternSynonyms #-}\nmodule P where\npattern One = 1\n",
      "M.hs": "import P\npattern = One\n",
    });
    const { changes, warnings } = tidyImports(project, { explicit: true, explain: true });
    expect([changes, warnings.map(({ reason }) => reason)]).toEqual([
      [],
      [expect.stringContaining("needs PatternSynonyms")],
    ]);
  });

  test("brings the extension that a list needs", () => {
    const others = { "P.hs": "{-# LANGUAGE PatternSynonyms #-}\nmodule P where\npattern One = 1\n" };
    expect(tidied("import P\nv = One\n", { explicit: true }, others)).toMatch(
      /PatternSynonyms #-}\s+import P \(pattern One\)\n/,
    );
  });
});

test("sorts within groups, and comments go along", () => {
  expect(
    tidied(
      text`
        module M where

        -- base
        import Data.Maybe (mapMaybe, catMaybes)
        import Data.Char (ord) -- for keys
        import Data.Bits ((.&.), xor, Bits)

        import qualified Data.Set as S
        import Control.Monad (when)

        v :: Bits a => a
        v = mapMaybe catMaybes ord (.&.) xor S.empty when
      `,
      { sort: true },
    ),
  ).toContain(text`
    -- base
    import Data.Bits (Bits, xor, (.&.))
    import Data.Char (ord) -- for keys
    import Data.Maybe (catMaybes, mapMaybe)

    import Control.Monad (when)
    import qualified Data.Set as S
  `);
});

test("says on request why an import stays", () => {
  const project = projectOf({ "M.hs": "import Acme\nmain = widget\n" });
  expect(tidyImports(project).warnings).toEqual([]);
  expect(tidyImports(project, { explain: true }).warnings.map(({ message }) => message)).toEqual([
    "M.hs:1:1: Acme stays, since `widget` may come from it",
  ]);
});

test("lists unused imports with their places", () => {
  const found = unusedImports(
    projectOf({ "M.hs": "import Data.Char\nimport Data.List (nub, sort)\nmain = sort\n" }),
    "M.hs",
  );
  expect(found.map(({ span, module, name }) => [String(span), module, name])).toEqual([
    ["M.hs:1:1-1:17", "Data.Char", undefined],
    ["M.hs:2:19-2:22", "Data.List", "nub"],
  ]);
});

test("a long list of members is filled", () => {
  const fields = ["a", "b", "c", "d"].map((letter) => letter.repeat(30)).join(", ");
  const record = { "R.hs": `module R where\ndata R = R {${fields} :: Int}\n` };
  const imports = importsAfter(
    "import R",
    `x :: [R -> Int]\nx = [${fields.replaceAll(" ", "\n ")}]`,
    { explicit: true },
    record,
  );
  expect(imports.split("\n").map((line) => line.slice(0, 14))).toEqual([
    "import R (R (a",
    `${" ".repeat(13)}c`,
  ]);
});

test("what any qualifier will do for is credited to an import that stays anyway", () => {
  const imports = "import qualified Age as A\nimport Age\nimport Data.Coerce";
  expect(importsAfter(imports, "x = coerce (older undefined) :: Int", {}, AGE)).toBe(
    "import Age\nimport Data.Coerce",
  );
  expect(importsAfter(imports, "instance C Int where m = 1", {}, AGE)).toBe("import Age");
});

test.each(["f :: a ~ Int => a\nf = 1", '#include "types.h"\nn = SIZEOF_CHAR'])(
  "%j keeps no import of base",
  (code) => {
    const header = "{-# LANGUAGE CPP, GADTs #-}\nmodule M where\nimport Prelude (Int)";
    expect(importsAfter("import Data.IORef", `i :: Int\ni = 1\n${code}`, {}, {}, header)).toBe("");
  },
);

test("a type that a missing header defines may need any import", () => {
  const header = "{-# LANGUAGE CPP #-}\nmodule M where";
  const code = '#include "types.h"\ntype T = HTYPE_CHAR';
  expect(importsAfter("import Data.Int", code, {}, {}, header)).toBe("import Data.Int");
});

test("a coercion keeps a library's constructor only if it may be a newtype's", () => {
  const kept = "import Data.Coerce\nimport Data.Monoid (Sum (..))";
  const imports = `${kept}\nimport Data.Complex (Complex (..))\nimport System.IO (BufferMode (NoBuffering))`;
  expect(importsAfter(imports, "x = coerce")).toBe(kept);
});

test("`~` is never listed, since it is not exported before GHC 9.4", () => {
  const header = "{-# LANGUAGE GADTs, NoImplicitPrelude #-}\nmodule M where";
  const prelude = { "P.hs": "module P (module Prelude) where\nimport Prelude\n" };
  expect(importsAfter("import P", "f :: a ~ Int => a\nf = 1", { explicit: true }, prelude, header)).toBe(
    "import P",
  );
});

test("the name of a macro keeps no import", () => {
  const header = "{-# LANGUAGE CPP #-}\nmodule M where";
  expect(importsAfter("import Data.List", "#define TWICE(x) (x + x)\nv = TWICE(1)", {}, {}, header)).toBe("");
});

describe("keeps", () => {
  test("a field that is listed with its type, where only another type's is known", () => {
    const imports = "import Acme (A (A, size), B (B, size))";
    expect(importsAfter(imports, "v = (A {size = 1}, B {size = 2})")).toBe(imports);
    const other = { "O.hs": "module O where\nimport Acme (A (size))\n" };
    expect(importsAfter("import Acme (B (size))", "v = size", {}, other)).toBe("import Acme (B (size))");
    expect(importsAfter("import Data.Tree (Rose (rootLabel))", "v = rootLabel")).toContain("rootLabel");
  });

  test("a module whose code a preprocessor writes", () => {
    const spec = "{-# OPTIONS_GHC -F -pgmF hspec-discover #-}\nmodule Spec where\n";
    expect(importsAfter("import Spec", "v = spec", {}, { "Spec.hs": spec })).toBe("import Spec");
  });

  test("an import whose qualifier is used for a name that it does not seem to have", () => {
    expect(importsAfter("import qualified Age", "v = Age.younger", {}, AGE)).toBe("import qualified Age");
  });

  test("a name of the compiler's library, though an open import had it once", () => {
    const imports = "import GHC.Core.Type\nimport GHC.Core.TyCo.Tidy (tidyOpenType)";
    expect(importsAfter(imports, "v = (tidyOpenType, mkTyConApp)")).toBe(imports);
  });
});

test("--explicit lists no name that an import which stays open brings too", () => {
  const M = (list: string) => `module M where\nimport A${list}\nimport B\nv = (a, both, b)\n`;
  const others = {
    "A.hs": "module A (a, both) where\nimport B (both)\na = 1\n",
    "B.hs": "{-# LANGUAGE CPP #-}\nmodule B where\nboth = 2\n#ifndef X\nb = 3\n#endif\n",
  };
  expect(tidied(M(""), { explicit: true }, others)).toBe(M(" (a)"));
});

test("the # of a header's #define is no use of that operator", () => {
  const M = (list: string) =>
    `{-# LANGUAGE CPP #-}\nmodule M where\n#include "a.h"\nimport A (${list})\nv = a\n`;
  const others = { "A.hs": "module A where\na = 1\nx # y = x\n", "a.h": "#define ONE 1\n" };
  expect(tidied(M("a, (#)"), {}, others)).toBe(M("a"));
});
