import { describe, expect, test } from "vitest";
import { forward, lines, rewritten, rewrittenProject } from "./support.js";

const DOUBLE = "forall a. a * 2 = double a";
const OWN_PLUS = lines("module A where", "(+++) :: Int -> Int -> Int", "a +++ b = a - b", "double x = x + x");
const lastLine = (text: string) => text.trimEnd().split("\n").at(-1);

describe("an operator that is spelt like one from a library", () => {
  test.each([
    ["import A", "v = double (x +++ y)"],
    ["import Facade", "v = double (x +++ y)"],
    ["import A (double)\nimport Control.Arrow", "v = x +++ double y"],
  ])("has the fixity of what is imported: %s", (imports, result) => {
    const files = {
      "A.hs": OWN_PLUS,
      "Facade.hs": lines("module Facade (module A) where", "import A"),
      "B.hs": lines("module B where", imports, "v = x +++ y * 2"),
    };
    expect(lastLine(rewrittenProject(files, DOUBLE).texts["B.hs"])).toBe(result);
  });

  test.each([
    ["v (<>) = x <> y * 2", "v (<>) = double (x <> y)"],
    ["import qualified Data.Map as M\nv = x M.\\\\ y * 2", "v = double (x M.\\\\ y)"],
  ])("has that of its own definition: %s", (code, result) => {
    expect(lastLine(rewrittenProject({ "B.hs": lines(code) }, DOUBLE).texts["B.hs"])).toBe(result);
  });

  test("is not nested by guess if its definition is not known", () => {
    const code = lines("import qualified Some.Where as W", "v = x W.\\\\ y * 2");
    const { texts, warnings } = rewrittenProject({ "B.hs": code }, DOUBLE);
    expect(texts["B.hs"]).toBe(code);
    expect(warnings).toEqual([expect.stringContaining("the fixity of \\\\,")]);
  });

  describe("and that only the new code has", () => {
    const unfolded = (...body: string[]) =>
      rewrittenProject(
        {
          "A.hs": lines("module A where", "infixr 5 +++", "a +++ b = a", "f x = x +++ []"),
          "B.hs": lines("module B where", "import qualified A", ...body),
        },
        forward("function", "A.f"),
      );

    test("keeps the parentheses that its own fixity needs", () => {
      expect(lastLine(unfolded("v = A.f (a : b)").texts["B.hs"])).toBe("v = (a : b) A.+++ []");
    });

    test("keeps its own fixity beside its namesake", () => {
      const { texts } = unfolded("import Control.Arrow", "v = A.f (a : b) +++ c");
      expect(lastLine(texts["B.hs"])).toBe("v = (a : b) A.+++ [] +++ c");
    });
  });
});

describe("an operator that takes the place of another", () => {
  test.each([
    ["f op a b c = a `op` b `op` c", "f (:) x y z", "(x : y) : z"],
    ["f (<+>) a b c = a <+> b <+> c * 2", "f (-) x y z", "(x - y - z) * 2"],
    ["f (<>) a b c = a <> b <> c", "f g x y z", "(x `g` y) `g` z"],
  ])("keeps the grouping of %s", (above, code, result) => {
    expect(rewritten(forward("function", "f"), code, above)).toBe(result);
  });

  test("regroups a chain of a function that has no fixity declaration", () => {
    expect(rewritten("plus = (+)", "a `plus` b * 2", "plus a b = a")).toBe("(a + b) * 2");
  });

  test("keeps both fixities where one spelling has two in the definition", () => {
    const result = rewritten(forward("function", "f"), "f (x * y)", "f a = (a <> a, \\(<>) -> a <> a)");
    expect(result).toBe("(x * y <> x * y, \\(<>!) -> (x * y) <>! (x * y))");
  });
});
