import type * as Syntax from "../syntax/nodes/index.js";
import type { Kind, Node } from "../syntax/nodes/index.js";

/** The groups of kinds that can stand in one another's place. */
interface Sorts {
  expression: Syntax.Expr;
  pattern: Syntax.Pat;
  type: Syntax.Type;
  statement: Syntax.Stmt;
  declaration: Syntax.Decl;
  "import or export item": Syntax.ImportExportItem;
  "item member": Syntax.IEName | Syntax.IEWildcard;
  "header pragma": Syntax.HeaderPragma;
  "data constructor": Syntax.ConDecl;
  "type binder": Syntax.TypeBinder;
  "family equation": Syntax.FamEqn | Syntax.AbstractEquations;
  "record field": Syntax.HsRecField | Syntax.HsRecPatField | Syntax.RecordWildcard;
  quotation: Syntax.Quotation;
  splice: Syntax.Splice;
  formula: Syntax.And | Syntax.Or | Syntax.Parens;
}

type Sort = keyof Sorts;
type SortOf<N> = { [S in Sort]: N extends Sorts[S] ? S : never }[Sort];

/** What may take the place of a node: any expression for an expression, any pattern for a pattern. */
export type Replacement<N extends Node> = N extends Syntax.Missing
  ? Syntax.Expr | N
  : N extends Syntax.HsRecField | Syntax.HsRecPatField
    ? N | Syntax.RecordWildcard
    : N extends Sorts["formula"]
      ? Syntax.BooleanFormula
      : [SortOf<N>] extends [never]
        ? N
        : Sorts[SortOf<N>];

// prettier-ignore
const KINDS_BY_SORT = {
  expression: [
    "HsVar", "HsUnboundVar", "HsIPVar", "HsOverLabel", "HsLit", "HsOverLit", "HsLam", "HsLamCase", "HsApp",
    "HsAppType", "OpApp", "NegApp", "HsPar", "SectionL", "SectionR", "ExplicitTuple", "ExplicitSum", "HsCase",
    "HsIf", "HsMultiIf", "HsLet", "HsDo", "ExplicitList", "RecordCon", "RecordUpd", "HsGetField",
    "HsProjection", "ExprWithTySig", "ArithSeq", "HsBracket", "HsSpliceE", "HsProc", "HsStatic", "HsPragE",
    "HsEmbTy", "HsFunArr", "HsForAll", "HsQual", "HsCmdArrApp", "HsCmdArrForm", "HsCmdApp", "HsCmdLam",
    "HsCmdPar", "HsCmdCase", "HsCmdLamCase", "HsCmdIf", "HsCmdLet", "HsCmdDo",
  ],
  pattern: [
    "WildPat", "VarPat", "LazyPat", "BangPat", "ParPat", "AsPat", "ListPat", "TuplePat", "SumPat", "ConPat",
    "ViewPat", "SplicePat", "LitPat", "NPat", "NPlusKPat", "SigPat", "OrPat", "InvisPat", "EmbTyPat",
  ],
  type: [
    "HsForAllTy", "HsQualTy", "HsTyVar", "HsAppTy", "HsAppKindTy", "HsFunTy", "HsListTy", "HsTupleTy",
    "HsSumTy", "HsOpTy", "HsParTy", "HsIParamTy", "HsStarTy", "HsKindSig", "HsSpliceTy", "HsBangTy", "HsRecTy",
    "HsExplicitListTy", "HsExplicitTupleTy", "HsTyLit", "HsWildCardTy",
  ],
  statement: ["BindStmt", "BodyStmt", "LetStmt", "RecStmt", "ParStmt", "TransStmt"],
  declaration: [
    "FunBind", "PatBind", "IPBind", "TypeSig", "ClassOpSig", "PatSynSig", "PatSynBind", "FixitySig",
    "DefaultDecl", "ForeignImport", "ForeignExport", "SpliceDecl", "DataDecl", "SynDecl", "StandaloneKindSig",
    "ClassDecl", "FamDecl", "TyFamInstDecl", "DataFamInstDecl", "ClsInstDecl", "DerivDecl", "RoleAnnotDecl",
    "InlineSig", "SpecSig", "SpecSigE", "SpecInstSig", "MinimalSig", "SCCFunSig", "CompleteMatchSig",
    "Warnings", "HsAnnotation", "HsRules", "Unparsed",
  ],
  "import or export item": ["IEVar", "IEThingAbs", "IEThingAll", "IEThingWith", "IEModuleContents"],
  "item member": ["IEName", "IEWildcard"],
  "header pragma": ["LanguagePragma", "OptionsPragma"],
  "data constructor": ["ConDeclH98", "ConDeclGADT"],
  "type binder": ["UserTyVar", "KindedTyVar"],
  "family equation": ["FamEqn", "AbstractEquations"],
  "record field": ["HsRecField", "HsRecPatField", "RecordWildcard"],
  quotation: ["ExpBr", "TExpBr", "PatBr", "TypBr", "DecBrL", "VarBr"],
  splice: ["HsUntypedSplice", "HsTypedSplice", "HsQuasiQuote"],
  formula: ["And", "Or", "Parens"],
} as const satisfies { readonly [S in Sort]: readonly Sorts[S]["kind"][] };

type UnlistedKind = { [S in Sort]: Exclude<Sorts[S]["kind"], (typeof KINDS_BY_SORT)[S][number]> }[Sort];

/** Stops compiling when a sort has a kind that the table leaves out. */
type ListedSort = [UnlistedKind] extends [never] ? string : never;

const SORT_BY_KIND = new Map<Kind, ListedSort>(
  Object.entries(KINDS_BY_SORT).flatMap(([sort, kinds]) => kinds.map((kind) => [kind, sort] as const)),
);

/** A node's sort, such as `expression`; for a node in no sort, its kind. */
export function sortOf({ kind }: Node): string {
  return kind === "Missing" ? "expression" : (SORT_BY_KIND.get(kind) ?? kind);
}

export function hasSort<S extends Sort>(node: Node, sort: S): node is Sorts[S] {
  return SORT_BY_KIND.get(node.kind) === sort;
}

/** Whether a value has the shape of a node. */
export function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "kind" in value && "span" in value;
}

/** A node's sort with its article, for messages: `an expression (HsApp)`. */
export function describeNode(node: Node): string {
  const sort = sortOf(node);
  return `${/^[aeiou]/i.test(sort) ? "an" : "a"} ${sort}${sort === node.kind ? "" : ` (${node.kind})`}`;
}
