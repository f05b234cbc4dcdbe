import type { PatternNode } from "../../syntax/nodes/index.js";
import { type PrintRules, Spacing } from "../writer.js";
import {
  applied,
  BRACES,
  bracketed,
  enclosed,
  PARENS,
  prefixed,
  signature,
  SQUARE,
  sum,
  UNBOXED,
} from "./shapes.js";

export const PATTERN_RULES: PrintRules<PatternNode["kind"]> = {
  WildPat: (_, out) => out.text("_"),
  VarPat: (node, out) => out.child(node, "name"),
  LazyPat: (node, out) => prefixed(out, "AnnTilde", node, "pattern"),
  BangPat: (node, out) => prefixed(out, "AnnBang", node, "pattern"),
  ParPat: (node, out) => enclosed(out, node, "pattern", PARENS),
  AsPat: (node, out) => prefixed(out.child(node, "name").gap(Spacing.Glued), "AnnAt", node, "pattern"),
  ListPat: (node, out) => bracketed(out, node, "elements", SQUARE),
  TuplePat: (node, out) => bracketed(out, node, "elements", node.unboxed ? UNBOXED : PARENS),
  SumPat: (node, out) => sum(out, node, "pattern"),
  ConPat(node, out) {
    applied(out, node, "name", "arguments", node.arguments.length);
    if (node.fields) bracketed(out, node, "fields", BRACES);
  },
  HsRecPatField(node, out) {
    out.child(node, "name");
    if (node.pattern) out.keyword("AnnEqual").child(node, "pattern");
  },
  ViewPat: (node, out) => out.child(node, "view").keyword("AnnRarrow").child(node, "pattern"),
  SplicePat: (node, out) => out.child(node, "splice"),
  LitPat: (node, out) => out.text(node.text),
  NPat: (node, out) => (node.negated ? out.keyword("AnnMinus").gap(Spacing.Tight) : out).text(node.text),
  NPlusKPat: (node, out) => out.child(node, "name").text("+").text(node.text),
  SigPat: (node, out) => signature(out.child(node, "pattern"), node, "type"),
  OrPat: (node, out) => out.clauses(node, "alternatives", "semicolon"),
  InvisPat: (node, out) => prefixed(out, "AnnAt", node, "type"),
  EmbTyPat: (node, out) => out.keyword("AnnType").child(node, "type"),
};
