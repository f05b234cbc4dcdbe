// Shapes that the rules of several areas share.
import type { AnnKeywordId } from "../../syntax/keywords.js";
import type { ListField, NamespaceKeyword, Node, NodeField } from "../../syntax/nodes/index.js";
import { type BlockStyle, Role, Spacing, type Writer } from "../writer.js";

export interface Brackets {
  readonly open: AnnKeywordId;
  readonly close: AnnKeywordId;
  /** Spellings that are not the keywords' usual ones. These brackets keep a space inside. */
  readonly spelt?: readonly [open: string, close: string];
}

export const PARENS: Brackets = { open: "AnnOpenP", close: "AnnCloseP" };
export const SQUARE: Brackets = { open: "AnnOpenS", close: "AnnCloseS" };
export const BRACES: Brackets = { open: "AnnOpenC", close: "AnnCloseC" };
export const UNBOXED: Brackets = { open: "AnnOpen", close: "AnnClose", spelt: ["(#", "#)"] };

export const LOCAL_BINDINGS: BlockStyle = { where: Spacing.Where, first: Spacing.Deeper };
export const MEMBERS: BlockStyle = { where: Spacing.Space, first: Spacing.Indented, role: Role.Member };

/** `(a, b)` */
export function bracketed<N extends Node>(
  out: Writer,
  node: N,
  field: ListField<N>,
  { open, close, spelt }: Brackets,
  separator: AnnKeywordId = "AnnComma",
): Writer {
  out.keyword(open, spelt?.[0]).gap(spelt ? Spacing.Space : Spacing.Pad);
  out.separated(node, field, separator, separator === "AnnComma" ? Spacing.UnderBracket : Spacing.Line);
  return out.gap(spelt ? Spacing.SpaceOrUnderBracket : Spacing.UnderBracket).keyword(close, spelt?.[1]);
}

/** `(a)` */
export function enclosed<N extends Node>(
  out: Writer,
  node: N,
  field: NodeField<N>,
  { open, close }: Brackets,
): Writer {
  return out.keyword(open).gap(Spacing.Tight).child(node, field).gap(Spacing.Tight).keyword(close);
}

/** `a, b` */
export function commas<N extends Node>(out: Writer, node: N, field: ListField<N>, role?: Role): Writer {
  return out.separated(node, field, "AnnComma", Spacing.Tight, role);
}

/** `!a` */
export function prefixed<N extends Node>(
  out: Writer,
  keyword: AnnKeywordId,
  node: N,
  field: NodeField<N>,
): Writer {
  return out.keyword(keyword).gap(Spacing.Glued).child(node, field);
}

/** `:: t` */
export function signature<N extends Node>(out: Writer, node: N, field: NodeField<N>): Writer {
  return out.gap(Spacing.Line).keyword("AnnDcolon").child(node, field);
}

/** `forall a b.` */
export function forall<N extends Node>(out: Writer, node: N, field: ListField<N>, visible?: boolean): Writer {
  out.keyword("AnnForall").each(node, field, Spacing.Space);
  return visible ? out.keyword("AnnRarrow") : out.gap(Spacing.Tight).keyword("AnnDot");
}

/** `f a b`, `a + b` or `(a + b) c` */
export function applied<N extends Node & { readonly infix?: boolean }>(
  out: Writer,
  node: N,
  name: NodeField<N>,
  operands: ListField<N>,
  count: number,
): Writer {
  if (!node.infix || count < 2) return out.child(node, name).each(node, operands, Spacing.Space);
  if (count > 2) out.keyword("AnnOpenP").gap(Spacing.Tight);
  out.item(node, operands, 0).child(node, name, Role.Operator).item(node, operands, 1);
  if (count > 2) out.gap(Spacing.Tight).keyword("AnnCloseP");
  return out.each(node, operands, Spacing.Space, Role.Plain, 2);
}

/** `(# | a | #)` */
export function sum<N extends Node & { readonly alternative: number; readonly arity: number }>(
  out: Writer,
  node: N,
  field: NodeField<N>,
): Writer {
  out.keyword("AnnOpen", "(#");
  for (let place = 1; place <= node.arity; place++) {
    if (place > 1) out.keyword("AnnVbar");
    if (place === node.alternative) out.child(node, field);
  }
  return out.keyword("AnnClose", "#)");
}

const NAMESPACES = {
  type: "AnnType",
  data: "AnnData",
  pattern: "AnnPattern",
  default: "AnnDefault",
} as const;

export function namespace(out: Writer, word: NamespaceKeyword | undefined): Writer {
  return word ? out.keyword(NAMESPACES[word]) : out;
}
