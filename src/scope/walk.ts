import type { Namespace } from "../syntax/names.js";
import type { Kind, Node, NodeOfKind, RdrName } from "../syntax/nodes/index.js";
import { children } from "../traverse/index.js";
import type { Wildcard } from "./binders.js";
import type { Environment } from "./environment.js";

/** How a name is looked up where it stands. */
export type Role =
  /** In an expression, a pattern or a type. */
  | "use"
  /** Where it is bound or declared; each clause of a function counts. */
  | "binder"
  /** In a signature, a fixity declaration or a pragma: it means the neighbouring definition, if there is one. */
  | "mention"
  /** A method or an associated type in an instance of the class `owner`. */
  | "member"
  /** A field of the constructor `owner`, or with no owner a field in a record update. */
  | "field"
  /** A field after a dot, which the type of the record picks. */
  | "selection"
  | "import"
  | "export";

/** A name at a place. A pun is two occurrences of one node: the field, then the variable. */
export interface Occurrence {
  readonly name: RdrName;
  readonly role: Role;
  /** Absent where a name stands for both, as in a fixity declaration. */
  readonly namespace?: Namespace;
  readonly environment: Environment;
  /** The class, constructor or listed type whose member this is. */
  readonly owner?: RdrName;
  /** The variable of a pun, which ignores the field's qualifier. */
  readonly punned?: boolean;
  /** The import or the record update that holds the name. */
  readonly within?: Node;
}

/** How names are scoped in the kinds of node that do more than hand their environment to their children. */
export type Rules = {
  readonly [K in Kind]?: (node: NodeOfKind<K>, environment: Environment, walk: Walk) => void;
};

type Rule = (node: Node, environment: Environment, walk: Walk) => void;
type Visitable = Node | readonly Node[] | undefined;

/** One pass over a tree that pairs each node with its environment. It keeps its own stack, as trees are deep. */
export class Walk {
  readonly occurrences: Occurrence[] = [];
  /** Every `..` in a record pattern or construction, with the environment just after it. */
  readonly wildcards: (Wildcard & { readonly environment: Environment })[] = [];
  /** The names that an instance defines, with its class. */
  readonly instanceMembers = new Map<RdrName, RdrName>();
  /** The constructors of `type data` declarations, which are types. */
  readonly typeConstructors = new Set<RdrName>();
  /** Every node, with the local names in scope at it. */
  readonly visited: [Node, Environment][] = [];
  private queued: [Node, Environment][] = [];
  private environments?: Map<Node, Environment>;

  constructor(private readonly rules: Rules) {}

  visit(environment: Environment, ...parts: Visitable[]): void {
    for (const part of parts) {
      if (!part) continue;
      if ("kind" in part) this.queued.push([part, environment]);
      else for (const node of part) this.queued.push([node, environment]);
    }
  }

  /** Notes the environment of a node that its parent's rule deals with. */
  pass(node: Node, environment: Environment): void {
    this.visited.push([node, environment]);
  }

  record(occurrence: Occurrence): void {
    const owner = this.instanceMembers.get(occurrence.name);
    this.occurrences.push(owner ? { ...occurrence, role: "member", owner } : occurrence);
    this.pass(occurrence.name, occurrence.environment);
  }

  names(
    environment: Environment,
    role: Role,
    namespace: Namespace | undefined,
    names: RdrName | readonly RdrName[] | undefined,
  ): void {
    if (names && "kind" in names) this.record({ name: names, role, namespace, environment });
    else for (const name of names ?? []) this.record({ name, role, namespace, environment });
  }

  /** Visits all that has been queued, and all below it. */
  finish(): this {
    const pending = this.queued.reverse();
    this.queued = [];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, environment] = next;
      this.visited.push(next);
      const rule = this.rules[node.kind] as Rule | undefined;
      if (rule) rule(node, environment, this);
      else this.visit(environment, children(node));
      for (let child = this.queued.pop(); child; child = this.queued.pop()) pending.push(child);
    }
    return this;
  }

  environmentAt(node: Node): Environment | undefined {
    return (this.environments ??= new Map(this.visited)).get(node);
  }
}
