// Which imports a module needs, in any of its CPP configurations.

import { sourceOf } from "../../annotations/parsed-source.js";
import { isGrammar } from "../../lexer/preprocess/grammars.js";
import { mayHoldWildcard } from "../../project/text-search.js";
import { wildcardOf } from "../../scope/binders.js";
import type { Import } from "../../scope/imports.js";
import { isKnown, mayBeField } from "../../semantics/definition.js";
import { LibraryExports } from "../../semantics/library/index.js";
import { releasesOf } from "../../semantics/library/table.js";
import type { Model } from "../../semantics/model.js";
import { Availability, type Supplier } from "../../semantics/modules/exports.js";
import type { InScope } from "../../semantics/modules/module-scope.js";
import { UnknownExports } from "../../semantics/modules/unknown-exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { sharedParts } from "../../semantics/names/shared-parts.js";
import { hiddenUses } from "../../semantics/search/hidden-uses.js";
import { groupBy, remembered } from "../../syntax/collections.js";
import { isConstructorName, qualifiedName } from "../../syntax/names.js";
import type { ImportDecl, Node } from "../../syntax/nodes/index.js";
import { findAll } from "../../traverse/index.js";
import { unspeltMembersOf, type UnspeltUsage, unspeltUsageOf } from "../../types/usage.js";
import { type Entry, ImportEntries, isForInstances, isOpen, keyOf } from "./entries.js";
import { type Need, needOf, needOfUse, needsOf, needsOfProgram, provisionsFor } from "./needs.js";
import { mayBeNewtype, possibleNewtypes } from "./newtypes.js";
import { creditedIn, witnessesOf } from "./witnesses.js";

export interface UsageOptions {
  /** Only these of the declarations and the export list count. */
  readonly counts?: (part: Node) => boolean;
  /** A name that an import lists is credited to that one, not to an open import that has it too. */
  readonly prefersLists?: boolean;
  /** With `prefersLists`, the open imports that are to get no list. */
  readonly staysOpen?: (decl: ImportDecl) => boolean;
  /** Only `needs` will be asked. If a few uses show that all is needed, the rest go unread. */
  readonly isBrief?: boolean;
  /** With `isBrief`, the imports, items and members that it will be asked about, if not all. */
  readonly isAsked?: (node: Node) => boolean;
  /** The imports are about to be sorted, which changes the first of several that bring a name. */
  readonly willSort?: boolean;
}

/** The ways in which a name may be imported. Of several, the first in this order gets the credit. */
const enum Credit {
  ImplicitPrelude,
  /** An import that `module M` in the export list keeps anyway. */
  PassedOn,
  /** An item, or an open import, that other names keep anyway. */
  NeededItem,
  NeededOpen,
  Open,
  /** `T (..)`, or `T (x)` where the name is `T`. */
  ItemWithMembers,
  Item,
  /** An open import that is about to get a list. */
  OpenToBeListed,
}

/** What some parts of a module are sure to need, spelt or not. */
export function allNeedsOf(names: ModuleNames, parts: readonly Node[]): Need[] {
  return [
    ...needsOf(names, parts),
    ...needsOfProgram(names, parts),
    ...unspeltMembersOf(names, parts).definitions.map(needOf),
  ];
}

/** The code that Alex and Happy make names the Prelude's things, bare or with that qualifier. */
function isForGenerator({ scope }: ModuleNames, { module }: Import): boolean {
  return module === "Prelude" && isGrammar(scope.file.options);
}

/** A name that is credited to an import. */
export interface Taken extends InScope {
  /** It is used only under an `#if`. */
  readonly isConditional: boolean;
}

/**
 * Credits each name that a module uses to an import, as GHC does: to an open one before one that lists it,
 * and else to the first. An import under an `#if` is there for some build, so it is credited with all that it brings.
 */
export class ImportUsage {
  private readonly needed = new Set<number | undefined>([undefined]);
  private readonly taken = new Map<number | undefined, Map<string, Taken>>();
  private readonly doubts = new Map<number | undefined, string>();
  private readonly suspected = new Set<ImportDecl>();
  private readonly followed = new Map<string, boolean>();
  private readonly passedOn = new Set<number | undefined>();
  private shared?: ReadonlySet<Node>;

  constructor(
    readonly model: Model,
    readonly configurations: readonly ModuleNames[],
    private readonly options: UsageOptions = {},
  ) {
    const all = configurations.map((names) => new ImportEntries(names));
    for (const entries of all) this.keepWhateverIsUsed(entries);
    if (options.isBrief && this.confirmsAll(all)) return;
    const [first] = configurations;
    const common = first
      ? needsOf(
          first,
          this.countedParts(first).filter((part) => this.isShared(part)),
        )
      : [];
    const needs = all.map((entries) => this.survey(entries, common));
    // The configurations cover every branch, but not every pair of branches.
    for (const [index, entries] of all.entries()) {
      for (const need of needs[index]) if (!this.meet(entries, need)) this.suspect(entries, need);
      if (entries.written.every(([, decl]) => entries.conditionals.isClear(decl))) continue;
      const own = new Set(needs[index]);
      for (const need of needs.flat()) if (!own.has(need)) this.meet(entries, need);
    }
    // Inference is dear, so it is asked only where its answer could keep something.
    for (const entries of all)
      if (options.prefersLists || this.hasIdleMembers(entries)) this.meetUnspelt(entries);
  }

  /** What the parts that count need without naming it. */
  unspeltUsageIn(names: ModuleNames): UnspeltUsage {
    return unspeltUsageOf(names, this.countedParts(names));
  }

  /** Whether the code needs, or may need, an import, an item or a member. */
  needs(node: Node): boolean {
    return this.needed.has(keyOf(node));
  }

  takenFrom(decl: ImportDecl): Taken[] {
    return [...(this.taken.get(keyOf(decl))?.values() ?? [])];
  }

  /** Why the code may take more from an import than `takenFrom` gives. */
  doubtAbout(decl: ImportDecl): string | undefined {
    return this.doubts.get(keyOf(decl));
  }

  /** Whether `module M` in the export list stands for it. */
  isPassedOn(decl: ImportDecl): boolean {
    return this.passedOn.has(keyOf(decl));
  }

  private isShared(part: Node): boolean {
    return (this.shared ??= sharedParts(this.configurations)).has(part);
  }

  private keepWhateverIsUsed({ names, written }: ImportEntries): void {
    const { exportList } = names.module;
    const exported = exportList && (this.options.counts?.(exportList) ?? true) ? exportList.items : [];
    for (const [imported, decl] of written) {
      if (exported.some((item) => "moduleName" in item && item.moduleName.name === imported.qualifier))
        this.passedOn.add(keyOf(decl));
      if (this.isPassedOn(decl) || isForInstances(decl) || isForGenerator(names, imported))
        this.keep(decl, () => true);
    }
  }

  private confirmsAll(all: readonly ImportEntries[]): boolean {
    const open: Node[] = [];
    for (const entries of all) {
      for (const [imported, decl] of entries.written) {
        for (const node of creditedIn(decl).filter(this.options.isAsked ?? Boolean))
          if (!this.confirms(entries, imported, node)) open.push(node);
        // Another configuration may yet need what this one does not.
        if (open.length > 0 && all.length === 1) return false;
      }
    }
    return open.every((node) => this.needs(node));
  }

  private confirms(entries: ImportEntries, imported: Import, node: Node): boolean {
    if (this.needs(node)) return true;
    const isRead = (part: Node): boolean => entries.names !== this.configurations[0] && this.isShared(part);
    for (const use of witnessesOf(entries.names, imported, node, isRead)) {
      const need = needOfUse(use, false);
      // Where any qualifier will do and several imports could, the choice waits until the rest is credited.
      const ways = need?.among
        ? provisionsFor(entries.names.scope, need).flatMap((way) => entries.of(way))
        : [];
      if (need && ways.length < 2 && !this.meet(entries, need)) this.suspect(entries, need);
      if (this.needs(node)) return true;
    }
    return false;
  }

  /** Notes the imports that stay because the code may use them unseen, and gives the needs of one configuration. */
  private survey(entries: ImportEntries, common: readonly Need[]): Need[] {
    const { names } = entries;
    const { scope } = names;
    const parts = this.countedParts(names);
    const hidden = hiddenUses(this.model, names, parts);

    const mayHoldOne = new Set(names.partsThatMayUse([]));
    const hasUnknownFields =
      (names.module !== sourceOf(names.module)?.root || mayHoldWildcard(scope.file.text)) &&
      parts.some(
        (part) =>
          mayHoldOne.has(part) &&
          findAll(part, ["ConPat", "RecordCon"]).some(
            (record) => wildcardOf(record) && !names.fieldsOf(record.name),
          ),
      );
    for (const [imported, decl] of entries.written) {
      if (this.isPassedOn(decl) || isForInstances(decl)) continue;
      if (hidden.mayUseAny) this.doubt(decl, hidden.mayUseAny, () => true);
      else if (hasUnknownFields && scope.modulesOf(imported)[0] instanceof UnknownExports)
        this.doubt(decl, "a `..` may stand for its fields", () => true);
    }

    const guesses = hidden.names.map(({ name, qualifier }): Need => ({ name, qualifier, isGuess: true }));
    // What any qualifier will do for comes last, when it is known which imports stay anyway.
    const own = needsOf(
      names,
      parts.filter((part) => !this.isShared(part)),
    );
    return [...own, ...common, ...needsOfProgram(names, parts), ...guesses].sort(
      (a, b) => Number(a.among !== undefined) - Number(b.among !== undefined),
    );
  }

  private countedParts({ parts }: ModuleNames): Node[] {
    return parts.filter((part) => part.kind !== "ImportDecl" && (this.options.counts?.(part) ?? true));
  }

  /** Whether something that no name needs may bring a constructor or a field that code can need unnamed. */
  private hasIdleMembers({ names, written }: ImportEntries): boolean {
    const { scope, module } = names;
    const derives = module.decls.some(({ kind }) => kind === "DerivDecl");
    const isMember = (imported: Import, name: string): boolean =>
      scope
        .broughtBy(imported, name)
        .some(
          (each) =>
            mayBeField(each.definition) ||
            (isConstructorName(name) &&
              each.definition.namespace === "value" &&
              (derives || mayBeNewtype(names, each))),
        );
    const membersOf = (imported: Import, node: Node): readonly string[] => {
      if (node.kind === "IEVar" || node.kind === "IEName") return [node.name.name];
      if (node.kind === "IEThingAll" || node.kind === "IEThingWith")
        return scope.memberNamesThrough(imported, node.name.name);
      return node.kind === "ImportDecl" && isOpen(node) ? scope.namesOfferedBy(imported) : [];
    };
    const isUnknown = (imported: Import): boolean => scope.modulesOf(imported)[0] instanceof UnknownExports;
    return written.some(([imported, decl]) =>
      creditedIn(decl).some((node) => {
        if (this.needs(node)) return false;
        if (isUnknown(imported) && node.kind !== "IEVar")
          return node.kind === "ImportDecl" ? isOpen(decl) : node.kind !== "IEThingAbs";
        return membersOf(imported, node).some((name) => isMember(imported, name));
      }),
    );
  }

  private meetUnspelt(entries: ImportEntries): void {
    const { definitions, mayCoerce } = unspeltMembersOf(entries.names, this.countedParts(entries.names));
    for (const definition of definitions) this.meet(entries, needOf(definition));
    for (const constructor of mayCoerce ? possibleNewtypes(entries.names) : []) {
      const reason = `a coercion may need the constructor \`${constructor.name}\``;
      const need = needOf(constructor);
      for (const { decl, item, member } of this.chosen(
        entries,
        need,
        provisionsFor(entries.names.scope, need),
      ))
        if (decl) this.doubt(decl, reason, (node) => node === item || node === member);
    }
  }

  /** Says whether the need is sure to be met by what is known. */
  private meet(entries: ImportEntries, need: Need): boolean {
    const provisions = provisionsFor(entries.names.scope, need);
    for (const { decl, item, member, provision } of this.chosen(entries, need, provisions)) {
      if (!decl) continue;
      for (const node of [decl, item, member]) if (node) this.needed.add(keyOf(node));
      const taken = remembered(this.taken, keyOf(decl), () => new Map());
      const { definition, parent, availability, via } = provision;
      const isConditional = need.isConditional === true && taken.get(definition.id)?.isConditional !== false;
      taken.set(definition.id, { definition, parent, availability, via, isConditional });
    }
    return provisions.some(({ availability }) => availability !== Availability.Sometimes);
  }

  private chosen(entries: ImportEntries, { among }: Need, provisions: readonly InScope[]): Entry[] {
    const rank = ({ decl, item, member }: Entry): Credit => {
      if (
        !decl ||
        (this.options.prefersLists && !item && decl.moduleName.name === "Prelude" && !decl.qualified)
      )
        return Credit.ImplicitPrelude;
      if (this.passedOn.has(keyOf(decl))) return Credit.PassedOn;
      if (among && [decl, item, member].every((node) => !node || this.needs(node)))
        return item ? Credit.NeededItem : Credit.NeededOpen;
      if (!item)
        return this.options.prefersLists &&
          decl.moduleName.name !== "Prelude" &&
          !this.options.staysOpen?.(decl)
          ? Credit.OpenToBeListed
          : Credit.Open;
      return item.kind === "IEThingAll" || (item.kind === "IEThingWith" && !member)
        ? Credit.ItemWithMembers
        : Credit.Item;
    };
    const placeOf = ({ decl }: Entry): number =>
      this.options.willSort && decl ? entries.sortedPlaceOf(decl) : 0;
    if (provisions.length === 1 && !provisions[0].via) return [];
    // Two types of an unknown module may each have a field of the name, and an import serves only its own level.
    const identity = ({ definition, parent, via }: InScope): string =>
      `${definition.id} ${isKnown(definition) ? "" : parent} ${via?.level}`;
    return [...groupBy(provisions, identity).values()].flatMap((ways) => {
      const all = ways.flatMap((way) => entries.of(way));
      if (all.length < 2) return all;
      const [best] = all
        .filter((entry) => entries.isSure(entry))
        .sort((a, b) => rank(a) - rank(b) || placeOf(a) - placeOf(b));
      return best ? [best, ...all.filter(({ isConditional }) => isConditional)] : all;
    });
  }

  /** Keeps the imports that could bring a name unseen. */
  private suspect(entries: ImportEntries, need: Need): void {
    const { scope } = entries.names;
    const { name, qualifier, namespace = "value", among, isGuess } = need;
    const serves = (each: Import): boolean =>
      among !== undefined || (qualifier ? each.qualifier === qualifier : !each.isQualified);
    const through = entries.written.flatMap(([imported, decl]) => {
      const suppliers = serves(imported) ? scope.suppliersThrough(imported, name, namespace) : [];
      return suppliers.length > 0 ? { decl, suppliers } : [];
    });
    if (qualifier && !isGuess && through.length === 0 && provisionsFor(scope, need).length === 0)
      for (const [, decl] of entries.written.filter(([each, decl]) => serves(each) && isOpen(decl)))
        this.doubt(
          decl,
          `\`${qualifiedName(need)}\` is used, though no import is known to bring it`,
          () => false,
        );
    const hasUnknown = (suppliers: readonly Supplier[]): boolean =>
      suppliers.some(({ isInTable }) => !isInTable);
    const hasLikelier =
      through.some(({ suppliers }) => hasUnknown(suppliers)) ||
      provisionsFor(scope, need).length > 0 ||
      hasUnknown(scope.suppliers(need, namespace));
    const isLikely = ({ module, isInTable }: Supplier): boolean => {
      if (!isInTable || isGuess) return !isInTable;
      const isFollowed = (): boolean => {
        const [exports] = this.model.imported(scope.file, { module });
        return exports instanceof LibraryExports && releasesOf(exports.entry.package).versions.length > 0;
      };
      return !hasLikelier || !remembered(this.followed, module, isFollowed);
    };
    for (const { decl, suppliers } of through) {
      if (this.suspected.has(decl) || !suppliers.some(isLikely)) continue;
      this.suspected.add(decl);
      this.doubt(decl, `\`${qualifiedName(need)}\` may come from it`, ({ kind }) => kind === "IEThingAll");
    }
  }

  private doubt(decl: ImportDecl, reason: string, isConcerned: (node: Node) => boolean): void {
    remembered(this.doubts, keyOf(decl), () => reason);
    this.keep(decl, isConcerned);
  }

  private keep(decl: ImportDecl, isConcerned: (node: Node) => boolean): void {
    const entries = isOpen(decl)
      ? []
      : findAll(decl, ["IEVar", "IEThingAbs", "IEThingAll", "IEThingWith", "IEName"], isConcerned);
    for (const node of [decl, ...entries]) this.needed.add(keyOf(node));
  }
}
