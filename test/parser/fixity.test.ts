import { expect, test } from "vitest";
import { findAll, parseExpression, parseModule, parsePattern, parseType } from "../../src/index.js";
import { shape } from "./helpers.js";

const bracketed = (node) => shape(node).replace(/(OpApp|ConPat|HsOpTy) /g, "");
const firstChain = (text, options) => bracketed(findAll(parseModule(text, options).ast, "OpApp")[0]);

test.each([
  ["a + b * c - d", "((a + (b * c)) - d)"],
  ["a ^ b ^ c", "(a ^ (b ^ c))"],
  ["f . g $ a : b ++ c", "((f . g) $ (a : (b ++ c)))"],
  ["a || b && c == d", "(a || (b && (c == d)))"],
  ["f <$> a <*> b >>= c", "(((f <$> a) <*> b) >>= c)"],
  ["a + b `div` c `elem` d", "((a + (b div c)) elem d)"],
  ["a Prelude.+ b Prelude.* c", "(a Prelude.+ (b Prelude.* c))"],
  ["- a * b + c", "((NegApp (a * b)) + c)"],
  ["a == - b", "(a == (NegApp b))"],
  ["a * b %%%% c %%%% d", "(a * ((b %%%% c) %%%% d))"],
])("%s", (text, expected) => {
  expect(bracketed(parseExpression(text).ast)).toBe(expected);
});

test("patterns and types are resolved too", () => {
  expect(bracketed(parsePattern("a :| b : c").ast)).toBe("(a :| (b : c))");
  expect(bracketed(parseType("a + b ~ c").ast)).toBe("((a + b) ~ c)");
});

test("a fixity declaration counts before and after its place, and in a class", () => {
  expect(firstChain("x = a + b + c\ninfixr 6 +")).toBe("(a + (b + c))");
  expect(firstChain("x = a `f` b + c\nclass C a where infixl 1 `f`")).toBe("(a f (b + c))");
});

test("a local fixity declaration counts only in its scope", () => {
  expect(firstChain("x = a ? b ? c where { infixr 1 ?; (?) = f }")).toBe("(a ? (b ? c))");
  expect(firstChain("x = a %%%% b %%%% c\ny = 1 where infixr 1 %%%%")).toBe("((a %%%% b) %%%% c)");
});

test("the options come after the module and before the built-in table", () => {
  const fixities = { "+": { associativity: "right", precedence: 6 } };
  expect(firstChain("x = a + b + c", { fixities })).toBe("(a + (b + c))");
  expect(firstChain("x = a + b + c\ninfixl 6 +", { fixities })).toBe("((a + b) + c)");
});

test.each([
  ["(<>) :: T", "left"],
  ["(<>) a b = a", "left"],
  ["Just a <> _ | a = a", "left"],
  ["class C a where\n  (<>) :: a", "left"],
  ["instance C T where\n  a <> b = a", "right"],
  ["f <> [d| g = 1 |]", "right"],
])("after %j, a chain of <> leans %s", (declaration, side) => {
  const { ast } = parseModule(`${declaration}\nx = a <> b <> c`, { extensions: ["TemplateHaskell"] });
  expect(ast.decls.at(-1).matches[0].rhs[0].body[side].kind).toBe("OpApp");
});
