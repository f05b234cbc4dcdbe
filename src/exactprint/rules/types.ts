import type { HsFunArr, HsFunTy, TypeBinder, TypeNode } from "../../syntax/nodes/index.js";
import { Role, type PrintRules, Spacing, type Writer } from "../writer.js";
import {
  BRACES,
  bracketed,
  commas,
  enclosed,
  forall,
  PARENS,
  prefixed,
  signature,
  SQUARE,
  UNBOXED,
} from "./shapes.js";

export function functionArrow(node: HsFunTy | HsFunArr, out: Writer): void {
  out.child(node, "argument").gap(node.argument.kind === "HsRecTy" ? Spacing.Space : Spacing.UnderSignature);
  if (node.multiplicity) prefixed(out, "AnnPercent", node, "multiplicity");
  out.keyword(node.lolly ? "AnnLollyU" : "AnnRarrow");
  out.child(node, "result");
}

function tick(out: Writer, promoted: boolean | undefined): Writer {
  return promoted ? out.keyword("AnnSimpleQuote").gap(Spacing.Tight) : out;
}

function binder(node: TypeBinder, out: Writer): void {
  const brackets = node.inferred ? BRACES : node.kind === "KindedTyVar" ? PARENS : undefined;
  if (node.invisible) out.keyword("AnnAt").gap(Spacing.Glued);
  if (brackets) out.keyword(brackets.open).gap(Spacing.Tight);
  out.child(node, "name");
  if (node.kind === "KindedTyVar") signature(out, node, "kindSignature");
  if (brackets) out.gap(Spacing.Tight).keyword(brackets.close);
}

export const TYPE_RULES: PrintRules<TypeNode["kind"]> = {
  HsForAllTy: (node, out) =>
    forall(out, node, "binders", node.visible).gap(Spacing.UnderStart).child(node, "body"),
  HsQualTy: (node, out) =>
    out.child(node, "context").gap(Spacing.UnderSignature).keyword("AnnDarrow").child(node, "body"),
  HsContext: (node, out) =>
    node.parenthesized || node.constraints.length !== 1
      ? bracketed(out, node, "constraints", PARENS)
      : commas(out, node, "constraints"),
  HsTyVar: (node, out, role) => tick(out, node.promoted).child(node, "name", role),
  HsAppTy: (node, out) => out.child(node, "fn").gap(Spacing.Line).child(node, "argument"),
  HsAppKindTy: (node, out) => prefixed(out.child(node, "fn").gap(Spacing.Line), "AnnAt", node, "argument"),
  HsFunTy: functionArrow,
  HsListTy: (node, out) => enclosed(out, node, "element", SQUARE),
  HsTupleTy: (node, out) => bracketed(out, node, "elements", node.unboxed ? UNBOXED : PARENS),
  HsSumTy: (node, out) => bracketed(out, node, "elements", UNBOXED, "AnnVbar"),
  HsOpTy: (node, out) =>
    out.child(node, "left").gap(Spacing.Line).child(node, "operator", Role.Operator).child(node, "right"),
  HsParTy: (node, out) => enclosed(out, node, "type", PARENS),
  HsIParamTy: (node, out) => signature(out.text(`?${node.name}`), node, "type"),
  HsStarTy: (node, out) => out.text(node.unicode ? "★" : "*"),
  HsKindSig: (node, out) => signature(out.child(node, "type"), node, "kindSignature"),
  HsSpliceTy: (node, out) => out.child(node, "splice"),
  HsBangTy(node, out) {
    if (node.pragma) out.pragma(node.pragma).keyword("AnnClose");
    if (node.strictness) prefixed(out, node.strictness === "strict" ? "AnnBang" : "AnnTilde", node, "type");
    else out.child(node, "type");
  },
  HsRecTy: (node, out) => bracketed(out, node, "fields", BRACES),
  ConDeclField(node, out) {
    commas(out, node, "names");
    if (node.multiplicity) prefixed(out, "AnnPercent", node, "multiplicity");
    signature(out, node, "type");
  },
  HsExplicitListTy: (node, out) => bracketed(tick(out, node.promoted), node, "elements", SQUARE),
  HsExplicitTupleTy: (node, out) => bracketed(tick(out, true), node, "elements", PARENS),
  HsTyLit: (node, out) => out.text(node.text),
  HsWildCardTy: (_, out) => out.text("_"),
  UserTyVar: binder,
  KindedTyVar: binder,
};
