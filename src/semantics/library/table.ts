// What library modules export, read from the table that scripts/library-table generates.
//
// The table is blocks of text, each deflated and in base64, so that a look-up inflates little.
// A block of the index has a row for each module name, in order: `Data.Map containers:12 other:345`,
// where the number is that of the block holding the module. There each module begins with a form feed:
//
//     containers Data.Tree     its package and name
//     Some.Orphans Others      the orphan modules that it brings, after `!` if it is not safe
//     @containers Data.Tree    where the names below are defined, then in hex which releases have them, unless all
//     tTree                    a letter for the sort, then the name
//      kNode r5 root forest    indented: a child of the last name that is not; its fixity and fields
//     ^Parent                  the parent of the children below, where it is not the last name
import { remembered } from "../../syntax/collections.js";
import type { Fixity } from "../../syntax/fixity.js";
import { Blocks } from "./blocks.js";
import {
  INDEX_BLOCKS,
  INDEX_FIRST_MODULES,
  MODULE_BLOCKS,
  PACKAGE_NAMES,
  RELEASES,
} from "./table.generated.js";

export interface LibraryExport {
  /** Without parentheses. */
  readonly name: string;
  readonly namespace: "value" | "type";
  readonly sort: "function" | "field" | "method" | "constructor" | "pattern synonym" | "type" | "class";
  /** The defining module, as GHC 9.0 names it: `GHC.Base` for `map`. */
  readonly module: string;
  /** The defining package, without its version. */
  readonly package: string;
  /** The `T` for which `T (..)` of the exporting module includes it, even if `T` is not exported. */
  readonly parent?: string;
  /** The field names of a constructor or pattern synonym, in order. */
  readonly fields?: readonly string[];
  /** Absent if none is declared. */
  readonly fixity?: Fixity;
  /** The package's `releasesOf` in which this module exports it, as bits from the lowest. Absent if all do. */
  readonly releases?: number;
}

export interface LibraryModule {
  readonly name: string;
  /** The package that exposes it. */
  readonly package: string;
  readonly exports: readonly LibraryExport[];
  /** The modules with orphan instances that importing it brings, itself included, less those of Prelude. */
  readonly orphanModules: readonly string[];
  /** A `Safe` module cannot import it. */
  readonly isUnsafe?: boolean;
}

const SORTS: Readonly<Record<string, LibraryExport["sort"]>> = {
  v: "function",
  f: "field",
  m: "method",
  k: "constructor",
  p: "pattern synonym",
  t: "type",
  c: "class",
};

const ASSOCIATIVITIES: Readonly<Record<string, Fixity["associativity"]>> = {
  l: "left",
  r: "right",
  n: "none",
};

const exposers = new Map<string, readonly string[]>();
let packageNames: ReadonlySet<string> | undefined;
let indexFirstModules: readonly string[] | undefined;
let indexBlocks: Blocks | undefined;
let moduleBlocks: Blocks | undefined;
let modulesRead: Map<string, LibraryModule | undefined> | undefined;

function placesOf(module: string): { readonly package: string; readonly block: number }[] {
  indexFirstModules ??= INDEX_FIRST_MODULES.split(" ");
  const indexBlock = indexFirstModules.findLastIndex((first) => first <= module);
  if (indexBlock < 0) return [];
  indexBlocks ??= new Blocks(INDEX_BLOCKS);
  const places = indexBlocks.recordAfter(`\n${module} `, indexBlock)?.split(" ") ?? [];
  return places
    .map((place) => place.split(":"))
    .map(([name, block]) => ({ package: name, block: Number(block) }));
}

function readExport(row: string, heading: readonly string[], parent: string | undefined): LibraryExport {
  const sort = SORTS[row[0]];
  const [name, fixity, ...fields] = row.slice(1).split(" ");
  const item: { -readonly [Key in keyof LibraryExport]: LibraryExport[Key] } = {
    name,
    namespace: sort === "type" || sort === "class" ? "type" : "value",
    sort,
    module: heading[1],
    package: heading[0],
  };
  if (parent !== undefined) item.parent = parent;
  if (sort === "constructor" || sort === "pattern synonym") item.fields = fields;
  if (fixity)
    item.fixity = { associativity: ASSOCIATIVITIES[fixity[0]], precedence: Number(fixity.slice(1)) };
  if (heading[2]) item.releases = parseInt(heading[2], 16);
  return item;
}

function readExports(rows: readonly string[]): LibraryExport[] {
  const exports: LibraryExport[] = [];
  let heading: readonly string[] = [];
  let parent = "";
  for (const row of rows) {
    if (row[0] === "@") heading = row.slice(1).split(" ");
    else if (row[0] === "^") parent = row.slice(1);
    else if (row[0] === " ") exports.push(readExport(row.slice(1), heading, parent));
    else {
      const item = readExport(row, heading, undefined);
      exports.push(item);
      parent = item.name;
    }
  }
  return exports;
}

function readModule(packageName: string, name: string): LibraryModule | undefined {
  const place = placesOf(name).find((candidate) => candidate.package === packageName);
  if (place === undefined) return undefined;
  moduleBlocks ??= new Blocks(MODULE_BLOCKS);
  const record = moduleBlocks.recordAfter(`\f${packageName} ${name}\n`, place.block);
  if (record === undefined) return undefined;
  const [marks, ...rows] = record.split("\n");
  const orphans = marks.replace("!", "");
  const orphanModules = orphans === "" ? [] : orphans.split(" ");
  return {
    name,
    package: packageName,
    exports: readExports(rows),
    orphanModules,
    isUnsafe: marks !== orphans,
  };
}

/** The packages that expose a module of this name, the most used first. Cheap: reads only the index. */
export function packagesExposing(module: string): readonly string[] {
  return remembered(exposers, module, () => placesOf(module).map((place) => place.package));
}

/** The same object each time. */
export function libraryModule(packageName: string, module: string): LibraryModule | undefined {
  const key = `${packageName} ${module}`;
  modulesRead ??= new Map();
  if (!modulesRead.has(key)) modulesRead.set(key, readModule(packageName, module));
  return modulesRead.get(key);
}

export function isKnownPackage(packageName: string): boolean {
  packageNames ??= new Set(PACKAGE_NAMES.split(" "));
  return packageNames.has(packageName);
}

/** The releases of a package that the table tells apart, the oldest first, and which is Debian's. None for most packages. */
export function releasesOf(packageName: string): {
  readonly versions: readonly string[];
  readonly usual: number;
} {
  const [, ...marked] =
    RELEASES.split(",")
      .map((row) => row.split(" "))
      .find(([name]) => name === packageName) ?? [];
  return {
    versions: marked.map((version) => version.replace("*", "")),
    usual: marked.findIndex((version) => version.endsWith("*")),
  };
}

/** The modules of some packages that export a name. It searches their text, and reads only those that have it. */
export function modulesExporting(name: string, packages: readonly string[]): string[] {
  indexFirstModules ??= INDEX_FIRST_MODULES.split(" ");
  const index = (indexBlocks ??= new Blocks(INDEX_BLOCKS));
  const modules = (moduleBlocks ??= new Blocks(MODULE_BLOCKS));
  const rows = indexFirstModules.flatMap((_, block) => index.textOf(block).split("\n"));
  return rows.flatMap((row) => {
    const [module, ...places] = row.split(" ");
    const hasIt = ([from, block]: readonly string[]): boolean =>
      packages.includes(from) &&
      modules.recordAfter(`\f${from} ${module}\n`, Number(block))?.includes(name) === true &&
      libraryModule(from, module)?.exports.some((each) => each.name === name) === true;
    return places.some((place) => hasIt(place.split(":"))) ? module : [];
  });
}
