// The shipped table, in the form that the project's own modules have.

import type { VersionRange } from "../../project/packages/versions.js";
import { groupBy, remembered } from "../../syntax/collections.js";
import type { Namespace } from "../../syntax/names.js";
import { type Definition, idOf } from "../definition.js";
import {
  Availability,
  type ModuleExports,
  NO_NAMES,
  NO_PROVISIONS,
  type Provision,
  type Supplier,
} from "../modules/exports.js";
import { NameFilter } from "../modules/name-filter.js";
import { availabilityIn, releasesWithin } from "./releases.js";
import {
  type LibraryExport,
  libraryModule,
  type LibraryModule,
  modulesExporting,
  packagesExposing,
} from "./table.js";

const definitions = new Map<string, Definition>();
const anyRelease = new Map<string, number>();
const modules = new Map<string, LibraryExports | undefined>();

function definitionOf(exported: LibraryExport): Definition {
  const { name, namespace, sort, module, fields, fixity } = exported;
  const id = idOf(`${exported.package}:${module}`, exported);
  const parent = sort === "pattern synonym" ? undefined : exported.parent;
  return remembered(definitions, id, () => ({
    id,
    name,
    namespace,
    sort,
    module,
    package: exported.package,
    parent,
    fields,
    fixity,
  }));
}

/** A field of one of the table's constructors. */
export function libraryField({ module, package: from = "", parent }: Definition, name: string): Definition {
  const field = { name, namespace: "value", sort: "field", module, package: from, parent } as const;
  const id = idOf(`${from}:${module}`, field);
  return definitions.get(id) ?? { id, ...field };
}

export class LibraryExports implements ModuleExports {
  readonly module: string;
  readonly filter: NameFilter;
  private readonly itself: readonly Supplier[];
  private readonly rows: ReadonlyMap<string, readonly LibraryExport[]>;
  private readonly provisions = new Map<string, readonly Provision[]>();

  private members?: ReadonlyMap<string | undefined, readonly LibraryExport[]>;

  constructor(
    readonly entry: LibraryModule,
    /** Those that the importer may be built with. */
    private readonly releases: number,
  ) {
    this.module = entry.name;
    this.itself = [{ module: entry.name, isInTable: true }];
    this.rows = groupBy(
      entry.exports.filter((row) => availabilityIn(row, releases) !== undefined),
      ({ name }) => name,
    );
    this.filter = new NameFilter(this.rows.keys(), this.rows.size);
  }

  get(name: string): readonly Provision[] {
    const rows = this.rows.get(name);
    if (!rows) return NO_PROVISIONS;
    return remembered(this.provisions, name, () =>
      rows.map((row) => ({
        definition: definitionOf(row),
        parent: row.parent,
        availability: availabilityIn(row, this.releases) as Availability,
      })),
    );
  }

  names(): Iterable<string> {
    return this.rows.keys();
  }

  membersOf(parent: string): readonly string[] {
    this.members ??= groupBy(this.entry.exports, (row) => row.parent);
    return this.members.get(parent)?.map(({ name }) => name) ?? [];
  }

  /** The table proves that a module has a name, never that it lacks one. */
  suppliers(): readonly Supplier[] {
    return this.itself;
  }

  withheld(): ReadonlySet<string> {
    return NO_NAMES;
  }
}

/** A module of the table, as some versions have it: that of the package given, or else of the most used package that has one. */
export function libraryExports(
  module: string,
  from = packagesExposing(module).at(0),
  versions?: VersionRange,
): LibraryExports | undefined {
  if (from === undefined) return undefined;
  const releases = versions
    ? releasesWithin(from, versions)
    : remembered(anyRelease, from, () => releasesWithin(from));
  return remembered(modules, `${from} ${module} ${releases}`, () => {
    const entry = libraryModule(from, module);
    return entry && new LibraryExports(entry, releases);
  });
}

/** What a module of the table exports under a name. */
export function libraryDefinition(
  module: string,
  name: string,
  namespace: Namespace,
): Definition | undefined {
  const offered = libraryExports(module)?.get(name);
  return offered?.find(({ definition }) => definition.namespace === namespace)?.definition;
}

/** Modules of base that agree on every name they share, the usual home of a name first. */
const BASE_MODULES = `Prelude Data.Maybe Data.Either Data.Tuple Data.Bool Data.Char Data.Ord Data.Function
  Control.Monad Data.List Data.Foldable Data.Traversable Data.Functor Control.Applicative Data.Monoid Data.Ratio
  Control.Exception Numeric System.IO System.Exit Data.Int Data.Word Data.String Control.Concurrent
  Control.Monad.Fix Control.Monad.IO.Class System.IO.Error Text.Show`.split(/\s+/);

/** The module that Haskell programmers take a bare name to be from, if it is one of base's everyday names. */
export function usualHomeOf(
  name: string,
  namespace: Namespace,
  others: readonly string[] = [],
): string | undefined {
  const hasIt = (module: string): boolean =>
    libraryExports(module)
      ?.get(name)
      .some(
        ({ definition, availability }) =>
          definition.namespace === namespace && availability === Availability.Always,
      ) ?? false;
  return [...BASE_MODULES, ...others].find(hasIt);
}

/** The modules of a definition's package that export its name, those that people import first. */
export function publicHomesOf({ name, module, package: from }: Definition): string[] {
  if (from === undefined) return [];
  const isHidden = (each: string): boolean => /^GHC\.|\bInternals?\b|\bUnsafe\b/.test(each);
  const rank = (each: string): number =>
    (isHidden(each) ? 2000 : 0) +
    (each.endsWith(`.${name}`) || module.startsWith(each) ? 0 : 1000) +
    each.length;
  return modulesExporting(name, from.startsWith("ghc-") ? ["base", from] : [from]).sort(
    (a, b) => rank(a) - rank(b),
  );
}
