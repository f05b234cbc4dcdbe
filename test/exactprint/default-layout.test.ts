import { assert, describe, expect, it } from "vitest";
import {
  expr,
  findAll,
  generatedSpan,
  parseModule,
  printChecked,
  relayout,
  replaceNode,
  type,
} from "../../src/index.js";
import { changing, prints } from "./support.js";

const [a, b] = ["a", "b"].map((letter) => letter.repeat(40));
const CPP = "{-# LANGUAGE CPP #-}\n";

describe("relayout", () => {
  // prettier-ignore
  prints([
    ["indents as the records do, in a file with no block", "data T = T {\n    a :: A\n}\nf = do { a; b }", (module) => ({ ...module, decls: [module.decls[0], relayout(module.decls[1])] }), "data T = T {\n    a :: A\n}\nf = do\n    a\n    b"],
    ["spaces tokens", "f   x   =   [ x ,1+2 ]", relayout, "f x = [x, 1 + 2]"],
    ["writes blocks by indentation", "f = do { a; b } where { a = 1 }", relayout, "f = do\n  a\n  b\n  where\n    a = 1"],
    ["breaks a long list", `x = [${a}, ${b}]`, relayout, `x =\n  [ ${a}\n  , ${b}\n  ]`],
    ["breaks a long signature", `f :: ${a} -> ${b}`, relayout, `f\n  :: ${a}\n  -> ${b}`],
    ["keeps each comment with its item", "x = [a,   -- one\n  b]", relayout, "x = [ a -- one\n    , b\n    ]"],
    ["keeps a comment inside the item that it ends", "class C a where\n    f :: a\n         -- ^ why\nb = do\n    c\n    -- d\n\ne = 1", relayout, "class C a where\n  f :: a\n    -- ^ why\nb = do\n  c\n  -- d\n\ne = 1"],
    ["keeps two Haddock comments apart", "data T\n = A -- ^ one\n | -- | two\n   B", relayout, "data T\n  = A -- ^ one\n  | -- | two\n    B"],
    ["keeps one empty line", "a = 1\n\n\n\n-- why\nb = 2", relayout, "a = 1\n\n-- why\nb = 2"],
    ["ends a block before an operator", "f = do { a } <|> b", relayout, "f = do\n    a\n  <|> b"],
    ["leaves the rest exact", "a  =  f  [ 1,2 ]  x", changing("ExplicitList", relayout), "a  =  f  [1, 2]  x"],
    ["leaves a declaration that CPP cuts through", `${CPP}a  =  1\nb  =\n#if 0\n    2 +\n#endif\n    3`, relayout, `${CPP}\na = 1\nb  =\n#if 0\n    2 +\n#endif\n    3`],
  ]);
});

it("keeps short new code whole at the end of a long line", () => {
  const line = `x = f ${"argument ".repeat(8)}`;
  const { ast } = parseModule(`${line}y\n`);
  const signed = {
    kind: "ExprWithTySig",
    span: generatedSpan("test"),
    expr: expr`3`,
    type: type`Int`,
  } as const;
  const last = findAll(ast, "HsVar").at(-1);
  assert(last);
  expect(printChecked(replaceNode(ast, last, signed))).toBe(`${line}(3 :: Int)\n`);
});
