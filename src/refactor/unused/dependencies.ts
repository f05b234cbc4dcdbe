// build-depends: base, containers, text   →   build-depends: base, text

import { withoutEmptiedBranches } from "../../change/package-files/conditionals.js";
import {
  dependencyEntries,
  dependencyIn,
  isDependencyField,
} from "../../change/package-files/dependencies.js";
import { isHpack } from "../../change/package-files/fields.js";
import { type ComponentField, editPackages, staleGeneratedFiles } from "../../change/package-files/index.js";
import { withoutEntries } from "../../change/package-files/removal.js";
import type { NotedChange } from "../../change/refactoring/edits.js";
import { includedName } from "../../lexer/preprocess/directive.js";
import { isGrammar } from "../../lexer/preprocess/grammars.js";
import { directivesIn } from "../../lexer/preprocess/text-directives.js";
import type { ProjectFile } from "../../project/file.js";
import type { Place } from "../../project/module-finder.js";
import {
  type Dependency,
  entriesOf,
  exposes,
  readLibraries,
  reexportsOf,
} from "../../project/packages/dependencies.js";
import { type Component, type Package, valuesOf } from "../../project/packages/description.js";
import { importedModuleNames } from "../../project/text-search.js";
import { isKnownPackage, packagesExposing } from "../../semantics/library/table.js";
import type { Model } from "../../semantics/model.js";
import { documentedModules } from "../../semantics/names/documentation.js";
import { modulesCompiledBy } from "../../semantics/packages.js";
import { remembered } from "../../syntax/collections.js";
import { fileError, type SourceError } from "../../syntax/errors.js";

/** GHC itself has these headers, so no dependency is needed for them. */
const OWN_HEADERS =
  /^(?:MachDeps|HsFFI|HsBaseConfig|CTypes|Rts|ghcconfig|ghcplatform|ghcversion|ghcautoconf)\.h$/;

const doctestImports = new WeakMap<Package, readonly string[]>();

function importedByDoctests(model: Model, owning: Package): string[] {
  const files = model.files.all.filter(
    ({ text, owner }) => text.includes(">>> import") && owner?.package === owning,
  );
  const trees = files.flatMap((file) =>
    model.treesOf(file, { ...file.options, bodiesOnDemand: true }).slice(0, 1),
  );
  return [...new Set(trees.flatMap(documentedModules).map(({ text }) => text))];
}

/** What one component's build takes from its dependencies. */
class ComponentNeeds {
  /** Why any dependency may be needed. */
  readonly doubt: string | undefined;
  private readonly modules = new Set<string>();
  /** The texts that may name a package or its macros. */
  private readonly texts: string[];
  /** What the package's doctests import. A test suite may depend on a library only for their sake. */
  private readonly shown: readonly string[];

  constructor(
    private readonly model: Model,
    private readonly place: Place,
  ) {
    const { settings } = place.component;
    const files = [...modulesCompiledBy(model, place)];
    const options = [
      ...valuesOf(settings, "ghc-options"),
      ...files.flatMap(
        ({ text }) => text.match(/\{-#\s*OPTIONS[^]*?#-\}/gi)?.flatMap((pragma) => pragma.split(/\s+/)) ?? [],
      ),
    ];
    const plugins = options.flatMap((option, at) =>
      options[at - 1] === "-fplugin"
        ? option
        : option.startsWith("-fplugin=")
          ? option.slice("-fplugin=".length)
          : [],
    );
    const programs = options.flatMap((option, at) =>
      /^-pgm[FLP]$/.test(options[at - 1]) ? option : (/^-pgm[FLP]=?(.+)/.exec(option)?.[1] ?? []),
    );
    const sources = files.flatMap((file) => [file.text, ...file.headers.map(({ text }) => text)]);
    // The code that Alex and Happy make imports arrays.
    const generated = files.some(({ options }) => isGrammar(options)) ? ["Data.Array"] : [];
    for (const module of [
      ...sources.flatMap(importedModuleNames),
      ...plugins,
      ...generated,
      ...reexportsOf(place.component).map(({ original }) => original),
    ])
      this.modules.add(module);
    this.texts = [...sources, ...programs, ...entriesOf(place.component, "mixins")];
    this.doubt = this.doubtAbout(files, programs);
    this.shown = place.component.isLibrary
      ? []
      : remembered(doctestImports, place.package, () => importedByDoctests(model, place.package));
  }

  /** True if the component uses a dependency, false if it does not, and else why that cannot be told. */
  uses(dependency: Dependency): boolean | string {
    const { package: name } = dependency;
    const macro = `VERSION_${name.replaceAll("-", "_")}`;
    const isNamed = (text: string): boolean =>
      text.includes(macro) || text.includes(`"${name}"`) || text === name || text.startsWith(`${name} `);
    if (
      name === "base" ||
      this.texts.some(isNamed) ||
      [...this.modules].some((module) => this.offers(dependency, module))
    )
      return true;
    if (!this.isKnown(dependency)) return "nothing is known of its modules";
    if (this.shown.some((module) => this.offers(dependency, module))) return "a doctest imports from it";
    const stray = [...this.modules].find((module) => this.mayOffer(dependency, module));
    return this.doubt ?? (stray ? `${stray} may be a module of it` : false);
  }

  private get dependencies(): readonly Dependency[] {
    return this.model.finder.dependenciesOf(this.place.component);
  }

  private isKnown(dependency: Dependency): boolean {
    return (
      this.model.finder.libraryOf(this.place, dependency) !== undefined ||
      (!dependency.library && isKnownPackage(dependency.package))
    );
  }

  private offers(dependency: Dependency, module: string): boolean {
    const [library, original] = [
      this.model.finder.libraryOf(this.place, dependency),
      dependency.originalName(module),
    ];
    if (original === undefined) return false;
    if (!library) return packagesExposing(original).includes(dependency.package);
    const isOwn =
      exposes(library.component, original) &&
      (!library.component.exposesUnlisted || this.model.finder.inComponent(library, original) !== undefined);
    return isOwn || reexportsOf(library.component).some(({ name }) => name === original);
  }

  /** A module that nothing is known to have may be in a release of a package that the table does not know. */
  private mayOffer(dependency: Dependency, module: string): boolean {
    const { finder } = this.model;
    if (
      finder.libraryOf(this.place, dependency) ||
      this.isOwn(module) ||
      this.dependencies.some((each) => this.offers(each, module))
    )
      return false;
    const parents = module.split(".").map((_, at, parts) => parts.slice(0, at).join("."));
    return (
      this.dependencies.every((each) => this.isKnown(each)) ||
      parents.some((parent) => this.offers(dependency, parent))
    );
  }

  private isOwn(module: string): boolean {
    return (
      /^(?:Paths|PackageInfo)_/.test(module) ||
      this.model.finder.inComponent(this.place, module) !== undefined
    );
  }

  private doubtAbout(files: readonly ProjectFile[], programs: readonly string[]): string | undefined {
    const { settings } = this.place.component;
    const listed = valuesOf(settings, "exposed-modules", "other-modules");
    const unread =
      listed.find(
        (module) =>
          !/^(?:Paths|PackageInfo)_/.test(module) &&
          !this.model.finder.inComponent(this.place, module)?.files.length,
      ) ?? files.find(({ fault }) => fault)?.path;
    const header = files
      .flatMap((file) =>
        directivesIn(file.text, file.options)
          .directives.flatMap((each) => includedName(each) ?? [])
          .filter((name) => !file.options.headers?.[name]),
      )
      .find((name) => !OWN_HEADERS.test(name));
    if (unread ?? files.length === 0) return `${unread ?? "its source"} cannot be read`;
    if (programs.length > 0) return `${programs[0]} adds code to a module`;
    if (header) return `${header} may be a header of it`;
    if (valuesOf(settings, "c-sources", "cxx-sources", "includes", "signatures").length > 0)
      return "the component's C or signatures may need it";
    const runner = this.dependencies.find((each) => /doctest|docspec/.test(each.package));
    return runner && `the examples that ${runner.package} runs may import it`;
  }
}

/** The components whose dependencies a field gives: for a common stanza, those that import it. */
function componentsOf({ field, components, location }: ComponentField): readonly Component[] {
  const squeezed = (text: string): string => text.replace(/\s+/g, "");
  const hasIt = ({ settings }: Component): boolean =>
    settings.some(({ name, text }) => name === field.name && squeezed(text) === squeezed(field.value));
  return field.section || isHpack(location) || !components.some(hasIt)
    ? components
    : components.filter(hasIt);
}

/** Removes from the package files each dependency that none of the components which it is given to uses. */
export function removeUnusedDependencies(model: Model): NotedChange {
  const { tree } = model.files;
  const packages = new Set(model.files.given.map(({ owner }) => owner?.package));
  const needs = new Map<Component, ComponentNeeds>();
  const notes: SourceError[] = [];
  const goes = (site: ComponentField, entry: string, offset: number): boolean => {
    const { owning, field, text, location } = site;
    const [name, libraries] = readLibraries(entry);
    // Another part of a package.yaml may take over a list that has an anchor.
    const components = /^\s*&/.test(field.value) ? owning.components : componentsOf(site);
    const verdicts = components.map((component) => {
      const own = remembered(
        needs,
        component,
        () => new ComponentNeeds(model, { package: owning, component }),
      );
      const found = model.finder
        .dependenciesOf(component)
        .filter((each) => each.package === name && libraries.includes(each.library))
        .map((each) => own.uses(each));
      return found.includes(true) || (found.find(Boolean) ?? false);
    });
    const note = (reason: string): void =>
      void notes.push(fileError(tree.pathOf(location), reason, text, offset));
    const idle = components
      .filter((_, at) => verdicts[at] === false)
      .map((each) => each.name ?? "the library");
    if (name === "" || components.length === 0) return false;
    if (verdicts.includes(true)) {
      if (idle.length > 0)
        note(`${name} is not used by ${idle.join(", ")}, but by others that share this list`);
      return false;
    }
    const doubt = field.conditions.some((each) => /\bimpl\b/i.test(each))
      ? "it is there for other compilers"
      : verdicts.find(Boolean);
    note(doubt ? `${name} stays, since ${doubt}` : `the dependency ${name} is unused`);
    return !doubt;
  };
  const changes = editPackages(model, (site) => {
    const { field, text } = site;
    if (!packages.has(site.owning)) return [];
    if (field.parent === "dependencies")
      return withoutEntries(
        text,
        field,
        [{ start: field.nameStart, end: field.start, text: field.name }],
        (entry) => goes(site, entry.text, entry.start),
      );
    if (!isDependencyField(field)) return [];
    const entries = dependencyEntries(field);
    const gone = new Set(
      entries.filter(
        (entry) => !/^[*&]/.test(entry.text) && goes(site, dependencyIn(entry.text), entry.start),
      ),
    );
    return withoutEntries(text, field, entries, (entry) => gone.has(entry));
  });
  return {
    changes: changes.map((change) =>
      isHpack(tree.locate(change.path))
        ? change
        : { ...change, text: withoutEmptiedBranches(tree.read(tree.locate(change.path)), change.text) },
    ),
    warnings: changes.length > 0 ? staleGeneratedFiles(model, model.files.given) : [],
    notes,
  };
}
