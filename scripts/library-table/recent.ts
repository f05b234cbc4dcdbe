import type { LibraryExport, LibraryModule } from "../../src/semantics/library/table.js";
import type { Fixity } from "../../src/syntax/fixity.js";
import { definitionsIn, listed } from "./recent-statements.js";

export interface WithRecent {
  readonly modules: readonly LibraryModule[];
  /** Exports of GHC 9.0's time, with the fixity that a later release declares for them. */
  readonly laterFixities: readonly LibraryExport[];
}

type Place = Pick<LibraryExport, "package" | "module">;

const ASSOCIATIVITIES: Readonly<Partial<Record<string, Fixity["associativity"]>>> = {
  infix: "none",
  infixl: "left",
  infixr: "right",
};

const keyOf = (place: Place): string => `${place.package} ${place.module}`;

/** From `[PACKAGE] MODULE`. */
function placeNamed(text: string, ownPackage: string): Place {
  const [module, packageName = ownPackage] = text.split(" ").reverse();
  return { package: packageName, module };
}

function sectionsOf(text: string): string[][] {
  const unfolded = text.replace(/^--.*/gm, "").replace(/\n {4}/g, " ");
  return unfolded
    .trim()
    .split(/\n+(?=\S)/)
    .map((section) => section.split("\n").map((line) => line.trim()));
}

/** Merges the text of recent-exports.txt, which describes its own format, into the modules of GHC 9.0. */
export function withRecentExports(oldModules: readonly LibraryModule[], text: string): WithRecent {
  const modules = new Map(oldModules.map((module) => [`${module.package} ${module.name}`, module]));
  const laterFixities: LibraryExport[] = [];

  const moduleAt = (place: Place): LibraryModule =>
    modules.get(keyOf(place)) ?? {
      name: place.module,
      package: place.package,
      exports: [],
      orphanModules: [],
    };

  function add(place: Place, items: readonly LibraryExport[]): void {
    const module = moduleAt(place);
    const added = items
      .filter(
        (item) => !module.exports.some((old) => old.name === item.name && old.namespace === item.namespace),
      )
      .map((item) => ({ ...item, isRecent: true }));
    modules.set(keyOf(place), { ...module, exports: [...module.exports, ...added] });
  }

  function declareFixity(place: Place, names: readonly string[], fixity: Fixity): void {
    const module = moduleAt(place);
    const exports = module.exports.map((item) => {
      if (!names.includes(item.name)) return item;
      if (item.isRecent) return { ...item, fixity };
      laterFixities.push({ ...item, fixity });
      return item;
    });
    modules.set(keyOf(place), { ...module, exports });
  }

  for (const [heading, ...lines] of sectionsOf(text)) {
    const [ownPackage, ...names] = heading.split(" ");
    const targets = names.map((module) => ({ package: ownPackage, module }));
    let definedIn: Place = targets[0];
    for (const line of lines) {
      const [keyword, ...rest] = line.split(" ");
      const associativity = ASSOCIATIVITIES[keyword];
      if (keyword === "defined") {
        definedIn = placeNamed(rest.slice(1).join(" "), ownPackage);
      } else if (associativity !== undefined) {
        const fixity = { associativity, precedence: Number(rest[0]) };
        for (const target of targets) declareFixity(target, rest.slice(1), fixity);
      } else if (keyword === "from" || keyword === "like") {
        const [source, list] = rest.join(" ").split(": ");
        const items = listed(moduleAt(placeNamed(source, ownPackage)).exports, list);
        const alike = items
          .filter(({ sort }) => sort === "function")
          .map((item) => ({ ...item, ...definedIn }));
        for (const target of targets) add(target, keyword === "from" ? items : alike);
      } else {
        const items = definitionsIn(keyword, rest.join(" ")).map((item) => ({ ...item, ...definedIn }));
        for (const target of targets) add(target, items);
      }
    }
  }
  return { modules: [...modules.values()], laterFixities };
}
