import { describe, expect, test } from "vitest";
import {
  addSignatures,
  moveDefinition,
  removeUnused,
  rename,
  rewrite,
  search,
  tidyImports,
} from "../../src/index.js";
import { exactprint, read, workIn } from "../cli/harness.js";
import { lines } from "../support/editing.js";
import { changed, type Files, projectOf } from "./support.js";

const moved = (files: Files, name: string, module = "N") =>
  changed(files, (project) => moveDefinition(project, name, module));
const tidied = (files: Files) => changed(files, (project) => tidyImports(project));
const signed = (text: string, local = false) =>
  changed({ "M.hs": text }, (project) => addSignatures(project, { local }))["M.hs"];

describe("add-signatures", () => {
  test("writes each type below its comment, with the imports that it needs", () => {
    expect(
      signed(
        lines(
          "module M where",
          "import Data.List.NonEmpty (group)",
          "",
          "-- | Runs.",
          "runs s = group (s ++ [])",
          "",
          "(a, _) = ('a', True)",
        ),
      ),
    ).toBe(
      lines(
        "module M where",
        "import Data.List.NonEmpty (NonEmpty, group)",
        "",
        "-- | Runs.",
        "runs :: Eq a => [a] -> [NonEmpty a]",
        "runs s = group (s ++ [])",
        "",
        "a :: Char",
        "(a, _) = ('a', True)",
      ),
    );
  });

  test("--local brings the variables around into scope", () => {
    expect(
      signed(lines("module M where", "f x ys = map pair ys", "  where", "    pair y = (x, y)"), true),
    ).toMatch(
      /^\{-# LANGUAGE ScopedTypeVariables #-\}[^]*f :: forall (\w+) (\w+)\. \1 -> \[\2\] -> \[\(\1, \2\)\]\n[^]* {4}pair :: (\w+) -> \(\1, \3\)\n {4}pair y/,
    );
  });

  test("says why it leaves one out", () => {
    const { changes, warnings } = addSignatures(
      projectOf({ "M.hs": lines("module M where", "import U", "f x = g x") }),
    );
    expect([changes, warnings.map(({ message }) => message)]).toEqual([
      [],
      [expect.stringMatching(/M.hs:3:1: `f` gets no signature, since .* U/)],
    ]);
  });
});

describe("moved code", () => {
  test.each([
    [
      {
        "A.hs": "module A where\nf :: String\nf = show (2 ^ 64)\n",
        "B.hs": "module B where\ndefault (Int)\n",
      },
      "would have the type `Int",
    ],
    [
      {
        "A.hs": 'module A where\nf :: Int\nf = length "a"\n',
        "B.hs": "{-# LANGUAGE OverloadedStrings #-}\nmodule B where\n",
      },
      "would not type-check",
    ],
    [{ "A.hs": "module A where\nf = 1\ng = f / 2\n", "B.hs": "module B where\n" }, "not `Double`"],
  ])("has to keep its types: %j", (files, reason) => expect(() => moved(files, "f", "B")).toThrow(reason));

  test("has to keep its deriving strategy", () => {
    const files = {
      "C.hs": "module C where\nclass C a where { c :: a -> Int; c _ = 0 }\ninstance C Int\n",
      "A.hs":
        "{-# LANGUAGE GeneralizedNewtypeDeriving #-}\nmodule A where\nimport C\nnewtype T = T Int deriving C\n",
      "B.hs": "{-# LANGUAGE DeriveAnyClass #-}\nmodule B where\n",
    };
    expect(() => moved(files, "T", "B")).toThrow("derived in another way");
  });

  test("takes only the orphans and the extensions that it uses", () => {
    const files = {
      "O.hs": 'module O where\ninstance Show (a -> b) where show _ = ""\no = ()\n',
      "A.hs": lines(
        "{-# LANGUAGE FlexibleContexts, OverloadedStrings #-}",
        "module A where",
        "import O",
        "f, g :: String",
        "f = show not",
        'g = "g"',
        "h = o",
      ),
    };
    expect(moved(files, "f")["N.hs"]).toBe(
      lines("module N where", "", "import O ()", "", "f :: String", "f = show not"),
    );
    expect(moved(files, "g")["N.hs"]).toBe(lines("module N where", "", "g :: String", 'g = "g"'));
  });
});

describe("tidy-imports", () => {
  const orphan = {
    "O.hs":
      '{-# LANGUAGE FlexibleInstances #-}\nmodule O where\ntype T = Bool -> Bool\ninstance Show T where show _ = ""\n',
  };

  test("keeps an import for an orphan only while some module uses that", () => {
    expect(tidied({ ...orphan, "Main.hs": "import O\nmain = print not\n" })).toEqual({});
    expect(tidied({ ...orphan, "Main.hs": "import O\nmain = print ()\n" })).toEqual({
      "Main.hs": "main = print ()\n",
    });
    expect(
      tidied({
        ...orphan,
        "L.hs": "module L where\nimport O\nl = not\n",
        "Main.hs": "import L\nmain = print l\n",
      }),
    ).toEqual({});
  });

  test("keeps the constructor that a coercion unwraps, and no other", () => {
    const text = (list: string) =>
      lines(
        "module M where",
        "import Data.Coerce",
        `import Data.Monoid (${list})`,
        "f :: Sum Int -> All -> Int",
        "f s _ = coerce s",
      );
    expect(tidied({ "M.hs": text("All (All), Sum (Sum)") })).toEqual({ "M.hs": text("All, Sum (Sum)") });
  });
});

test("unused keeps the use that gives a value its type", () => {
  const { changes, warnings } = removeUnused(
    projectOf({
      "Main.hs": lines("module Main (main) where", "n = 3", "half = n / 2 :: Double", "main = print n"),
    }),
  );
  expect([changes, warnings.map(({ reason }) => reason)]).toEqual([
    [],
    [expect.stringContaining("`half` is kept, since it gives `n` its type")],
  ]);
});

describe("fields of one name", () => {
  const text = (...rest: string[]) =>
    lines(
      "{-# LANGUAGE DuplicateRecordFields, OverloadedRecordDot #-}",
      "module M where",
      "import U",
      "data A = A {n :: Int}",
      "data B = B {n :: Int}",
      ...rest,
    );

  test("are told apart by the record's type", async () => {
    const files = { "M.hs": text("f :: A -> [B] -> [Int]", "f a bs = a.n : map (.n) bs") };
    expect(changed(files, (project) => rename(project, "B.n", "m"))["M.hs"]).toContain(
      "f a bs = a.n : map (.m) bs",
    );
    workIn(files);
    const { stdout } = await exactprint(["references", "A.n", "."]);
    expect([stdout.match(/^M.hs:\d+:\d+/gm), stdout.includes("perhaps")]).toEqual([
      ["M.hs:4:13", "M.hs:7:12"],
      false,
    ]);
  });
  test("or else by the user, place by place", async () => {
    workIn({ "M.hs": text("f = u.n + v.n") });
    expect((await exactprint(["rename", "A.n", "m", ".", "--include", "M.hs:6:7"])).stderr).toContain(
      "M.hs:6:13: cannot tell",
    );
    await exactprint([
      "rename",
      "A.n",
      "m",
      ".",
      "--include",
      "M.hs:6:7",
      "--exclude",
      "M.hs:6:13",
      "--write",
    ]);
    expect(read("M.hs")).toContain("f = u.m + v.n");
  });
});

describe("a rule with types", () => {
  const text = lines(
    "module M where",
    "import qualified Data.Set as S",
    "import U",
    "a = elem 'a' \"a\"",
    "b = elem 'b' (S.fromList \"b\")",
    "c = elem not [not]",
    "d = elem 'd' u",
  );
  const found = (pattern: string, source = text) => search(source, pattern).map(({ span }) => span.startLine);

  test("matches by type and by class", () => {
    expect(found("forall x (s :: Data.Set.Set a). elem x s")).toEqual([5]);
    expect(found("forall x (s :: [a]). elem x s")).toEqual([4, 6]);
    expect(found("forall x (s :: [a]). Ord a => elem x s")).toEqual([4]);
    expect(found("forall (x :: Ord a => a) s. elem x s")).toEqual([4, 5, 7]);
  });

  test("goes by the code's own type where that does not fit", () => {
    expect(found("forall (x :: [a]). not x", "module M where\nv = not [True]\n")).toEqual([2]);
  });

  test("notes an unknown type, and leaves the place", () => {
    const { text: result, notes } = rewrite(text, "forall x (s :: [a]). elem x s = any (== x) s");
    expect([result.includes("d = elem 'd' u"), notes?.map(({ message }) => message)]).toEqual([
      true,
      [expect.stringMatching(/^.*7:5: not matched: the type of `s` is not known/)],
    ]);
  });

  test("--check-types skips a match that would not type-check", () => {
    const source = lines("module M where", "a = fmap not [True]", "b = fmap not (Just True)");
    expect(rewrite(source, "forall f x. fmap f x = map f x").count).toBe(2);
    expect(rewrite(source, "forall f x. fmap f x = map f x", { checkTypes: true })).toMatchObject({
      count: 1,
      warnings: [{ reason: expect.stringContaining("would not type-check") }],
    });
  });
});
