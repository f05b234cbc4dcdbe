import { analyzeScope, type LocalBinder, type Scope } from "../../../scope/index.js";
import type { Namespace } from "../../../syntax/names.js";
import type { Node, RdrName } from "../../../syntax/nodes/index.js";
import { findAll, transform } from "../../../traverse/index.js";
import { BUILT, variable } from "../forms.js";
import { soleName } from "../../../syntax/sole-name.js";

/** What a rule rewrites. The root of a template for statements is a `do` block that holds them. */
export type RuleSort = "expression" | "type" | "pattern" | "statements";

/** A name that a template takes from outside. */
export interface GlobalName {
  readonly name: RdrName;
  readonly namespace: Namespace;
  /** It labels a field in braces, where no local variable can hide it. */
  readonly isLabel?: boolean;
}

/** A pun has one node for the field and the variable, of which a rule may rename only the second. */
function withoutPuns(root: Node): Node {
  const variableOf = ({ name }: RdrName): RdrName => ({ kind: "RdrName", span: BUILT, name });
  return transform(root, {
    up: {
      HsRecField: (field) =>
        field.value ? undefined : { ...field, value: variable(variableOf(field.name)) },
      HsRecPatField: (field) =>
        field.pattern
          ? undefined
          : { ...field, pattern: { kind: "VarPat", span: BUILT, name: variableOf(field.name) } },
    },
  });
}

/** One side of a rule, and what each name in it stands for. */
export class RuleSide {
  readonly root: Node;
  readonly scope: Scope;
  readonly globals: readonly GlobalName[];
  /** Each place where a variable of the rule stands for code, and is not bound by the template itself. */
  readonly holes = new Map<Node, string>();
  /** The names that the template binds. */
  readonly binders: readonly RdrName[];
  /** The names of those that it also uses. */
  readonly usedBinders = new Set<string>();
  private readonly namesInTypes: ReadonlySet<LocalBinder>;

  constructor(
    root: Node,
    readonly sort: RuleSort,
    readonly variables: ReadonlySet<string>,
  ) {
    this.root = withoutPuns(root);
    this.scope = analyzeScope(this.root);
    this.namesInTypes = new Set(findAll(this.root, "HsTyVar").map(({ name }) => name));
    for (const node of findAll(this.root, ["HsVar", "HsTyVar"])) {
      if (this.isHole(node.name)) this.holes.set(node, node.name.name);
      else if (this.binderOf(node.name)) this.usedBinders.add(node.name.name);
    }
    const names = findAll(this.root, "RdrName");
    const holeNames = new Set([...this.holes.keys()].map(soleName));
    this.binders = names.filter((name) => this.binderOf(name) === name);
    const labels = new Set(findAll(this.root, ["HsRecField", "HsRecPatField"]).map(({ name }) => name));
    this.globals = names
      .filter((name) => !holeNames.has(name) && !this.binderOf(name))
      .map((name) => ({
        name,
        namespace: this.scope.resolve(name)?.namespace ?? "value",
        isLabel: labels.has(name),
      }));
  }

  /** Where the template binds this name, if it does. */
  binderOf(name: RdrName): LocalBinder | undefined {
    const found = this.scope.resolve(name);
    if (found?.origin !== "local") return undefined;
    // A signature seems to bind the variables in its type, but those of the rule are bound already.
    return this.variables.has(name.name) && this.namesInTypes.has(found.binder) ? undefined : found.binder;
  }

  private isHole(name: RdrName): boolean {
    return !name.qualifier && this.variables.has(name.name) && !this.binderOf(name);
  }
}
