import type { NamespaceKeyword, NodeOf, RdrName, StringLiteral } from "./common.js";
import type { Expr } from "./expressions.js";
import type { Type, TypeBinder } from "./types.js";

/** `[1]`, `[~1]`, `[~]`: the phases in which a pragma applies. */
export interface Activation extends NodeOf<"Activation"> {
  /** Written with `~`. */
  readonly before?: boolean;
  readonly phase?: number;
}

/** `{-# INLINE [1] f #-}` */
export interface InlineSig extends NodeOf<"InlineSig"> {
  readonly pragma: "INLINE" | "NOINLINE" | "INLINABLE" | "OPAQUE" | "INLINE CONLIKE" | "NOINLINE CONLIKE";
  readonly activation?: Activation;
  /** `pattern`, before the name of a pattern synonym. */
  readonly namespace?: NamespaceKeyword;
  readonly name: RdrName;
}

export type SpecializePragma = "SPECIALIZE" | "SPECIALIZE INLINE" | "SPECIALIZE NOINLINE";

/** `{-# SPECIALIZE f :: T, U #-}` */
export interface SpecSig extends NodeOf<"SpecSig"> {
  readonly pragma: SpecializePragma;
  readonly activation?: Activation;
  readonly name: RdrName;
  readonly types: readonly Type[];
}

/** The `forall` clauses of a rule. */
export interface RuleBinders {
  readonly typeBinders?: readonly TypeBinder[];
  readonly binders?: readonly RuleBndr[];
}

/** `{-# SPECIALIZE forall x. f @Int x #-}` */
export interface SpecSigE extends NodeOf<"SpecSigE">, RuleBinders {
  readonly pragma: SpecializePragma;
  readonly activation?: Activation;
  readonly expr: Expr;
}

/** `{-# SPECIALIZE instance C Int #-}` */
export interface SpecInstSig extends NodeOf<"SpecInstSig"> {
  readonly type: Type;
}

/** `{-# MINIMAL f | g, h #-}` */
export interface MinimalSig extends NodeOf<"MinimalSig"> {
  readonly formula?: BooleanFormula;
}

export type BooleanFormula = RdrName | And | Or | Parens;

/** `f, g` in a MINIMAL pragma. */
export interface And extends NodeOf<"And"> {
  readonly operands: readonly BooleanFormula[];
}

/** `f | g` in a MINIMAL pragma. */
export interface Or extends NodeOf<"Or"> {
  readonly operands: readonly BooleanFormula[];
}

/** `(f | g)` in a MINIMAL pragma. */
export interface Parens extends NodeOf<"Parens"> {
  readonly formula: BooleanFormula;
}

/** `{-# SCC f "label" #-}` */
export interface SCCFunSig extends NodeOf<"SCCFunSig"> {
  readonly name: RdrName;
  readonly label?: StringLiteral;
}

/** `{-# COMPLETE P, Q :: T #-}` */
export interface CompleteMatchSig extends NodeOf<"CompleteMatchSig"> {
  readonly names: readonly RdrName[];
  readonly typeName?: RdrName;
}

/** `{-# DEPRECATED f "Use g" #-}` */
export interface Warnings extends NodeOf<"Warnings"> {
  readonly pragma: "WARNING" | "DEPRECATED";
  readonly warnings: readonly Warning[];
}

/** `in "x-partial" f, g "text"` */
export interface Warning extends NodeOf<"Warning"> {
  readonly category?: StringLiteral;
  readonly namespace?: NamespaceKeyword;
  readonly names: readonly RdrName[];
  readonly messages: readonly StringLiteral[];
  /** The messages stand in `[ ]` even if there is just one. */
  readonly bracketed?: boolean;
}

/** `{-# ANN f e #-}`, `{-# ANN type T e #-}`, `{-# ANN module e #-}` */
export interface HsAnnotation extends NodeOf<"HsAnnotation"> {
  readonly target: "value" | "type" | "module";
  readonly name?: RdrName;
  readonly expr: Expr;
}

/** `{-# RULES ... #-}` */
export interface HsRules extends NodeOf<"HsRules"> {
  readonly rules: readonly HsRule[];
}

/** `"name" [1] forall x. left = right` */
export interface HsRule extends NodeOf<"HsRule">, RuleBinders {
  readonly name: StringLiteral;
  readonly activation?: Activation;
  readonly left: Expr;
  readonly right: Expr;
}

/** `x` or `(x :: T)` after a rule's `forall`. */
export interface RuleBndr extends NodeOf<"RuleBndr"> {
  readonly name: RdrName;
  readonly type?: Type;
}

export type PragmaDecl =
  | InlineSig
  | SpecSig
  | SpecSigE
  | SpecInstSig
  | MinimalSig
  | SCCFunSig
  | CompleteMatchSig
  | Warnings
  | HsAnnotation
  | HsRules;

export type PragmaNode = PragmaDecl | Activation | And | Or | Parens | Warning | HsRule | RuleBndr;
