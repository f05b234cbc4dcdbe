import type { ProjectFile } from "../project/file.js";
import { exposes } from "../project/packages/dependencies.js";
import { importedModuleNames } from "../project/text-search.js";
import { freshName } from "../scope/fresh-names.js";
import { type Import, type Offer, servesQualifier } from "../scope/imports.js";
import { type Definition, isAmong, isKnown, unknownDefinition } from "../semantics/definition.js";
import { libraryDefinition, publicHomesOf, usualHomeOf } from "../semantics/library/index.js";
import type { Model } from "../semantics/model.js";
import { Availability, likeliestSuppliers, offerOf, type Provision } from "../semantics/modules/exports.js";
import { definitionsAmong, type InScope, type ModuleScope } from "../semantics/modules/module-scope.js";
import { UnknownExports } from "../semantics/modules/unknown-exports.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { Use } from "../semantics/names/use.js";
import { remembered } from "../syntax/collections.js";
import { isConstructorName, type Namespace, type WrittenName } from "../syntax/names.js";
import { itemFor } from "./imports.js";
import { isSafeImport } from "./safety-of-imports.js";

/** Something that new code has to name. */
export interface Wanted {
  /** The one definition; or, for a name of unknown source, each thing that it may be. */
  readonly definitions: readonly Definition[];
  /** Imports that would bring it, the best first. Their lists do not count. */
  readonly sources?: readonly Import[];
}

/** How to write a name at a place, and the import without which that does not work. */
export interface Spelling {
  readonly qualifier?: string;
  readonly newImport?: Import;
}

/** Why something cannot be done. */
export interface Obstacle {
  readonly refused: string;
}

/** The words of every refusal for modules that would import each other. */
export const CLOSES_CYCLE = /would close an? (?:import )?cycle/;

export interface SpellingOptions {
  /** To try before the bare name and the module's other qualifiers. */
  readonly qualifiers?: readonly (string | undefined)[];
  /** The bare name is out of the question, as when a local variable hides it. */
  readonly needsQualifier?: boolean;
  /** A new import is to be qualified. */
  readonly importsQualified?: boolean;
  /** The default is `"add"`. With `"extend"`, the module comes to depend on no other. */
  readonly imports?: "keep" | "extend" | "add";
  /** The name is a common word, so an unknown module that is imported whole may well have it too, and so may a local. */
  readonly isCommonWord?: boolean;
}

export function plainImport(module: string, qualifier = module): Import {
  return { module, qualifier };
}

/** A library's name that only some versions have is as good here as in the code that it is taken from. */
function isReliedOn({ file }: Definition, via: Import | undefined, sources: readonly Import[]): boolean {
  return !file && sources.some(({ module }) => module === via?.module);
}

export function surest(provisions: readonly InScope[]): InScope[] {
  const best = Math.max(...provisions.map(({ availability }) => availability));
  return provisions.filter(({ availability }) => availability === best);
}

/** Writes definitions so that they mean the right thing in one module, and clash with nothing there. */
export class Speller {
  /** The definition for which each bare name or new qualifier has been imported. */
  private readonly claimed = new Map<string, string>();
  /** The import that has been chosen for each definition's bare name. A second would be redundant. */
  private readonly chosen = new Map<string, Spelling>();
  private readonly scope: ModuleScope;

  constructor(
    private readonly model: Model,
    private readonly names: ModuleNames,
    /** Imports that the module is to gain in any case. */
    coming: readonly Import[] = [],
    /** The caller adds the library of a new import to the component's dependencies. */
    private readonly addsDependencies = false,
  ) {
    this.scope = names.scope.withImports(coming);
  }

  spell(wanted: Wanted, options: SpellingOptions = {}): Spelling | Obstacle {
    const { imports = "add" } = options;
    const spelling =
      this.inScope(wanted, options) ??
      (imports === "add" ? this.byChosenImport(wanted, options) : undefined) ??
      (imports === "keep" ? undefined : this.byLongerImport(wanted, options)) ??
      (imports === "add" ? this.byNewImport(wanted, options) : undefined);
    const [{ name, module }] = wanted.definitions;
    return spelling ?? { refused: `${name} of ${module} is not in scope` };
  }

  /** Whether it is in scope in every build, under some qualifier. */
  isVisible({ definitions }: Wanted): boolean {
    return this.scope
      .visible(definitions[0].name)
      .some(
        ({ definition, availability }) =>
          availability === Availability.Always && isAmong(definition, definitions),
      );
  }

  /** Whether the bare name means it, or can be made to with no harm to other code. */
  isFree(wanted: Wanted, options: SpellingOptions = {}): boolean {
    const [{ id, name, namespace, parent }] = wanted.definitions;
    if (this.isInDoubt(wanted, options) || this.hasRival(wanted, undefined)) return false;
    if (this.reaches(wanted, undefined)) return true;
    if ((this.claimed.get(`${namespace} ${name}`) ?? id) !== id || this.usesUnknown(name, namespace))
      return false;
    if (!parent || namespace === "type" || !isConstructorName(name)) return true;
    // A constructor cannot be imported without its type.
    return this.scope
      .lookup({ name: parent }, "type")
      .every(({ module }) => module === wanted.definitions[0].module);
  }

  private inScope(wanted: Wanted, options: SpellingOptions): Spelling | undefined {
    const { scope } = this;
    const candidates = new Set([
      ...(options.qualifiers ?? []),
      undefined,
      ...scope.imports.map(({ qualifier }) => qualifier),
      scope.name,
    ]);
    for (const qualifier of candidates) {
      if (!qualifier && (options.needsQualifier || this.isInDoubt(wanted, options))) continue;
      if (this.reaches(wanted, qualifier) && !this.hasRival(wanted, qualifier)) return { qualifier };
    }
    return undefined;
  }

  /** If its home is not known, every candidate must be there. */
  private reaches({ definitions, sources = [] }: Wanted, qualifier: string | undefined): boolean {
    const [{ name, namespace }] = definitions;
    const found = this.scope.provisions({ name, qualifier }, namespace).filter(({ via }) => !via?.level);
    const isThere = (wanted: Definition): boolean =>
      found.some(
        ({ definition, availability, via }) =>
          // Where no module exports `~`, it is built in.
          definition.id === wanted.id &&
          (availability === Availability.Always ||
            (name === "~" && !qualifier) ||
            isReliedOn(definition, via, sources)),
      );
    if (definitions.some(isThere)) return true;
    // What is itself only sometimes there is reached by every way that it may come.
    if (definitions.some(isKnown))
      return (
        definitions.length > 1 &&
        definitions.every((each) => found.some(({ definition }) => definition.id === each.id))
      );
    const suppliers = found.length === 0 ? this.scope.suppliers({ name, qualifier }, namespace) : [];
    return definitions.every((each) => suppliers.some(({ module }) => module === each.module));
  }

  private hasRival({ definitions }: Wanted, qualifier: string | undefined): boolean {
    const [{ name, namespace }] = definitions;
    return this.scope
      .provisions({ name, qualifier }, namespace)
      .some(({ definition }) => !isAmong(definition, definitions) && !definition.declared?.lacksSelector);
  }

  /** A module that is meant to be imported whole does not redefine the Prelude's names. */
  private isInDoubt({ definitions: [wanted] }: Wanted, { isCommonWord }: SpellingOptions): boolean {
    const { name, namespace, file, id } = wanted;
    if (!isCommonWord || file || libraryDefinition("Prelude", name, namespace)?.id === id) return false;
    const wouldBeShadowed =
      this.scope.lookup({ name }, namespace).length === 0 &&
      this.names.usesOf([name]).some((use) => use.isLocal && use.occurrence.namespace === namespace);
    return (
      wouldBeShadowed ||
      this.scope.unknownSuppliers({ name }, namespace).some((module) => module !== this.scope.name)
    );
  }

  /** Whether the module's code has the bare name from some source unknown, with which an import might clash. */
  private usesUnknown(name: string, namespace: Namespace): boolean {
    const isUnknown = (use: Use): boolean =>
      !use.qualifier &&
      !use.isFaint &&
      use.occurrence.namespace === namespace &&
      use.suppliers.some(({ module }) => module !== "Prelude");
    return this.scope.file.mentions(name) && this.names.usesOf([name]).some(isUnknown);
  }

  /** What a module exports under the wanted name, if that is the thing. An unknown module is taken at its word. */
  private offerOf({ definitions, sources = [] }: Wanted, source: Import): Offer | undefined {
    const [first] = definitions;
    const offered = this.scope.offeredBy({ ...source, items: undefined }, first.name);
    const isMeant = ({ definition, availability }: Provision): boolean =>
      isAmong(definition, definitions) &&
      (availability === Availability.Always ||
        definitions.length > 1 ||
        isReliedOn(definition, source, sources));
    const found = offered.find(isMeant);
    if (found) return offerOf(found);
    if (isKnown(first) || definitions.length > 1) return undefined;
    const suppliers = this.scope
      .modulesOf(source)
      .flatMap((each) => each.suppliers(first.name, first.namespace));
    return source.module === first.module || suppliers.some(({ module }) => module === first.module)
      ? first
      : undefined;
  }

  /** `module M` in the export list would pass on whatever is newly imported from M. */
  private isPassedOn({ qualifier, isQualified }: Import): boolean {
    return (
      !isQualified &&
      (this.scope.summary.exports ?? []).some((item) => "module" in item && item.module === qualifier)
    );
  }

  private bareImport(
    wanted: Wanted,
    source: Import,
    offer: Offer,
    options: SpellingOptions,
  ): Spelling | undefined {
    const [{ id, sort }] = wanted.definitions;
    const isLoneConstructor =
      offer.namespace === "value" &&
      isConstructorName(offer.name) &&
      !offer.parent &&
      sort !== "pattern synonym";
    if (isLoneConstructor || options.needsQualifier || options.importsQualified) return undefined;
    if (this.isPassedOn(source) || !this.isFree(wanted, options)) return undefined;
    this.claimed.set(`${offer.namespace} ${offer.name}`, id);
    const spelling = { newImport: { ...source, hiding: false, items: [itemFor(offer)] } };
    remembered(this.chosen, id, () => spelling);
    return spelling;
  }

  private byChosenImport(wanted: Wanted, options: SpellingOptions): Spelling | undefined {
    const isBare = !options.needsQualifier && !options.importsQualified && !this.isInDoubt(wanted, options);
    return isBare ? this.chosen.get(wanted.definitions[0].id) : undefined;
  }

  /** Adds the name to the list of an import that the module already has. */
  private byLongerImport(wanted: Wanted, options: SpellingOptions): Spelling | undefined {
    const preferred = (wanted.sources ?? []).map(({ module }) => module);
    const listing = this.scope.imports.filter(
      ({ items, hiding, isSource, level }) => items && !hiding && !isSource && !level,
    );
    for (const source of listing.toSorted(
      (a, b) => Number(preferred.includes(b.module)) - Number(preferred.includes(a.module)),
    )) {
      const offer = this.offerOf(wanted, source);
      const bare = offer && !source.isQualified && this.bareImport(wanted, source, offer, options);
      if (bare) return bare;
      if (offer && source.isQualified && !this.hasRival(wanted, source.qualifier))
        return { qualifier: source.qualifier, newImport: { ...source, items: [itemFor(offer)] } };
    }
    return undefined;
  }

  private byNewImport(wanted: Wanted, options: SpellingOptions): Spelling | Obstacle {
    const [{ name, module, file }] = wanted.definitions;
    const isOffered = file && wanted.definitions.some((each) => this.model.exportsDefinition(file, each));
    const lack = isOffered ? "exports it only in some CPP configurations" : "does not export it";
    let first: string | undefined;
    if (!isKnown(wanted.definitions[0]) && wanted.definitions.length > 1)
      return { refused: `it cannot be told which module ${name} comes from` };
    if (file === this.scope.file) return { refused: `${name} would be ambiguous here` };
    for (const source of this.sourcesOf(wanted)) {
      const offer = this.offerOf(wanted, source);
      const obstacle = offer && this.obstacleTo(source);
      first ??= obstacle;
      if (!offer || obstacle) continue;
      const plain = { ...source, isQualified: false, qualifier: source.module };
      const bare = source.isQualified ? undefined : this.bareImport(wanted, plain, offer, options);
      return bare ?? this.qualifiedImport(source);
    }
    return {
      refused: first
        ? `${name} cannot be named here, since ${first}`
        : `${name} of ${module} cannot be named here, since ${module} ${lack}`,
    };
  }

  /** Those that the caller names, then its own module, then whichever else passes it on. */
  private *sourcesOf({ sources = [], definitions: [wanted] }: Wanted): Generator<Import> {
    yield* sources.map((source) => ({ ...source, items: undefined, hiding: false, isSource: false }));
    const { model, scope } = this;
    const usual = wanted.file ? undefined : usualHomeOf(wanted.name, wanted.namespace);
    if (usual) yield plainImport(usual);
    if (wanted.file || !isKnown(wanted)) yield plainImport(wanted.module);
    yield* scope.imports.map(({ module, package: from }) => ({ ...plainImport(module), package: from }));
    const others = model.files.all.filter((file) => !file.isBoot && file !== scope.file);
    if (wanted.file) {
      const passing = others.filter(
        (file) =>
          file.owner?.package === wanted.file?.owner?.package &&
          model.exportsOf(file).get(wanted.name).length > 0,
      );
      yield* passing.map(({ moduleName }) => plainImport(moduleName));
    } else {
      yield* publicHomesOf(wanted).map((module) => plainImport(module));
      const parts = wanted.module.split(".");
      yield* parts.map((_, count) => plainImport(parts.slice(0, count + 1).join(".")));
    }
  }

  private obstacleTo(source: Import): string | undefined {
    const { model, scope } = this;
    if (scope.imports.some(({ module }) => module === source.module)) return undefined;
    if (scope.extensions.has("Safe") && !isSafeImport(model, scope.file, source))
      return `this module is Safe, and ${source.module} is not known to be`;
    const { files, isForbidden, outside } = model.finder.find(scope.file, source);
    const isOffered = ({ owner }: ProjectFile): boolean =>
      owner !== undefined && owner.component.isLibrary && exposes(owner.component, source.module);
    if (this.addsDependencies && (outside?.package || (isForbidden && files.some(isOffered))))
      return undefined;
    const isUnfound = files.length === 0 && model.imported(scope.file, source)[0] instanceof UnknownExports;
    if (isForbidden || (isUnfound && !this.isImportedByComponent(source.module)))
      return `this component cannot import ${source.module}`;
    const cycle = files.map((file) => model.importChain(file, scope.file)).find(Boolean);
    return (
      cycle &&
      `importing ${source.module} would close a cycle: ${[scope.file, ...cycle].map(({ moduleName }) => moduleName).join(" -> ")}`
    );
  }

  /** An unknown module is within a component's reach if one of its files imports it. Loose files may import any. */
  private isImportedByComponent(module: string): boolean {
    const component = this.scope.file.owner?.component;
    const importsIt = (file: ProjectFile): boolean =>
      file.text.includes(module) &&
      file.owner?.component === component &&
      importedModuleNames(file.text).includes(module);
    return !component || this.model.files.all.some(importsIt);
  }

  private qualifiedImport(source: Import): Spelling {
    const { scope } = this;
    const { module } = source;
    const isFree = (qualifier: string): boolean =>
      qualifier !== scope.name &&
      (this.claimed.get(`as ${qualifier}`) ?? module) === module &&
      scope.imports.every(
        (other) => other.qualifier !== qualifier || (other.module === module && !this.isPassedOn(other)),
      );
    const qualifier =
      [source.qualifier, module].find(isFree) ??
      freshName(source.qualifier, (each) => !isFree(each), "primes");
    this.claimed.set(`as ${qualifier}`, module);
    return { qualifier, newImport: { module, package: source.package, qualifier, isQualified: true } };
  }
}

/** What a name in one module stands for, in the form in which another can be asked to write it. */
export function wantedAs(scope: ModuleScope, written: WrittenName, namespace: Namespace): Wanted {
  const { name, qualifier } = written;
  const provisions = scope.provisions(written, namespace);
  const sourceOf = (via: Import): Import => ({ ...via, isQualified: qualifier !== undefined });
  if (provisions.length > 0)
    return {
      definitions: definitionsAmong(provisions),
      sources: surest(provisions).flatMap(({ via }) => (via ? sourceOf(via) : [])),
    };
  const suppliers = likeliestSuppliers(scope.suppliers(written, namespace));
  const open = scope.imports.filter(
    (each) => servesQualifier(each, qualifier) && scope.suppliersThrough(each, name, namespace).length > 0,
  );
  return {
    definitions: suppliers.map(({ module }) => unknownDefinition(module, { name, namespace })),
    sources: open.map(sourceOf),
  };
}

/** What a module's imports offer under a name, were their lists longer. Undefined unless that is one thing. */
export function offeredUnder(
  scope: ModuleScope,
  { name, qualifier }: WrittenName,
  namespace: Namespace,
): Wanted | undefined {
  const offers = scope.imports
    .filter((each) => servesQualifier(each, qualifier) && !each.hiding)
    .flatMap((via) => scope.offeredBy({ ...via, items: undefined }, name).map((each) => ({ ...each, via })))
    .filter(
      ({ definition, availability }) =>
        definition.namespace === namespace && availability === Availability.Always,
    );
  const definitions = definitionsAmong(offers);
  return definitions.length === 1 ? { definitions, sources: offers.map(({ via }) => via) } : undefined;
}
