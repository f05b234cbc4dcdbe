import { describe, expect, test } from "vitest";
import { moveDefinition, type MoveOptions } from "../../src/index.js";
import { changed, type Files, library, projectOf, text } from "./support.js";

const moved = (files: Files, name: string, module = "N", options?: MoveOptions) =>
  changed(files, (project) => moveDefinition(project, name, module, options));

const A = { "A.hs": "module A (f, g) where\n\nf = 1\n\ng = 2\n" };

test("a function takes its signature, fixity, pragmas, comments, helper, imports and extensions", () => {
  expect(
    moved(
      {
        "A.hs": text`
          {-# LANGUAGE LambdaCase #-}
          {-# LANGUAGE TupleSections #-}
          module A ((%%), size) where

          import Data.Char (ord)
          import qualified Data.Map as M

          infixl 5 %%

          -- | Unlike 'size'.
          (%%), size :: Int
          a %% b = helper a + shared -- why
          {-# INLINE (%%) #-}

          helper = \\case m -> M.size m

          shared = ord 'a'

          size = shared
        `,
      },
      "%%",
    ),
  ).toEqual({
    "A.hs": expect.stringMatching(
      /module A \(size, shared\) where\n\nimport Data.Char \(ord\)\n\n(--.*\n)?size :: Int\n\nshared = ord 'a'\n\nsize = shared\n$/,
    ),
    "N.hs": text`
      {-# LANGUAGE LambdaCase #-}

      module N ((%%)) where

      import A (shared)
      import qualified Data.Map as M

      infixl 5 %%

      -- | Unlike 'A.size'.
      (%%) :: Int
      a %% b = helper a + shared -- why
      {-# INLINE (%%) #-}

      helper = \\case m -> M.size m
    `,
  });
});

test("a type takes the instances that would be orphans", () => {
  const files = moved(
    {
      "A.hs": "module A (T (T), C) where\n\ndata T = T | U\n\ninstance Show T\n\nclass C a\n\ninstance C T\n",
      "U.hs": "import A (T (..))\nv = T\n",
    },
    "T",
  );
  expect(files).toEqual({
    "A.hs": "module A (C) where\n\nimport N (T)\n\nclass C a\n\ninstance C T\n",
    "N.hs": "module N (T (T)) where\n\ndata T = T | U\n\ninstance Show T\n",
    "U.hs": "import N (T (..))\nv = T\n",
  });
});

test("a class and a pattern synonym move", () => {
  const files = {
    "A.hs":
      "{-# LANGUAGE PatternSynonyms #-}\nmodule A where\n\nclass C a where m :: a\n\ninstance C Int\n\npattern P :: Int\npattern P = 1\n",
    "B.hs": "module B (b) where\n\nb = 1\n",
    "U.hs": "module U where\n\nimport A\n\ninstance C Bool where m = P\n",
  };
  expect(moved(files, "C", "B")).toMatchObject({
    "B.hs": "module B (b, C (..)) where\n\nb = 1\n\nclass C a where m :: a\n\ninstance C Int\n",
    "U.hs": expect.stringContaining("import A\nimport B (C (..))\n"),
  });
  expect(moved(files, "P", "B")["U.hs"]).toMatch(/PatternSynonyms[^]*import B \(pattern P\)/);
});

test.each([
  ["import A (f, g)\nv = f + g\n", "import A (g)\nimport N (f)\nv = f + g\n"],
  ["import A\nv = f\n", "import N\nv = f\n"],
  ["import A hiding (f)\nv = g\n", "import A\nv = g\n"],
  ["import qualified A\nv = A.f + A.g\n", "import qualified A\nimport qualified N\nv = N.f + A.g\n"],
  ["import qualified A as X\nv = X.f\n", "import qualified N as X\nv = X.f\n"],
  ["import Data.List\nimport A (f)\nv = 1\n", "import Data.List\nv = 1\n"],
  ["module U (module A) where\nimport A\n", "module U (module A, module N) where\nimport A\nimport N\n"],
  ["module U (module X) where\nimport A as X\n", "module U (module X) where\nimport A as X\nimport N as X\n"],
  ["import A\n-- | 'f' and 'A.f'\nv = g\n", "import A\n-- | 'N.f' and 'N.f'\nv = g\n"],
])("an importer follows: %j", (before, after) =>
  expect(moved({ ...A, "U.hs": before }, "A.f")["U.hs"]).toBe(after),
);

test("code is written as its new module names things", () => {
  expect(
    moved(
      {
        "A.hs":
          "module A (f) where\n\nimport qualified B\nimport Data.List (sort)\nimport qualified Data.Map as M\n\nf = M.keys (sort B.b)\n",
        "B.hs": "module B (b) where\n\nimport qualified Data.Map as Map\n\nb = Map.empty\n\nsort = 1\n",
      },
      "f",
      "B",
    ),
  ).toEqual({
    "A.hs": "module A () where\n",
    "B.hs":
      "module B (b, f) where\n\nimport qualified Data.List\nimport qualified Data.Map as Map\n\nb = Map.empty\n\nf = Map.keys (Data.List.sort b)\n\nsort = 1\n",
  });
});

test("a module that used the definition receives it", () => {
  expect(
    moved({ ...A, "B.hs": "module B (b) where\n\nimport qualified A\n\nb = A.f\n" }, "f", "B")["B.hs"],
  ).toBe("module B (b, f) where\n\nb = f\n\nf = 1\n");
});

test("a name that would clash is hidden", () => {
  const files = {
    ...A,
    "B.hs": "module B where\n\nb = 1\n",
    "U.hs": "module U (f) where\nimport B\nf = b\n",
    "V.hs": "import U\nimport B (b)\nv = f b\n",
  };
  const result = moved(files, "A.f", "B");
  expect([result["U.hs"], result["V.hs"]]).toEqual([
    "module U (f) where\nimport B hiding (f)\nf = b\n",
    undefined,
  ]);
  expect(
    moved({ "A.hs": "module A where\nimport Prelude ()\nmap = map\n", "B.hs": files["B.hs"] }, "map", "B")[
      "B.hs"
    ],
  ).toContain("import Prelude hiding (map)");
});

test("a re-export leaves importers alone", () => {
  const U = { "U.hs": "import A\nv = f\n" };
  expect(moved({ ...A, ...U }, "f", "N", { reexport: true })).toEqual({
    "A.hs": "module A (f, g) where\n\nimport N (f)\n\ng = 2\n",
    "N.hs": "module N (f) where\n\nf = 1\n",
  });
  expect(
    moved({ "A.hs": "module A where\n\nf = 1\n", ...U }, "f", "N", { reexport: true })["A.hs"],
  ).toContain("module A (module A, f) where");
});

test("CPP conditionals go along", () => {
  const code = "f :: Int\n#ifdef X\nf = ord 'a'\n#else\nf = 2\n#endif\n";
  const imports = "#ifdef X\nimport Data.Char (ord)\n#endif\n";
  expect(
    moved({ "A.hs": `{-# LANGUAGE CPP #-}\nmodule A (f, g) where\n\n${imports}\n${code}\ng = 1\n` }, "f"),
  ).toEqual({
    "A.hs": "{-# LANGUAGE CPP #-}\nmodule A (g) where\n\ng = 1\n",
    "N.hs": `{-# LANGUAGE CPP #-}\n\nmodule N (f) where\n\n${imports}\n${code}`,
  });
});

test("code takes the margin and the line ends of its new file", () => {
  const files = {
    "A.hs": "module A where\n\nf =\n  1\n",
    "B.lhs": "> module B where\r\n\r\n> b = 1\r\n\r\nProse.\r\n",
  };
  expect(moved(files, "f", "B")["B.lhs"]).toMatch(/> b = 1\r\n>?\r\n> f =\r\n> {3}1\r\n\r\nProse/);
});

describe("a new module is listed like its neighbours", () => {
  test.each([
    ["  exposed-modules: A\n", "  exposed-modules: A\n                   N\n"],
    ["  exposed-modules: A, Z\n", "  exposed-modules: A, N, Z\n"],
    ["  other-modules:\n    A,\n    B\n", "  other-modules:\n    A,\n    B,\n    N\n"],
    [
      "  exposed-modules:\n      A -- first\n    , Z\n",
      "  exposed-modules:\n      A -- first\n    , N\n    , Z\n",
    ],
  ])("%j", (before, after) => {
    expect(moved({ ...A, "p.cabal": `name: p\nlibrary\n${before}` }, "f")["p.cabal"]).toBe(
      `name: p\nlibrary\n${after}`,
    );
  });

  test.each([
    ["  exposed-modules:\n  - A\n", "  exposed-modules:\n  - A\n  - N\n"],
    ["  exposed-modules:\n  - A\n  - 'Z'\n", "  exposed-modules:\n  - A\n  - N\n  - 'Z'\n"],
    ["  exposed-modules: [A]\n", "  exposed-modules: [A, N]\n"],
    ["  exposed-modules: A\n", "  exposed-modules: [A, N]\n"],
    ["  source-dirs: .\n", undefined],
  ])("%j in package.yaml", (before, after) => {
    expect(moved({ ...A, "package.yaml": `library:\n${before}` }, "f")["package.yaml"]).toBe(
      after && `library:\n${after}`,
    );
  });

  test("beside a program", () => {
    const files = {
      "Main.hs": "main = f\n\nf = 1\n",
      "p.cabal": "name: p\nexecutable p\n  main-is:       Main.hs\n",
    };
    expect(moved(files, "f")["p.cabal"]).toBe(`${files["p.cabal"]}  other-modules: N\n`);
  });
});

test.each([
  [{ "A.hs": "module A where\nf = g\ng = 1\nh = f\n" }, "f", "N", "import cycle: N -> A -> N"],
  [
    { ...A, "B.hs": "module B where\nimport U\nb = u\n", "U.hs": "module U where\nimport A\nu = f\n" },
    "f",
    "B",
    "import cycle: B -> U -> B",
  ],
  [{ ...A, "B.hs": "module B where\nf = 2\n" }, "A.f", "B", "would clash with the function `f` at B.hs:2:1"],
  [{ "A.hs": "module A where\ndata T = K\n" }, "K", "N", "belongs to T"],
  [A, "f", "A", "is in A already"],
  [A, "f", "not/a/module", "is not a module's name"],
  [A, "nothing", "N", "found no top-level definition"],
  [{ ...A, "B.hs": "{-# LANGUAGE Strict #-}\nmodule B where\n" }, "f", "B", "Strict is on in B only"],
  [
    {
      "A.hs": '{-# LANGUAGE OverloadedStrings #-}\nmodule A where\nimport Data.Text\nf :: Text\nf = "a"\n',
      "B.hs": 'module B where\nb = "b"\n',
    },
    "f",
    "B",
    "needs OverloadedStrings",
  ],
  [{ "A.hs": "{-# LANGUAGE CPP #-}\nmodule A where\n#define ONE 1\nf = ONE\n" }, "f", "N", "the macro ONE"],
  [
    {
      ...A,
      "H.hs": "module H where\n",
      "t/Main.hs": "import A\nmain = f\n",
      "p.cabal": `${library("A", "H")}executable t\n  hs-source-dirs: t\n  main-is: Main.hs\n  build-depends: base, p\n`,
    },
    "f",
    "H",
    "cannot import H",
  ],
])("refuses %j", (files, name, module, message) => expect(() => moved(files, name, module)).toThrow(message));

test("warns of what its old module now exports", () => {
  const { warnings } = moveDefinition(
    projectOf({ "A.hs": "module A (f, g) where\nf = h\ng = h\nh = 1\n" }),
    "f",
    "N",
  );
  expect(warnings.map(({ message }) => message)).toEqual([
    "A.hs:4:1: A now exports `h`, which the moved code uses",
  ]);
});

test("an unexported helper that both modules need goes along, where they would otherwise import each other", () => {
  const files = { "A.hs": "module A (h, i) where\n\nf = g\n\ng = 1\n\nh = f + g\n\ni = 2\n" };
  expect(moved(files, "f")).toEqual({
    "A.hs": "module A (h, i) where\n\nimport N (f, g)\n\nh = f + g\n\ni = 2\n",
    "N.hs": "module N (f, g) where\n\nf = g\n\ng = 1\n",
  });
  expect(moveDefinition(projectOf(files), "f", "N").warnings.map(({ reason }) => reason)).toEqual([
    "N cannot import A, so the helpers that they share move too: `g`",
  ]);
  expect(() => moved({ "A.hs": "module A (h) where\nf = g\ng = 1\nh = f + g\n" }, "f")).toThrow(
    "import cycle",
  );
});

test("a name that is hidden can still be written with its qualifier", () => {
  const files = {
    "A.hs": "module A where\nf = f\n",
    "B.hs": "module B where\nimport A\nimport C\nv = A.f C.f\n",
    "C.hs": "module C where\nf = 2\n",
  };
  expect(moved(files, "A.f", "B")["B.hs"]).toContain("where\nimport qualified C (f)\nv = f C.f\n");
});

test("an equality constraint needs no import", () => {
  const files = {
    "A.hs": "{-# LANGUAGE GADTs #-}\nmodule A where\nf :: a ~ Int => a\nf = 1\n",
    "N.hs": "module N where\n",
  };
  expect(moved(files, "f")["N.hs"]).toMatch(/module N where\n+f :: a ~ Int => a/);
});

test("the heading of the last export stays below an #endif", () => {
  const list = "module A\n  ( g\n#if X\n  , h\n#endif\n  -- * More\n";
  const files = { "A.hs": `{-# LANGUAGE CPP #-}\n${list}  , f\n  ) where\nf = 1\ng = 2\nh = 3\n` };
  expect(moved(files, "f")["A.hs"]).toContain(`${list}  ) where`);
});

test("a `do` that is not indented takes NondecreasingIndentation along, and no other does", () => {
  const files = {
    "A.hs": text`
      {-# LANGUAGE NondecreasingIndentation #-}
      module A (f, g) where

      f = do
        print 1
        id $ do
        print 2

      g = do
        id $ do
          print 2
    `,
  };
  expect(moved(files, "f")["N.hs"]).toContain("{-# LANGUAGE NondecreasingIndentation #-}");
  expect(moved(files, "g")["N.hs"]).not.toContain("Nondecreasing");
});

test("the export list of a new module is filled", () => {
  const circle = Array.from({ length: 8 }, (_, index) => `mutuallyRecursive${index}`);
  const definitions = circle.map((name, index) => `${name} = ${circle.at(index - 1)}\n`);
  const users = circle.map((name, index) => `user${index} = ${name}\n`);
  const exports = circle.map((_, index) => `user${index}`).join(", ");
  const lines = moved(
    { "A.hs": [`module A (${exports}) where\n`, ...definitions, ...users].join("\n") },
    circle[0],
  )["N.hs"]?.split("\n");
  expect(lines?.slice(0, 2)).toEqual([
    expect.stringMatching(/^module N \(mutual.{40,},$/),
    expect.stringMatching(/^ {10}mutual/),
  ]);
});

test("an operator leaves a fixity declaration by which other code is nested", () => {
  const body = "infixr 0 %%, ##\na %% b = a\na ## b = a\nx = 1 ## 2 + 3\n";
  expect(moved({ "A.hs": `module A where\n${body}` }, "%%")).toEqual({
    "A.hs": "module A where\ninfixr 0 ##\na ## b = a\nx = 1 ## 2 + 3\n",
    "N.hs": "module N where\n\ninfixr 0 %%\na %% b = a\n",
  });
});

test.each([
  ["{-# LANGUAGE Safe #-}", "{-# LANGUAGE Safe #-}"],
  ["#ifndef A\n{-# LANGUAGE Safe #-}\n#endif", "module N where"],
  [
    "#ifndef A\n{-# LANGUAGE Safe #-}\n#else\n{-# LANGUAGE Trustworthy #-}\n#endif",
    "{-# LANGUAGE Trustworthy #-}",
  ],
])("a new module is Safe only if the old one is in every build: %j", (pragmas, firstLine) => {
  const files = { "A.hs": `{-# LANGUAGE CPP #-}\n${pragmas}\nmodule A where\nf = 1\n` };
  expect(moved(files, "f")["N.hs"]?.split("\n")[0]).toBe(firstLine);
});

test("exports in every build what the code needs, if only an #if did", () => {
  const header = "{-# LANGUAGE CPP #-}\nmodule A (f, h\n#ifdef T\n  , g\n#endif\n  ) where\n";
  const result = moved({ "A.hs": `${header}f = g\ng = 1\nh = g\n` }, "f");
  expect(result["A.hs"]?.replace(/#ifdef[^]*#endif/, "")).toMatch(/\(h\s*, g\s*\)/);
  expect(result["N.hs"]).toContain("import A (g)");
});

test("an export goes with the comment on its line, and a heading stays", () => {
  const header = (line: string) => `module A (\n  -- * All\n  g, -- :: G\n${line}  h\n  ) where\n`;
  const result = moved({ "A.hs": `${header("  f, -- :: F\n")}f = 1\ng = 1\nh = 1\n` }, "f");
  expect(result["A.hs"]).toBe(`${header("")}g = 1\nh = 1\n`);
});

test("a new import does not take the comment of the first declaration, which has gone", () => {
  const rest = "\n\ng = ord f\n";
  const head = "module A (g, f) where\n\nimport Data.Char (ord)\n";
  expect(moved({ "A.hs": `${head}\n-- | A letter.\nf = 'f'${rest}` }, "f")["A.hs"]).toBe(
    `module A (g) where\n\nimport Data.Char (ord)\nimport N (f)${rest}`,
  );
});

test("an export takes its caption, where each has one", () => {
  const list = (...items: string[]) => `module A\n  ( ${items.join(",\n    ")},\n  )\nwhere\n\nf = 1\n`;
  const [f, g] = ["-- | One\n    f", "-- | Two\n    g"];
  expect(moved({ "A.hs": `${list(f, g)}\ng = 2\n` }, "g")["A.hs"]).toBe(list(f));
});

describe("a module that passes both modules on", () => {
  const files = (imports: string) => ({
    ...A,
    "B.hs": "module B (h) where\n\nh = 3\n",
    "U.hs": `module U (module A, module X) where\n\n${imports}`,
  });

  test("stays as it is", () => {
    expect(moved(files("import A\nimport B as X\n"), "f", "B")).not.toHaveProperty(["U.hs"]);
  });

  test("goes on hiding what it hid", () => {
    expect(moved(files("import A hiding (f)\nimport B as X\n"), "f", "B")["U.hs"]).toBe(
      files("import A\nimport B as X hiding (f)\n")["U.hs"],
    );
  });
});

describe("a string gap, which CPP would spoil,", () => {
  const GAP = 's = "a\\\n  \\b"\n';
  const CPP = "{-# LANGUAGE CPP #-}\n";
  const plain = { "A.hs": `module A where\n\n${GAP}` };

  test("moves between plain modules", () => {
    expect(moved(plain, "s")["N.hs"]).toContain(GAP);
  });

  test("does not move under CPP", () => {
    expect(() => moved({ ...plain, "B.hs": `${CPP}module B where\n` }, "s", "B")).toThrow("read differently");
  });

  test("keeps CPP out of its module", () => {
    const B = `${CPP}module B where\n\nf =\n#ifdef X\n  1 +\n#endif\n  2\n`;
    expect(() => moved({ ...plain, "B.hs": B }, "f", "A")).toThrow("needs CPP");
  });
});
