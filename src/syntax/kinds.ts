import type { AnnKeywordId } from "./keywords.js";
import type { Kind, ListField, NodeField, NodeOfKind } from "./nodes/index.js";

/** A keyword's name without its `Ann`. It stands for its Unicode variant too. */
type Keyword = Unprefixed<AnnKeywordId>;
type Unprefixed<Id> = Id extends `Ann${infer Name}` ? Name : never;
type ChildField<K extends Kind> = NodeField<NodeOfKind<K>> | ListField<NodeOfKind<K>>;
type Description<K extends Kind> = readonly [
  children: readonly ChildField<K>[],
  keywords?: readonly Keyword[],
];

const PARENS = ["OpenP", "CloseP"] as const;
const SQUARE = ["OpenS", "CloseS"] as const;
const BRACES = ["OpenC", "CloseC"] as const;
/** `{-# #-}` and `(# #)`, among others. */
const OPEN_CLOSE = ["Open", "Close"] as const;
const BLOCK = [...BRACES, "Semi"] as const;
const WHERE = ["Where", ...BLOCK] as const;
const FORALL = ["Forall", "Dot"] as const;
const NAMESPACE = ["Type", "Data", "Pattern", "Default"] as const;
const STRATEGY = ["Stock", "Anyclass", "Newtype", "Via"] as const;
const ARROW = ["Rarrow", "Percent", "LollyU"] as const;
const DATA = ["Data", "Newtype", "Dcolon", "Equal", ...PARENS, ...WHERE] as const;

const LAMBDA = [
  ["patterns", "body"],
  ["Lam", "Rarrow"],
] as const;
const LAMBDA_CASE = [["matches"], ["Lam", "Case", "Cases", ...BLOCK]] as const;
const CASE = [
  ["scrutinee", "matches"],
  ["Case", "Of", ...BLOCK],
] as const;
const IF = [
  ["condition", "thenBranch", "elseBranch"],
  ["If", "Then", "Else", "Semi"],
] as const;
const LET = [
  ["decls", "body"],
  ["Let", "In", ...BLOCK],
] as const;

/**
 * For each kind: its children in source order, and the keywords it may own. In a node with `infix` set, the
 * first operand comes before the name. Any element of a list may also own the separator after it.
 */
export const KINDS = {
  RdrName: [[], [...PARENS, ...SQUARE, ...OPEN_CLOSE, "Backquote", "Val", "CommaTuple", "Vbar", "Rarrow"]],
  ModuleName: [[]],
  StringLiteral: [[]],
  Unparsed: [[]],

  HsModule: [
    ["pragmas", "name", "warning", "exportList", "imports", "decls"],
    ["Module", "Signature", "EofPos", ...WHERE],
  ],
  LanguagePragma: [["extensions"], OPEN_CLOSE],
  ExtensionName: [[]],
  OptionsPragma: [[], OPEN_CLOSE],
  WarningTxt: [
    ["category", "messages"],
    [...OPEN_CLOSE, ...SQUARE, "In"],
  ],
  ExportList: [["items"], [...PARENS, "Comma"]],
  ImportDecl: [
    ["packageName", "moduleName", "alias", "importList"],
    ["Import", ...OPEN_CLOSE, "Safe", "Splice", "Quote", "Qualified", "PackageName", "As"],
  ],
  ImportList: [["items"], ["Hiding", ...PARENS, "Comma"]],
  IEVar: [["warning", "name"], NAMESPACE],
  IEThingAbs: [["warning", "name"], NAMESPACE],
  IEThingAll: [
    ["warning", "name"],
    [...NAMESPACE, ...PARENS, "Dotdot"],
  ],
  IEThingWith: [
    ["warning", "name", "members"],
    [...NAMESPACE, ...PARENS],
  ],
  IEModuleContents: [["warning", "moduleName"], ["Module"]],
  IEName: [["name"], NAMESPACE],
  IEWildcard: [[], ["Dotdot"]],

  FunBind: [["matches"]],
  Match: [
    ["name", "patterns", "rhs", "decls"],
    ["Equal", "Rarrow", ...PARENS, ...WHERE],
  ],
  GRHS: [
    ["guards", "body"],
    ["Vbar", "Equal", "Rarrow"],
  ],
  PatBind: [
    ["multiplicity", "pattern", "rhs", "decls"],
    ["Percent", "Equal", ...WHERE],
  ],
  IPBind: [["expr"], ["Equal"]],
  TypeSig: [["names", "type"], ["Dcolon"]],
  ClassOpSig: [
    ["names", "type"],
    ["Default", "Dcolon"],
  ],
  PatSynSig: [
    ["names", "type"],
    ["Pattern", "Dcolon"],
  ],
  PatSynBind: [
    ["name", "parameters", "pattern", "matches"],
    ["Pattern", "Equal", "Larrow", ...WHERE],
  ],
  FixitySig: [["names"], ["Infix", "Val", ...NAMESPACE]],
  DefaultDecl: [
    ["className", "types"],
    ["Default", ...PARENS],
  ],
  ForeignImport: [
    ["entity", "name", "type"],
    ["Foreign", "Import", "Dcolon"],
  ],
  ForeignExport: [
    ["entity", "name", "type"],
    ["Foreign", "Export", "Dcolon"],
  ],
  SpliceDecl: [["splice"]],

  DataDecl: [
    ["cType", "context", "name", "parameters", "kindSignature", "constructors", "derivings"],
    ["Type", ...DATA],
  ],
  CType: [["header", "name"], OPEN_CLOSE],
  ConDeclH98: [
    ["binders", "context", "name", "arguments", "record"],
    [...FORALL, ...PARENS],
  ],
  ConDeclGADT: [["names", "type"], ["Dcolon"]],
  HsDerivingClause: [
    ["classes", "via"],
    ["Deriving", ...STRATEGY, ...PARENS],
  ],
  SynDecl: [
    ["name", "parameters", "type"],
    ["Type", "Equal", ...PARENS],
  ],
  StandaloneKindSig: [
    ["name", "kindSignature"],
    ["Type", "Dcolon"],
  ],
  ClassDecl: [
    ["context", "name", "parameters", "dependencies", "decls"],
    ["Class", "Vbar", ...PARENS, ...WHERE],
  ],
  FunDep: [["from", "to"], ["Rarrow"]],
  FamDecl: [
    ["name", "parameters", "kindSignature", "resultBinder", "injectivity", "equations"],
    ["Type", "Data", "Family", "Dcolon", "Equal", "Vbar", ...PARENS, ...WHERE],
  ],
  FamEqn: [
    ["binders", "head", "type"],
    [...FORALL, "Equal"],
  ],
  AbstractEquations: [[], ["Dotdot"]],
  TyFamInstDecl: [["equation"], ["Type", "Instance", "Equal", ...FORALL]],
  DataFamInstDecl: [
    ["cType", "binders", "context", "head", "kindSignature", "constructors", "derivings"],
    ["Instance", ...FORALL, ...DATA],
  ],
  ClsInstDecl: [
    ["warning", "type", "decls"],
    ["Instance", ...OPEN_CLOSE, ...WHERE],
  ],
  DerivDecl: [
    ["via", "warning", "type"],
    ["Deriving", ...STRATEGY, "Instance", ...OPEN_CLOSE],
  ],
  RoleAnnotDecl: [["name"], ["Type", "Role"]],

  Activation: [[], [...SQUARE, "Tilde", "Val"]],
  InlineSig: [
    ["activation", "name"],
    [...OPEN_CLOSE, ...SQUARE, "Tilde", "Val", ...NAMESPACE],
  ],
  SpecSig: [
    ["activation", "name", "types"],
    [...OPEN_CLOSE, ...SQUARE, "Tilde", "Val", "Dcolon"],
  ],
  SpecSigE: [
    ["activation", "typeBinders", "binders", "expr"],
    [...OPEN_CLOSE, ...SQUARE, "Tilde", "Val", ...FORALL],
  ],
  SpecInstSig: [["type"], [...OPEN_CLOSE, "Instance"]],
  MinimalSig: [["formula"], OPEN_CLOSE],
  And: [["operands"]],
  Or: [["operands"]],
  Parens: [["formula"], PARENS],
  SCCFunSig: [["name", "label"], OPEN_CLOSE],
  CompleteMatchSig: [
    ["names", "typeName"],
    [...OPEN_CLOSE, "Dcolon"],
  ],
  Warnings: [["warnings"], [...OPEN_CLOSE, "Semi"]],
  Warning: [
    ["category", "names", "messages"],
    ["In", ...NAMESPACE, ...SQUARE],
  ],
  HsAnnotation: [
    ["name", "expr"],
    [...OPEN_CLOSE, "Type", "Module"],
  ],
  HsRules: [["rules"], [...OPEN_CLOSE, "Semi"]],
  HsRule: [
    ["name", "activation", "typeBinders", "binders", "left", "right"],
    [...SQUARE, "Tilde", "Val", ...FORALL, "Equal"],
  ],
  RuleBndr: [
    ["name", "type"],
    [...PARENS, "Dcolon"],
  ],

  HsVar: [["name"]],
  HsUnboundVar: [[], ["Backquote", "Val"]],
  HsIPVar: [[]],
  HsOverLabel: [[]],
  HsLit: [[]],
  HsOverLit: [[]],
  HsLam: LAMBDA,
  HsLamCase: LAMBDA_CASE,
  HsApp: [["fn", "argument"]],
  HsAppType: [["fn", "type"], ["At"]],
  OpApp: [["left", "operator", "right"], ["Val"]],
  NegApp: [["expr"], ["Minus"]],
  HsPar: [["expr"], PARENS],
  SectionL: [["left", "operator"]],
  SectionR: [["operator", "right"]],
  ExplicitTuple: [["elements"], [...PARENS, ...OPEN_CLOSE, "Comma"]],
  Missing: [[]],
  ExplicitSum: [["expr"], [...OPEN_CLOSE, "Vbar"]],
  HsCase: CASE,
  HsIf: IF,
  HsMultiIf: [["rhs"], ["If", ...BRACES]],
  HsLet: LET,
  HsDo: [
    ["result", "statements"],
    ["Do", "Mdo", ...BLOCK, ...SQUARE, "Vbar"],
  ],
  ExplicitList: [["elements"], SQUARE],
  RecordCon: [
    ["name", "fields"],
    [...BRACES, "Dotdot"],
  ],
  RecordUpd: [["record", "fields"], BRACES],
  HsRecField: [
    ["name", "path", "value"],
    ["Dot", "Equal"],
  ],
  RecordWildcard: [[]],
  HsGetField: [["record", "field"], ["Dot"]],
  HsProjection: [["fields"], [...PARENS, "Dot"]],
  ExprWithTySig: [["expr", "type"], ["Dcolon"]],
  ArithSeq: [
    ["from", "next", "to"],
    [...SQUARE, "Comma", "Dotdot"],
  ],
  HsBracket: [["quotation"]],
  ExpBr: [["expr"], ["OpenE", "OpenEQ", "CloseQ"]],
  TExpBr: [["expr"], ["OpenE", ...OPEN_CLOSE]],
  PatBr: [["pattern"], ["Open", "CloseQ"]],
  TypBr: [["type"], ["Open", "CloseQ"]],
  DecBrL: [["decls"], ["Open", "CloseQ", ...BLOCK]],
  VarBr: [["name"], ["SimpleQuote", "ThTyQuote"]],
  HsSpliceE: [["splice"]],
  HsUntypedSplice: [["expr"], ["Dollar"]],
  HsTypedSplice: [["expr"], ["DollarDollar"]],
  HsQuasiQuote: [["quoter"]],
  HsProc: [
    ["pattern", "body"],
    ["Proc", "Rarrow"],
  ],
  HsStatic: [["expr"], ["Static"]],
  HsPragE: [["expr"], [...OPEN_CLOSE, "Val", "ValStr"]],
  HsEmbTy: [["type"], ["Type"]],
  HsFunArr: [["argument", "multiplicity", "result"], ARROW],
  HsForAll: [
    ["binders", "body"],
    [...FORALL, "Rarrow"],
  ],
  HsQual: [["context", "body"], ["Darrow"]],

  HsCmdArrApp: [
    ["left", "right"],
    ["larrowtail", "rarrowtail", "Larrowtail", "Rarrowtail"],
  ],
  HsCmdArrForm: [
    ["form", "commands"],
    ["OpenB", "CloseB"],
  ],
  HsCmdApp: [["fn", "argument"]],
  HsCmdLam: LAMBDA,
  HsCmdPar: [["expr"], PARENS],
  HsCmdCase: CASE,
  HsCmdLamCase: LAMBDA_CASE,
  HsCmdIf: IF,
  HsCmdLet: LET,
  HsCmdDo: [["statements"], ["Do", ...BLOCK]],

  BindStmt: [["pattern", "expr"], ["Larrow"]],
  BodyStmt: [["expr"]],
  LetStmt: [["decls"], ["Let", ...BLOCK]],
  RecStmt: [["statements"], ["Rec", ...BLOCK]],
  ParStmt: [["branches"]],
  ParStmtBlock: [["statements"]],
  TransStmt: [
    ["fn", "by", "using"],
    ["Then", "Group", "By", "Using"],
  ],

  WildPat: [[]],
  VarPat: [["name"]],
  LazyPat: [["pattern"], ["Tilde"]],
  BangPat: [["pattern"], ["Bang"]],
  ParPat: [["pattern"], PARENS],
  AsPat: [["name", "pattern"], ["At"]],
  ListPat: [["elements"], SQUARE],
  TuplePat: [["elements"], [...PARENS, ...OPEN_CLOSE]],
  SumPat: [["pattern"], [...OPEN_CLOSE, "Vbar"]],
  ConPat: [
    ["name", "arguments", "fields"],
    [...BRACES, "Dotdot", "Val"],
  ],
  HsRecPatField: [["name", "pattern"], ["Equal"]],
  ViewPat: [["view", "pattern"], ["Rarrow"]],
  SplicePat: [["splice"]],
  LitPat: [[]],
  NPat: [[], ["Minus"]],
  NPlusKPat: [["name"], ["Val"]],
  SigPat: [["pattern", "type"], ["Dcolon"]],
  OrPat: [["alternatives"]],
  InvisPat: [["type"], ["At"]],
  EmbTyPat: [["type"], ["Type"]],

  HsForAllTy: [
    ["binders", "body"],
    [...FORALL, "Rarrow"],
  ],
  HsQualTy: [["context", "body"]],
  HsContext: [["constraints"], [...PARENS, "Darrow"]],
  HsTyVar: [["name"], ["SimpleQuote"]],
  HsAppTy: [["fn", "argument"]],
  HsAppKindTy: [["fn", "argument"], ["At"]],
  HsFunTy: [["argument", "multiplicity", "result"], ARROW],
  HsListTy: [["element"], SQUARE],
  HsTupleTy: [["elements"], [...PARENS, ...OPEN_CLOSE]],
  HsSumTy: [["elements"], OPEN_CLOSE],
  HsOpTy: [["left", "operator", "right"]],
  HsParTy: [["type"], PARENS],
  HsIParamTy: [["type"], ["Dcolon"]],
  HsStarTy: [[]],
  HsKindSig: [["type", "kindSignature"], ["Dcolon"]],
  HsSpliceTy: [["splice"]],
  HsBangTy: [["type"], [...OPEN_CLOSE, "Bang", "Tilde"]],
  HsRecTy: [["fields"], BRACES],
  ConDeclField: [
    ["names", "multiplicity", "type"],
    ["Percent", "Dcolon"],
  ],
  HsExplicitListTy: [["elements"], ["SimpleQuote", ...SQUARE]],
  HsExplicitTupleTy: [["elements"], ["SimpleQuote", ...PARENS]],
  HsTyLit: [[]],
  HsWildCardTy: [[]],
  UserTyVar: [["name"], ["At", ...BRACES, ...PARENS]],
  KindedTyVar: [
    ["name", "kindSignature"],
    ["At", ...PARENS, ...BRACES, "Dcolon"],
  ],
} as const satisfies { readonly [K in Kind]: Description<K> };

type UndescribedField = { [K in Kind]: Exclude<ChildField<K>, (typeof KINDS)[K][0][number]> }[Kind];

/** Stops compiling when a node type has a child that its description leaves out. */
type Described = [UndescribedField] extends [never] ? readonly string[] : never;

const CHILD_FIELDS = new Map<string, Described>(
  Object.entries(KINDS).map(([kind, [fields]]) => [kind, fields]),
);

/** The fields of a kind that hold nodes, in source order. */
export function childFields(kind: Kind): readonly string[] {
  const fields = CHILD_FIELDS.get(kind);
  if (!fields) throw new TypeError(`${JSON.stringify(kind)} is not a kind of node`);
  return fields;
}

/** The keywords that a node of this kind may own, apart from a separator after it. */
export function keywordsOfKind(kind: Kind): AnnKeywordId[] {
  const [, keywords = []]: readonly [unknown, (readonly Keyword[])?] = KINDS[kind];
  return keywords.map((name): AnnKeywordId => `Ann${name}`);
}
