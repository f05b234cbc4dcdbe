import { Positions } from "../syntax/collections.js";
import type { Namespace } from "../syntax/names.js";
import type { Kind, Node, NodeOfKind, RdrName } from "../syntax/nodes/index.js";
import { isList, pushChildren } from "../traverse/children.js";
import type { Wildcard } from "./binders.js";
import type { Environment } from "./environment.js";

/** How a name is looked up where it stands. */
export type NameRole =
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
  readonly role: NameRole;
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
export type ScopingRules = {
  readonly [K in Kind]?: (node: NodeOfKind<K>, environment: Environment, walk: Walk) => void;
};

type ScopingRule = (node: Node, environment: Environment, walk: Walk) => void;
/** A map, since a property that is looked up by a hundred different names is slow to get. */
export type RuleTable = ReadonlyMap<string, ScopingRule>;

export function ruleTable(rules: ScopingRules): RuleTable {
  return new Map(Object.entries(rules) as [string, ScopingRule][]);
}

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
  /** Every node that was visited. */
  readonly nodes: Node[] = [];
  /** The local names in scope at each of `nodes`. */
  readonly environments: Environment[] = [];

  /** Two stacks that grow and shrink together, which spares a pair for each node. */
  private readonly waiting: Node[] = [];
  private readonly waitingIn: Environment[] = [];

  private positions?: Positions<Node>;

  constructor(private readonly rules: RuleTable) {}

  visit(environment: Environment, ...parts: Visitable[]): void {
    for (const part of parts) {
      if (!part) continue;
      if (isList(part)) for (const node of part) this.queue(node, environment);
      else this.queue(part, environment);
    }
  }

  /** Notes the environment of a node that its parent's rule deals with. */
  pass(node: Node, environment: Environment): void {
    this.nodes.push(node);
    this.environments.push(environment);
  }

  record(occurrence: Occurrence): void {
    const owner = this.instanceMembers.size > 0 ? this.instanceMembers.get(occurrence.name) : undefined;
    this.occurrences.push(owner ? { ...occurrence, role: "member", owner } : occurrence);
    this.pass(occurrence.name, occurrence.environment);
  }

  names(
    environment: Environment,
    role: NameRole,
    namespace: Namespace | undefined,
    names: RdrName | readonly RdrName[] | undefined,
  ): void {
    if (names && !isList(names)) this.record({ name: names, role, namespace, environment });
    else for (const name of names ?? []) this.record({ name, role, namespace, environment });
  }

  /** Visits all that has been queued, and all below it. */
  finish(): this {
    const { waiting, waitingIn } = this;
    this.reverseFrom(0);
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      const environment = waitingIn.pop() as Environment;
      const depth = waiting.length;
      this.pass(node, environment);
      const rule = this.rules.get(node.kind);
      if (rule) {
        rule(node, environment, this);
        this.reverseFrom(depth);
      } else {
        pushChildren(waiting, node);
        while (waitingIn.length < waiting.length) waitingIn.push(environment);
      }
    }
    return this;
  }

  environmentAt(node: Node): Environment | undefined {
    const index = (this.positions ??= new Positions(this.nodes)).of(node).at(-1);
    return index === undefined ? undefined : this.environments[index];
  }

  private queue(node: Node, environment: Environment): void {
    this.waiting.push(node);
    this.waitingIn.push(environment);
  }

  /** A rule queues children first to last, and they are to pop in that order. */
  private reverseFrom(depth: number): void {
    const { waiting, waitingIn } = this;
    for (let low = depth, high = waiting.length - 1; low < high; low++, high--) {
      const [node, environment] = [waiting[low], waitingIn[low]];
      waiting[low] = waiting[high];
      waitingIn[low] = waitingIn[high];
      waiting[high] = node;
      waitingIn[high] = environment;
    }
  }
}
