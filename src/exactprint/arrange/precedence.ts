// How tightly each kind of node holds together, and how tightly each place needs it to.
import type { Node } from "../../syntax/nodes/index.js";
import { Role } from "../writer.js";
import type { Site } from "./steps.js";

export const enum Level {
  Atom,
  /** `!p`, `~p`, `@t`: an atom, but not straight after another symbol. */
  Prefixed,
  Application,
  /** An expression that starts with a keyword and runs as far right as it can. */
  Open,
  Operator,
  /** A function type, or a type under `forall` or a context. */
  Arrow,
  /** Has a signature. */
  Signed,
  /** A view pattern or an or-pattern, which needs brackets of some kind around it. */
  Enclosed,
  Section,
}

export function levelOf(node: Node): Level {
  switch (node.kind) {
    case "HsOverLit":
    case "HsLit":
      return node.text.startsWith("-") ? Level.Operator : Level.Atom;
    case "NPat":
      return node.negated || node.text.startsWith("-") ? Level.Application : Level.Atom;
    case "HsDo":
      return node.flavour === "comprehension" ? Level.Atom : Level.Open;
    case "HsSpliceE":
    case "SplicePat":
    case "HsSpliceTy":
      return node.splice.kind === "HsQuasiQuote" ? Level.Atom : Level.Prefixed;
    case "ConPat":
      return node.arguments.length === 0 ? Level.Atom : node.infix ? Level.Operator : Level.Application;
    default:
      return LEVELS.get(node.kind) ?? Level.Atom;
  }
}

// prettier-ignore
const KINDS_BY_LEVEL: readonly (readonly [Level, readonly Node["kind"][]])[] = [
  [Level.Prefixed, ["BangPat", "LazyPat", "InvisPat", "HsBangTy"]],
  [Level.Application, ["HsApp", "HsAppType", "HsCmdApp", "HsStatic", "HsAppTy", "HsAppKindTy"]],
  [Level.Open, [
    "HsLam", "HsLamCase", "HsCase", "HsIf", "HsMultiIf", "HsLet", "HsProc", "HsPragE", "HsCmdLam", "HsCmdLamCase",
    "HsCmdCase", "HsCmdIf", "HsCmdLet", "HsCmdDo",
  ]],
  [Level.Operator, ["OpApp", "NegApp", "HsOpTy", "And"]],
  [Level.Arrow, ["HsFunTy", "HsQualTy", "HsForAllTy", "HsIParamTy", "Or"]],
  [Level.Signed, ["ExprWithTySig", "HsCmdArrApp", "SigPat", "HsKindSig"]],
  [Level.Enclosed, ["ViewPat", "OrPat", "NPlusKPat", "EmbTyPat", "HsEmbTy", "HsFunArr", "HsQual", "HsForAll"]],
  [Level.Section, ["SectionL", "SectionR"]],
];

const LEVELS = new Map(
  KINDS_BY_LEVEL.flatMap(([level, kinds]) => kinds.map((kind) => [kind, level] as const)),
);

// prettier-ignore
const PLACES_BY_LEVEL: readonly (readonly [Level, string])[] = [
  [Level.Atom, `RecordUpd.record HsGetField.record HsUntypedSplice.expr HsTypedSplice.expr HsAppType.type
    HsAppKindTy.argument LazyPat.pattern BangPat.pattern AsPat.pattern InvisPat.type
    HsBangTy.type HsFunTy.multiplicity HsFunArr.multiplicity PatBind.multiplicity ConDeclField.multiplicity`],
  [Level.Prefixed, `HsLam.patterns HsCmdLam.patterns HsProc.pattern HsApp.argument HsCmdApp.argument
    HsAppTy.argument HsStatic.expr HsAnnotation.expr HsCmdArrForm.form HsCmdArrForm.commands`],
  [Level.Application, "HsApp.fn HsCmdApp.fn HsAppType.fn HsAppTy.fn HsAppKindTy.fn"],
  [Level.Operator, `OpApp.left OpApp.right NegApp.expr SectionL.left SectionR.right ExprWithTySig.expr
    HsCmdArrApp.left HsRule.left SpecSigE.expr HsFunArr.argument HsQual.context SigPat.pattern ViewPat.view
    HsOpTy.left HsOpTy.right HsFunTy.argument And.operands OrPat.alternatives`],
  [Level.Signed, "SynDecl.type FamEqn.type TypBr.type StandaloneKindSig.kindSignature PatBind.pattern"],
  [Level.Enclosed, `ParPat.pattern TuplePat.elements ListPat.elements SumPat.pattern HsRecPatField.pattern
    ViewPat.pattern HsParTy.type HsListTy.element HsTupleTy.elements HsSumTy.elements HsExplicitListTy.elements
    HsExplicitTupleTy.elements HsDerivingClause.classes HsDerivingClause.via DerivDecl.via DefaultDecl.types
    ExplicitTuple.elements ExplicitList.elements HsFunArr.result HsQual.body HsForAll.body HsCmdPar.expr`],
  [Level.Section, "HsPar.expr"],
];

const PLACES = new Map(
  PLACES_BY_LEVEL.flatMap(([level, places]) => places.split(/\s+/).map((place) => [place, level] as const)),
);

const TYPE_KIND = /^Hs(\w+Ty|KindSig)$/;

/** The loosest level that can stand at a place without parentheses. */
export function levelAllowed({ node, field, index }: Site, { node: parent, role }: Site): Level {
  switch (parent.kind) {
    case "Match":
      if (field !== "patterns") break;
      if (parent.name) return parent.infix && index < 2 ? Level.Operator : Level.Prefixed;
      return role === Role.Alternatives ? Level.Prefixed : Level.Operator;
    case "ConPat":
      return parent.infix ? Level.Operator : Level.Prefixed;
    case "ConDeclH98":
      return parent.infix ? Level.Application : Level.Prefixed;
    case "HsContext":
      return parent.parenthesized || parent.constraints.length > 1 ? Level.Enclosed : Level.Operator;
    case "HsUntypedSplice":
      if (parent.bare && role === Role.Declaration) return Level.Operator;
      break;
    case "ViewPat":
      if (node.kind === "OrPat") return Level.Signed;
      break;
    case "BodyStmt":
    case "BindStmt":
      if (role === Role.Guard && field === "expr") return Level.Operator;
  }
  return PLACES.get(`${parent.kind}.${field}`) ?? (TYPE_KIND.test(node.kind) ? Level.Arrow : Level.Signed);
}
