import type {
  ExpressionNode,
  HsApp,
  HsCase,
  HsCmdApp,
  HsCmdCase,
  HsCmdIf,
  HsCmdLam,
  HsCmdLamCase,
  HsCmdLet,
  HsDo,
  HsIf,
  HsLam,
  HsLamCase,
  HsLet,
  OpApp,
  Quotation,
  Splice,
} from "../../syntax/nodes/index.js";
import { type BlockStyle, Role, type PrintRules, Spacing, type Writer } from "../writer.js";
import { beforeBody } from "./declarations.js";
import { backquoted } from "./names.js";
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
  sum,
  UNBOXED,
} from "./shapes.js";
import { functionArrow } from "./types.js";

const STATEMENTS: BlockStyle = { first: Spacing.Indented, bracesIfEmpty: true };
const ALTERNATIVES: BlockStyle = { ...STATEMENTS, role: Role.Alternative };
const CASES: BlockStyle = { ...STATEMENTS, role: Role.Alternatives };
const INLINE: BlockStyle = { first: Spacing.Space };
const GUARDS: BlockStyle = { first: Spacing.Space, isGuards: true, role: Role.Alternative };
const ARROW_TAILS = {
  "-<": "Annlarrowtail",
  "-<<": "AnnLarrowtail",
  ">-": "Annrarrowtail",
  ">>-": "AnnRarrowtail",
} as const;

function lambda(node: HsLam | HsCmdLam, out: Writer): void {
  out.keyword("AnnLam").gap(Spacing.Tight).each(node, "patterns", Spacing.Space);
  out.gap(Spacing.Space).keyword("AnnRarrow").gap(beforeBody(node.body)).child(node, "body");
}

function lambdaCase(node: HsLamCase | HsCmdLamCase, out: Writer): void {
  const isCase = node.keyword === "case";
  out.keyword("AnnLam").gap(Spacing.Tight);
  out.keyword(isCase ? "AnnCase" : "AnnCases").block(node, "matches", isCase ? ALTERNATIVES : CASES);
}

function application(node: HsApp | HsCmdApp, out: Writer): void {
  out.child(node, "fn").gap(Spacing.Line).child(node, "argument");
}

function operatorApplication(node: OpApp, out: Writer): void {
  out.child(node, "left");
  if (node.operator.kind === "HsVar" && node.operator.name.name === "$") {
    out
      .child(node, "operator", Role.Operator)
      .gap(node.right.kind === "HsLam" ? Spacing.Space : beforeBody(node.right));
  } else out.gap(Spacing.Line).child(node, "operator", Role.Operator);
  out.child(node, "right");
}

function caseOf(node: HsCase | HsCmdCase, out: Writer): void {
  out.keyword("AnnCase").child(node, "scrutinee").keyword("AnnOf").block(node, "matches", ALTERNATIVES);
}

function conditional(node: HsIf | HsCmdIf, out: Writer): void {
  out.keyword("AnnIf").child(node, "condition");
  out.gap(Spacing.Line).keyword("AnnThen").child(node, "thenBranch");
  out.gap(Spacing.Line).keyword("AnnElse").child(node, "elseBranch");
}

function letIn(node: HsLet | HsCmdLet, out: Writer): void {
  out.keyword("AnnLet").block(node, "decls", INLINE);
  out.gap(Spacing.UnderStart).keyword("AnnIn").child(node, "body");
}

function doBlock(node: HsDo, out: Writer): void {
  if (node.flavour === "comprehension") {
    out.keyword("AnnOpenS").gap(Spacing.Pad).child(node, "result");
    out.gap(Spacing.SpaceOrUnderBracket).keyword("AnnVbar");
    out.separated(node, "statements", "AnnComma", Spacing.UnderBracket);
    out.gap(Spacing.UnderBracket).keyword("AnnCloseS");
  } else {
    const spelling = node.qualifier ? `${node.qualifier}.${node.flavour}` : undefined;
    out.keyword(node.flavour === "do" ? "AnnDo" : "AnnMdo", spelling).block(node, "statements", STATEMENTS);
  }
}

export const EXPRESSION_RULES: PrintRules<Exclude<ExpressionNode, Quotation | Splice>["kind"]> = {
  HsVar: (node, out, role) => out.child(node, "name", role),
  HsUnboundVar: (_, out, role) => (role === Role.Operator ? backquoted("_", out) : out.text("_")),
  HsIPVar: (node, out) => out.text(`?${node.name}`),
  HsOverLabel: (node, out) => out.text(`#${node.label}`),
  HsLit: (node, out) => out.text(node.text),
  HsOverLit: (node, out) => out.text(node.text),
  HsLam: lambda,
  HsLamCase: lambdaCase,
  HsApp: application,
  HsAppType: (node, out) => prefixed(out.child(node, "fn").gap(Spacing.Line), "AnnAt", node, "type"),
  OpApp: operatorApplication,
  NegApp: (node, out) => out.keyword("AnnMinus").gap(Spacing.Tight).child(node, "expr"),
  HsPar: (node, out) => enclosed(out, node, "expr", PARENS),
  SectionL: (node, out) => out.child(node, "left").child(node, "operator", Role.Operator),
  SectionR: (node, out) => out.child(node, "operator", Role.Operator).child(node, "right"),
  ExplicitTuple: (node, out) => bracketed(out, node, "elements", node.unboxed ? UNBOXED : PARENS),
  Missing: () => undefined,
  ExplicitSum: (node, out) => sum(out, node, "expr"),
  HsCase: caseOf,
  HsIf: conditional,
  HsMultiIf: (node, out) => out.keyword("AnnIf").block(node, "rhs", GUARDS),
  HsLet: letIn,
  HsDo: doBlock,
  ExplicitList: (node, out) => bracketed(out, node, "elements", SQUARE),
  RecordCon: (node, out) => bracketed(out.child(node, "name").gap(Spacing.Line), node, "fields", BRACES),
  RecordUpd: (node, out) => bracketed(out.child(node, "record").gap(Spacing.Line), node, "fields", BRACES),
  HsRecField(node, out) {
    out.child(node, "name");
    for (let index = 0; index < (node.path?.length ?? 0); index++) {
      out.gap(Spacing.Glued).keyword("AnnDot").gap(Spacing.Glued).item(node, "path", index);
    }
    if (node.value) out.keyword("AnnEqual").gap(beforeBody(node.value)).child(node, "value");
  },
  RecordWildcard: (_, out) => out.keyword("AnnDotdot"),
  HsGetField: (node, out) => prefixed(out.child(node, "record").gap(Spacing.Glued), "AnnDot", node, "field"),
  HsProjection(node, out) {
    out.keyword("AnnOpenP");
    for (let index = 0; index < node.fields.length; index++) {
      out.gap(Spacing.Glued).keyword("AnnDot").gap(Spacing.Glued).item(node, "fields", index);
    }
    out.gap(Spacing.Tight).keyword("AnnCloseP");
  },
  ExprWithTySig: (node, out) => signature(out.child(node, "expr"), node, "type"),
  ArithSeq(node, out) {
    out.keyword("AnnOpenS").gap(Spacing.Tight).child(node, "from");
    if (node.next) out.gap(Spacing.Tight).keyword("AnnComma").child(node, "next");
    out.keyword("AnnDotdot").child(node, "to").gap(Spacing.Tight).keyword("AnnCloseS");
  },
  HsBracket: (node, out) => out.child(node, "quotation"),
  HsSpliceE: (node, out) => out.child(node, "splice"),
  HsProc: (node, out) =>
    out
      .keyword("AnnProc")
      .child(node, "pattern")
      .keyword("AnnRarrow")
      .gap(beforeBody(node.body))
      .child(node, "body"),
  HsStatic: (node, out) => out.keyword("AnnStatic").child(node, "expr"),
  HsPragE: (node, out) => out.pragma("SCC").text(node.label).keyword("AnnClose").child(node, "expr"),
  HsEmbTy: (node, out) => out.keyword("AnnType").child(node, "type"),
  HsFunArr: functionArrow,
  HsForAll: (node, out) => forall(out, node, "binders", node.visible).child(node, "body"),
  HsQual: (node, out) => out.child(node, "context").keyword("AnnDarrow").child(node, "body"),

  HsCmdArrApp: (node, out) =>
    out.child(node, "left").keyword(ARROW_TAILS[node.arrow]).gap(Spacing.Line).child(node, "right"),
  HsCmdArrForm: (node, out) =>
    out.keyword("AnnOpenB").child(node, "form").each(node, "commands", Spacing.Line).keyword("AnnCloseB"),
  HsCmdApp: application,
  HsCmdLam: lambda,
  HsCmdPar: (node, out) => enclosed(out, node, "expr", PARENS),
  HsCmdCase: caseOf,
  HsCmdLamCase: lambdaCase,
  HsCmdIf: conditional,
  HsCmdLet: letIn,
  HsCmdDo: (node, out) => out.keyword("AnnDo").block(node, "statements", STATEMENTS),

  BindStmt: (node, out) =>
    out.child(node, "pattern").keyword("AnnLarrow").gap(beforeBody(node.expr)).child(node, "expr"),
  BodyStmt: (node, out) => out.child(node, "expr"),
  LetStmt: (node, out) => out.keyword("AnnLet").block(node, "decls", INLINE),
  RecStmt: (node, out) => out.keyword("AnnRec").block(node, "statements", { ...INLINE, bracesIfEmpty: true }),
  ParStmt: (node, out) => out.separated(node, "branches", "AnnVbar", Spacing.Line),
  ParStmtBlock: (node, out) => commas(out, node, "statements"),
  TransStmt(node, out) {
    out.keyword("AnnThen").child(node, "fn");
    if (node.using) out.keyword("AnnGroup");
    if (node.by) out.keyword("AnnBy").child(node, "by");
    if (node.using) out.keyword("AnnUsing").child(node, "using");
  },
};
