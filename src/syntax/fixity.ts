import { BUILT_IN_FIXITIES, CONTESTED_OPERATORS } from "./built-in-fixities.js";
import type { FixitySig, RdrName } from "./nodes/index.js";

export interface Fixity {
  readonly associativity: "left" | "right" | "none";
  readonly precedence: number;
}

export const DEFAULT_FIXITY: Fixity = { associativity: "left", precedence: 9 };
export const NEGATION_FIXITY: Fixity = { associativity: "left", precedence: 6 };

const ASSOCIATIVITY = { infix: "none", infixl: "left", infixr: "right" } as const;

export function declaredFixity({ keyword, precedence }: Pick<FixitySig, "keyword" | "precedence">): Fixity {
  return { associativity: ASSOCIATIVITY[keyword], precedence: precedence ?? 9 };
}

/** Whether, in `a left b right c`, the operator on the right takes `b`. */
export function bindsRight(left: Fixity, right: Fixity): boolean {
  if (left.precedence !== right.precedence) return left.precedence < right.precedence;
  return left.associativity === "right" && right.associativity === "right";
}

/** A fixity declared in a `let` or `where`, which holds between two offsets. */
export interface LocalFixity {
  readonly name: string;
  readonly fixity: Fixity;
  readonly startOffset: number;
  readonly endOffset: number;
}

/** The fixities in force in a module: its own, then those it was given, then the built-in ones. */
export class FixityScope {
  constructor(
    private readonly declared: ReadonlyMap<string, Fixity>,
    private readonly locals: readonly LocalFixity[] = [],
    private readonly given: Readonly<Record<string, Fixity>> = {},
  ) {}

  /** The fixity by which the parser nests this operator. */
  resolve(name: RdrName): Fixity {
    return this.stated(name) ?? BUILT_IN_FIXITIES.get(name.name) ?? DEFAULT_FIXITY;
  }

  /** The operator's fixity, or undefined where `resolve` is only a guess. */
  known(name: RdrName): Fixity | undefined {
    return (
      this.stated(name) ?? (CONTESTED_OPERATORS.has(name.name) ? undefined : BUILT_IN_FIXITIES.get(name.name))
    );
  }

  /** This scope after the module's declarations have changed. */
  redeclare(declared: ReadonlyMap<string, Fixity>): FixityScope {
    return new FixityScope(new Map([...this.declared, ...declared]), this.locals, this.given);
  }

  private stated({ name, qualifier, span }: RdrName): Fixity | undefined {
    if (!qualifier) {
      const own = (this.locals.length > 0 && this.local(name, span.startOffset)) || this.declared.get(name);
      if (own) return own;
    }
    return Object.hasOwn(this.given, name) ? this.given[name] : undefined;
  }

  /** The local fixities are in source order, and those of one top-level declaration share its offsets. */
  private local(name: string, offset: number): Fixity | undefined {
    const { locals } = this;
    let low = 0;
    for (let high = locals.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (locals[middle].endOffset <= offset) low = middle + 1;
      else high = middle;
    }
    for (; low < locals.length && locals[low].startOffset <= offset; low++) {
      if (locals[low].name === name) return locals[low].fixity;
    }
    return undefined;
  }
}

export function sameFixity(a: Fixity, b: Fixity): boolean {
  return a.associativity === b.associativity && a.precedence === b.precedence;
}
