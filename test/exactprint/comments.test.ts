import { describe, expect, it } from "vitest";
import {
  decl,
  exactPrint,
  findAll,
  getAndRemoveAnnotation,
  getAndRemoveAnnotationComments,
  haddockComments,
  leadingComments,
  mapComments,
  parseModule,
  REMOVE,
  stmt,
  trailingComments,
  withComments,
} from "../../src/index.js";
import { moduleOf } from "../support/editing.js";
import { changing, listing, parsed, prints } from "./support.js";

const texts = (comments) => comments.map(({ text }) => text);
const commenting = (kind, comments) => changing(kind, (node) => withComments(node, comments));

describe("a comment that loses its node", () => {
  // prettier-ignore
  prints([
    ["stays above the code that survives", "a = id $\n  -- why\n  b", changing("OpApp", (node) => node.right), "a =\n  -- why\n  b"],
    ["goes to the end of the line", "a = [f -- why\n  x, b]", changing("HsApp", () => parsed("n")), "a = [n, b] -- why"],
    ["stays in a block whose last code moved left", "f = do\n  y <- a\n  -- why\n  b\n\ng = 1", listing("HsDo", "statements", ([a]) => [stmt`${a.expr}`]), "f = do\n  a\n  -- why\n\ng = 1"],
    ["stays in a block", "f = do\n  a\n  -- why\n  b\n  c", listing("HsDo", "statements", ([a, , c]) => [a, c]), "f = do\n  a\n  -- why\n  c"],
  ]);
});

describe("reading comments", () => {
  const module = moduleOf(
    "-- | The module.\nmodule M where\n\n-- loose\n\n-- note\n-- | Docs,\n-- continued.\ndata T = T\n  { x :: Int, -- ^ The x,\n    -- continued.\n    y :: Int -- plain\n  }\n",
  );
  const [x, y] = findAll(module, "ConDeclField");

  it("finds those above a node", () => {
    expect(texts(leadingComments(module.decls[0]))).toEqual(["-- note", "-- | Docs,", "-- continued."]);
    expect(texts(leadingComments(module))).toEqual(["-- | The module."]);
    expect(leadingComments(y)).toEqual([]);
  });

  it("finds those after a node, beyond its comma", () => {
    expect(texts(trailingComments(x))).toEqual(["-- ^ The x,", "-- continued."]);
  });

  it("tells documentation from the rest", () => {
    expect([module.decls[0], x, y].map((node) => haddockComments(node).length)).toEqual([2, 2, 0]);
  });

  it("sees what was given", () => {
    expect(texts(leadingComments(withComments(x, { leading: ["new"] })))).toEqual(["-- new"]);
  });
});

describe("changing comments", () => {
  const move = listing("HsModule", "decls", ([a, b]) => [
    withComments(a, { leading: [] }),
    withComments(b, { leading: leadingComments(a) }),
  ]);
  const mapping = (change) => (module) => mapComments(module, change);
  // prettier-ignore
  prints([
    ["adds them", "a = 1", commenting("FunBind", { leading: ["-- | Docs."], trailing: ["why"] }), "-- | Docs.\na = 1 -- why"],
    ["replaces them", "f = do\n  -- old\n  a -- stays", commenting("BodyStmt", { leading: ["new\nlines"] }), "f = do\n  -- new\n  -- lines\n  a -- stays"],
    ["documents a module", "{-# LANGUAGE GADTs #-}\nmodule M where", commenting("HsModule", { leading: ["-- | Docs."] }), "{-# LANGUAGE GADTs #-}\n-- | Docs.\nmodule M where"],
    ["moves them", "-- why\na = 1\n\nb = 2", move, "a = 1\n\n-- why\nb = 2"],
    ["keeps code out of them", "a = f x y", commenting("HsVar", { trailing: ["why"] }), "a = f x y -- why"],
    ["puts a block comment in a line", "a = f x", commenting("HsVar", { leading: ["{- why -}"] }), "a = {- why -} f x"],
    ["rewords them", "a = 1 -- TODO x\n-- keep", mapping(({ text }) => text.replace("TODO", "FIXME")), "a = 1 -- FIXME x\n-- keep"],
    ["removes them", "-- one\na = {- two -} 1 -- three", mapping(() => REMOVE), "a = 1"],
    ["ends the line after a new line comment", "a = {- why -} 1", mapping(() => "why"), "a = -- why\n  1"],
  ]);

  it("refuses a block comment that ends early", () => {
    expect(() => withComments(decl`a = 1`, { leading: ["{- a -} b"] })).toThrow("is not one whole comment");
  });
});

describe("annotations given to the printer", () => {
  const { ast, anns } = parseModule("a = let   b = {- why -} 1    in b\n");

  it("leave out a removed comment", () => {
    const [, without] = getAndRemoveAnnotationComments(anns, findAll(ast, "GRHS")[1].span);
    expect(exactPrint(ast, without)).toBe("a = let   b = 1    in b\n");
  });

  it("give a removed keyword its default place", () => {
    const [, without] = getAndRemoveAnnotation(anns, findAll(ast, "HsLet")[0].span, "AnnIn");
    expect(exactPrint(ast, without)).toBe("a = let   b = {- why -} 1 in b\n");
  });
});
