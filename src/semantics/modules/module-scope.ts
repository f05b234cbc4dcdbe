import { ENUM_VALUE } from "../../lexer/preprocess/hsc.js";
import { directivesIn, looksLikeMacro } from "../../lexer/preprocess/text-directives.js";
import type { ProjectFile } from "../../project/file.js";
import type { ModuleRequest } from "../../project/module-finder.js";
import {
  admits,
  type Import,
  itemsSpelling,
  type ListedName,
  listedOffers,
  mayAdmitUnlisted,
  type Offer,
  servesQualifier,
  withImplicitPrelude,
} from "../../scope/imports.js";
import { groupBy, listHas, narrowingBy, remembered, SHORT_LIST } from "../../syntax/collections.js";
import { Extensions } from "../../syntax/extensions/index.js";
import { type Namespace, qualifiedName, type WrittenName } from "../../syntax/names.js";
import { areRivals, type Definition, distinct, isKnown, sourceDefinition } from "../definition.js";
import { LibraryExports } from "../library/index.js";
import type { Declared, Summary } from "../summary.js";
import {
  Availability,
  explains,
  likeliestSuppliers,
  type ModuleExports,
  offerOf,
  type Provision,
  type Supplier,
  unknownProvision,
} from "./exports.js";
import { ImportFilter } from "./import-filter.js";
import { hashOfName } from "./name-filter.js";

/** A definition in a module's top-level scope, and the import that brings it, unless it is the module's own. */
export interface InScope extends Provision {
  readonly via?: Import;
}

/** What a module's scope needs of the others. */
export interface ModuleGraph {
  /** Several if nothing tells namesakes apart. */
  imported(importer: ProjectFile, request: ModuleRequest): readonly ModuleExports[];
  /** One for each CPP configuration, the likeliest first; none if the file cannot be read. */
  scopesOf(file: ProjectFile): readonly ModuleScope[];
  isSummarized(file: ProjectFile): boolean;
  /** What a file defines under a name, in any configuration. */
  definedIn(file: ProjectFile, name: string): readonly Definition[];
  /** Whether anything of this name, anywhere, has implicit parameters in its signature. */
  mayTakeImplicitParameters(name: string): boolean;
  implementationOf(file: ProjectFile): ProjectFile;
  importChain(from: ProjectFile, to: ProjectFile): ProjectFile[] | undefined;
  /** It may throw, to give up a long question. */
  checkpoint(): void;
}

const NOTHING: readonly never[] = [];
const ANY_QUALIFIER = " ";

const openItems = narrowingBy<ListedName>(({ hasAllMembers }) => (hasAllMembers ? [".."] : []));

/** Whether a list may name something, itself or by a `(..)`. */
function mayList(items: readonly ListedName[], name: string): boolean {
  if (items.length > SHORT_LIST) return itemsSpelling(items, name).length + openItems(items, "..").length > 0;
  for (const item of items)
    if (item.hasAllMembers || item.name === name || listHas(item.members, name)) return true;
  return false;
}

function inNamespace<Item extends Provision>(
  items: readonly Item[],
  namespace: Namespace | undefined,
): readonly Item[] {
  if (!namespace || (items.length === 1 && items[0].definition.namespace === namespace)) return items;
  return items.filter(({ definition }) => definition.namespace === namespace);
}

function admittedBy(via: Import, offered: readonly Provision[]): InScope[] {
  const admitted = via.items ? offered.filter((each) => admits(via, offerOf(each))) : offered;
  return admitted.map(({ definition, parent, availability }) => ({ definition, parent, availability, via }));
}

/** A name that compiles is not ambiguous, so an unknown module beside a library passes on the library's. */
export function definitionsAmong(provisions: readonly Provision[]): readonly Definition[] {
  if (provisions.length < 2) return provisions.map(({ definition }) => definition);
  const all = distinct(
    provisions.toSorted((a, b) => b.availability - a.availability).map(({ definition }) => definition),
  );
  return all.filter(
    (each) =>
      isKnown(each) ||
      !all.some((other) => isKnown(other) && other.namespace === each.namespace && !areRivals(each, other)),
  );
}

/** The top-level scope of one CPP configuration of a module: what each name means, under each qualifier. */
export class ModuleScope {
  readonly name: string;
  readonly extensions: Extensions;
  /** With that of the Prelude, if it is implicit. */
  readonly imports: readonly Import[];
  private declared?: ReadonlyMap<string, readonly Declared[]>;

  private readonly filters = new Map<Import, ImportFilter>();
  /** The imports that serve each qualifier, or none. `ANY_QUALIFIER` has them all. */
  private readonly serving = new Map<string | undefined, readonly ImportFilter[]>();
  private readonly definitions = new Map<string, readonly Definition[]>();
  private readonly meanings: Record<Namespace | "either", Map<string, readonly Definition[]>> = {
    value: new Map(),
    type: new Map(),
    either: new Map(),
  };
  private readonly ownersOfMembers = new Map<Import, readonly Supplier[]>();
  private readonly answers = new Map<string, readonly InScope[]>();

  constructor(
    readonly graph: ModuleGraph,
    readonly file: ProjectFile,
    readonly summary: Summary,
  ) {
    this.name = file.moduleName;
    this.extensions = Extensions.of(summary.extensions);
    this.imports = withImplicitPrelude(summary.imports, this.extensions);
  }

  /** This scope as it will be with more imports. */
  withImports(more: readonly Import[]): ModuleScope {
    if (more.length === 0) return this;
    return new ModuleScope(this.graph, this.file, { ...this.summary, imports: [...this.imports, ...more] });
  }

  /** What the module itself defines under a name. A boot file's definitions are those of its module. */
  own(name: string): readonly Definition[] {
    const declared = (this.declared ??= groupBy(this.summary.definitions, (each) => each.name)).get(name);
    return declared ? remembered(this.definitions, name, () => this.definitionsOf(name, declared)) : NOTHING;
  }

  private definitionsOf(name: string, declared: readonly Declared[]): readonly Definition[] {
    const { file, graph } = this;
    const own = distinct(declared.map((each) => sourceDefinition(file, each)));
    const implementation = graph.implementationOf(file);
    const real = implementation === file ? [] : graph.definedIn(implementation, name);
    return own.map(
      (each) =>
        real.find(({ id, sort }) => id === each.id || (each.sort === "function" && sort === "field")) ?? each,
    );
  }

  ownProvisions(name: string): readonly Provision[] {
    return this.own(name).map((definition) => ({
      definition,
      parent: definition.parent,
      availability: Availability.Always,
    }));
  }

  /** The top-level and imported things that a name, as written, can mean. The surest come first. */
  lookup(written: WrittenName, namespace?: Namespace): readonly Definition[] {
    const [meanings, key] = [this.meanings[namespace ?? "either"], qualifiedName(written)];
    let found = meanings.get(key);
    if (!found) meanings.set(key, (found = definitionsAmong(this.provisions(written, namespace))));
    return found;
  }

  /** The same, with every way that each comes into scope. */
  provisions({ name, qualifier }: WrittenName, namespace?: Namespace): readonly InScope[] {
    const all = remembered(this.answers, qualifier ? `${qualifier}.${name}` : name, () =>
      this.gather(name, qualifier),
    );
    return inNamespace(all, namespace);
  }

  /** Everything of a name that is in scope, under whatever qualifier. */
  visible(name: string): readonly InScope[] {
    return remembered(this.answers, ` ${name}`, () => this.gather(name, ANY_QUALIFIER));
  }

  /**
   * What a name means in code that compiles, where the first definition found is the only one. Libraries are
   * asked first, which spares most of the project a parse.
   */
  lookupInValidCode(written: WrittenName, namespace: Namespace): readonly Definition[] {
    const sure = this.gather(written.name, written.qualifier, true).find(
      ({ definition, availability }) =>
        definition.namespace === namespace && isKnown(definition) && availability === Availability.Always,
    );
    return sure ? [sure.definition] : this.lookup(written, namespace);
  }

  /** The modules that could bring in a name unseen: unknown ones, newer libraries, and this one by a splice. */
  suppliers({ name, qualifier }: WrittenName, namespace: Namespace): readonly Supplier[] {
    const found = new Map<string, Supplier>();
    const add = (supplier: Supplier): unknown =>
      found.has(supplier.module) || found.set(supplier.module, supplier);
    for (const each of this.imports)
      if (servesQualifier(each, qualifier)) this.suppliersThrough(each, name, namespace).forEach(add);
    if (!qualifier || qualifier === this.name) this.ownSuppliers().forEach(add);
    return [...found.values()];
  }

  /** Those of the suppliers of which nothing is known. */
  unknownSuppliers(written: WrittenName, namespace: Namespace): string[] {
    return this.suppliers(written, namespace).flatMap(({ module, isInTable }) => (isInTable ? [] : module));
  }

  ownSuppliers(): Supplier[] {
    return this.summary.hidesDefinitions ? [{ module: this.name, isInTable: false }] : [];
  }

  suppliersThrough(imported: Import, name: string, namespace: Namespace): readonly Supplier[] {
    if (!mayAdmitUnlisted(imported, name, namespace)) return NOTHING;
    const { items, hiding } = imported;
    const modules = this.modulesOf(imported);
    if (!items || hiding) {
      const all =
        modules.length === 1
          ? modules[0].suppliers(name, namespace)
          : modules.flatMap((each) => each.suppliers(name, namespace));
      return this.needsNoImport(name) ? all.filter(({ isInTable }) => !isInTable) : all;
    }
    // The members of a type are known if the type is.
    return remembered(this.ownersOfMembers, imported, () =>
      items
        .filter(({ hasAllMembers }) => hasAllMembers)
        .flatMap((item) => inNamespace(this.offeredBy(imported, item.name), "type"))
        .filter(({ definition }) => !definition.file)
        .map(({ definition }) => ({
          module: isKnown(definition) ? imported.module : definition.module,
          isInTable: isKnown(definition),
        })),
    );
  }

  /** Such a name is no sign that a library has grown: `~` was built in until GHC 9.4, and `SIZEOF_INT` is a header's. */
  private needsNoImport(name: string): boolean {
    const { text, options } = this.file;
    if (name === "~" || name === ENUM_VALUE) return true;
    // A macro in lower case may only stand in for a function that old libraries lack.
    return looksLikeMacro(name, true) && directivesIn(text, options).isMacro(name);
  }

  modulesOf(imported: Import): readonly ModuleExports[] {
    return this.filterOf(imported).modules;
  }

  filterOf(imported: Import): ImportFilter {
    let filter = this.filters.get(imported);
    if (!filter) {
      filter = new ImportFilter(imported, () => this.graph.imported(this.file, imported));
      this.filters.set(imported, filter);
    }
    return filter;
  }

  /** What an import's module exports under a name, whatever the import's list lets in. */
  offeredBy(imported: Import, name: string): readonly Provision[] {
    const modules = this.modulesOf(imported);
    const known = modules.length === 1 ? modules[0].get(name) : modules.flatMap((each) => each.get(name));
    const listed = imported.items ? listedOffers(imported, name) : NOTHING;
    if (listed.length === 0) return known;
    // `T (x)` shows that `T` has an `x`, though the only one known may be another type's.
    const isKnownAs = (offer: Offer): boolean =>
      known.some((each) => explains(each, offer) && (offer.parent ?? each.parent) === each.parent);
    const unexplained = listed.filter((offer) => !isKnownAs(offer));
    const suppliersOf = ({ namespace }: Offer): readonly Supplier[] =>
      likeliestSuppliers(modules.flatMap((each) => each.suppliers(name, namespace)));
    return [
      ...known,
      ...unexplained.map((offer) => unknownProvision(suppliersOf(offer), imported.module, offer)),
    ];
  }

  /** What an import brings in under a name. */
  broughtBy(via: Import, name: string): readonly InScope[] {
    if (via.items && !via.hiding && !mayList(via.items, name)) return NOTHING;
    const offered = this.offeredBy(via, name);
    return offered.length === 0 ? NOTHING : admittedBy(via, offered);
  }

  /** Every name that an import may bring in. */
  namesOfferedBy(imported: Import): string[] {
    const { items, hiding } = imported;
    const listed = (hiding ? [] : (items ?? [])).flatMap(({ name, members }) => [name, ...members]);
    const isOpen = !items || hiding || items.some(({ hasAllMembers }) => hasAllMembers);
    return isOpen ? [...listed, ...this.modulesOf(imported).flatMap((each) => [...each.names()])] : listed;
  }

  /** The names that may be members of a type or a class. */
  memberNames(parent: WrittenName): string[] {
    const own = this.ownMemberNames(parent.name);
    if (this.definesType(parent) || !this.provisions(parent, "type").some(({ via }) => via)) return own;
    return [...own, ...this.imports.flatMap((via) => this.memberNamesThrough(via, parent.name))];
  }

  ownMemberNames(parent: string): string[] {
    return this.summary.definitions.filter((each) => each.parent === parent).map(({ name }) => name);
  }

  /** The members of a type or a class that an import brings. */
  memberNamesThrough(via: Import, parent: string): string[] {
    const items = via.hiding ? undefined : via.items;
    const listed = items?.flatMap(({ name, members }) => [name, ...members]) ?? [];
    const isOpen = !items || items.some(({ name, hasAllMembers }) => hasAllMembers && name === parent);
    const offered = isOpen ? this.modulesOf(via).flatMap((each) => each.membersOf(parent)) : [];
    return [...listed, ...offered].filter((name) =>
      this.broughtBy(via, name).some((each) => each.parent === parent),
    );
  }

  /** A name that compiles is not ambiguous, so the imports need not be read for a type of the module's own. */
  definesType({ name, qualifier = this.name }: WrittenName): boolean {
    return qualifier === this.name && inNamespace(this.ownProvisions(name), "type").length > 0;
  }

  /** The members of a type or a class that have a name. One that an export list spells may be a pattern synonym. */
  members(parent: WrittenName, name: string, isListed: boolean): readonly Provision[] {
    const types = this.lookupInValidCode(parent, "type");
    const isMember = ({ definition, via }: InScope): boolean => {
      if (definition.parent !== parent.name || definition.declared?.inFamily) return true;
      // Another type of the same name may have a member of the same name too.
      if (types.length === 0)
        return !definition.file || (via !== undefined && servesQualifier(via, parent.qualifier));
      return types.some(({ file }) => file?.unit === definition.file?.unit);
    };
    const members = this.visible(name).filter((each) => each.parent === parent.name && isMember(each));
    if (members.length > 0 || !isListed) return members;
    const canBeBundled = ({ definition: { sort, parent: own } }: InScope): boolean =>
      sort === "pattern synonym" || (sort === "field" && !own);
    const candidates = this.visible(name).filter(canBeBundled);
    const bare = candidates.filter(({ via }) => !via?.isQualified);
    return (bare.length > 0 ? bare : candidates).map((each) => ({ ...each, parent: parent.name }));
  }

  private importsServing(qualifier: string | undefined): readonly ImportFilter[] {
    let filters = this.serving.get(qualifier);
    if (!filters) {
      const serves = (each: Import): boolean =>
        qualifier === ANY_QUALIFIER || servesQualifier(each, qualifier);
      this.serving.set(qualifier, (filters = this.imports.filter(serves).map((each) => this.filterOf(each))));
    }
    return filters;
  }

  /** `isQuick` leaves out the imports of anything but the table. */
  private gather(name: string, qualifier: string | undefined, isQuick = false): readonly InScope[] {
    const withOwn = !qualifier || qualifier === ANY_QUALIFIER || qualifier === this.name;
    let found: readonly InScope[] = withOwn && this.own(name).length > 0 ? this.ownProvisions(name) : NOTHING;
    const hash = hashOfName(name);
    for (const filter of this.importsServing(qualifier)) {
      if (!filter.mayBring(hash) || (isQuick && !(filter.modules[0] instanceof LibraryExports))) continue;
      const brought = this.broughtBy(filter.via, name);
      if (brought.length > 0) found = found.length > 0 ? found.concat(brought) : brought;
    }
    return found;
  }
}
