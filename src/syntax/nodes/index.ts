import type { ModuleName, RdrName, StringLiteral } from "./common.js";
import type { DeclarationNode } from "./declarations.js";
import type { ExpressionNode } from "./expressions.js";
import type { ModuleNode } from "./module.js";
import type { PatternNode } from "./patterns.js";
import type { PragmaNode } from "./pragmas.js";
import type { TypeDeclarationNode } from "./type-declarations.js";
import type { TypeNode } from "./types.js";

export type * from "./common.js";
export type * from "./declarations.js";
export type * from "./expressions.js";
export type * from "./module.js";
export type * from "./patterns.js";
export type * from "./pragmas.js";
export type * from "./type-declarations.js";
export type * from "./types.js";

/** Any node of the tree: a union on `kind`. */
export type Node =
  | RdrName
  | ModuleName
  | StringLiteral
  | ModuleNode
  | DeclarationNode
  | TypeDeclarationNode
  | PragmaNode
  | ExpressionNode
  | PatternNode
  | TypeNode;

export type Kind = Node["kind"];

/** The node type of a kind: `NodeOfKind<"HsLet">` is `HsLet`. */
export type NodeOfKind<K extends Kind> = Extract<Node, { readonly kind: K }>;

/** The fields of `N` that hold one node. */
export type NodeField<N> = { [F in keyof N]-?: NonNullable<N[F]> extends Node ? F : never }[keyof N];

/** The fields of `N` that hold a list of nodes. */
export type ListField<N> = {
  [F in keyof N]-?: NonNullable<N[F]> extends readonly Node[] ? F : never;
}[keyof N];
