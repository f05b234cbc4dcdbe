import type {
  ClassDecl,
  ClsInstDecl,
  ConDecl,
  ConDeclGADT,
  ConDeclH98,
  DataDecl,
  DataFamInstDecl,
  DerivDecl,
  FamDecl,
  HsDerivingClause,
  SynDecl,
  TypeDeclarationNode,
} from "../../syntax/nodes/index.js";
import { type BlockStyle, Role, type PrintRules, Spacing, type Writer } from "../writer.js";
import { applied, bracketed, commas, forall, MEMBERS, PARENS, signature } from "./shapes.js";

const STRATEGIES = { stock: "AnnStock", anyclass: "AnnAnyclass", newtype: "AnnNewtype" } as const;
const EQUATIONS: BlockStyle = { first: Spacing.Indented };

function head(node: DataDecl | SynDecl | ClassDecl | FamDecl, out: Writer): Writer {
  return applied(out, node, "name", "parameters", node.parameters.length);
}

function context(node: DataDecl | DataFamInstDecl | ClassDecl | ConDeclH98, out: Writer): Writer {
  return node.context ? out.child(node, "context").keyword("AnnDarrow") : out;
}

function dataKeyword({ keyword }: DataDecl | DataFamInstDecl, out: Writer): Writer {
  return out.keyword(keyword === "data" ? "AnnData" : "AnnNewtype");
}

/** A lone constructor stays on the first line if it fits there, or if it is a record, whose fields hang. */
function beforeConstructors([first, ...others]: readonly ConDecl[]): Spacing {
  if (others.length > 0) return Spacing.Line;
  return first.kind === "ConDeclH98" && first.record ? Spacing.Space : Spacing.LineIfNeeded;
}

function gadtConstructor(node: ConDeclGADT, out: Writer): void {
  commas(out, node, "names");
  const isRecord = node.type.kind === "HsFunTy" && node.type.argument.kind === "HsRecTy";
  if (isRecord) out.keyword("AnnDcolon").gap(Spacing.Line).child(node, "type");
  else signature(out, node, "type");
}

function dataBody(node: DataDecl | DataFamInstDecl, out: Writer): void {
  if (node.kindSignature) out.keyword("AnnDcolon").child(node, "kindSignature");
  const isGadt = node.constructors.at(0)?.kind !== "ConDeclH98";
  if (isGadt) out.block(node, "constructors", MEMBERS);
  else {
    out.gap(beforeConstructors(node.constructors)).keyword("AnnEqual");
    out.separated(node, "constructors", "AnnVbar", Spacing.Line);
  }
  out.each(node, "derivings", isGadt && node.constructors.length > 0 ? Spacing.Indented : Spacing.Line);
}

function family(node: FamDecl, out: Writer, role: Role): void {
  out.keyword(node.keyword === "type" ? "AnnType" : "AnnData");
  if (!node.omitsFamily || role !== Role.Member) out.keyword("AnnFamily");
  head(node, out);
  if (node.kindSignature) signature(out, node, "kindSignature");
  if (node.resultBinder) out.keyword("AnnEqual").child(node, "resultBinder");
  if (node.injectivity) out.keyword("AnnVbar").child(node, "injectivity");
  if (node.equations) out.keyword("AnnWhere").block(node, "equations", EQUATIONS);
}

function derivingClause(node: HsDerivingClause, out: Writer): void {
  out.keyword("AnnDeriving");
  if (node.strategy) out.keyword(STRATEGIES[node.strategy]);
  const isBare = !node.parenthesized && node.classes.length === 1 && node.classes[0].kind === "HsTyVar";
  if (isBare) commas(out, node, "classes");
  else bracketed(out, node, "classes", PARENS);
  if (node.via) out.keyword("AnnVia").child(node, "via");
}

function instanceHead(node: ClsInstDecl | DerivDecl, out: Writer): Writer {
  out.keyword("AnnInstance").child(node, "warning");
  if (node.overlap) out.pragma(node.overlap).keyword("AnnClose");
  return out.gap(Spacing.Line).child(node, "type");
}

export const TYPE_DECLARATION_RULES: PrintRules<TypeDeclarationNode["kind"]> = {
  DataDecl(node, out) {
    if (node.isTypeData) out.keyword("AnnType");
    dataKeyword(node, out).child(node, "cType");
    dataBody(node, head(node, context(node, out)));
  },
  CType: (node, out) => out.pragma("CTYPE").child(node, "header").child(node, "name").keyword("AnnClose"),
  ConDeclH98(node, out) {
    if (node.binders) forall(out, node, "binders");
    applied(context(node, out), node, "name", "arguments", node.arguments.length);
    if (node.record) out.gap(Spacing.Line).child(node, "record");
  },
  ConDeclGADT: gadtConstructor,
  HsDerivingClause: derivingClause,
  SynDecl: (node, out) =>
    head(node, out.keyword("AnnType")).keyword("AnnEqual").gap(Spacing.Line).child(node, "type"),
  StandaloneKindSig: (node, out) =>
    signature(out.keyword("AnnType").child(node, "name"), node, "kindSignature"),
  ClassDecl(node, out) {
    head(node, context(node, out.keyword("AnnClass")));
    if (node.dependencies.length > 0) commas(out.gap(Spacing.Line).keyword("AnnVbar"), node, "dependencies");
    out.block(node, "decls", MEMBERS);
  },
  FunDep: (node, out) =>
    out.each(node, "from", Spacing.Space).keyword("AnnRarrow").each(node, "to", Spacing.Space),
  FamDecl: family,
  FamEqn(node, out) {
    if (node.binders) forall(out, node, "binders");
    out.child(node, "head").keyword("AnnEqual").gap(Spacing.Line).child(node, "type");
  },
  AbstractEquations: (_, out) => out.keyword("AnnDotdot"),
  TyFamInstDecl(node, out, role) {
    out.keyword("AnnType");
    if (!node.omitsInstance || role !== Role.Member) out.keyword("AnnInstance");
    out.child(node, "equation");
  },
  DataFamInstDecl(node, out, role) {
    dataKeyword(node, out);
    if (!node.omitsInstance || role !== Role.Member) out.keyword("AnnInstance");
    out.child(node, "cType");
    if (node.binders) forall(out, node, "binders");
    dataBody(node, context(node, out).child(node, "head"));
  },
  ClsInstDecl: (node, out) => instanceHead(node, out).block(node, "decls", MEMBERS),
  DerivDecl(node, out) {
    out.keyword("AnnDeriving");
    if (node.strategy) out.keyword(STRATEGIES[node.strategy]);
    if (node.via) out.keyword("AnnVia").child(node, "via");
    instanceHead(node, out);
  },
  RoleAnnotDecl(node, out) {
    out.keyword("AnnType").keyword("AnnRole").child(node, "name");
    for (const role of node.roles) out.text(role);
  },
};
