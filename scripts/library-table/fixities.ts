// The fixities that the parser assumes when it knows an operator only by its spelling.
import type { LibraryExport, LibraryModule } from "../../src/semantics/library/table.js";
import type { Fixity } from "../../src/syntax/fixity.js";
import { compareText } from "./order.js";
import type { WithReleases } from "./releases.js";
import type { Unit } from "./units.js";

/** Programs use these operators most, whatever the count of dependent libraries says. Likeliest first. */
const PREFERRED_PACKAGES = [
  ...["base", "containers", "filepath", "deepseq", "pretty", "lens", "parsec", "aeson", "conduit"],
  ...["servant", "QuickCheck", "HUnit", "hspec-expectations", "hspec", "tasty-hunit", "megaparsec"],
];
const COMPILER_INTERNALS = ["ghc", "Cabal"];
const MOST_USED_COUNT = 60;

/** Internals and modules for QualifiedDo: what they redefine would make `>>=` and its like contested. */
const UNCONSULTED_MODULE = /\.Internals?(\.|$)|Do$|^GHC\.(PrimopWrappers|Desugar)$/;

const UNDECLARED: Fixity = { associativity: "left", precedence: 9 };
const CONS: readonly [string, Fixity] = [":", { associativity: "right", precedence: 5 }];

export interface SpellingFixities {
  readonly rows: readonly (readonly [Fixity["associativity"], number, string])[];
  readonly contested: readonly string[];
  readonly inPrelude: readonly string[];
}

const isSymbolic = (name: string): boolean => !/^[\p{L}_]/u.test(name);
const fixityKey = ({ precedence, associativity }: Fixity = UNDECLARED): string =>
  `${precedence} ${associativity}`;

function packagesConsulted(units: readonly Unit[]): string[] {
  const others = units.filter((unit) => !unit.comesWithGhc && !unit.isInternal).slice(0, MOST_USED_COUNT);
  const names = [...units.filter((unit) => unit.comesWithGhc), ...others].map((unit) => unit.package);
  return [...new Set([...PREFERRED_PACKAGES, ...names])].filter((name) => !COMPILER_INTERNALS.includes(name));
}

function publicExports(modules: readonly LibraryModule[], packageName: string): LibraryExport[] {
  return modules
    .filter((module) => module.package === packageName && !UNCONSULTED_MODULE.test(module.name))
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((module) => module.exports);
}

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

function isContested(definitions: readonly LibraryExport[]): boolean {
  return [...grouped(definitions, ({ namespace }) => namespace).values()].some(
    (rivals) => grouped(rivals, ({ fixity }) => fixityKey(fixity)).size > 1,
  );
}

/** `units` has the most used first. */
export function spellingFixities(
  units: readonly Unit[],
  { modules, laterFixities }: WithReleases,
): SpellingFixities {
  const prelude =
    modules.find((module) => module.package === "base" && module.name === "Prelude")?.exports ?? [];
  const likeliestFirst = packagesConsulted(units).flatMap((name) => [
    ...laterFixities.filter((item) => item.package === name),
    ...publicExports(modules, name),
  ]);
  const bySpelling = [...grouped([...prelude, ...likeliestFirst], ({ name }) => name)]
    .filter(([name, definitions]) => isSymbolic(name) || definitions.some(({ fixity }) => fixity))
    .sort(([a], [b]) => compareText(a, b));

  const likeliest = bySpelling.map(([name, [first]]) => [name, first.fixity ?? UNDECLARED] as const);
  const rows = [...grouped([CONS, ...likeliest], ([, fixity]) => fixityKey(fixity))]
    .sort(([a], [b]) => compareText(b, a))
    .map(([, group]) => {
      const [[, { associativity, precedence }]] = group;
      return [associativity, precedence, group.map(([name]) => name).join(" ")] as const;
    });
  return {
    rows,
    contested: bySpelling.filter(([, definitions]) => isContested(definitions)).map(([name]) => name),
    inPrelude: bySpelling
      .map(([name]) => name)
      .filter((name) => prelude.some((item) => item.name === name && item.releases === undefined)),
  };
}
