import { type Definition, describe, distinct } from "../../semantics/definition.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { Resolver } from "../../semantics/modules/resolver.js";
import type { Use } from "../../semantics/names/use.js";
import { groupBy } from "../../syntax/collections.js";
import { Refusal } from "../../syntax/errors.js";
import { qualifiedName } from "../../syntax/names.js";
import type { Span } from "../../syntax/span.js";
import { doubtful } from "./errors.js";
import type { Target } from "./target.js";

/** `keep both` is for a name that stands for the target and something else, as in `infixr 5 :+:`. */
export type RenameAction = "rename" | "keep both";

/** What is to be done in one file. */
export interface RenamePlan {
  /** By the `place` of a use. */
  readonly actions: ReadonlyMap<string, RenameAction>;
  /** Doubts, by place. Where there is one, the action is a best guess. */
  readonly doubts: ReadonlyMap<string, Refusal>;
  /** The places in doubt that the user has decided. */
  readonly decided: ReadonlySet<string>;
  readonly warnings: readonly Refusal[];
}

/** Whether the user says that a place is to be renamed. Undefined if nothing is said of it. */
export type PlaceDecision = (span: Span) => boolean | undefined;

/** Whether the place may list several things under the one name. */
function standsForAll({ occurrence: { role, owner }, definitions }: Use): boolean {
  if (role !== "import" && role !== "mention" && (role !== "export" || !owner)) return false;
  const namespaces = new Set(definitions.map(({ namespace }) => namespace));
  return namespaces.size === definitions.length || definitions.some(({ sort }) => sort === "field");
}

class Planner {
  private readonly actions = new Map<string, RenameAction>();
  private readonly doubts = new Map<string, Refusal>();
  private readonly decided = new Set<string>();
  private readonly warnings: Refusal[] = [];
  /** The variables that wildcards bind for the renamed field, and that take its new name with it. */
  private readonly followers: Set<string | undefined>;
  private readonly hasPlainUse: boolean;

  constructor(
    private readonly target: Target,
    private readonly uses: readonly Use[],
    private readonly scopes: readonly ModuleScope[],
    followWildcards: boolean,
    private readonly decision: PlaceDecision,
  ) {
    const fields = uses.filter(
      ({ definitions }) => followWildcards && definitions.some((each) => target.includes(each)),
    );
    this.followers = new Set(fields.map(({ binds }) => binds?.id));
    this.hasPlainUse = uses.some((use) => this.isPlainUse(use));
  }

  plan(): RenamePlan {
    for (const [place, uses] of groupBy(this.uses, (use) => use.place)) {
      const hits = uses.filter((use) => this.hits(use));
      const action = hits.length > 0 ? this.actionAt(hits) : undefined;
      const doubt = hits.length > 0 ? this.doubtAt(uses, hits[0], action) : this.doubtAboutMiss(uses);
      const isMeant = doubt ? this.decision(uses[0].node.span) : undefined;
      if (isMeant ?? action) this.actions.set(place, action ?? "rename");
      if (isMeant !== undefined) this.decided.add(place);
      else if (doubt) this.doubts.set(place, doubtful(doubt, uses[0].node.span));
    }
    return { actions: this.actions, doubts: this.doubts, decided: this.decided, warnings: this.warnings };
  }

  private isRenamed(definition: Definition): boolean {
    return this.target.includes(definition) || this.followers.has(definition.id);
  }

  private hits({ definitions }: Use): boolean {
    return definitions.some((each) => this.isRenamed(each));
  }

  private actionAt(hits: readonly Use[]): RenameAction | undefined {
    // It is not known that this wildcard stands for the name at all.
    if (
      hits.some(({ node, unknownWildcards }) => unknownWildcards.some((wildcard) => wildcard.node === node))
    )
      return undefined;
    const isShared = (use: Use): boolean =>
      standsForAll(use) && !use.definitions.every((each) => this.isRenamed(each));
    return hits.some(isShared) ? "keep both" : "rename";
  }

  private doubtAt(uses: readonly Use[], hit: Use, action: RenameAction | undefined): string | undefined {
    const all = distinct(uses.flatMap(({ definitions }) => definitions));
    const branches = uses.every((use) => this.hits(use)) ? "" : ", depending on the CPP branch";
    if (action !== "keep both" && !all.every((each) => this.isRenamed(each)))
      return `cannot tell whether this is ${all.map((each) => hit.describe(each)).join(" or ")}${branches}`;
    const supplier = uses.flatMap(({ suppliers }) => suppliers).find(({ isInTable }) => !isInTable);
    if (supplier)
      return `cannot tell whether this is ${describe(all[0])} or, in another CPP branch, comes from ${supplier.module}`;
    return this.doubtAboutWildcard(hit) ?? this.doubtAboutPromotion(hit);
  }

  private doubtAboutWildcard({ name, node, unknownWildcards }: Use): string | undefined {
    if (unknownWildcards.length === 0) return undefined;
    const [{ record }] = unknownWildcards;
    const pattern = `\`${qualifiedName(record.name)} {..}\` on line ${record.span.startLine}`;
    // A field in scope under this name would have made the plain use ambiguous, unless it has no selector.
    if (!this.hasPlainUse || unknownWildcards.some((wildcard) => wildcard.record.name.qualifier))
      return `cannot tell whether ${pattern} has a field \`${name}\`: its definition is not in the files given`;
    this.warnings.push(new Refusal(`assumed that ${pattern} has no field \`${name}\``, node.span));
    return undefined;
  }

  /** A constructor is used in a type without a tick only if no type has its name. */
  private doubtAboutPromotion(use: Use): string | undefined {
    const {
      occurrence: { namespace },
      definitions,
      scope,
    } = use;
    if (!namespace || namespace === definitions[0].namespace) return undefined;
    const supplier = scope.unknownSuppliers(use, namespace).find((module) => module !== scope.name);
    return supplier && `cannot tell whether this is ${describe(definitions[0])} or comes from ${supplier}`;
  }

  /** A use and the import that it needs may be under conditions that no configuration met together. */
  private doubtAboutMiss(uses: readonly Use[]): string | undefined {
    const [{ occurrence, unspelt }] = uses;
    if (unspelt || uses.some(({ definitions }) => definitions.length > 0)) return undefined;
    const candidate = this.scopes
      .flatMap((scope) => new Resolver(scope).resolve(occurrence))
      .find((each) => this.target.includes(each));
    return (
      candidate &&
      `cannot tell whether this is ${describe(candidate)}, which is in scope in other CPP branches`
    );
  }

  private isPlainUse({ occurrence, qualifier, unspelt, definitions, unknownWildcards }: Use): boolean {
    if (this.target.isLocal || occurrence.role !== "use" || qualifier || unspelt) return false;
    return unknownWildcards.length === 0 && definitions.length === 1 && this.target.includes(definitions[0]);
  }
}

/**
 * Decides which of a file's uses of the old name change. With `followWildcards`, the variable that `C {..}`
 * binds is renamed with its field; without, the pattern spells out the field and the variable keeps its name.
 */
export function planFile(
  target: Target,
  uses: readonly Use[],
  scopes: readonly ModuleScope[],
  followWildcards: boolean,
  decision: PlaceDecision,
): RenamePlan {
  return new Planner(target, uses, scopes, followWildcards, decision).plan();
}
