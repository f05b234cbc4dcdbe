// Whether each name means after an edit what it did before, or what was meant by it.

import { lookupLocal } from "../scope/analysis.js";
import type { Wildcard } from "../scope/binders.js";
import { areRivals, type Definition, isKnown } from "../semantics/definition.js";
import { likeliestSuppliers } from "../semantics/modules/exports.js";
import { sameImport } from "../semantics/modules/scope-difference.js";
import { referentOf } from "../semantics/names/referent.js";
import type { Use, UseMeaning } from "../semantics/names/use.js";
import { groupBy } from "../syntax/collections.js";
import type { SourceError } from "../syntax/errors.js";
import type { Node, RdrName } from "../syntax/nodes/index.js";
import type { TypeIntent } from "./type-check/counterparts.js";

/** A use whose meaning an edit changes. One of the two is absent if a wildcard comes or ceases to stand for it. */
export interface ChangedUse {
  readonly was?: Use;
  readonly now?: Use;
  /** Something that it comes to mean. With none, it no longer means what it did. */
  readonly gained?: Definition;
  /** What it was to mean. */
  readonly expected?: UseMeaning;
}

/** What becomes of the first parameters of a definition. */
export interface Rearrangement {
  readonly definition: Definition;
  /** How many of the old parameters it concerns. Any later ones follow as they were. */
  readonly count: number;
  /** For each of the new ones, its old index. A new one has none. */
  readonly places: readonly (number | undefined)[];
}

/** What an edit sets out to do. */
export interface Intent extends TypeIntent {
  /** For a name that the edit wrote: the uses whose meaning it is to have, or the definitions that it is to mean. */
  readonly meant?: (use: Use) => UseMeaning | undefined;
  /** A name that meant nothing known may come to mean something, as when its import is added. */
  readonly fillsGaps?: boolean;
  /** Whether a wildcard is still in the code. It may have no use left to show that. */
  readonly keeps?: (wildcard: Node) => boolean;
  /** Where other modules change too: the only names that they export differently. */
  readonly exportedAnew?: readonly string[];
  /** The edit only gives some names other spellings, and these are the old and the new ones. */
  readonly respelt?: readonly string[];
  /** Whether the edit answers for a use in its result by other means. */
  readonly isExempt?: (use: Use) => boolean;
  /** The name that a use is to have afterwards. */
  readonly nameAfter?: (use: Use) => string;
  /** The identity that a definition is to have afterwards. */
  readonly idAfter?: (definition: Definition) => string;
  /** It gives a definition other parameters, and each argument has to follow its own. */
  readonly rearranges?: Rearrangement;
  /** The edit could change types, so they are compared too. */
  readonly keepsTypes?: boolean;
  /** Is told of each place where types could not be compared, or differ as `mayWiden` allows. */
  readonly onWarning?: (warning: SourceError) => void;
}

const INTENDED = new WeakMap<Node, readonly Definition[]>();

/** A copy of a name, of which the check of meaning will ask that it refers to these definitions. */
export function withMeaning(name: RdrName, definitions: readonly Definition[]): RdrName {
  const copy = { ...name };
  if (definitions.length > 0) INTENDED.set(copy, definitions);
  return copy;
}

/** Another node for the same name, with the meaning that it was given. */
export function copyOfName(name: RdrName): RdrName {
  return withMeaning(name, INTENDED.get(name) ?? []);
}

/** Code of the file that the edit kept, though it may have moved it. */
export function isKept({ node: { span }, scope }: Use): boolean {
  return span.generatedBy === undefined && span.file === scope.file.options.file;
}

/** A `hiding` list may name anything or nothing. */
function isHidden({ occurrence: { within } }: Use): boolean {
  return within?.kind === "ImportDecl" && within.importList?.hiding === true;
}

/** A wildcard of unknown fields may stand for a variable, or not. */
function isOnlyPossible({ unspelt, unknownWildcards, node }: Use): boolean {
  return unspelt === "wildcard" && unknownWildcards.some((wildcard) => wildcard.node === node);
}

class UseComparison {
  private binders?: ReadonlySet<string>;
  private keepsImports?: boolean;

  constructor(
    private readonly after: readonly Use[],
    private readonly intent: Intent,
  ) {}

  private get survivingBinders(): ReadonlySet<string> {
    const isBinder = (use: Use): boolean => use.occurrence.role === "binder" && isKept(use) && use.isLocal;
    return (this.binders ??= new Set(
      this.after.filter(isBinder).map(({ definitions }) => definitions[0].id),
    ));
  }

  /** How a use differs from the meaning that it should have, if it does. */
  difference(expected: UseMeaning, now: Use, was?: Use): ChangedUse | undefined {
    const { idAfter = ({ id }: Definition): string => id, fillsGaps } = this.intent;
    const wanted = expected.definitions.map((each) => ({ each, id: idAfter(each) }));
    const found = now.definitions;
    const isLocal = now.isLocal || wanted[0]?.each.sort === "local";
    if ((now.isFaint && !isLocal) || this.isRebound(expected, now) || this.isRequantified(now, was))
      return undefined;
    const isExpected = (definition: Definition): boolean =>
      wanted.some(({ each, id }) => id === definition.id || (id === each.id && !areRivals(each, definition)));
    const mayFillGap = (definition: Definition): boolean =>
      wanted.length === 0 && definition.sort !== "local" && (fillsGaps || !was || !definition.file);
    const gained = found.find((each) => !isExpected(each) && !mayFillGap(each));
    if (gained) return { was, now, gained };
    if (wanted.length > 0 && found.length === 0 && !this.mayStillReach(expected, now, was))
      return { was, now };
    if (was && wanted.length === 0 && found.length === 0 && this.losesSupplier(was, now)) return { was, now };
    const isNew = ({ node }: Wildcard): boolean =>
      !expected.unknownWildcards.some((each) => each.node.span === node.span);
    return was && !isOnlyPossible(now) && now.unknownWildcards.some(isNew) ? { was, now } : undefined;
  }

  /** A pattern that the edit wrote anew binds the variable in the old one's stead. */
  private isRebound({ definitions: [old] }: UseMeaning, now: Use): boolean {
    const isNew = old?.sort === "local" && now.isLocal && now.definitions[0].span?.generatedBy !== undefined;
    return isNew && !this.survivingBinders.has(old.id);
  }

  /** A type variable with no `forall` counts as bound where it first stands, and parameters that trade places change that, as those of a synonym may. */
  private isRequantified(now: Use, was: Use | undefined): boolean {
    const isImplicit = (use: Use | undefined): boolean =>
      use?.isLocal === true &&
      use.occurrence.namespace === "type" &&
      !this.survivingBinders.has(use.definitions[0].id);
    return this.intent.keepsTypes === true && isImplicit(now) && isImplicit(was);
  }

  /** New code may take a name from a module of which only that much is known. */
  private mayStillReach({ definitions }: UseMeaning, now: Use, was: Use | undefined): boolean {
    if (definitions.some(({ sort }) => sort === "local")) return false;
    const { suppliers } = now;
    if (!was && suppliers.some(({ isInTable }) => !isInTable)) return true;
    return definitions.some(
      (each) => !isKnown(each) && suppliers.some(({ module }) => module === each.module),
    );
  }

  private losesSupplier(was: Use, now: Use): boolean {
    this.keepsImports ??= was.scope.summary.imports.every((each, at) =>
      sameImport(each, now.scope.summary.imports[at]),
    );
    if (was.unspelt || this.keepsImports) return false;
    return likeliestSuppliers(was.suppliers).some(
      ({ module }) => !now.suppliers.some((other) => other.module === module),
    );
  }
}

/** Whether a name has the binder that it had, or none, so that only the top-level scope could change its meaning. */
function staysInPlace({ occurrence: was }: Use, { occurrence: now, unspelt }: Use): boolean {
  if (unspelt || was.name !== now.name || was.role !== now.role || was.namespace !== now.namespace)
    return false;
  if (was.owner !== now.owner || was.within !== now.within || was.punned !== now.punned) return false;
  const [before, after] = [lookupLocal(was), lookupLocal(now)];
  return before.binder === after.binder && before.unknown.length + after.unknown.length === 0;
}

/**
 * Compares the uses in some code before an edit with those in what has become of it. `affected` are the only
 * names that the top-level scope gives another meaning, if that is known.
 */
export function changedUses(
  before: readonly Use[],
  after: readonly Use[],
  intent: Intent = {},
  affected?: ReadonlySet<string>,
): ChangedUse[] {
  const { nameAfter = ({ name }: Use): string => name } = intent;
  const earlier = groupBy(before, ({ node }) => node.span.startOffset);
  const writtenQualifier = ({ unspelt, qualifier }: Use): string | undefined => unspelt && qualifier;
  const earlierUseOf = (now: Use): Use | undefined => {
    let namesake: Use | undefined;
    for (const use of earlier.get(now.node.span.startOffset) ?? []) {
      if (use.side !== now.side || nameAfter(use) !== now.name) continue;
      if (writtenQualifier(use) !== writtenQualifier(now)) continue;
      if (use.occurrence.namespace === now.occurrence.namespace) return use;
      namesake ??= use;
    }
    return namesake;
  };
  const comparison = new UseComparison(after, intent);
  const changes: ChangedUse[] = [];
  const met = new Set<Use>();
  for (const now of after) {
    const was = isKept(now) ? earlierUseOf(now) : undefined;
    if (was?.unspelt) met.add(was);
    if (was && affected?.has(now.name) === false && staysInPlace(was, now)) continue;
    if (isHidden(now) || intent.isExempt?.(now)) continue;
    const definitions = now.unspelt ? undefined : INTENDED.get(now.node);
    const expected = definitions ? { definitions, unknownWildcards: [] } : (was ?? intent.meant?.(now));
    const change = expected
      ? comparison.difference(expected, now, definitions ? undefined : was)
      : faultOfNew(now);
    if (change) changes.push({ ...change, expected });
  }

  for (const was of before) {
    const isLost = was.unspelt === "wildcard" && was.occurrence.role === "use" && !met.has(was);
    if (isLost && intent.keeps?.(was.node)) changes.push({ was });
  }
  return changes;
}

/** Of a use that nothing was said about, it can only be told that it is ambiguous, or came about unasked. */
function faultOfNew(now: Use): ChangedUse | undefined {
  if (now.unspelt) {
    const isUnasked =
      now.unspelt === "wildcard" && isKept(now) && now.side === "name" && !isOnlyPossible(now);
    return isUnasked ? { now } : undefined;
  }
  const [first, ...others] = now.occurrence.role === "use" ? now.definitions : [];
  const gained = others.find((other) => areRivals(first, other));
  return gained && referentOf(now).kind === "several" ? { now, gained } : undefined;
}
