import type { NodeOf, RdrName } from "./common.js";
import type { Expr, RecordWildcard, Splice } from "./expressions.js";
import type { Type } from "./types.js";

/** `_` */
export type WildPat = NodeOf<"WildPat">;

/** `x` */
export interface VarPat extends NodeOf<"VarPat"> {
  readonly name: RdrName;
}

export interface PatternWrapper<Kind extends string> extends NodeOf<Kind> {
  readonly pattern: Pat;
}

/** `~p` */
export type LazyPat = PatternWrapper<"LazyPat">;
/** `!p` */
export type BangPat = PatternWrapper<"BangPat">;
/** `(p)` */
export type ParPat = PatternWrapper<"ParPat">;

/** `x@p` */
export interface AsPat extends PatternWrapper<"AsPat"> {
  readonly name: RdrName;
}

/** `[p, q]` */
export interface ListPat extends NodeOf<"ListPat"> {
  readonly elements: readonly Pat[];
}

/** `(p, q)`, `(# p, q #)` */
export interface TuplePat extends NodeOf<"TuplePat"> {
  readonly unboxed?: boolean;
  readonly elements: readonly Pat[];
}

/** `(# | p #)`. Alternatives count from 1. */
export interface SumPat extends PatternWrapper<"SumPat"> {
  readonly alternative: number;
  readonly arity: number;
}

/** `Just p`, `p : ps` (nested by fixity), `C {x = p}` */
export interface ConPat extends NodeOf<"ConPat"> {
  readonly name: RdrName;
  /** The name stands after the first argument. */
  readonly infix?: boolean;
  readonly arguments: readonly Pat[];
  readonly fields?: readonly (HsRecPatField | RecordWildcard)[];
}

/** `x = p`, or the pun `x`. */
export interface HsRecPatField extends NodeOf<"HsRecPatField"> {
  readonly name: RdrName;
  readonly pattern?: Pat;
}

/** `f -> p` */
export interface ViewPat extends PatternWrapper<"ViewPat"> {
  readonly view: Expr;
}

/** A splice or a quasi-quote as a pattern. */
export interface SplicePat extends NodeOf<"SplicePat"> {
  readonly splice: Splice;
}

/** `"text"`, `'c'`, `1#` */
export interface LitPat extends NodeOf<"LitPat"> {
  readonly text: string;
}

/** `1`, `-2.5` */
export interface NPat extends NodeOf<"NPat"> {
  readonly negated?: boolean;
  readonly text: string;
}

/** `n + 1` */
export interface NPlusKPat extends NodeOf<"NPlusKPat"> {
  readonly name: RdrName;
  readonly text: string;
}

/** `p :: T` */
export interface SigPat extends PatternWrapper<"SigPat"> {
  readonly type: Type;
}

/** `p; q` */
export interface OrPat extends NodeOf<"OrPat"> {
  readonly alternatives: readonly Pat[];
}

/** `@a` */
export interface InvisPat extends NodeOf<"InvisPat"> {
  readonly type: Type;
}

/** `type a` */
export interface EmbTyPat extends NodeOf<"EmbTyPat"> {
  readonly type: Type;
}

export type Pat =
  | WildPat
  | VarPat
  | LazyPat
  | BangPat
  | ParPat
  | AsPat
  | ListPat
  | TuplePat
  | SumPat
  | ConPat
  | ViewPat
  | SplicePat
  | LitPat
  | NPat
  | NPlusKPat
  | SigPat
  | OrPat
  | InvisPat
  | EmbTyPat;

export type PatternNode = Pat | HsRecPatField;
