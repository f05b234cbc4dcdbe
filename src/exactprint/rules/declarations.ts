import type {
  ClassOpSig,
  DeclarationNode,
  Expr,
  ForeignExport,
  ForeignImport,
  Match,
  PatBind,
  PatSynBind,
  PatSynSig,
  PragmaDecl,
  TypeLevelDecl,
  TypeSig,
} from "../../syntax/nodes/index.js";
import { Role, type PrintRules, Spacing, type Writer } from "../writer.js";
import {
  applied,
  BRACES,
  bracketed,
  commas,
  LOCAL_BINDINGS,
  namespace,
  PARENS,
  prefixed,
  signature,
} from "./shapes.js";

/** What goes between an arrow or `=` and the expression after it. A block hangs from the same line. */
export function beforeBody(body: Expr): Spacing {
  switch (body.kind) {
    case "HsDo":
      return body.flavour === "comprehension" ? Spacing.Line : Spacing.Space;

    case "HsLamCase":
    case "HsProc":
    case "HsCmdDo":
      return Spacing.Space;
    case "HsLet":
      return body.decls.length > 1 ? Spacing.Indented : Spacing.Line;
    default:
      return Spacing.Line;
  }
}

function rightHandSide(node: Match | PatBind, out: Writer, role: Role): void {
  out.each(node, "rhs", node.rhs.length > 1 ? Spacing.Indented : Spacing.Space, role);
  out.block(node, "decls", LOCAL_BINDINGS);
}

function typeSignature(node: TypeSig | ClassOpSig | PatSynSig, out: Writer): void {
  signature(commas(out, node, "names"), node, "type");
}

function patternSynonym(node: PatSynBind, out: Writer): void {
  out.keyword("AnnPattern");
  if (node.isRecord) bracketed(out.child(node, "name"), node, "parameters", BRACES);
  else applied(out, node, "name", "parameters", node.parameters.length);
  out.keyword(node.direction === "=" ? "AnnEqual" : "AnnLarrow");
  out.gap(Spacing.Line).child(node, "pattern").block(node, "matches", LOCAL_BINDINGS);
}

function foreign(node: ForeignImport | ForeignExport, out: Writer): void {
  out.keyword("AnnForeign").keyword(node.kind === "ForeignImport" ? "AnnImport" : "AnnExport");
  out.text(node.convention);
  if (node.kind === "ForeignImport" && node.safety) out.text(node.safety);
  signature(out.child(node, "entity").child(node, "name"), node, "type");
}

type ValueKind = Exclude<DeclarationNode["kind"], TypeLevelDecl["kind"] | PragmaDecl["kind"] | "Unparsed">;

export const DECLARATION_RULES: PrintRules<ValueKind> = {
  FunBind: (node, out) => out.clauses(node, "matches", "line"),
  Match(node, out) {
    applied(out, node, "name", "patterns", node.patterns.length);
    rightHandSide(node, out, node.name ? Role.Plain : Role.Alternative);
  },
  GRHS(node, out, role) {
    if (node.guards.length > 0) commas(out.keyword("AnnVbar"), node, "guards", Role.Guard);
    out.keyword(role === Role.Alternative ? "AnnRarrow" : "AnnEqual");
    out.gap(beforeBody(node.body)).child(node, "body");
  },
  PatBind(node, out) {
    if (node.multiplicity) prefixed(out, "AnnPercent", node, "multiplicity");
    rightHandSide(node, out.child(node, "pattern"), Role.Plain);
  },
  IPBind: (node, out) =>
    out.text(`?${node.name}`).keyword("AnnEqual").gap(beforeBody(node.expr)).child(node, "expr"),
  TypeSig: typeSignature,
  ClassOpSig: (node, out) => typeSignature(node, node.isDefault ? out.keyword("AnnDefault") : out),
  PatSynSig: (node, out) => typeSignature(node, out.keyword("AnnPattern")),
  PatSynBind: patternSynonym,
  FixitySig(node, out) {
    out.keyword("AnnInfix", node.keyword);
    if (node.precedence !== undefined) out.text(String(node.precedence));
    commas(namespace(out, node.namespace), node, "names", Role.Operator);
  },
  DefaultDecl: (node, out) =>
    bracketed(out.keyword("AnnDefault").child(node, "className"), node, "types", PARENS),
  ForeignImport: foreign,
  ForeignExport: foreign,
  SpliceDecl: (node, out) => out.child(node, "splice", Role.Declaration),
};
