import type { Import } from "../scope/imports.js";
import { groupBy, remembered } from "../syntax/collections.js";
import type { ProjectFile } from "./file.js";
import type { ProjectFiles } from "./files.js";
import { folderOf, locationIn, nearest, wayDown } from "./locations.js";
import {
  dependenciesOf,
  type Dependency,
  exposes,
  type Reexport,
  reexportsOf,
} from "./packages/dependencies.js";
import type { Component, Package, Setting } from "./packages/description.js";
import { type Owner, sourceFolderSettings, sourceFoldersOf } from "./packages/ownership.js";
import { ANY_VERSION, exactly, overlap, type VersionRange } from "./packages/versions.js";

/** What an import asks for. */
export type ModuleRequest = Pick<Import, "module" | "package" | "isSource">;

/** What an import means. With no file and no package, nothing is known of the module. */
export interface FoundModule {
  /** Several where nothing tells namesakes apart. */
  readonly files: readonly ProjectFile[];
  /** A module of a package that has no source here. */
  readonly outside?: {
    readonly package: string;
    readonly module: string;
    /** Those that the importer may be built with. */
    readonly versions?: VersionRange;
  };
  /** The importer's component cannot import it: it is hidden, or in a package that is not a dependency. */
  readonly isForbidden?: boolean;
}

/** What is known of the packages that have no source here. */
export interface OutsidePackages {
  packagesExposing(module: string): readonly string[];
  isKnownPackage(name: string): boolean;
}

/** A component of a package. */
export type Place = Pick<Owner, "package" | "component">;

const NOT_FOUND: FoundModule = { files: [] };

/** The inputs of other preprocessors. A module that is made from one is the project's, though we cannot read it. */
export const PREPROCESSED_ENDINGS = ["chs", "cpphs"];

function libraryIn(owning: Package | undefined, name: string | undefined): Place | undefined {
  const component = owning?.components.find((each) => each.isLibrary && each.name === name);
  return owning && component && { package: owning, component };
}

/** Finds the module that an import means, as the build would. */
export class ModuleFinder {
  private readonly answers = new Map<Component | string, Map<string, FoundModule>>();
  private readonly dependencies = new Map<Component, readonly Dependency[]>();
  private readonly sourceFolders = new Map<Component, readonly string[]>();
  private readonly libraries = new Map<Dependency, Place | undefined>();
  private readonly reexports = new Map<Component, readonly Reexport[]>();
  private readonly reachable = new Map<Package, readonly string[]>();
  private readonly companions = new Map<Package, readonly Package[]>();
  private readonly packagesOf = new Map<readonly ProjectFile[], readonly Package[]>();
  private readonly namesakes = new Map<readonly ProjectFile[], Map<string, ProjectFile[]>>();

  constructor(
    private readonly files: ProjectFiles,
    private readonly outside: OutsidePackages,
  ) {}

  find(importer: ProjectFile, request: ModuleRequest): FoundModule {
    const { owner } = importer;
    const isLoose = !owner || this.dependenciesOf(owner.component).length === 0;
    // A module that has the name of one it imports means another package's.
    const isOwnName = request.module === importer.moduleName;
    const compute = (): FoundModule => {
      const found = owner && this.inBuild(owner, request, isOwnName);
      return found ?? (isLoose ? this.byNearness(importer, request) : this.beyondBuild(owner, request));
    };
    if (isOwnName) return compute();
    const answers = remembered(
      this.answers,
      isLoose ? importer.sourceFolder : owner.component,
      () => new Map(),
    );
    const { module, package: from, isSource } = request;
    return remembered(answers, from || isSource ? `${module} ${from} ${isSource}` : module, compute);
  }

  /** What an import means in one of the components that compile the importer. */
  findIn(place: Place, request: ModuleRequest): FoundModule {
    return this.inBuild(place, request) ?? this.beyondBuild(place, request);
  }

  /** The versions of a package that a component may be built with: the planned one, or else those of its bounds. */
  versionsOf(place: Place, name: string): VersionRange {
    const bounds =
      this.dependenciesOf(place.component).find((each) => each.package === name)?.versions ?? ANY_VERSION;
    const planned = this.files.packages.planOf(place.package).versionOf(name);
    // A plan that the bounds rule out is from before they changed.
    return planned && overlap(bounds, exactly(planned)) ? exactly(planned) : bounds;
  }

  /** The files that other builds take for the same module, from source folders that a condition chooses between. */
  variantsOf(file: ProjectFile): ProjectFile[] {
    const { owner } = file;
    if (!owner || file.moduleName === "Main") return [];
    const found = sourceFolderSettings(owner.component)
      .filter(({ branches }) => branches.length > 0)
      .flatMap(({ values }) => values)
      .flatMap((name) => this.files.moduleIn(locationIn(owner.package.folder, name), file.moduleName) ?? []);
    return found.includes(file) ? [...new Set(found)].filter((each) => each !== file) : [];
  }

  /** False only if no chain of imports can lead from one file to another, as their packages are built apart. */
  mayReach({ owner }: ProjectFile, home: ProjectFile): boolean {
    if (!owner || !home.owner || home.isLibrary || this.dependenciesOf(owner.component).length === 0)
      return true;
    const folders = remembered(this.reachable, owner.package, () => this.foldersReachedFrom(owner.package));
    return folders.some((folder) => wayDown(folder, home.location) !== undefined);
  }

  private foldersReachedFrom(start: Package): string[] {
    const { packages } = this.files;
    const reached = new Set([start, ...packages.listedIn(packages.rootAbove(start.folder) ?? start.folder)]);
    const folders = new Set<string>();
    for (const owning of reached) {
      folders.add(owning.folder);
      for (const component of owning.components) {
        for (const folder of sourceFoldersOf(owning, component))
          folders.add(folder).add(packages.followed(folder));
        for (const dependency of this.dependenciesOf(component))
          reached.add(this.libraryAtHand({ package: owning, component }, dependency)?.package ?? owning);
      }
    }
    return [...folders];
  }

  dependenciesOf(component: Component): readonly Dependency[] {
    return remembered(this.dependencies, component, () => dependenciesOf(component));
  }

  private inBuild(place: Place, request: ModuleRequest, skipsOwn = false): FoundModule | undefined {
    const { package: from, module } = request;
    const own = !skipsOwn && (!from || from === "this") && this.inComponent(place, module, request.isSource);
    if (own) return own;
    // Asking a dependency may open its archive, so the one that the table names goes first.
    const likely = this.outside.packagesExposing(module);
    const isLikely = (each: Dependency): number => Number(likely.includes(each.package));
    const atHand = (each: Dependency): number => Number(this.libraryAtHand(place, each) !== undefined);
    const dependencies = this.dependenciesOf(place.component).toSorted(
      (a, b) => atHand(b) - atHand(a) || isLikely(b) - isLikely(a),
    );
    for (const dependency of dependencies) {
      const original = !from || from === dependency.package ? dependency.originalName(module) : undefined;
      const found = original && this.inDependency(place, dependency, original);
      if (found) return found;
    }
    return undefined;
  }

  /** The module of a name in a component's own source folders. */ inComponent(
    { package: { folder }, component }: Place,
    module: string,
    isBoot = false,
  ): FoundModule | undefined {
    const folders = remembered(this.sourceFolders, component, () => {
      const settings = sourceFolderSettings(component);
      const isTaken = ({ branches }: Setting): boolean => branches.every(({ taken }) => taken);
      return [...settings.filter(isTaken), ...settings.filter((each) => !isTaken(each))]
        .flatMap(({ values }) => values)
        .map((name) => locationIn(folder, name));
    });
    for (const each of folders) {
      const stem = this.files.stemOf(each, module);
      if (!stem) continue;
      const file = (isBoot && this.files.moduleIn(each, module, true)) || this.files.moduleIn(each, module);
      if (file) return { files: [file] };

      if (PREPROCESSED_ENDINGS.some((ending) => this.files.tree.isFile(`${stem}.${ending}`)))
        return NOT_FOUND;
    }
    return undefined;
  }

  private inDependency(from: Place, dependency: Dependency, module: string): FoundModule | undefined {
    const library = this.libraryOf(from, dependency);
    if (!library) {
      const isThere =
        !dependency.library && this.outside.packagesExposing(module).includes(dependency.package);
      return isThere
        ? {
            files: [],
            outside: {
              package: dependency.package,
              module,
              versions: this.versionsOf(from, dependency.package),
            },
          }
        : undefined;
    }
    const own = exposes(library.component, module) ? this.inComponent(library, module) : undefined;
    const reexports = remembered(this.reexports, library.component, () => reexportsOf(library.component));
    const reexport = own ? undefined : reexports.find(({ name }) => name === module);
    if (!reexport) return own;
    const request = { module: reexport.original, package: reexport.package };
    const answers = remembered(this.answers, library.component, () => new Map());
    const question = `reexport ${module}`;
    if (!answers.has(question)) {
      // Libraries that pass a module on to each other in a circle get no answer.
      answers.set(question, NOT_FOUND);
      answers.set(question, this.inBuild(library, request) ?? NOT_FOUND);
    }
    return answers.get(question);
  }

  /** The source of a dependency: the project's, that of `--library`, or else that of the planned version. */
  libraryOf(from: Place, dependency: Dependency): Place | undefined {
    return (
      this.libraryAtHand(from, dependency) ??
      libraryIn(this.files.packages.plannedFor(from.package, dependency.package), dependency.library)
    );
  }

  /** An internal library may be named without its package. */
  private libraryAtHand(from: Place, dependency: Dependency): Place | undefined {
    return remembered(this.libraries, dependency, () => this.findLibrary(from, dependency));
  }

  private findLibrary(from: Place, dependency: Dependency): Place | undefined {
    const internal = dependency.library ? undefined : libraryIn(from.package, dependency.package);
    if (internal) return internal;
    for (const candidates of [
      [from.package],
      this.builtWith(from.package),
      this.packagesAmong(this.files.libraries),
    ]) {
      const namesakes = candidates.filter(({ name }) => name === dependency.package);
      const [found] = nearest(from.package.folder, namesakes, ({ folder }) => folder);
      if (found) return libraryIn(found, dependency.library);
    }
    return undefined;
  }

  /** The packages that a project file lists with this one; or else with those, the packages of the given files. */
  private builtWith(owning: Package): readonly Package[] {
    return remembered(this.companions, owning, () => {
      const { packages, given } = this.files;
      const listed = packages.listedIn(packages.rootAbove(owning.folder) ?? owning.folder);
      return listed.some(({ folder }) => folder === owning.folder)
        ? listed
        : [...listed, ...this.packagesAmong(given)];
    });
  }

  private packagesAmong(files: readonly ProjectFile[]): readonly Package[] {
    return remembered(this.packagesOf, files, () => {
      const { packages } = this.files;
      const samples = new Map(files.map(({ location }) => [folderOf(location), location]));
      const folders = new Set(
        [...samples.values()].flatMap((location) => packages.folderAbove(location) ?? []),
      );
      return [...folders].flatMap((folder) => packages.in(folder));
    });
  }

  /** No dependency is known to have the module. Unless one that we know nothing of may, it is out of reach. */
  private beyondBuild(place: Place, request: ModuleRequest): FoundModule {
    const { module } = request;
    const dependencies = this.dependenciesOf(place.component);
    const isUnknown = (each: Dependency): boolean =>
      !this.libraryOf(place, each) && !this.outside.isKnownPackage(each.package);
    for (const owning of [place.package, ...this.builtWith(place.package)]) {
      const isDependency =
        owning === place.package || dependencies.some((each) => each.package === owning.name);
      for (const component of isDependency || !dependencies.some(isUnknown) ? owning.components : []) {
        const found = component.isLibrary && this.inComponent({ package: owning, component }, module);
        if (found) return { ...found, isForbidden: true };
      }
    }
    const loose = this.named(this.files.libraries, module).filter(({ owner, isBoot }) => !owner && !isBoot);
    if (loose.length > 0) return { files: loose.slice(0, 1) };
    if (dependencies.some(isUnknown)) return NOT_FOUND;
    const { outside } = this.fromOutside(request);
    return outside ? { files: [], outside, isForbidden: true } : NOT_FOUND;
  }

  /** With no build to ask, an import means the nearest module of its name. */
  private byNearness(importer: ProjectFile, request: ModuleRequest): FoundModule {
    const { module, isSource = false, package: from } = request;
    const outside = this.fromOutside(request);
    if (from && outside.outside && !this.packagesAmong(this.files.given).some(({ name }) => name === from))
      return outside;
    const beside = [isSource, false].flatMap(
      (isBoot) => this.files.moduleIn(importer.sourceFolder, module, isBoot) ?? [],
    );
    const isOther = ({ unit }: ProjectFile): boolean => unit !== importer.unit;
    const near = beside.find((file) => isOther(file) && file.moduleName === module);
    if (near) return { files: [near] };
    for (const files of [this.files.all, this.files.libraries]) {
      const namesakes = this.named(files, module).filter(isOther);
      const wantsBoot = isSource && namesakes.some(({ isBoot }) => isBoot);
      const candidates = namesakes.filter(({ isBoot }) => isBoot === wantsBoot);
      const found = nearest(importer.sourceFolder, candidates, ({ sourceFolder }) => sourceFolder);
      // A Prelude among some test's data is not everybody's.
      const isMeant = module !== "Prelude" || found[0]?.sourceFolder === importer.sourceFolder;
      if (found.length > 0 && isMeant) return { files: found };
    }
    return outside;
  }

  private fromOutside({ module, package: from }: ModuleRequest): FoundModule {
    const found = this.outside.packagesExposing(module).find((name) => !from || name === from);
    return found ? { files: [], outside: { package: found, module } } : NOT_FOUND;
  }

  private named(files: readonly ProjectFile[], module: string): readonly ProjectFile[] {
    const index = remembered(this.namesakes, files, () => groupBy(files, ({ moduleName }) => moduleName));
    return index.get(module) ?? [];
  }
}
