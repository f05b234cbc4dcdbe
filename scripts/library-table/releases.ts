// Learns from the source of released libraries which of them exports each name.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createProject } from "../../src/change/create-project.js";
import type { ProjectSource } from "../../src/project/source.js";
import { valuesOf } from "../../src/project/packages/description.js";
import { compareVersions, readVersion, type PackageVersion } from "../../src/project/packages/versions.js";
import type { Definition } from "../../src/semantics/definition.js";
import type { LibraryExport, LibraryModule } from "../../src/semantics/library/table.js";
import type { Model } from "../../src/semantics/model.js";
import { Availability, type ModuleExports, type Provision } from "../../src/semantics/modules/exports.js";
import { packagesOf } from "../../src/semantics/packages.js";
import { reexportsOf } from "../../src/project/packages/dependencies.js";
import { groupBy } from "../../src/syntax/collections.js";

/** The packages whose releases the table tells apart. */
const FOLLOWED =
  `aeson base bytestring containers deepseq directory filepath mtl process stm template-haskell text time
  transformers`.split(/\s+/);

export interface Release {
  readonly package: string;
  readonly version: PackageVersion;
  readonly model: Model;
  readonly modules: ReadonlyMap<string, ModuleExports>;
}

export interface WithReleases {
  readonly modules: readonly LibraryModule[];
  /** A row for each package: its name and releases, with `*` after Debian's. */
  readonly releases: readonly string[];
  /** Debian's exports, with the fixity that a later release declares for them. */
  readonly laterFixities: readonly LibraryExport[];
}

/** filepath makes several modules of one text, which each of them includes. */
function textOf(path: string): string {
  return readFileSync(path, "utf8").replace(/^#\s*include "(.*\.hs)"/gm, (line, name: string) => {
    const included = join(dirname(path), name);
    return existsSync(included) ? textOf(included) : line;
  });
}

function sourcesIn(folder: string): ProjectSource[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(?:l?hs|hsc|hs-boot|h|cabal|project)$/.test(name))
    .map((name) => ({ path: join(folder, name), text: textOf(join(folder, name)) }));
}

/** Each folder within `folder` holds one release of a package, or those that come with one GHC. */
export function readReleases(folder: string): Release[] {
  const releases: Release[] = [];
  for (const name of readdirSync(folder).sort()) {
    const { model } = createProject(sourcesIn(join(folder, name)));
    for (const owning of packagesOf(model).filter((each) => FOLLOWED.includes(each.name))) {
      const component = owning.components.find((each) => each.isLibrary && each.name === undefined);
      const version = readVersion(/^version:(.*)/im.exec(readFileSync(owning.file, "utf8"))?.[1] ?? "");
      if (!component || version.length === 0) throw new Error(`${owning.file} has no library or no version.`);
      const exposed = valuesOf(component.settings, "exposed-modules").map((module) => ({
        name: module,
        original: module,
        package: undefined,
      }));
      const modules = [...exposed, ...reexportsOf(component)].flatMap(
        ({ name: module, original, package: from }) => {
          const [file] = model.finder.findIn(
            { package: owning, component },
            { module: original, package: from },
          ).files;
          return file ? [[module, model.exportsOf(file)] as const] : [];
        },
      );
      releases.push({ package: owning.name, version, model, modules: new Map(modules) });
    }
  }
  return releases;
}

const keyOf = ({ name, namespace }: Pick<Definition, "name" | "namespace">): string => `${namespace} ${name}`;

/** Since GHC 9.10, base and template-haskell only pass on what ghc-internal defines. */
function newExport(
  { name, namespace, sort, module, package: from = "", fields, fixity }: Definition,
  owner: string,
): LibraryExport {
  const isInternal = from === "ghc-internal";
  const home = isInternal
    ? module
        .replace(/^GHC\.Internal\.(?=(?:Data|Control|System|Foreign|Text|Debug|Numeric)\b)/, "")
        .replace("GHC.Internal.", "GHC.")
    : module;
  return {
    name,
    namespace,
    sort: sort as LibraryExport["sort"],
    module: home,
    package: isInternal ? owner : from,
    fields,
    fixity,
  };
}

/** The exports of one package's modules, while its releases are read. */
class History {
  readonly laterFixities: LibraryExport[] = [];
  private readonly rows: Map<string, Map<string, LibraryExport & { releases: number }>>;

  constructor(
    private readonly name: string,
    private readonly debians: readonly LibraryModule[],
    private readonly usual: number,
  ) {
    const rowsOf = ({ exports }: LibraryModule): [string, LibraryExport & { releases: number }][] =>
      // Several types may have a field of one name.
      [...groupBy(exports, keyOf)].flatMap(([key, namesakes]) =>
        namesakes.map((row, at): [string, LibraryExport & { releases: number }] => [
          at === 0 ? key : `${key} ${at}`,
          { ...row, releases: 1 << usual },
        ]),
      );
    this.rows = new Map(debians.map((module) => [module.name, new Map(rowsOf(module))]));
  }

  /** Gives the table's name for each definition of the release. */
  learn({ modules }: Release, index: number): Map<string, LibraryExport> {
    const known = new Map<string, LibraryExport>();
    const fresh: [string, Provision][] = [];
    for (const [module, exports] of modules) {
      if (!this.rows.has(module)) this.rows.set(module, new Map());
      const rows = this.rows.get(module) as Map<string, LibraryExport & { releases: number }>;
      for (const row of rows.values()) {
        const found = exports
          .get(row.name)
          .find(({ definition }) => definition.namespace === row.namespace)?.definition;
        // What has no source, as GHC.Prim has none, is taken to stay.
        const mayBeUnseen =
          row.module === "GHC.Prim" ||
          (row.releases & (1 << this.usual) &&
            exports
              .suppliers(row.name, row.namespace)
              .some(
                ({ module: from, isInTable }) => !isInTable && from !== "GHC.Prim" && !from.endsWith(".Prim"),
              ));
        if (found || mayBeUnseen) row.releases |= 1 << index;
        if (found && !known.has(found.id)) known.set(found.id, row);
        if (found?.fixity && !row.fixity && index > this.usual)
          this.laterFixities.push({ ...row, fixity: found.fixity });
      }
      for (const provision of [...exports.names()].flatMap((name) => exports.get(name)))
        if (!rows.has(keyOf(provision.definition)) && provision.availability > Availability.Sometimes)
          fresh.push([module, provision]);
    }
    for (const [module, { definition, parent }] of fresh.filter(
      ([, each]) => each.definition.sort !== "unknown",
    )) {
      const row = known.get(definition.id) ?? newExport(definition, this.name);
      known.set(definition.id, row);
      this.rows.get(module)?.set(keyOf(definition), { ...row, parent, releases: 1 << index });
    }
    return known;
  }

  modules(count: number): LibraryModule[] {
    return Array.from(this.rows, ([name, rows]) => ({
      name,
      package: this.name,
      orphanModules: [],
      ...this.debians.find((each) => each.name === name),
      exports: Array.from(rows.values(), (row) =>
        row.releases === 2 ** count - 1 ? { ...row, releases: undefined } : row,
      ),
    }));
  }
}

/** A release stands for the versions up to the next. If it is the only one of its major version, it stands for all of that. */
function startOf(version: PackageVersion, all: readonly PackageVersion[]): string {
  const major = String(version.slice(0, 2));
  const parts = all.filter((each) => String(each.slice(0, 2)) === major).length > 1 ? 3 : 2;
  return version
    .slice(0, parts)
    .join(".")
    .replace(/(?<=\d\.\d+)\.0$/, "");
}

/** Merges what some releases export into Debian's modules. `onRelease` hears how the table names each definition. */
export function withReleases(
  debians: readonly LibraryModule[],
  debianVersions: ReadonlyMap<string, string>,
  all: readonly Release[],
  onRelease?: (release: Release, known: ReadonlyMap<string, LibraryExport>) => void,
): WithReleases {
  const byPackage = groupBy(all, (release) => release.package);
  const result = {
    modules: debians.filter((module) => !byPackage.has(module.package)),
    releases: [] as string[],
    laterFixities: [] as LibraryExport[],
  };
  for (const [name, releases] of byPackage) {
    const usual = readVersion(debianVersions.get(name) ?? "");
    const others = releases
      .filter(({ version }) => String(version.slice(0, 3)) !== String(usual.slice(0, 3)))
      .sort((a, b) => compareVersions(a.version, b.version));
    const versions = [usual, ...others.map(({ version }) => version)].sort(compareVersions);
    const history = new History(
      name,
      debians.filter((module) => module.package === name),
      versions.indexOf(usual),
    );
    for (const release of others) {
      const known = history.learn(release, versions.indexOf(release.version));
      onRelease?.(release, known);
    }
    result.modules.push(...history.modules(versions.length));
    result.releases.push(
      [name, ...versions.map((each) => startOf(each, versions) + (each === usual ? "*" : ""))].join(" "),
    );
    result.laterFixities.push(...history.laterFixities);
  }
  return result;
}
