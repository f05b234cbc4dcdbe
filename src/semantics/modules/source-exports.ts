import type { ProjectFile } from "../../project/file.js";
import { mayExportUnspelt } from "../../project/text-search.js";
import type { Import, ListedName, Offer } from "../../scope/imports.js";
import { distinctBy, groupBy, listHas } from "../../syntax/collections.js";
import { Refusal } from "../../syntax/errors.js";
import type { Namespace } from "../../syntax/names.js";
import { isAmong, isKnown } from "../definition.js";
import { mayGenerate } from "../generators/splices.js";
import {
  Availability,
  explains,
  likeliestSuppliers,
  type ModuleExports,
  NO_NAMES,
  NO_PROVISIONS,
  type Provision,
  type Supplier,
  unknownProvision,
} from "./exports.js";
import type { ImportFilter } from "./import-filter.js";
import type { InScope, ModuleGraph, ModuleScope } from "./module-scope.js";
import { hashOfName, NameFilter } from "./name-filter.js";

/** What one CPP configuration of a module exports. */
export class ScopeExports {
  private readonly listed: ReadonlyMap<string, readonly ListedName[]>;
  private readonly parents: readonly ListedName[];
  /** The `M` of each `module M`. Having no export list is like `module` with one's own name. */
  private readonly qualifiers: readonly string[];
  private readonly spellingMember: ReadonlyMap<string, readonly { readonly item: ListedName }[]>;
  /** The items of the form `T (..)`, by the name of `T`. */
  private readonly withAllMembers: ReadonlyMap<string | undefined, readonly ListedName[]>;
  private readonly passesMembersOn: boolean;
  /** The imports that a `module M` names. */
  private readonly named: readonly Import[];
  private readonly namedFilters: readonly ImportFilter[];

  constructor(private readonly scope: ModuleScope) {
    const { exports = [] } = scope.summary;
    const items = exports.filter((item) => "name" in item);
    this.listed = groupBy(items, ({ name }) => name);
    this.parents = items.filter(({ members, hasAllMembers }) => hasAllMembers || members.length > 0);
    const open = items.filter(({ hasAllMembers }) => hasAllMembers);
    this.spellingMember = groupBy(
      items.flatMap((item) => item.members.map((name) => ({ name, item }))),
      ({ name }) => name,
    );
    this.withAllMembers = groupBy(open, ({ name }) => name);
    this.passesMembersOn = open.some((item) => !scope.definesType(item));
    this.qualifiers = exports.flatMap((item) => ("module" in item ? item.module : []));
    this.named = scope.imports.filter(({ qualifier }) => this.qualifiers.includes(qualifier));
    this.namedFilters = this.named.map((via) => scope.filterOf(via));
  }

  get(name: string): readonly Provision[] {
    const { scope } = this;
    if (!scope.summary.exports) return scope.ownProvisions(name);
    return [
      ...(this.listed.get(name) ?? []).flatMap((item) => scope.provisions(item, item.namespace)),
      ...this.itemsWithMember(name).flatMap((item) => scope.members(item, name, listHas(item.members, name))),
      ...this.passedOn(name),
    ];
  }

  /** The name, as the export list spells it out. */
  spelt(name: string): Offer[] {
    const heads = (this.listed.get(name) ?? []).map(({ namespace = "type" }) => ({ name, namespace }));
    const owners = (this.spellingMember.get(name) ?? []).map(({ item }) => item);
    return [...heads, ...owners.map((item): Offer => ({ name, namespace: "value", parent: item.name }))];
  }

  names(): string[] {
    const { scope } = this;
    const own = this.exportsItself() ? scope.summary.definitions.map(({ name }) => name) : [];
    const imported = this.named.flatMap((each) => scope.namesOfferedBy(each));
    const members = [...this.withAllMembers.values()].flat().flatMap((item) => scope.memberNames(item));
    return [...own, ...this.listed.keys(), ...this.spellingMember.keys(), ...members, ...imported];
  }

  /** A name that is listed alone and is not the module's own may be anything's member. */
  membersOf(parent: string): string[] {
    const { scope } = this;
    const spelt = this.listed.get(parent)?.flatMap(({ members }) => members) ?? [];
    const all = this.withAllMembers.get(parent)?.flatMap((item) => scope.memberNames(item)) ?? [];
    const passed = this.named.flatMap((via) => scope.memberNamesThrough(via, parent));
    const borrowed = [...this.listed.keys()].filter((name) => scope.own(name).length === 0);
    return [...scope.ownMemberNames(parent), ...spelt, ...all, ...passed, ...borrowed];
  }

  suppliers(name: string, namespace: Namespace): Supplier[] {
    const { scope } = this;
    const unknownTypes = this.parents
      .filter(({ hasAllMembers }) => hasAllMembers && namespace === "value")
      .flatMap((item) => {
        const types = scope.lookup(item, "type");
        if (types.some(isKnown)) return [];
        return types.length > 0
          ? types.map(({ module }) => ({ module, isInTable: false }))
          : scope.suppliers(item, "type");
      });
    return [
      ...(this.exportsItself() ? scope.ownSuppliers() : []),
      ...this.passedImports().flatMap((each) => scope.suppliersThrough(each, name, namespace)),
      ...unknownTypes,
    ];
  }

  withheld(): string[] {
    return this.passedImports().flatMap((via) => [
      ...((via.hiding && via.items?.map(({ name }) => name)) || []),
      ...this.scope.modulesOf(via).flatMap((each) => [...each.withheld()]),
    ]);
  }

  private exportsItself(): boolean {
    return !this.scope.summary.exports || this.qualifiers.includes(this.scope.name);
  }

  private passedImports(): Import[] {
    return this.named.filter(({ isQualified }) => !isQualified);
  }

  /** `module M` exports what is in scope both as `x` and as `M.x`. */
  private passedOn(name: string): readonly Provision[] {
    const { scope } = this;
    const found: InScope[] = this.exportsItself() ? [...scope.ownProvisions(name)] : [];
    const hash = hashOfName(name);
    for (const filter of this.namedFilters) {
      if (!filter.mayBring(hash)) continue;
      const { via } = filter;
      for (const each of scope.broughtBy(via, name))
        if (!via.isQualified || isAmong(each.definition, scope.lookup({ name }))) found.push(each);
    }
    return found;
  }

  /** The listed types and classes of which a name may be a member. It asks about that name alone. */
  private itemsWithMember(name: string): ListedName[] {
    const candidates = this.passesMembersOn ? this.scope.visible(name) : this.scope.ownProvisions(name);
    const spelling = (this.spellingMember.get(name) ?? []).map(({ item }) => item);
    return [
      ...new Set([...spelling, ...candidates.flatMap(({ parent }) => this.withAllMembers.get(parent) ?? [])]),
    ];
  }
}

const PENDING: readonly Provision[] = [];

/** After so many names that a module lacks, it is quicker to list those that it has than to search for each. */
const MISSES_BEFORE_LISTING = 24;

/** The same for a file that has yet to be parsed, whose text is searched for each name. */
const SEARCHES_BEFORE_LISTING = 200;

/** An answer that met a circle of imports may be incomplete, and is not remembered. */
let circlesMet = 0;

function metCircle(): never[] {
  circlesMet++;
  return [];
}

/** Each module that passes names on takes a dozen frames of the stack. */
const MAX_DEPTH = 200;
let depth = 0;

/** One provision for each definition, with its availability over all configurations, the likeliest first. */
function overConfigurations(byConfiguration: readonly (readonly Provision[])[]): Provision[] {
  if (byConfiguration.every(({ length }) => length === 0)) return [];
  if (byConfiguration.length === 1 && byConfiguration[0].length === 1) {
    const [[{ definition, parent, availability }]] = byConfiguration;
    return [{ definition, parent, availability }];
  }
  const all = distinctBy(byConfiguration.flat(), ({ definition, parent }) => `${definition.id} ${parent}`);
  return all.map(({ definition, parent }) => {
    const [likeliest, ...others] = byConfiguration.map((provisions) =>
      Math.max(
        Availability.Sometimes,
        ...provisions.flatMap((each) => (each.definition.id === definition.id ? each.availability : [])),
      ),
    );
    const isEverywhere = others.every((each) => each === Availability.Always);
    return {
      definition,
      parent,
      availability: isEverywhere ? likeliest : Math.min(likeliest, Availability.Usually),
    };
  });
}

/**
 * What a file exports, in any CPP configuration. Every question is about one name, so that a file which
 * neither spells that name nor can pass it on is never parsed.
 */
export class SourceExports implements ModuleExports {
  readonly module: string;
  private readonly answers = new Map<string, readonly Provision[]>();
  private readonly knownSuppliers = new Map<string, readonly Supplier[]>();
  private readonly members = new Map<string, readonly string[]>();
  filter?: NameFilter;
  private configurations?: readonly ScopeExports[];
  private passesOn?: boolean;
  private allNames?: ReadonlySet<string>;
  private hiddenNames?: ReadonlySet<string>;
  private isListing = false;
  private isListingMembers = false;
  private misses = 0;
  private hasTriedListing = false;
  private isAsking = false;

  constructor(
    readonly file: ProjectFile,
    private readonly graph: ModuleGraph,
  ) {
    this.module = file.moduleName;
  }

  get(name: string): readonly Provision[] {
    if (this.allNames?.has(name) === false) return NO_PROVISIONS;
    const known = this.answers.get(name);
    if (known === PENDING) circlesMet++;
    if (known) return known;
    if (!this.configurations && !this.mayExport(name)) {
      if (++this.misses === SEARCHES_BEFORE_LISTING) this.names();
      return NO_PROVISIONS;
    }
    // A question that leads back to itself, through modules that import each other, gets no answer.
    this.answers.set(name, PENDING);
    const circles = circlesMet;
    const found = this.deeper(
      () => this.search(name),
      () => this.answers.delete(name),
    );
    if (found.length > 0 || circles === circlesMet) this.answers.set(name, found);
    if (found.length === 0 && ++this.misses >= MISSES_BEFORE_LISTING && !this.hasTriedListing) this.names();
    return found;
  }

  names(): Iterable<string> {
    if (this.allNames) return this.allNames;
    if (this.isListing) return metCircle();
    const circles = circlesMet;
    this.isListing = this.hasTriedListing = true;
    const names = this.deeper(
      () => new Set(this.read().flatMap((each) => each.names())),
      () => (this.isListing = false),
    );
    if (circles === circlesMet) [this.allNames, this.filter] = [names, new NameFilter(names, names.size)];
    return names;
  }

  membersOf(parent: string): readonly string[] {
    const known = this.members.get(parent);
    if (known) return known;
    if (this.isListingMembers) return metCircle();
    const circles = circlesMet;
    this.isListingMembers = true;
    const candidates = this.deeper(
      () => new Set(this.read().flatMap((each) => each.membersOf(parent))),
      () => (this.isListingMembers = false),
    );
    const members = [...candidates].filter((name) => this.get(name).some((each) => each.parent === parent));
    if (circles === circlesMet) this.members.set(parent, members);
    return members;
  }

  suppliers(name: string, namespace: Namespace): readonly Supplier[] {
    if (this.read().length === 0) return [{ module: this.module, isInTable: false }];
    const asked = this.withheld().has(name) ? name : "";
    const key = asked ? `${namespace} ${asked}` : namespace;
    const known = this.knownSuppliers.get(key);
    if (known) return known;
    if (this.isAsking) return metCircle();
    this.isAsking = true;
    const circles = circlesMet;
    const suppliers = distinctBy(
      this.deeper(
        () => this.read().flatMap((each) => each.suppliers(asked, namespace)),
        () => (this.isAsking = false),
      ),
      ({ module }) => module,
    );
    if (circles === circlesMet) this.knownSuppliers.set(key, suppliers);
    return suppliers;
  }

  withheld(): ReadonlySet<string> {
    if (!this.hiddenNames) {
      this.hiddenNames = NO_NAMES;
      this.hiddenNames = this.deeper(
        () => new Set(this.read().flatMap((each) => each.withheld())),
        () => (this.hiddenNames = undefined),
      );
    }
    return this.hiddenNames;
  }

  /** Asks a question that may lead to other modules. `end` clears the mark that it is being asked. */
  private deeper<Answer>(ask: () => Answer, end: () => unknown): Answer {
    try {
      if (++depth <= MAX_DEPTH) return ask();
      const reason = `names reach this module's importers through more than ${MAX_DEPTH} re-exports in a row, which is past the limit`;
      throw new Refusal(reason, this.file.spanOf(0, 0), "unknown");
    } finally {
      depth--;
      end();
    }
  }

  private mayExport(name: string): boolean {
    const { file } = this;
    return (
      this.graph.isSummarized(file) ||
      file.mentions(name) ||
      (this.passesOn ??= mayExportUnspelt(file.text) || mayGenerate(file))
    );
  }

  private read(): readonly ScopeExports[] {
    return (this.configurations ??= this.graph.scopesOf(this.file).map((scope) => new ScopeExports(scope)));
  }

  private search(name: string): readonly Provision[] {
    const configurations = this.read();
    const byConfiguration = configurations.map((each) => each.get(name));
    const found = overConfigurations(byConfiguration);
    for (const [index, configuration] of configurations.entries()) {
      for (const offer of configuration.spelt(name)) {
        if (found.some((provision) => explains(provision, offer))) continue;
        const suppliers = this.graph.scopesOf(this.file)[index].suppliers({ name }, offer.namespace);
        found.push(unknownProvision(likeliestSuppliers(suppliers), this.module, offer));
      }
    }
    return found;
  }
}
