import type { NamespaceKeyword, NodeOf, RdrName, StringLiteral, Unparsed } from "./common.js";
import type { Expr, Splice, Stmt } from "./expressions.js";
import type { Pat } from "./patterns.js";
import type { PragmaDecl } from "./pragmas.js";
import type { TypeLevelDecl } from "./type-declarations.js";
import type { Type } from "./types.js";

/** `f x = e`: all the clauses of a function, or the one of a plain variable. */
export interface FunBind extends NodeOf<"FunBind"> {
  readonly matches: readonly Match[];
}

/** `f x = e where ...` as a clause, or with no name `p -> e` as an alternative. */
export interface Match extends NodeOf<"Match"> {
  readonly name?: RdrName;
  /** The name stands after the first pattern. */
  readonly infix?: boolean;
  readonly patterns: readonly Pat[];
  readonly rhs: readonly GRHS[];
  /** The bindings after `where`. */
  readonly decls: readonly Decl[];
}

/** `| guard = body`, or with no guards `= body`. */
export interface GRHS extends NodeOf<"GRHS"> {
  readonly guards: readonly Stmt[];
  readonly body: Expr;
}

/** `(a, b) = e where ...` */
export interface PatBind extends NodeOf<"PatBind"> {
  readonly multiplicity?: Type;
  readonly pattern: Pat;
  readonly rhs: readonly GRHS[];
  readonly decls: readonly Decl[];
}

/** `?x = e`. The name leaves out the `?`. */
export interface IPBind extends NodeOf<"IPBind"> {
  readonly name: string;
  readonly expr: Expr;
}

export interface Signature<Kind extends string> extends NodeOf<Kind> {
  readonly names: readonly RdrName[];
  readonly type: Type;
}

/** `f, g :: T` */
export type TypeSig = Signature<"TypeSig">;

/** `f :: T` or `default f :: T`, in a class or an instance. */
export interface ClassOpSig extends Signature<"ClassOpSig"> {
  readonly isDefault?: boolean;
}

/** `pattern P :: T` */
export type PatSynSig = Signature<"PatSynSig">;

/** `pattern P a = p`, `pattern P {a} <- p where P a = e` */
export interface PatSynBind extends NodeOf<"PatSynBind"> {
  readonly name: RdrName;
  readonly infix?: boolean;
  /** The parameters are record fields. */
  readonly isRecord?: boolean;
  readonly parameters: readonly RdrName[];
  readonly direction: "=" | "<-";
  readonly pattern: Pat;
  /** The clauses after `where`. */
  readonly matches: readonly Match[];
}

/** `infixl 6 +, -` */
export interface FixitySig extends NodeOf<"FixitySig"> {
  readonly keyword: "infix" | "infixl" | "infixr";
  readonly precedence?: number;
  readonly namespace?: NamespaceKeyword;
  readonly names: readonly RdrName[];
}

/** `default (Int, Double)`, `default C (T)` */
export interface DefaultDecl extends NodeOf<"DefaultDecl"> {
  readonly className?: RdrName;
  readonly types: readonly Type[];
}

export interface Foreign<Kind extends string> extends NodeOf<Kind> {
  readonly convention: string;
  readonly entity?: StringLiteral;
  readonly name: RdrName;
  readonly type: Type;
}

/** `foreign import ccall unsafe "sin" c_sin :: T` */
export interface ForeignImport extends Foreign<"ForeignImport"> {
  readonly safety?: "safe" | "unsafe" | "interruptible";
}

/** `foreign export ccall f :: T` */
export type ForeignExport = Foreign<"ForeignExport">;

/** `$(e)`, `makeLenses ''T`, `[q|text|]` */
export interface SpliceDecl extends NodeOf<"SpliceDecl"> {
  readonly splice: Splice;
}

export type Decl =
  | FunBind
  | PatBind
  | IPBind
  | TypeSig
  | ClassOpSig
  | PatSynSig
  | PatSynBind
  | FixitySig
  | DefaultDecl
  | ForeignImport
  | ForeignExport
  | SpliceDecl
  | TypeLevelDecl
  | PragmaDecl
  | Unparsed;

export type DeclarationNode = Decl | Match | GRHS;
