import { assert, describe, expect, it } from "vitest";
import { findFirst, parseModule, pat, printChecked, replaceNode, type } from "../../src/index.js";
import { changing, prints, renaming, replacing } from "./support.js";

const unwrap = changing("HsPar", (node) => node.expr);

describe("parentheses", () => {
  // prettier-ignore
  prints([
    ["go round an argument", "a = f x", replacing("x", "g y"), "a = f (g y)"],
    ["follow associativity", "a = x - x", replacing("x", "p - q"), "a = p - q - (p - q)"],
    ["follow a declared fixity", "infixr 2 %%\na = b %% x", replacing("x", "p + q"), "infixr 2 %%\na = b %% p + q"],
    ["play safe with an unknown operator", "a = b %%% x", replacing("x", "p + q"), "a = b %%% (p + q)"],
    ["stay off a chain that was only respelt", "a = b + c * d", renaming("*", "%%%"), "a = b + c %%% d"],
    ["keep the nesting of a respelt chain", "a = b + c * d", renaming("+", "^"), "a = b ^ (c * d)"],
    ["close a lambda that code follows", "a = x . x", replacing("x", "\\v -> v"), "a = (\\v -> v) . \\v -> v"],
    ["close a lambda deep in a chain", "a = b + x + c", replacing("x", "if p then q else r"), "a = b + (if p then q else r) + c"],
    ["go round a negative number", "a = x + x", replacing("x", "-1"), "a = -1 + (-1)"],
    ["go round a section", "a = (+ 1)", unwrap, "a = (+ 1)"],
    ["go round a pattern", "f x = 1", changing("VarPat", () => pat`y : ys`), "f (y : ys) = 1"],
    ["go round a type", "f :: a -> b", changing("HsTyVar", () => type`c -> d`), "f :: (c -> d) -> b"],
    ["come and go with an operator's name", "a = f 1 `f` 2", renaming("f", "<+>"), "a = (<+>) 1 <+> 2"],
  ]);
});

describe("tokens do not fuse", () => {
  // prettier-ignore
  prints([
    ["two words", "a = f(x)", unwrap, "a = f x"],
    ["a constructor and a dot", "a = x.g", replacing("x", "Just"), "a = Just . g"],
    ["a constructor and a range", "a = [x..y]", replacing("x", "A"), "a = [A .. y]"],
    ["a backslash and a tilde", "a = \\x -> 1", changing("VarPat", () => pat`~y`), "a = \\ ~y -> 1"],
    ["an operator that could be a prefix", "a = b +c", renaming("+", "!"), "a = b ! c"],
  ]);
});

it("keeps the nesting of a chain from a file that gave its operator another fixity", () => {
  const chain = findFirst(parseModule("infix 4 =:\nt = a =: b =?> c\n").ast, "OpApp");
  const { ast } = parseModule("t = x\n");
  const hole = findFirst(ast, "HsVar");
  assert(chain && hole);
  expect(printChecked(replaceNode(ast, hole, chain))).toBe("t = a =: (b =?> c)\n");
});
