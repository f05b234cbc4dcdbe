import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { Refusal } from "../../../syntax/errors.js";
import { qualifiedName } from "../../../syntax/names.js";
import type { Node, Pat, RdrName } from "../../../syntax/nodes/index.js";
import type { Type } from "../../../syntax/nodes/types.js";
import { soleName } from "../../../syntax/sole-name.js";
import type { Span } from "../../../syntax/span.js";
import { findAll, findFirst } from "../../../traverse/index.js";
import { unparenthesized } from "../forms.js";
import { RuleSide, type RuleSort } from "./template.js";

/** A rule cannot be used: it is badly formed, or it names a definition that cannot be found or applied. */
export class RuleError extends Refusal {
  override readonly name: string = "RuleError";

  constructor(reason: string, span: Span) {
    super(reason, span, "request");
  }
}

/** The declaration that a rule was made from. */
export interface RuleOrigin {
  /** Its names mean what they mean in this module. */
  readonly names: ModuleNames;
  readonly declared: DeclaredRule;
  readonly declaration: Node;
  /** Why no use of it may be unfolded. */
  readonly obstacle?: string;
  /** From the right of the declaration to its left. */
  readonly isBackward: boolean;
}

/** What a written rule asks of the types of its variables. */
export interface RuleTypes {
  readonly variables: ReadonlyMap<string, Type>;
  readonly context: readonly Type[];
}

/** What to look for and, unless it is a search, what to put in its place. */
export interface Rule {
  readonly sort: RuleSort;
  readonly left: RuleSide;
  readonly right?: RuleSide;
  readonly origin?: RuleOrigin;
  /** The text that it was compiled from, unless it has an origin. */
  readonly written?: { readonly text: string; readonly aliases?: Readonly<Record<string, string>> };
  readonly types?: RuleTypes;
  /** The patterns of earlier clauses. The rule holds for a call whose arguments can match none of them. */
  readonly earlier?: readonly (readonly Pat[])[];
}

/** A rule before its names are analysed. */
export interface Equation {
  readonly sort: RuleSort;
  readonly variables: readonly string[];
  readonly left: Node;
  readonly right?: Node;
  readonly earlier?: Rule["earlier"];
  readonly types?: RuleTypes;
}

function checkLeft(left: RuleSide): void {
  const root = unparenthesized(left.root);
  const isVariable = left.holes.has(root) || root.kind === "VarPat";
  if (isVariable || root.kind === "HsUnboundVar" || root.kind === "HsWildCardTy") {
    throw new RuleError("the side to look for is only a variable, which would match everything", root.span);
  }
}

function checkRight(left: RuleSide, right: RuleSide): void {
  const matched = new Set(left.holes.values());
  for (const [node, name] of right.holes) {
    if (matched.has(name)) continue;
    throw new RuleError(
      `${name} is used in the replacement, but the side to look for gives it no value`,
      node.span,
    );
  }
  const spelt = (names: readonly RdrName[]): string[] => names.map(qualifiedName);
  const [bound, outer] = [spelt(left.binders), spelt(left.globals.map(({ name }) => name))];
  for (const { name } of right.globals) {
    if (!bound.includes(qualifiedName(name)) || outer.includes(name.name)) continue;
    throw new RuleError(
      `${name.name} is bound on the side to look for, but not in the replacement`,
      name.span,
    );
  }
  const wildcard = findFirst(right.root, "RecordWildcard");
  if (wildcard)
    throw new RuleError("cannot tell which fields this record wildcard stands for: name them", wildcard.span);
  if (left.sort === "pattern") checkPatternVariables(left, right);
}

function checkPatternVariables(left: RuleSide, right: RuleSide): void {
  const unused = new Set(left.binders.map(({ name }) => name));
  for (const node of findAll(right.root, "VarPat")) {
    const name = soleName(node)?.name ?? "";
    if (!right.variables.has(name) || unused.delete(name)) continue;
    throw new RuleError(`${name} must come from the pattern to look for, and be bound only once`, node.span);
  }
}

/** Analyses an equation. Throws `RuleError` if it cannot be applied from left to right. */
export function compileRule(equation: Equation, origin?: RuleOrigin): Rule {
  const { sort } = equation;
  const variables = new Set(equation.variables);
  const left = new RuleSide(equation.left, sort, variables);
  const right = equation.right && new RuleSide(equation.right, sort, variables);
  checkLeft(left);
  if (right) checkRight(left, right);
  const idle = [...(equation.types?.variables ?? [])].find(
    ([name]) => ![...left.holes.values()].includes(name),
  );
  if (idle || (equation.types && sort !== "expression" && sort !== "statements"))
    throw new RuleError(
      "only a variable that stands for an expression on the side to look for can have a type",
      (idle?.[1] ?? left.root).span,
    );
  return { sort, left, right, origin, types: equation.types, earlier: equation.earlier };
}

/** The declarations that state an equation. */
export type DeclarationSort = "function" | "rule" | "type synonym" | "pattern synonym";

/** A declaration to apply from left to right, or backward. */
export interface DeclaredRule {
  readonly sort: DeclarationSort;
  readonly name: string;
  readonly isBackward: boolean;
  /** For a local function, the offset of its name. */
  readonly localAt?: number;
}
