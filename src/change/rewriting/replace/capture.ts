import { bindersOf, freeVariables } from "../../../scope/index.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import type { Node, RdrName, Stmt } from "../../../syntax/nodes/index.js";
import { findAll } from "../../../traverse/find.js";
import { findFirst } from "../../../traverse/index.js";
import { block } from "../forms.js";
import { Dependencies } from "../match/dependencies.js";
import { type RuleMatch, templateNodes } from "../match/match.js";
import type { MatchedModule } from "../match/target.js";
import type { RuleSide } from "../rules/template.js";

/** Code that ends up under some of the variables that the replacement binds. */
export interface HolePlacement {
  readonly code: readonly Node[];
  /** Those variables, by the rule's names. */
  readonly under: readonly string[];
}

/** The variables and type variables that a node, or a run of statements, uses without binding or qualifying them. */
export function openNames(code: readonly Node[]): RdrName[] {
  const node = code.length === 1 ? code[0] : block(code as readonly Stmt[]);
  return [...freeVariables(node), ...freeVariables(node, "type")].filter(({ qualifier }) => !qualifier);
}

/** The variables and the functions that some code binds, at any depth. */
export function boundWithin(code: Node): string[] {
  return findAll(code, ["VarPat", "AsPat", "Match"]).flatMap(({ name }) => name?.name ?? []);
}

/** Whether a new variable in the place of some code would have the name of another that is in scope there, or that the code binds. */
export function wouldShadow(names: ModuleNames, code: Node, name: string): boolean {
  if (name.startsWith("_")) return false;

  return (
    names.localAt(code, name) !== undefined ||
    names.scope.lookup({ name }, "value").length > 0 ||
    boundWithin(code).includes(name)
  );
}

/** Where a replacement puts the matched code, and the statements that follow it. */
export function placementsOf(match: RuleMatch, right: RuleSide, following: readonly Node[]): HolePlacement[] {
  const holes = [...right.holes].map(([hole, name]): HolePlacement => {
    const under = (["value", "type"] as const).flatMap((space) => [
      ...right.scope.localsAt(hole, space).keys(),
    ]);
    return { code: [match.values.get(name) ?? []].flat(), under };
  });
  if (right.sort !== "statements") return holes;
  return [
    ...holes,
    {
      code: following,
      under: templateNodes(right)
        .flatMap(bindersOf)
        .map(({ name }) => name),
    },
  ];
}

/** The names that the code has for a variable that both sides bind; undefined if only the right side does. */
export function carriedNames(match: RuleMatch, name: string): string[] | undefined {
  const pattern = match.patterns.get(name);
  if (pattern) return bindersOf(pattern).map((binder) => binder.name);
  const binder = match.binderNamed(name);
  return binder?.kind === "RdrName" ? [binder.name] : undefined;
}

/** Checks that each name in the matched code still means the same in the replacement. */
export class CaptureCheck {
  private readonly dependencies: Dependencies;

  constructor(
    private readonly target: MatchedModule,
    private readonly match: RuleMatch,
    private readonly right: RuleSide,
    private readonly placements: readonly HolePlacement[],
  ) {
    this.dependencies = new Dependencies(target, match);
  }

  /** Whether some code would lose a variable that it uses. Then the rule does not hold here. */
  losesVariable(): boolean {
    if (this.right.sort === "pattern") return this.dropsUsedPattern();
    return this.placements.some(({ code, under }) =>
      [...this.dependencies.of(code)].some((name) => !under.includes(name)),
    );
  }

  /**
   * A variable of the code that would come to hide another name. `written` are the names that this
   * replacement brings in, and `introducible` those that a rewrite within the matched code might.
   */
  hidingVariable(written: readonly string[], introducible: ReadonlySet<string>): string | undefined {
    const carried = (names: Iterable<string>): string[] =>
      [...names].flatMap((name) => carriedNames(this.match, name) ?? []);
    if (this.right.sort === "pattern") return undefined;
    const all = carried(new Set(this.right.binders.map(({ name }) => name)));
    const clash = all.find((name, index) => written.includes(name) || all.indexOf(name) < index);
    if (clash !== undefined) return clash;
    for (const { code, under } of this.placements) {
      const bound = carried(under);
      if (bound.length === 0 || code.length === 0) continue;
      const others = this.dependencies.othersAmong(openNames(code));
      const before = this.target.names.localsAt(code[0]);
      const hider = bound.find(
        (name) => others.includes(name) || (introducible.has(name) && !before.has(name)),
      );
      if (hider !== undefined) return hider;
    }
    return undefined;
  }

  /** Whether a `C {..}` in the code would come under a new variable, which might be one of its fields. */
  feedsWildcard(): boolean {
    const hasWildcard = (node: Node): boolean =>
      findFirst(node, "RecordCon", ({ fields }) => fields.at(-1)?.kind === "RecordWildcard") !== undefined;
    return this.placements.some(
      ({ code, under }) => under.some((name) => !carriedNames(this.match, name)) && code.some(hasWildcard),
    );
  }

  private dropsUsedPattern(): boolean {
    const kept = new Set(this.right.binders.map(({ name }) => name));
    const isUsed = (binder: RdrName): boolean =>
      !this.target.names.binderOf(binder) || this.target.names.usesOfLocal(binder).length > 0;
    return this.match.rule.left.binders.some(({ name }) => {
      if (kept.has(name)) return false;
      const pattern = this.match.patterns.get(name);
      if (pattern)
        return bindersOf(pattern).some(isUsed) || findFirst(pattern, "RecordWildcard") !== undefined;
      const binder = this.match.binderNamed(name);
      return binder?.kind !== "RdrName" || isUsed(binder);
    });
  }
}
