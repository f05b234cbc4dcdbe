import type { Namespace, WrittenName } from "./names.js";
import type { FixitySig } from "./nodes/index.js";
import type { HsModule } from "./nodes/module.js";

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

/** The fixity of an imported operator, or undefined if its definition is not known. */
export type FixityLookup = (name: WrittenName, namespace: Namespace) => Fixity | undefined;

/** What comes before a module's declarations. */
export type ModuleHeader = Pick<HsModule, "pragmas" | "name" | "imports">;

export function sameFixity(a: Fixity, b: Fixity): boolean {
  return a.associativity === b.associativity && a.precedence === b.precedence;
}
