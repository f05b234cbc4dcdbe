import type { NodeOf, RdrName } from "./common.js";
import type { Decl, GRHS, Match } from "./declarations.js";
import type { Pat } from "./patterns.js";
import type { Type, TypeBinder } from "./types.js";

/** `x`, `Just`, `(+)`, `()`, `[]` */
export interface HsVar extends NodeOf<"HsVar"> {
  readonly name: RdrName;
}

/** `_`: a typed hole. */
export type HsUnboundVar = NodeOf<"HsUnboundVar">;

/** `?x`. The name leaves out the `?`. */
export interface HsIPVar extends NodeOf<"HsIPVar"> {
  readonly name: string;
}

/** `#x`. The label leaves out the `#`. */
export interface HsOverLabel extends NodeOf<"HsOverLabel"> {
  readonly label: string;
}

/** `"text"`, `'c'`, `1#`: a string, a character or an unboxed literal, as spelt. */
export interface HsLit extends NodeOf<"HsLit"> {
  readonly text: string;
}

/** `1`, `0xFF`, `2.5e3`: a number, as spelt. */
export interface HsOverLit extends NodeOf<"HsOverLit"> {
  readonly text: string;
}

export interface Lambda<Kind extends string> extends NodeOf<Kind> {
  readonly patterns: readonly Pat[];
  readonly body: Expr;
}

/** `\x y -> e` */
export type HsLam = Lambda<"HsLam">;

export interface LambdaCase<Kind extends string> extends NodeOf<Kind> {
  readonly keyword: "case" | "cases";
  readonly matches: readonly Match[];
}

/** `\case p -> e`, `\cases p q -> e` */
export type HsLamCase = LambdaCase<"HsLamCase">;

export interface Application<Kind extends string> extends NodeOf<Kind> {
  readonly fn: Expr;
  readonly argument: Expr;
}

/** `f x` */
export type HsApp = Application<"HsApp">;

/** `f @Int` */
export interface HsAppType extends NodeOf<"HsAppType"> {
  readonly fn: Expr;
  readonly type: Type;
}

/** What can stand between two operands. */
export type Operator = HsVar | HsUnboundVar;

/** `a + b`, nested by fixity. Inside `proc`, the operands may be commands. */
export interface OpApp extends NodeOf<"OpApp"> {
  readonly left: Expr;
  readonly operator: Operator;
  readonly right: Expr;
}

export interface Wrapper<Kind extends string> extends NodeOf<Kind> {
  readonly expr: Expr;
}

/** `-x` */
export type NegApp = Wrapper<"NegApp">;

/** `(e)` */
export type HsPar = Wrapper<"HsPar">;

/** `x +` in `(x +)`. The parentheses are the enclosing `HsPar`. */
export interface SectionL extends NodeOf<"SectionL"> {
  readonly left: Expr;
  readonly operator: Operator;
}

/** `+ x` in `(+ x)`. The parentheses are the enclosing `HsPar`. */
export interface SectionR extends NodeOf<"SectionR"> {
  readonly operator: Operator;
  readonly right: Expr;
}

/** `(a, b)`, `(, b)`, `(# a, b #)` */
export interface ExplicitTuple extends NodeOf<"ExplicitTuple"> {
  readonly unboxed?: boolean;
  readonly elements: readonly (Expr | Missing)[];
}

/** The gap in a tuple section. */
export type Missing = NodeOf<"Missing">;

/** `(# | e | #)`. Alternatives count from 1. */
export interface ExplicitSum extends NodeOf<"ExplicitSum"> {
  readonly alternative: number;
  readonly arity: number;
  readonly expr: Expr;
}

export interface Case<Kind extends string> extends NodeOf<Kind> {
  readonly scrutinee: Expr;
  readonly matches: readonly Match[];
}

/** `case e of p -> a` */
export type HsCase = Case<"HsCase">;

export interface Conditional<Kind extends string> extends NodeOf<Kind> {
  readonly condition: Expr;
  readonly thenBranch: Expr;
  readonly elseBranch: Expr;
}

/** `if c then a else b` */
export type HsIf = Conditional<"HsIf">;

/** `if | c -> a | otherwise -> b` */
export interface HsMultiIf extends NodeOf<"HsMultiIf"> {
  readonly rhs: readonly GRHS[];
}

export interface Let<Kind extends string> extends NodeOf<Kind> {
  readonly decls: readonly Decl[];
  readonly body: Expr;
}

/** `let x = 1 in e` */
export type HsLet = Let<"HsLet">;

/** `do s`, `mdo s`, `M.do s`, or the comprehension `[result | s]`. */
export interface HsDo extends NodeOf<"HsDo"> {
  readonly flavour: "do" | "mdo" | "comprehension";
  readonly qualifier?: string;
  /** The head of a comprehension. */
  readonly result?: Expr;
  readonly statements: readonly Stmt[];
}

/** `[a, b]` */
export interface ExplicitList extends NodeOf<"ExplicitList"> {
  readonly elements: readonly Expr[];
}

/** `C {x = 1, ..}` */
export interface RecordCon extends NodeOf<"RecordCon"> {
  readonly name: RdrName;
  readonly fields: readonly (HsRecField | RecordWildcard)[];
}

/** `r {x = 1}` */
export interface RecordUpd extends NodeOf<"RecordUpd"> {
  readonly record: Expr;
  readonly fields: readonly HsRecField[];
}

/** `x = 1`, the pun `x`, or the nested update `x.y = 1`. */
export interface HsRecField extends NodeOf<"HsRecField"> {
  readonly name: RdrName;
  /** The fields after the first, in a nested update. */
  readonly path?: readonly RdrName[];
  readonly value?: Expr;
}

/** `..` among the fields of a record. */
export type RecordWildcard = NodeOf<"RecordWildcard">;

/** `r.x` */
export interface HsGetField extends NodeOf<"HsGetField"> {
  readonly record: Expr;
  readonly field: RdrName;
}

/** `(.x.y)` */
export interface HsProjection extends NodeOf<"HsProjection"> {
  readonly fields: readonly RdrName[];
}

/** `e :: T` */
export interface ExprWithTySig extends NodeOf<"ExprWithTySig"> {
  readonly expr: Expr;
  readonly type: Type;
}

/** `[from, next .. to]` */
export interface ArithSeq extends NodeOf<"ArithSeq"> {
  readonly from: Expr;
  readonly next?: Expr;
  readonly to?: Expr;
}

/** A Template Haskell quotation. */
export interface HsBracket extends NodeOf<"HsBracket"> {
  readonly quotation: Quotation;
}

export type Quotation = ExpBr | TExpBr | PatBr | TypBr | DecBrL | VarBr;

/** `[| e |]`, `[e| e |]` */
export interface ExpBr extends Wrapper<"ExpBr"> {
  readonly hasE?: boolean;
}

/** `[|| e ||]`, `[e|| e ||]` */
export interface TExpBr extends Wrapper<"TExpBr"> {
  readonly hasE?: boolean;
}

/** `[p| x |]` */
export interface PatBr extends NodeOf<"PatBr"> {
  readonly pattern: Pat;
}

/** `[t| T |]` */
export interface TypBr extends NodeOf<"TypBr"> {
  readonly type: Type;
}

/** `[d| f = 1 |]` */
export interface DecBrL extends NodeOf<"DecBrL"> {
  readonly decls: readonly Decl[];
}

/** `'f`, `''T` */
export interface VarBr extends NodeOf<"VarBr"> {
  readonly isType?: boolean;
  readonly name: RdrName;
}

/** A splice or a quasi-quote as an expression. */
export interface HsSpliceE extends NodeOf<"HsSpliceE"> {
  readonly splice: Splice;
}

export type Splice = HsUntypedSplice | HsTypedSplice | HsQuasiQuote;

/** `$x`, `$(e)` */
export interface HsUntypedSplice extends Wrapper<"HsUntypedSplice"> {
  /** Written with no `$`, as a declaration may be. */
  readonly bare?: boolean;
}

/** `$$x`, `$$(e)` */
export type HsTypedSplice = Wrapper<"HsTypedSplice">;

/** `[quoter|text|]` */
export interface HsQuasiQuote extends NodeOf<"HsQuasiQuote"> {
  readonly quoter: RdrName;
  readonly text: string;
}

/** `proc p -> command` */
export interface HsProc extends NodeOf<"HsProc"> {
  readonly pattern: Pat;
  readonly body: Expr;
}

/** `static e` */
export type HsStatic = Wrapper<"HsStatic">;

/** `{-# SCC "label" #-} e`. The label is as spelt, with its quotes if it has any. */
export interface HsPragE extends Wrapper<"HsPragE"> {
  readonly label: string;
}

/** `type T`, as a required type argument. */
export interface HsEmbTy extends NodeOf<"HsEmbTy"> {
  readonly type: Type;
}

/** `a -> b`, as a required type argument. */
export interface HsFunArr extends NodeOf<"HsFunArr"> {
  readonly argument: Expr;
  readonly multiplicity?: Expr;
  readonly lolly?: boolean;
  readonly result: Expr;
}

/** `forall a. t`, as a required type argument. */
export interface HsForAll extends NodeOf<"HsForAll"> {
  readonly binders: readonly TypeBinder[];
  readonly visible?: boolean;
  readonly body: Expr;
}

/** `C a => t`, as a required type argument. */
export interface HsQual extends NodeOf<"HsQual"> {
  readonly context: Expr;
  readonly body: Expr;
}

/** `f -< x`, `x >>- f` */
export interface HsCmdArrApp extends NodeOf<"HsCmdArrApp"> {
  readonly left: Expr;
  readonly arrow: "-<" | "-<<" | ">-" | ">>-";
  readonly right: Expr;
}

/** `(| form command |)` */
export interface HsCmdArrForm extends NodeOf<"HsCmdArrForm"> {
  readonly form: Expr;
  readonly commands: readonly Expr[];
}

/** `command e` */
export type HsCmdApp = Application<"HsCmdApp">;
/** `\x -> command` */
export type HsCmdLam = Lambda<"HsCmdLam">;
/** `(command)` */
export type HsCmdPar = Wrapper<"HsCmdPar">;
/** `case e of p -> command` */
export type HsCmdCase = Case<"HsCmdCase">;
/** `\case p -> command` */
export type HsCmdLamCase = LambdaCase<"HsCmdLamCase">;
/** `if c then command else command` */
export type HsCmdIf = Conditional<"HsCmdIf">;
/** `let x = 1 in command` */
export type HsCmdLet = Let<"HsCmdLet">;

/** `do x <- command` */
export interface HsCmdDo extends NodeOf<"HsCmdDo"> {
  readonly statements: readonly Stmt[];
}

/** The body of a `proc`. Commands count as expressions, so that matches and statements serve both. */
export type Command =
  | HsCmdArrApp
  | HsCmdArrForm
  | HsCmdApp
  | HsCmdLam
  | HsCmdPar
  | HsCmdCase
  | HsCmdLamCase
  | HsCmdIf
  | HsCmdLet
  | HsCmdDo;

export type Expr =
  | HsVar
  | HsUnboundVar
  | HsIPVar
  | HsOverLabel
  | HsLit
  | HsOverLit
  | HsLam
  | HsLamCase
  | HsApp
  | HsAppType
  | OpApp
  | NegApp
  | HsPar
  | SectionL
  | SectionR
  | ExplicitTuple
  | ExplicitSum
  | HsCase
  | HsIf
  | HsMultiIf
  | HsLet
  | HsDo
  | ExplicitList
  | RecordCon
  | RecordUpd
  | HsGetField
  | HsProjection
  | ExprWithTySig
  | ArithSeq
  | HsBracket
  | HsSpliceE
  | HsProc
  | HsStatic
  | HsPragE
  | HsEmbTy
  | HsFunArr
  | HsForAll
  | HsQual
  | Command;

/** `p <- e` */
export interface BindStmt extends NodeOf<"BindStmt"> {
  readonly pattern: Pat;
  readonly expr: Expr;
}

/** `e`, as a statement or a guard. */
export type BodyStmt = Wrapper<"BodyStmt">;

/** `let x = 1` */
export interface LetStmt extends NodeOf<"LetStmt"> {
  readonly decls: readonly Decl[];
}

/** `rec s` */
export interface RecStmt extends NodeOf<"RecStmt"> {
  readonly statements: readonly Stmt[];
}

/** `x <- xs | y <- ys` in a parallel comprehension. */
export interface ParStmt extends NodeOf<"ParStmt"> {
  readonly branches: readonly ParStmtBlock[];
}

/** One branch of a parallel comprehension. */
export interface ParStmtBlock extends NodeOf<"ParStmtBlock"> {
  readonly statements: readonly Stmt[];
}

/** `then f by e`, `then group by e using f` */
export interface TransStmt extends NodeOf<"TransStmt"> {
  /** The function of the plain form. */
  readonly fn?: Expr;
  readonly by?: Expr;
  /** The function of the `group` form. */
  readonly using?: Expr;
}

export type Stmt = BindStmt | BodyStmt | LetStmt | RecStmt | ParStmt | TransStmt;

export type ExpressionNode =
  Expr | Stmt | ParStmtBlock | Missing | HsRecField | RecordWildcard | Quotation | Splice;
