import { describe, expect, it } from "vitest";
import { editEveryBranch } from "../../src/edit/branches/index.js";
import {
  declarationsOf,
  insertDeclarations,
  moveDeclaration,
  removeDeclaration,
  replaceDeclaration,
} from "../../src/edit/tree/declarations.js";
import { decl, decls, expr } from "../../src/edit/template/index.js";
import { findAll, replaceNode, transform } from "../../src/traverse/index.js";
import { edited, lines, moduleOf } from "../support/editing.js";

/** The text after an edit to the first container of a kind. */
function within(kind, text: string, edit: (container) => unknown) {
  return edited(text, (module) => {
    const [container] = findAll(module, kind);
    return replaceNode(module, container, edit(container));
  });
}

describe.each([
  ["HsModule", "", "", ""],
  ["FunBind", "f = x\n  where\n", "    ", ""],
  ["PatBind", "(p, q) = x\n  where\n", "    ", ""],
  ["HsLet", "f =\n  let\n", "    ", "  in x\n"],
  ["LetStmt", "f = do\n  let\n", "    ", "  x\n"],
  ["ClassDecl", "class C t where\n", "  ", ""],
  ["ClsInstDecl", "instance C T where\n", "  ", ""],
])("the declarations of a %s", (kind, opening, indent, closing) => {
  const text = (...items: string[]) => opening + lines(...items.map((item) => indent + item)) + closing;
  const before = text("a = 1 -- one", "b = 2", "c = 3");

  it("take another", () => {
    const after = text("a = 1 -- one", "n = 0", "b = 2", "c = 3");
    expect(within(kind, before, (node) => insertDeclarations(node, decl`n = 0`, { after: "a" }))).toBe(after);
  });

  it("lose one, with its comment", () => {
    expect(within(kind, before, (node) => removeDeclaration(node, "a"))).toBe(text("b = 2", "c = 3"));
  });

  it("move, with their comments", () => {
    expect(within(kind, before, (node) => moveDeclaration(node, "a", 3))).toBe(
      text("b = 2", "c = 3", "a = 1 -- one"),
    );
  });

  it("are replaced, and their comments stay", () => {
    const replace = (node) => replaceDeclaration(node, declarationsOf(node)[0], decl`n = 0`);
    expect(within(kind, before, replace)).toBe(text("n = 0 -- one", "b = 2", "c = 3"));
  });
});

describe("the only local binding", () => {
  const [bare, local] = ["f = x\n", "f = x\n  where\n    x = 1\n"];

  it("brings its where", () => {
    expect(within("Match", bare, (node) => insertDeclarations(node, decl`x = 1`))).toBe(local);
  });

  it("takes away its where or let", () => {
    const remove = (node) => removeDeclaration(node, "x");
    expect(within("Match", local, remove)).toBe(bare);
    expect(within("HsLet", "f = let x = 1 in x\n", remove)).toBe(bare);
    expect(within("LetStmt", "f = do\n  let x = 1\n  y\n", remove)).toBe("f = do\n  y\n");
  });
});

describe("a name", () => {
  const text = lines("f, g :: Int", "f = 1", "{-# INLINE f #-}", "g = 2", "(h, _) = p");

  it("stands for a definition and all that describes it", () => {
    const kinds = (name: string) => declarationsOf(moduleOf(text), name).map(({ kind }) => kind);
    expect(["f", "h", "p"].map(kinds)).toEqual([["TypeSig", "FunBind", "InlineSig"], ["PatBind"], []]);
  });

  it("leaves a shared signature to the others", () => {
    expect(edited(text, (module) => removeDeclaration(module, "f"))).toBe(
      lines("g :: Int", "g = 2", "(h, _) = p"),
    );
    expect(edited(text, (module) => moveDeclaration(module, "f", { after: "g" }))).toBe(
      lines("f, g :: Int", "g = 2", "f = 1", "{-# INLINE f #-}", "(h, _) = p"),
    );
  });

  it("has only those parts replaced that are given", () => {
    const replaced = (before: string, given) =>
      edited(before, (module) => replaceDeclaration(module, "f", given));
    const typed = lines("f :: Int", "f = 1");
    expect(replaced(typed, decl`f = 2`)).toBe(lines("f :: Int", "f = 2"));
    expect(replaced(typed, decl`f :: Word`)).toBe(lines("f :: Word", "f = 1"));
    expect(replaced(typed, decls`f :: Word; f = 2`)).toBe(lines("f :: Word", "f = 2"));
    expect(replaced("f = 1\n", decl`f :: Int`)).toBe(typed);
  });
});

describe("a declaration added at the end", () => {
  const CPP = "{-# LANGUAGE CPP #-}";
  const extend = (container) => insertDeclarations(container, decl`new = 0`);
  const extendInstances = (module) => transform(module, { up: { ClsInstDecl: extend } });

  it("stays out of an #if that ends its container", () => {
    const [head, tail] = [lines(CPP, "instance C T where", "  a = 1"), lines("#if X", "  b = 2", "#endif")];
    expect(editEveryBranch(head + tail, extendInstances)).toBe(`${head}${tail}  new = 0\n`);
  });

  it("stays in an #if that holds its container", () => {
    const head = lines(CPP, "#ifndef X", "instance C T where", "  a = 1");
    expect(edited(`${head}#endif\n`, extendInstances)).toBe(`${head}  new = 0\n#endif\n`);
  });

  it("stays below a splice", () => {
    const text = lines(CPP, "a = 1", "#ifndef X", "makeLenses b", "#endif");
    expect(edited(text, extend)).toMatch(/makeLenses b\n[^]*new = 0/);
  });
});

it("says what is wrong with a call", () => {
  const module = moduleOf("f 1 = 1\nf 2 = 2\n");
  expect(() => removeDeclaration(module, "g")).toThrow(
    "M.hs:1:1: there is no declaration of g directly in this HsModule",
  );
  expect(() => insertDeclarations(module, decl`x = 1`, 2)).toThrow("2 is not a place among 1 declarations");
  expect(() => insertDeclarations(module, expr`x`)).toThrow("not an expression (HsVar)");
  expect(() => declarationsOf(module.decls[0])).toThrow("each clause of this function has its own `where`");
  expect(() => declarationsOf(expr`x`)).toThrow("holds no declarations");
});
