import { expect, it } from "vitest";
import { sameTree } from "../../src/edit/tree/equality.js";
import { decl, expr } from "../../src/edit/template/index.js";
import { findAll } from "../../src/traverse/index.js";
import { moduleOf } from "../support/editing.js";

const same = (a: string, b: string, options?) => [
  sameTree(moduleOf(a), moduleOf(b), options),
  sameTree(moduleOf(b), moduleOf(a), options),
];

it("ignores layout and comments", () => {
  expect(same("f = do { a; b }", "f =\n  do a -- first\n     b\n")).toEqual([true, true]);
});

it.each([
  ["f = a", "f = M.a"],
  ["f = 1", "f = 2"],
  ["f = [a]", "f = [a, a]"],
  ["f = [a ..]", "f = [a .. b]"],
  ["f C = 1", "f C {} = 1"],
  ["infixl 0 +", "infixl +"],
  ["import A (a)", "import A hiding (a)"],
  ["f = (a + b) * c", "f = a + b * c"],
])("tells %s from %s", (a, b) => {
  expect([...same(a, b), ...same(a, b, { ignoreParentheses: true })]).toEqual([false, false, false, false]);
});

it.each([
  ["f (x) = ((a)) :: (T)", "f x = a :: T"],
  ["f :: (Eq a) => a", "f :: Eq a => a"],
  ["data T deriving (Eq)", "data T deriving Eq"],
])("sees through the parentheses of %s on request", (a, b) => {
  expect([...same(a, b), ...same(a, b, { ignoreParentheses: true })]).toEqual([false, false, true, true]);
});

it("takes absent, undefined and false alike, and both kinds of signature", () => {
  expect(sameTree({ ...expr`(a, b)`, unboxed: false }, { ...expr`(a, b)`, unboxed: undefined })).toBe(true);
  expect(sameTree(findAll(decl`class C a where f :: a`, "ClassOpSig")[0], decl`f :: a`)).toBe(true);
});
