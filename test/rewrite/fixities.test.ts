import { describe, expect, test } from "vitest";
import { forward, lines, rewrittenProject } from "./support.js";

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
    ["v (<>) = x <> y * 2", "<>"],
    ["import qualified Data.Map as M\nv = x M.\\\\ y * 2", "\\\\"],
  ])("is not nested by guess: %s", (code, operator) => {
    const { texts, warnings } = rewrittenProject({ "B.hs": lines(code) }, DOUBLE);
    expect(texts["B.hs"]).toBe(lines(code));
    expect(warnings).toEqual([expect.stringContaining(`the fixity of ${operator},`)]);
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

    test("is refused beside its namesake", () => {
      const { warnings } = unfolded("import Control.Arrow", "v = A.f (a : b) +++ c");
      expect(warnings).toEqual([expect.stringContaining("has a different fixity")]);
    });
  });
});
