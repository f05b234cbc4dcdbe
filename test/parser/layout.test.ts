import { expect, test } from "vitest";
import { parseModule } from "../../src/index.js";
import { refusal, shape } from "./helpers.js";

const tree = (text, extensions = []) => shape(parseModule(text, { extensions }).ast);

test.each([
  ["items at the block's column", "f = do\n  a\n   b\n  c", "f = do { a b; c }"],
  ["a block that opens mid-line", "f = do a\n       b", "f = do { a; b }"],
  ["several blocks closing at once", "f = do\n  a $ do\n    b\ng = 1", "{ f = do { a $ do { b } }; g = 1 }"],
  ["a block closed by in", "f = let a = 1; b = 2 in a", "f = let { a = 1; b = 2 } in a"],
  [
    "a block closed by a bracket or comma",
    "f = (do a, case b of c -> d)",
    "f = (do { a }, case b of { c -> d })",
  ],
  ["a block closed by then and else", "f = if do a then do b else c", "f = if do { a } then do { b } else c"],
  ["an operator at the block's column", "f = do\n  a\n  >>= b", "f = do { a } >>= b"],
  [
    "where at the block's column",
    "f = case a of\n  b -> c\n  where c = 1",
    "f = case a of { b -> c } where { c = 1 }",
  ],
  [
    "then and else at the block's column",
    "f = do\n  if a\n  then b\n  else c",
    "f = do { if a then b else c }",
  ],
  ["an empty block", "f = a where\ng = 1", "{ f = a where {}; g = 1 }"],
  ["semicolons in an implicit block", "f = do a;; b;\n       c", "f = do { a; b; c }"],
  ["braces, in which columns do not count", "f = do {\na\nb }", "f = do { a b }"],
  ["record braces, in which columns do not count", "f = C {\na = 1 }", "f = C { a = 1 }"],
  ["a tab as far as column 9", "f = do\n\ta\n        b\n  \tc", "f = do { a; b; c }"],
  ["comments, which have no column", "f = do\n     a\n-- x\n{--} b", "f = do { a; b }"],
  ["a token after a string gap", 'f = do\n  a "\\\n\\" b', 'f = do { a "\\\n\\" b }'],
  [
    "nested multi-way ifs",
    "f = if | a -> if | b -> c\n       | d -> e",
    "f = if { | a -> if { | b -> c } | d -> e }",
  ],
])("%s", (_, implicit, explicit) => {
  expect(tree(implicit)).toBe(tree(explicit));
});

test("a nested do may keep its parent's column only with NondecreasingIndentation", () => {
  const text = "f = do\n  a $ do\n  b";
  expect(tree(text, ["NondecreasingIndentation"])).toBe(tree("f = do { a $ do { b } }"));
  expect(tree(text, ["Haskell98"])).toBe(tree("f = do { a $ do { b } }"));
});

test("layout cannot close an explicit brace", () => {
  expect(refusal("f = let { a = 1 in a").span).toMatchObject({ startLine: 1, startCol: 17 });
});
