import { describe } from "vitest";
import { decl, expr, stmt, type } from "../../src/index.js";
import { changing, listing, prints, renaming, replacing } from "./support.js";

const longer = renaming("f", "longer");
const CPP = "{-# LANGUAGE CPP #-}\n";

describe("when a name changes its length", () => {
  // prettier-ignore
  prints([
    ["a block on its line shifts, with its comments", "f = do a\n       -- why\n       b\n       -- end\ng = 1", longer, "longer = do a\n            -- why\n            b\n            -- end\ng = 1"],
    ["a hanging block stays", "f = do\n    a\n    b", longer, "longer = do\n    a\n    b"],
    ["a hanging body stays", "f x =\n  y", longer, "longer x =\n  y"],
    ["blocks inside a shifted block shift", "f = let a = do\n          b\n    in a", longer, "longer = let a = do\n               b\n         in a"],
    ["guards stay lined up", "f x | a = 1\n    | b = 2\n  where a = x", longer, "longer x | a = 1\n         | b = 2\n  where a = x"],
    ["guards on their own lines stay", "f x\n  | a = 1\n  | b = 2", longer, "longer x\n  | a = 1\n  | b = 2"],
    ["a list stays lined up", "f = [ a\n    , b\n    ]", longer, "longer = [ a\n         , b\n         ]"],
    ["arrows stay under the colons", "f :: a\n  -> b", longer, "longer :: a\n       -> b"],
    ["constructors stay under the equals sign", "data T = A\n       | B", renaming("T", "Tree"), "data Tree = A\n          | B"],
    ["a block shifts left", "long = do a\n          b", renaming("long", "f"), "f = do a\n       b"],
    ["inactive branches shift", `${CPP}f = do a\n#if 0\n       b\n#endif\n       c`, longer, `${CPP}longer = do a\n#if 0\n            b\n#endif\n            c`],
    ["tabs stay where nothing moves", "f = do\n\ta\n\tb", longer, "longer = do\n\ta\n\tb"],
    ["line ends stay", "f = do a\r\n       b\r", longer, "longer = do a\r\n            b\r"],
  ]);
});

describe("moved code", () => {
  // prettier-ignore
  prints([
    ["hangs from its new line", "g = 1\n  where\n    f = x", replacing("x", "do\n  a\n  b"), "g = 1\n  where\n    f = do\n      a\n      b"],
    ["keeps its inner alignment", "main = x", replacing("x", "let a = 1\n    b = 2\nin a"), "main = let a = 1\n           b = 2\n       in a"],
    ["takes the indentation of its place", "f =\n  a $\n    b $\n      c", changing("OpApp", (node) => node.right), "f =\n  b $\n    c"],
    ["leaves a hanging block when wrapped", "f = a $ do\n  b", changing("HsDo", (node) => expr`c $ ${node}`), "f = a $ c $ do\n  b"],
    ["takes the file's line ends", "f = x\r", replacing("x", "do\n  a\n  b"), "f = do\r\n  a\r\n  b\r"],
    ["takes the file's Unicode", "f ∷ Int", (m) => ({ ...m, decls: [...m.decls, decl`g :: a -> a`] }), "f ∷ Int\n\ng ∷ a → a"],
  ]);
});

describe("a node that is built anew", () => {
  const negate = changing(
    "HsIf",
    (node) => expr`if not ${node.condition} then ${node.thenBranch} else ${node.elseBranch}`,
  );
  const flip = changing("HsIf", (node) => ({
    ...node,
    thenBranch: node.elseBranch,
    elseBranch: node.thenBranch,
  }));
  // prettier-ignore
  prints([
    ["keeps the line breaks of the old", "f = if c\n  then a\n  else b", negate, "f = if not c\n  then a\n  else b"],
    ["leaves each branch its comment", "f = if c\n  then a -- yes\n  else b -- no", flip, "f = if c\n  then b -- no\n  else a -- yes"],
    ["keeps one arrow a line", "f :: a\n  -> b", changing("HsFunTy", (node) => type`n -> ${node}`), "f :: n\n  -> a\n  -> b"],
    ["keeps one argument a line", "f = g\n  a", changing("HsApp", (node) => expr`${node} b`), "f = g\n  a\n  b"],
  ]);
});

describe("a block", () => {
  // prettier-ignore
  prints([
    ["passes its tabs to new lines", "f = do\n\ta", listing("HsDo", "statements", ([a]) => [a, stmt`
      forever $ do
        b`]), "f = do\n\ta\n\tforever $ do\n\t  b"],
    ["of several lines sends a template's in to the next", "f = a\n  where\n    a = 1\n    b = 2", changing("Match", (node) => ({ ...node, decls: [], rhs: [{ ...node.rhs[0], body: expr`let ${node.decls} in a` }] })), "f = let a = 1\n        b = 2\n    in a"],
    ["ends before a where", "f = x where y = 1", replacing("x", "case a of b -> c"), "f = case a of b -> c\n  where y = 1"],
    ["gets braces when it is emptied", "f = case a of\n  b -> c", listing("HsCase", "matches", () => []), "f = case a of {}"],
    ["gets braces before a semicolon", "f = do a; b", listing("HsDo", "statements", ([, b]) => [stmt`let x = 1`, b]), "f = do let { x = 1 }; b"],
  ]);
});
