import { qualifiedName } from "../../syntax/names.js";
import { describe, distinct, type Entity } from "./entity.js";
import { DoubtError, RenameError } from "./errors.js";
import { groupByPlace, type Site } from "./sites.js";
import type { Target } from "./target.js";

/** `keep both` is for a name that stands for the target and something else, as in `infixr 5 :+:`. */
export type Action = "rename" | "keep both";

/** What is to be done in one file. */
export interface Plan {
  /** By `siteKey`. */
  readonly actions: ReadonlyMap<string, Action>;
  /** Doubts, by `siteKey`. Where there is one, the action is a best guess. */
  readonly doubts: ReadonlyMap<string, DoubtError>;
  readonly warnings: readonly RenameError[];
}

/** Whether the place may list several things under the one name. */
function standsForAll({ occurrence, meaning }: Site): boolean {
  if (occurrence?.role !== "import" && occurrence?.role !== "mention" && !occurrence?.owner) return false;
  if (occurrence.role === "field" || occurrence.role === "member") return false;
  const namespaces = new Set(meaning.map(({ namespace }) => namespace));
  return namespaces.size === meaning.length || meaning.some(({ sort }) => sort === "field");
}

/** For a name that nothing in the project explains, a module that it may come from. */
function unknownSupplier({ occurrence, meaning, resolver }: Site): string | undefined {
  if (!occurrence || occurrence.role === "import" || meaning.length > 0) return undefined;
  return resolver.unknownSupplier(occurrence.name, occurrence.namespace ?? "value");
}

class Planner {
  private readonly actions = new Map<string, Action>();
  private readonly doubts = new Map<string, DoubtError>();
  private readonly warnings: RenameError[] = [];
  /** The variables that wildcards bind for the renamed field, and that take its new name with it. */
  private readonly followers: Set<string | undefined>;
  private readonly hasPlainUse: boolean;

  constructor(
    private readonly target: Target,
    private readonly sites: readonly Site[],
    followWildcards: boolean,
  ) {
    const fields = sites.filter(
      ({ meaning }) => followWildcards && meaning.some((each) => target.includes(each)),
    );
    this.followers = new Set(fields.map(({ binds }) => binds?.id));
    this.hasPlainUse = sites.some((site) => this.isPlainUse(site));
  }

  plan(): Plan {
    for (const [key, sites] of groupByPlace(this.sites)) {
      const hits = sites.filter((site) => this.hits(site));
      const action = hits.length > 0 ? this.actionAt(hits) : undefined;
      const doubt = hits.length > 0 ? this.doubtAt(sites, hits[0], action) : this.doubtAboutMiss(sites);
      if (action) this.actions.set(key, action);
      if (doubt) this.doubts.set(key, new DoubtError(doubt, sites[0].node.span));
    }
    return { actions: this.actions, doubts: this.doubts, warnings: this.warnings };
  }

  private isRenamed(entity: Entity): boolean {
    return this.target.includes(entity) || this.followers.has(entity.id);
  }

  private hits({ meaning }: Site): boolean {
    return meaning.some((entity) => this.isRenamed(entity));
  }

  private actionAt(hits: readonly Site[]): Action | undefined {
    // It is not known that this wildcard stands for the name at all.
    if (hits.some(({ node, unknown }) => unknown.some((wildcard) => wildcard.node === node)))
      return undefined;
    const isShared = (site: Site): boolean =>
      standsForAll(site) && !site.meaning.every((each) => this.isRenamed(each));
    return hits.some(isShared) ? "keep both" : "rename";
  }

  private doubtAt(sites: readonly Site[], hit: Site, action: Action | undefined): string | undefined {
    const all = distinct(sites.flatMap(({ meaning }) => meaning));
    const branches = sites.every((site) => this.hits(site)) ? "" : ", depending on the CPP branch";
    if (action !== "keep both" && !all.every((entity) => this.isRenamed(entity))) {
      return `cannot tell whether this is ${all.map(describe).join(" or ")}${branches}`;
    }
    const supplier = sites.map(unknownSupplier).find((module) => module !== undefined);
    if (supplier)
      return `cannot tell whether this is ${describe(all[0])} or, in another CPP branch, comes from ${supplier}`;
    return this.doubtAboutWildcard(hit) ?? this.doubtAboutPromotion(hit);
  }

  private doubtAboutWildcard({ name, node, unknown }: Site): string | undefined {
    if (unknown.length === 0) return undefined;
    const [{ record }] = unknown;
    const pattern = `\`${qualifiedName(record.name)} {..}\` on line ${record.span.startLine}`;
    // A field in scope under this name would have made the plain use ambiguous, unless it has no selector.
    if (!this.hasPlainUse || unknown.some((wildcard) => wildcard.record.name.qualifier)) {
      return `cannot tell whether ${pattern} has a field \`${name}\`: its definition is not in the files given`;
    }
    this.warnings.push(new RenameError(`assumed that ${pattern} has no field \`${name}\``, node.span));
    return undefined;
  }

  /** A constructor is used in a type without a tick only if no type has its name. */
  private doubtAboutPromotion({ occurrence, meaning, resolver }: Site): string | undefined {
    if (!occurrence?.namespace || occurrence.namespace === meaning[0].namespace) return undefined;
    const supplier = resolver.unknownSupplier(occurrence.name, occurrence.namespace);
    return supplier && `cannot tell whether this is ${describe(meaning[0])} or comes from ${supplier}`;
  }

  /** A use and the import that it needs may be under conditions that no configuration met together. */
  private doubtAboutMiss(sites: readonly Site[]): string | undefined {
    const { occurrence, resolver } = sites[0];
    if (!occurrence || sites.some(({ meaning }) => meaning.length > 0)) return undefined;
    const candidate = resolver
      .resolveInOtherVersions(occurrence)
      .find((entity) => this.target.includes(entity));
    return candidate
      ? `cannot tell whether this is ${describe(candidate)}, which is in scope in other CPP branches`
      : undefined;
  }

  private isPlainUse({ occurrence, meaning, unknown }: Site): boolean {
    if (this.target.isLocal || occurrence?.role !== "use" || occurrence.name.qualifier) return false;
    return unknown.length === 0 && meaning.length === 1 && this.target.includes(meaning[0]);
  }
}

/**
 * Decides which of a file's sites of the old name change. With `followWildcards`, the variable that `C {..}`
 * binds is renamed with its field; without, the pattern spells out the field and the variable keeps its name.
 */
export function planFile(target: Target, sites: readonly Site[], followWildcards: boolean): Plan {
  return new Planner(target, sites, followWildcards).plan();
}
