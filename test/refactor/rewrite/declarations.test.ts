import { describe, expect, test } from "vitest";
import { rewrite } from "../../../src/refactor/rewrite/index.js";
import { backward, forward, lines, rewritten, rewrittenProject } from "./support.js";

const unfold = (name: string) => forward("function", name);
const fold = (name: string) => backward("function", name);

describe("unfold", () => {
  test.each([
    ["f a b = a * b", "f (x + 1) y", "(x + 1) * y"],
    ["f a b = a * b", "(x `f` y, f b, f)", "(x * y, \\b1 -> b * b1, \\a b -> a * b)"],
    ["f a b = a * b", "map (`f` a) xs", "map (\\a1 -> a1 * a) xs"],
    ["f a = g {- why -} a", "(f 1, f 2)", "(g {- why -} 1, g {- why -} 2)"],
    ["f a _ = a", "f 1 2", "1"],
    ["f = g . h", "f x", "g (h x)"],
    ["f n = m + m where m = n * 2", "f m", "let m1 = m * 2 in m1 + m1"],
    ["f n\n  | n < 0 = 0\n  | otherwise = n", "f k", "if k < 0 then 0 else k"],
    ["f [] = 0\nf (x : xs) = x + f xs", "(f [], f (a : b))", "(0, a + f b)"],
  ])("%j in %s", (definition, code, result) => expect(rewritten(unfold("f"), code, definition)).toBe(result));

  test("a later clause is not used for arguments that an earlier one might match", () => {
    const result = rewritten(unfold("f"), "f k", "f 0 = 1\nf n = n * 2");
    expect(result.replace(/\s+/g, " ")).toBe("case k of 0 -> 1 n -> n * 2");
  });

  test("in another module it respells names, and adds the imports and extensions that the body needs", () => {
    const library = lines(
      "{-# LANGUAGE LambdaCase #-}",
      "module Lib (f, limit) where",
      "import Data.List (sort)",
      "import qualified Data.Map as Map",
      "import qualified Data.Set as Set",
      "limit = 3",
      "f m = (sort (Map.keys m), Set.empty, \\case { _ -> limit })",
    );
    const use = lines("module M where", "import qualified Data.Map as M", "import Lib (f)", "v t = f t");
    const { texts, warnings } = rewrittenProject({ "Lib.hs": library, "M.hs": use }, unfold("Lib.f"));
    expect(warnings).toEqual([]);
    expect(texts["Lib.hs"]).toBe(library);
    expect(texts["M.hs"].split("\n").filter(Boolean).sort()).toEqual([
      "import Data.List (sort)",
      "import Lib (f, limit)",
      "import qualified Data.Map as M",
      "import qualified Data.Set as Set",
      "module M where",
      "v t = (sort (M.keys t), Set.empty, \\case { _ -> limit })",
      "{-# LANGUAGE LambdaCase #-}",
    ]);
  });

  test.each([
    ["is not exported", "module Lib (f) where\nf x = helper x\nhelper = id\n", "import Lib\nv = f 1\n"],

    [
      "is an overloaded string",
      '{-# LANGUAGE OverloadedStrings #-}\nmodule Lib where\nimport Data.Text\nf :: Text\nf = "a"\n',
      "import Lib\nv = f\n",
    ],
    [
      "needs an extension that takes keywords away",
      "{-# LANGUAGE RecursiveDo #-}\nmodule Lib where\nf = mdo { a <- pure a; pure a }\n",
      "import Lib\nv = f\nrec = 1\n",
    ],
  ])("a call stays if something in the body %s", (_, library, use) => {
    const { texts, warnings } = rewrittenProject({ "Lib.hs": library, "M.hs": use }, unfold("f"));
    expect([texts["M.hs"], warnings.length]).toEqual([use, 1]);
  });

  test("a namesake in another module is left alone, and makes a bare name ambiguous", () => {
    const files = { "A.hs": "module A where\nf = 1\nv = f\n", "B.hs": "module B where\nf = 2\nv = f\n" };
    expect(() => rewrittenProject(files, unfold("f"))).toThrow(
      "several modules declare a function f (A.hs, B.hs)",
    );
    expect(rewrittenProject(files, unfold("B.f")).texts).toEqual({
      ...files,
      "B.hs": "module B where\nf = 2\nv = 2\n",
    });
  });

  test.each([
    ["g = 1", "no module declares a function named f"],
    [
      "{-# LANGUAGE CPP #-}\n#if A\nf = 1\n#else\nf = 2\n#endif",
      "declared differently in different CPP branches",
    ],
    ["f :: forall a. a -> Int\nf _ = size (Proxy :: Proxy a)", "the type variable a of its signature"],
  ])("refuses %j", (text, message) => expect(() => rewrite(`${text}\n`, unfold("f"))).toThrow(message));
});

describe("fold", () => {
  test("replaces the body everywhere but in the definition", () => {
    expect(rewritten(fold("square"), "g (n * n) (n * m)", "square x = x * x")).toBe("g (square n) (n * m)");
  });

  test("reaches only the modules that already import from the function's", () => {
    const files = {
      "Lib.hs": "module Lib where\nimport Base\nsquare x = x * x\n",
      "Base.hs": "module Base where\nb = 2 * 2\n",
      "M.hs": "import Lib (other)\nv = 3 * 3\n",
    };
    const { texts } = rewrittenProject(files, fold("square"));
    expect(texts).toEqual({ ...files, "M.hs": "import Lib (other, square)\nv = square 3\n" });
  });

  test.each([
    ["f 0 = 1\nf n = n", "it must have one clause"],
    ["f a b = a + 1", "does not use the parameter b"],
    ["f a = a", "would match everything"],
  ])("refuses %j", (text, message) => expect(() => rewrite(`${text}\n`, fold("f"))).toThrow(message));
});

describe("in either direction", () => {
  const bothWays = (use: string, name: string, declaration: string, short: string, long: string) => {
    expect(rewrite(lines(declaration, short), forward(use, name)).text).toBe(lines(declaration, long));
    expect(rewrite(lines(declaration, long), backward(use, name)).text).toBe(lines(declaration, short));
  };

  test("a RULES pragma", () => {
    const pragma = '{-# RULES "map.map" [1] forall f g (xs :: [a]). map f (map g xs) = map (f . g) xs #-}';
    bothWays("rule", "map.map", pragma, "v = map a (map b c)", "v = map (a . b) c");
  });

  test("a type synonym", () => {
    bothWays(
      "type synonym",
      "Table",
      "type Table k v = [(k, v)]",
      "f :: Maybe (Table Int b)",
      "f :: Maybe [(Int, b)]",
    );
  });

  test("a pattern synonym, in patterns and expressions", () => {
    const declaration = "{-# LANGUAGE PatternSynonyms #-}\npattern One x = Just [x]";
    bothWays("pattern synonym", "One", declaration, "f (One a) = One (g a)", "f (Just [a]) = Just [g a]");
  });

  test("a one-way pattern synonym, in patterns only", () => {
    const declaration = "{-# LANGUAGE PatternSynonyms #-}\npattern Head x <- x : _";
    bothWays("pattern synonym", "Head", declaration, "f (Head a) = a : []", "f (a : _) = a : []");
  });

  test("a type synonym is not folded into an instance head", () => {
    const text = lines("type Ints = [Int]", "instance C [Int]");
    expect(rewrite(text, backward("type synonym", "Ints")).text).toBe(text);
  });
});
