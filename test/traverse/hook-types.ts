// Compiled, never run, by hook-types.test.ts. Each line under @ts-expect-error must fail to compile.
import type { Decl, Expr, HsLet, HsModule, Pat, Stmt, Type } from "../../src/syntax/nodes/index.js";
import {
  computeAttributes,
  findAll,
  REMOVE,
  replaceNode,
  SKIP,
  transform,
} from "../../src/traverse/index.js";

declare const module: HsModule;
declare const expression: Expr;
declare const pattern: Pat;
declare const type: Type;
declare const statement: Stmt;
declare const declaration: Decl;
declare const letExpression: HsLet;

export const edited: HsModule = transform(module, {
  down: { HsLet: (node) => (node.decls.length === 0 ? node.body : SKIP), HsDo() {} },
  up: {
    HsVar: () => expression,
    WildPat: () => pattern,
    HsTyVar: () => type,
    BodyStmt: (node) => [statement, node],
    TypeSig: (node) => (node.names.length > 1 ? declaration : REMOVE),
    RdrName: (node) => ({ ...node, name: "other" }),
  },
});

transform(module, { up: (node) => (node.kind === "RdrName" ? { ...node, name: "other" } : undefined) });
transform(module, {
  down(node) {
    console.log(node.kind);
  },
});

// @ts-expect-error A pattern is no expression.
transform(module, { up: { HsVar: () => pattern } });
// @ts-expect-error An expression is no pattern.
transform(module, { down: { VarPat: () => expression } });
// @ts-expect-error Nor in a splice.
transform(module, { up: { BindStmt: () => [statement, expression] } });
// @ts-expect-error A name gives way only to a name.
transform(module, { up: { RdrName: () => expression } });
// @ts-expect-error There is no such kind.
transform(module, { up: { HsVariable: () => expression } });
// @ts-expect-error The node has the type of its kind.
transform(module, { up: { HsVar: (node) => node.body } });
// @ts-expect-error The root may have become another expression.
export const stillLet: HsLet = transform(letExpression, {});
// @ts-expect-error A pattern is no expression.
replaceNode(module, expression, pattern);

export const lets: HsLet[] = findAll(module, "HsLet");
export const height: number = computeAttributes(module, {
  initial: "",
  up: (_node, _own, below: readonly number[]) => 1 + Math.max(0, ...below),
}).root;
