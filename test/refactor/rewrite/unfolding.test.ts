import { describe, expect, test } from "vitest";
import { rewrite } from "../../../src/refactor/rewrite/index.js";
import { backward, forward, lines, rewritten, rewrittenProject } from "./support.js";

const UNFOLD = forward("function", "f");
const oneLine = (text: string) => text.replace(/\s+/g, " ").trim();

describe("unfolding", () => {
  test.each([
    ["f x = \\y -> x + y", "f 1 2", "1 + 2"],
    ["f z [] = z\nf _ (a : _) = a", "f 0 xs", "case xs of [] -> 0 a : _ -> a"],
    ["f z [] = z\nf _ (z : _) = z", "f 0 xs", "case xs of [] -> 0 z : _ -> z"],
    ["data T = A | B\nf A = 1\nf B = 2", "f B", "2"],
    ["f [] = 0\nf [a] = a", "f [1]", "1"],
    ["pattern Z = Nothing\nf Z = 1\nf Nothing = 2", "f Nothing", "case Nothing of Z -> 1 Nothing -> 2"],
    ["f 'a' = 1\nf '\\97' = 2", "f '\\97'", "1"],
    ["data R = R {a :: Int}\nf a = R {a}", "\\a -> f 1", "\\a -> R {a = 1}"],
    ["data R = R {a, b :: Int}\nf k R {..} = k * a", "f a r", "case r of R {a = a1} -> a * a1"],
    ["data R = R {a, b :: Int}\nf a = R {b = 0, ..}", "f 1", "R {b = 0, a = 1}"],
  ])("%j in %s", (above, code, result) => {
    const options = { extensions: ["PatternSynonyms"] };
    expect(oneLine(rewritten(UNFOLD, code, above, options))).toBe(result);
  });

  test("goes into a function that it calls", () => {
    expect(rewrite(lines("f x = g (x - 1)", "g y = f y"), UNFOLD).text).toContain("g y = g (y - 1)");
  });

  test("keeps its open type variables apart from those in scope", () => {
    const above = "f x = (id :: a -> a) x\nv :: forall a. a -> Int";
    expect(rewritten(UNFOLD, "f 1", above)).toBe("(id :: a1 -> a1) 1");
  });

  const inB = (a: string[], b: string[]) =>
    rewrittenProject({ "A.hs": lines(...a), "B.hs": lines("module B where", "import A", ...b) }, UNFOLD)
      .texts["B.hs"];

  test("spells out a wildcard of another module's record", () => {
    const files = {
      "T.hs": lines("module T where", "data R = R {w :: Int, h :: Int}"),
      "A.hs": lines("module A where", "import T", "f w = R {h = 0, ..}"),
      "B.hs": lines("module B where", "import A", "import T", "v = f 1"),
    };
    expect(rewrittenProject(files, UNFOLD).texts["B.hs"]).toContain("v = R {h = 0, w = 1}");
  });

  test("refuses a wildcard of unknown fields", () => {
    expect(() => rewrite(lines("import Lib", "f R {..} = a"), UNFOLD)).toThrow("cannot tell which fields");
  });

  test.each([["sort = 1"], ["import Lib\nw = sort"]])("qualifies a name that is taken: %j", (taken) => {
    const text = inB(["module A where", "import Data.List (sort)", "f x = sort x"], [taken, "v = f xs"]);
    expect(text).toContain("import qualified Data.List\n");
    expect(text).toContain("v = Data.List.sort xs");
  });

  test.each([
    ["BlockArguments", "id do x"],
    ["NumericUnderscores", "x + 1_000"],
    ["EmptyCase", "case x of {}"],
    ["UnicodeSyntax", "(x ∷ Int)"],
  ])("brings %s along", (extension, body) => {
    const pragma = `{-# LANGUAGE ${extension} #-}`;
    expect(inB([pragma, "module A where", `f x = ${body}`], ["v = f 1"])).toContain(pragma);
  });
});

describe("synonyms", () => {
  const options = { extensions: ["PatternSynonyms"] };

  test("a constraint synonym joins the context", () => {
    const text = lines("type C a = (Show a, Eq a)", "f :: (C a, Ord a) => a");
    expect(rewrite(text, forward("type synonym", "C")).text).toContain("f :: (Show a, Eq a, Ord a) => a");
  });

  test("the arrows of a GADT constructor stay", () => {
    const text = lines("type F = Int -> G", "data G where", "  H :: (Int -> G) -> Int -> G");
    expect(rewrite(text, backward("type synonym", "F")).text).toContain("H :: F -> Int -> G");
  });

  test.each([
    ["map (P b)", "map (\\b1 -> (b, Just b1))"],
    ["\\P {} -> 1", "\\(_, Just _) -> 1"],
  ])("a pattern synonym with arguments missing: %s", (code, result) => {
    expect(rewritten(forward("pattern synonym", "P"), code, "pattern P a b = (a, Just b)", options)).toBe(
      result,
    );
  });

  test("a constructor with arguments missing needs no lambda if it can do without", () => {
    expect(rewritten("pattern Old x y = New x y", "map Old . Old 1")).toBe("map New . New 1");
  });

  test("a view function is not captured by a variable to its left", () => {
    const text = lines("pattern L n <- (length -> n)", "f length (L n) = n");
    const { count, warnings } = rewrite(text, forward("pattern synonym", "L"), options);
    expect([count, warnings.length]).toEqual([0, 1]);
  });
});
