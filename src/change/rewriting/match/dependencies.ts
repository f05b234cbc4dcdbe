import type { Node, RdrName } from "../../../syntax/nodes/index.js";
import { descendants, findAll } from "../../../traverse/index.js";
import type { RuleMatch } from "./match.js";
import type { MatchedModule } from "./target.js";

/** Stands for a variable that the left side binds more than once, and so cannot be named on the right. */
const AMBIGUOUS = "";

/** Tells which of the variables that a match binds are used by the code within or after it. */
export class Dependencies {
  /** For each binder in the matched code, the rule's name for it. */
  private readonly ruleNames = new Map<Node, string>();

  constructor(
    private readonly target: MatchedModule,
    match: RuleMatch,
  ) {
    for (const [own, binder] of match.binders) {
      if (own.kind === "RdrName")
        this.ruleNames.set(binder, match.binderNamed(own.name) === binder ? own.name : AMBIGUOUS);
    }
    for (const [name, pattern] of match.patterns) {
      for (const part of descendants(pattern)) this.ruleNames.set(part, name);
    }
  }

  /** The rule's names for those of its bound variables that this code uses, or may use. */
  of(code: readonly Node[]): Set<string> {
    if (this.ruleNames.size === 0) return new Set();
    const parts = code.flatMap((node) => findAll(node, ["RdrName", "RecordCon"]));
    const names = parts.flatMap((part) => {
      if (part.kind === "RdrName") return this.namesFor(part);
      return part.fields.some(({ kind }) => kind === "RecordWildcard") ? [...this.ruleNames.values()] : [];
    });
    return new Set(names);
  }

  /** Those of these names that the match does not bind. */
  othersAmong(names: readonly RdrName[]): string[] {
    const others = names.filter((name) => {
      const binder = this.target.names.binderOf(name);
      return !binder || !this.ruleNames.has(binder);
    });
    return others.map(({ name }) => name);
  }

  private namesFor(use: RdrName): string[] {
    return this.target.names.possibleBinders(use).flatMap((binder) => this.ruleNames.get(binder) ?? []);
  }
}

/**
 * Whether no variable of the rule stands for code that uses a variable bound by the left side. Listing that
 * one after `forall`, or binding it on the right side too, allows it.
 */
export function staysIndependent(target: MatchedModule, match: RuleMatch): boolean {
  const { left, right } = match.rule;
  if (left.binders.length === 0) return true;
  const used = new Dependencies(target, match).of([...match.values.values()]);
  return [...used].every(
    (name) => left.variables.has(name) || right?.binders.some((binder) => binder.name === name),
  );
}
