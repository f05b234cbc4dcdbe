import type { HsRule, PragmaNode, SpecSigE, Warning, WarningTxt } from "../../syntax/nodes/index.js";
import { type PrintRules, Spacing, type Writer } from "../writer.js";
import { bracketed, commas, enclosed, forall, namespace, PARENS, signature, SQUARE } from "./shapes.js";

export function warningMessages(node: Warning | WarningTxt, out: Writer): Writer {
  return node.bracketed || node.messages.length !== 1
    ? bracketed(out, node, "messages", SQUARE)
    : commas(out, node, "messages");
}

function ruleBinders(node: HsRule | SpecSigE, out: Writer): Writer {
  if (node.typeBinders) forall(out, node, "typeBinders");
  // A lone `forall` binds terms, so type binders need a second one after them.
  return node.binders || node.typeBinders ? forall(out, node, "binders") : out;
}

export const PRAGMA_RULES: PrintRules<PragmaNode["kind"]> = {
  Activation(node, out) {
    out.keyword("AnnOpenS");
    if (node.before) out.gap(Spacing.Tight).keyword("AnnTilde");
    if (node.phase !== undefined) out.gap(Spacing.Tight).text(String(node.phase));
    out.gap(Spacing.Tight).keyword("AnnCloseS");
  },
  InlineSig(node, out) {
    out.pragma(node.pragma).child(node, "activation");
    namespace(out, node.namespace).child(node, "name").keyword("AnnClose");
  },
  SpecSig(node, out) {
    out.pragma(node.pragma).child(node, "activation").child(node, "name").keyword("AnnDcolon");
    commas(out, node, "types").keyword("AnnClose");
  },
  SpecSigE(node, out) {
    ruleBinders(node, out.pragma(node.pragma).child(node, "activation"));
    out.child(node, "expr").keyword("AnnClose");
  },
  SpecInstSig: (node, out) =>
    out.pragma("SPECIALIZE").keyword("AnnInstance").child(node, "type").keyword("AnnClose"),
  MinimalSig: (node, out) => out.pragma("MINIMAL").child(node, "formula").keyword("AnnClose"),
  And: (node, out) => commas(out, node, "operands"),
  Or: (node, out) => out.separated(node, "operands", "AnnVbar", Spacing.Line),
  Parens: (node, out) => enclosed(out, node, "formula", PARENS),
  SCCFunSig: (node, out) => out.pragma("SCC").child(node, "name").child(node, "label").keyword("AnnClose"),
  CompleteMatchSig(node, out) {
    commas(out.pragma("COMPLETE"), node, "names");
    if (node.typeName) signature(out, node, "typeName");
    out.keyword("AnnClose");
  },
  Warnings: (node, out) => out.pragma(node.pragma).clauses(node, "warnings", "semicolon").keyword("AnnClose"),
  Warning(node, out) {
    if (node.category) out.keyword("AnnIn").child(node, "category");
    commas(namespace(out, node.namespace), node, "names");
    warningMessages(node, out.gap(Spacing.Line));
  },
  HsAnnotation(node, out) {
    out.pragma("ANN");
    if (node.target !== "value") out.keyword(node.target === "type" ? "AnnType" : "AnnModule");
    out.child(node, "name").child(node, "expr").keyword("AnnClose");
  },
  HsRules(node, out) {
    out.pragma("RULES").gap(node.rules.length > 1 ? Spacing.NewLine : Spacing.Space);
    out.clauses(node, "rules", "line");
    out.gap(node.rules.length > 1 ? Spacing.Indented : Spacing.Space).keyword("AnnClose");
  },
  HsRule(node, out) {
    ruleBinders(node, out.child(node, "name").child(node, "activation"));
    out.gap(Spacing.Line).child(node, "left").keyword("AnnEqual").child(node, "right");
  },
  RuleBndr(node, out) {
    if (node.type) out.keyword("AnnOpenP").gap(Spacing.Tight);
    out.child(node, "name");
    if (node.type) signature(out, node, "type").gap(Spacing.Tight).keyword("AnnCloseP");
  },
};
