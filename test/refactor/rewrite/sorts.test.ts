import { describe, expect, test } from "vitest";
import { rewrite, RuleError } from "../../../src/refactor/rewrite/index.js";
import { splitRules } from "../../../src/change/rewriting/rules/rules-file.js";
import { lines } from "./support.js";

const after = (rule: string, text: string) =>
  rewrite(`${text}\n`, rule, { extensions: ["GHC2021"] }).text.slice(0, -1);

describe("types", () => {
  test.each([
    [
      "type Either String a = Result a",
      "f :: Either String [b] -> IO (Either String b)",
      "f :: Result [b] -> IO (Result b)",
    ],
    [
      "forall a. type Step a = a -> a",
      "f :: Step Int -> Step (Maybe b)",
      "f :: (Int -> Int) -> Maybe b -> Maybe b",
    ],
    ["type forall a. (a, a) = Two a", "f :: (Int, Int) -> (Int, Bool)", "f :: Two Int -> (Int, Bool)"],
    ["forall a. a -> Bool = Test a", "f :: (Int -> Bool) -> Int", "f :: Test Int -> Int"],
    ["type Name = Maybe Text", "data Name' = Name !Name", "data Name' = Name !(Maybe Text)"],
    ["type a :+: b = Either a b", "f :: Int :+: Maybe b", "f :: Either Int (Maybe b)"],
    ["type Fold a = forall r. (a -> r) -> r", "f :: Fold r", "f :: (forall r1. (r -> r1) -> r1)"],
    ["type Fold a = forall r. (a -> r) -> r", "f :: Fold Int", "f :: forall r. (Int -> r) -> r"],
    [
      "type (forall r. r -> a) = K a",
      "f :: (forall s. s -> Int, forall s. s -> s)",
      "f :: (K Int, forall s. s -> s)",
    ],
  ])("%s", (rule, text, result) => expect(after(rule, text)).toBe(result));

  test("an equation between expressions leaves types alone", () => {
    expect(after("Unit = Void", "f :: Unit\nf = Unit")).toBe("f :: Unit\nf = Void");
  });
});

describe("patterns", () => {
  test.each([
    ["pattern Old x = New x 0", "f (Old [a]) = Old a", "f (New [a] 0) = New a 0"],
    ["pattern Old x <- New x _", "f (Old a) = Old a", "f (New a _) = Old a"],
    ["pattern x : [] <- [x]", "f (Just a : []) = a", "f [Just a] = a"],
    ["pattern Pair a b <- a :& b", "f (p `Pair` Just q) = p", "f (p :& Just q) = p"],
    ["pattern Both a b <- First a", "f (Both p q) (Both r s) = p + s", "f (First p) (Both r s) = p + s"],
  ])("%s", (rule, text, result) => expect(after(rule, text)).toBe(result));
});

describe("statements", () => {
  const block = (...statements: string[]) => ["f = do", ...statements.map((each) => `  ${each}`)].join("\n");
  const RETURN = "forall m. x <- m; return x = m";

  test.each([
    [RETURN, ["start", "n <- count 1", "return n"], ["start", "count 1"]],
    [RETURN, ["n <- count", "return n", "print n"], ["n <- count", "return n", "print n"]],
    ["forall m. _ <- m = void m", ["_ <- run 1", "done"], ["void (run 1)", "done"]],
    [
      "forall p e. p <- return e = let p = e",
      ["(a, b) <- return (g 1)", "print a"],
      ["let (a, b) = g 1", "print a"],
    ],
    ["forall s. debug s; =", ["debug 1", "work", "debug 2", "done"], ["work", "done"]],
    [
      "forall r f. do { x <- readIORef r; writeIORef r (f x) } = modifyIORef r f",
      ["a", "n <- readIORef c", "writeIORef c $ succ n", "b"],
      ["a", "modifyIORef c succ", "b"],
    ],
    ["forall m. echo m; = x <- m; print x", ["echo ask", "print x"], ["x1 <- ask", "print x1", "print x"]],
  ])("%s", (rule, before, result) => expect(after(rule, block(...before))).toBe(block(...result)));

  test("a block must still end in an expression", () => {
    const text = `${block("n <- get", "debug n")}\n`;
    const result = rewrite(text, "forall s. debug s; =");
    expect([result.text, result.warnings[0].reason]).toEqual([
      text,
      "not rewritten: the do block would not end in an expression",
    ]);
  });
});

describe("a bad rule", () => {
  test.each([
    ["forall x. f x", "1:14: a rule is an equation"],
    ["forall x y. f x = y", "1:19: y is used in the replacement"],
    ["forall x. x = f x", "1:11: the side to look for is only a variable"],
    ["forall x f x = x", "1:14: expected a variable, or the dot"],
    ["forall (x :: [Int). f x = x", "1:18:"],
    ["forall x (y :: Int). f x = x", "only a variable that stands for an expression"],
    ["forall x. f x = ", "1:16: the rule has no right side"],
    ["forall x. f x = g x)", "1:20: "],
    ["forall e. \\y -> e = y", "1:21: y is bound on the side to look for"],
    ["pattern P x = Q x x", "x must come from the pattern to look for"],
    ["f = C {..}", "cannot tell which fields"],
  ])("%s", (rule, message) => {
    expect(() => rewrite("", rule)).toThrow(RuleError);
    expect(() => rewrite("", rule)).toThrow(message);
  });

  test("an = within a side does not split the rule", () => {
    expect(after('forall r. r {n = "="} == r = let ok = True in ok', 'v = p {n = "="} == p')).toBe(
      "v = let ok = True in ok",
    );
  });
});

test("a file of rules has comments and continued lines", () => {
  const rules = splitRules(
    lines("-- first", "a = b -- why", "", "forall x.", "  -- inside", "  f x =", "    g x"),
  );
  expect(rules).toHaveLength(2);
  expect(rewrite("v = f a\n", rules).text).toBe("v = g b\n");
});
