import type { NodeOf, RdrName } from "./common.js";
import type { Splice } from "./expressions.js";

/** `forall a. t`, or the visible `forall a -> t`. */
export interface HsForAllTy extends NodeOf<"HsForAllTy"> {
  readonly binders: readonly TypeBinder[];
  readonly visible?: boolean;
  readonly body: Type;
}

/** `C a => t` */
export interface HsQualTy extends NodeOf<"HsQualTy"> {
  readonly context: HsContext;
  readonly body: Type;
}

/** `(C a, D b)` before a `=>`. */
export interface HsContext extends NodeOf<"HsContext"> {
  readonly constraints: readonly Type[];
  /** Stands in parentheses even if there is just one constraint. */
  readonly parenthesized?: boolean;
}

/** `a`, `Maybe`, `'Just`, `(->)` */
export interface HsTyVar extends NodeOf<"HsTyVar"> {
  readonly promoted?: boolean;
  readonly name: RdrName;
}

/** `f a` */
export interface HsAppTy extends NodeOf<"HsAppTy"> {
  readonly fn: Type;
  readonly argument: Type;
}

/** `f @k` */
export interface HsAppKindTy extends NodeOf<"HsAppKindTy"> {
  readonly fn: Type;
  readonly argument: Type;
}

/** `a -> b`, `a %1 -> b`, `a ⊸ b` */
export interface HsFunTy extends NodeOf<"HsFunTy"> {
  readonly argument: Type;
  readonly multiplicity?: Type;
  /** The arrow is `⊸`. */
  readonly lolly?: boolean;
  readonly result: Type;
}

/** `[a]` */
export interface HsListTy extends NodeOf<"HsListTy"> {
  readonly element: Type;
}

/** `()`, `(a, b)`, `(# a, b #)` */
export interface HsTupleTy extends NodeOf<"HsTupleTy"> {
  readonly unboxed?: boolean;
  readonly elements: readonly Type[];
}

/** `(# a | b #)` */
export interface HsSumTy extends NodeOf<"HsSumTy"> {
  readonly elements: readonly Type[];
}

/** `a :+: b`, nested by fixity. */
export interface HsOpTy extends NodeOf<"HsOpTy"> {
  readonly left: Type;
  readonly operator: HsTyVar;
  readonly right: Type;
}

/** `(t)` */
export interface HsParTy extends NodeOf<"HsParTy"> {
  readonly type: Type;
}

/** `?x :: t`. The name leaves out the `?`. */
export interface HsIParamTy extends NodeOf<"HsIParamTy"> {
  readonly name: string;
  readonly type: Type;
}

/** `*`, `★` */
export interface HsStarTy extends NodeOf<"HsStarTy"> {
  readonly unicode?: boolean;
}

/** `t :: k` */
export interface HsKindSig extends NodeOf<"HsKindSig"> {
  readonly type: Type;
  readonly kindSignature: Type;
}

/** A splice or a quasi-quote as a type. */
export interface HsSpliceTy extends NodeOf<"HsSpliceTy"> {
  readonly splice: Splice;
}

/** `!t`, `~t`, `{-# UNPACK #-} !t` */
export interface HsBangTy extends NodeOf<"HsBangTy"> {
  readonly pragma?: "UNPACK" | "NOUNPACK";
  readonly strictness?: "strict" | "lazy";
  readonly type: Type;
}

/** `{x :: Int}`: the fields of a record constructor. */
export interface HsRecTy extends NodeOf<"HsRecTy"> {
  readonly fields: readonly ConDeclField[];
}

/** `x, y :: Int` */
export interface ConDeclField extends NodeOf<"ConDeclField"> {
  readonly names: readonly RdrName[];
  readonly multiplicity?: Type;
  readonly type: Type;
}

/** `'[a]`, `[a, b]` */
export interface HsExplicitListTy extends NodeOf<"HsExplicitListTy"> {
  readonly promoted?: boolean;
  readonly elements: readonly Type[];
}

/** `'(a, b)` */
export interface HsExplicitTupleTy extends NodeOf<"HsExplicitTupleTy"> {
  readonly elements: readonly Type[];
}

/** `1`, `"text"`, `'c'`, as spelt. */
export interface HsTyLit extends NodeOf<"HsTyLit"> {
  readonly text: string;
}

/** `_` */
export type HsWildCardTy = NodeOf<"HsWildCardTy">;

export type Type =
  | HsForAllTy
  | HsQualTy
  | HsTyVar
  | HsAppTy
  | HsAppKindTy
  | HsFunTy
  | HsListTy
  | HsTupleTy
  | HsSumTy
  | HsOpTy
  | HsParTy
  | HsIParamTy
  | HsStarTy
  | HsKindSig
  | HsSpliceTy
  | HsBangTy
  | HsRecTy
  | HsExplicitListTy
  | HsExplicitTupleTy
  | HsTyLit
  | HsWildCardTy;

export interface Binder<Kind extends string> extends NodeOf<Kind> {
  /** Written `@a`. */
  readonly invisible?: boolean;
  /** Written `{a}`. */
  readonly inferred?: boolean;
  /** `_` for a wildcard binder. */
  readonly name: RdrName;
}

/** `a`, `{a}`, `@a` */
export type UserTyVar = Binder<"UserTyVar">;

/** `(a :: k)`, `{a :: k}`, `@(a :: k)` */
export interface KindedTyVar extends Binder<"KindedTyVar"> {
  readonly kindSignature: Type;
}

export type TypeBinder = UserTyVar | KindedTyVar;

export type TypeNode = Type | TypeBinder | HsContext | ConDeclField;
