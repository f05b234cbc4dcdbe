// The fields that say which modules a component may import. An edit reaches every configuration, so they
// count under whatever condition they stand.

import type { Component, Setting } from "./description.js";
import { intersection, readRange, type VersionRange } from "./versions.js";

/** A library that a component depends on. */
export interface Dependency {
  readonly package: string;
  /** Absent for the package's main library. */
  readonly library?: string;
  /** Those that its bounds allow, in one build or another. */
  readonly versions: VersionRange;
  /** The library's name for the module that the component imports under a name; undefined if mixins hide it. */
  readonly originalName: (module: string) => string | undefined;
}

/** `pkg:Original as New` in `reexported-modules`. */
export interface Reexport {
  readonly package?: string;
  readonly original: string;
  readonly name: string;
}

/** Commas within parentheses and braces separate nothing at this level. */
export function entriesOf({ settings }: Component, field: string): string[] {
  const texts = settings.filter(({ name }) => name === field).map(({ text }) => text);
  const entries = texts.flatMap((text) => text.match(/(?:\{[^}]*\}|\([^)]*\)|[^,])+/g) ?? []);
  return entries.map((entry) => entry.trim()).filter(Boolean);
}

/** `pkg`, `pkg:lib` or `pkg:{a, b}`, and the text after it. */
export function readLibraries(
  entry: string,
): [name: string, libraries: (string | undefined)[], rest: string] {
  const [, name = "", chosen, rest = ""] = /^([\w-]+)(?:\s*:\s*(\{[^}]*\}|[\w-]+))?(.*)$/s.exec(entry) ?? [];
  const libraries = chosen?.match(/[\w-]+/g) ?? [name];
  return [name, libraries.map((library) => (library === name ? undefined : library)), rest];
}

/** `(A, B as C)` or `hiding (A)`; with neither, a mixin brings every module. */
function readMixin(text: string): Dependency["originalName"] {
  const [, hiding, listed] = /^\s*(hiding)?\s*\(([^)]*)\)/.exec(text) ?? [];
  const entries = listed?.split(",").map((entry) => entry.trim().split(/\s+as\s+/));
  return (module) => {
    const entry = entries?.find((names) => names.at(-1) === module);
    if (!entries || hiding) return entry ? undefined : module;
    return entry?.[0];
  };
}

function boundsOf(component: Component, wanted: string): VersionRange {
  const rangesIn = (settings: readonly Setting[]): VersionRange[] =>
    entriesOf({ ...component, settings }, "build-depends")
      .filter((entry) => entry.startsWith(wanted))
      .map(readLibraries)
      .flatMap(([name, , bounds]) => (name === wanted ? [readRange(bounds)] : []));
  const always = rangesIn(component.settings.filter(({ branches }) => branches.length === 0));
  return always.length > 0 ? always.reduce(intersection) : rangesIn(component.settings).flat();
}

export function dependenciesOf(component: Component): Dependency[] {
  const mixins = entriesOf(component, "mixins").map(readLibraries);
  const found = new Map<string, Dependency>();
  for (const [name, libraries] of entriesOf(component, "build-depends").map(readLibraries)) {
    for (const library of libraries) {
      const renamings = mixins
        .filter(([mixed, [mixedLibrary]]) => mixed === name && mixedLibrary === library)
        .map(([, , rest]) => readMixin(rest));
      let versions: VersionRange | undefined;
      const originalName = (module: string): string | undefined =>
        renamings.length === 0 ? module : renamings.map((renaming) => renaming(module)).find(Boolean);
      found.set(`${name}:${library}`, {
        package: name,
        library,
        originalName,
        get versions(): VersionRange {
          return (versions ??= boundsOf(component, name));
        },
      });
    }
  }
  return [...found.values()];
}

export function reexportsOf(component: Component): Reexport[] {
  return entriesOf(component, "reexported-modules").flatMap((entry) =>
    Array.from(
      entry.matchAll(/(?:([\w-]+):)?(\p{Lu}[^\s:]*)(?:\s+as\s+(\S+))?/gu),
      ([, from, original, name]) => ({
        package: from,
        original,
        name: name ?? original,
      }),
    ),
  );
}

/** Whether other components may import a module that lies in this library's source folders. */
export function exposes({ settings, exposesUnlisted }: Component, module: string): boolean {
  const lists = (...fields: string[]): boolean =>
    settings.some(({ name, values }) => fields.includes(name) && values.includes(module));
  return lists("exposed-modules", "signatures") || (exposesUnlisted === true && !lists("other-modules"));
}

/** The modules that a component's mixins put in the place of a signature. */
export function fillersOf(component: Component, signature: string): string[] {
  return entriesOf(component, "mixins").flatMap((entry) => {
    const [provided, required = ""] = entry.split(/\brequires\b/);
    const pairsIn = (text: string): string[][] =>
      Array.from(text.matchAll(/([\w.']+)\s+as\s+([\w.']+)/g), ([, ...names]) => names);
    return [
      ...pairsIn(provided).flatMap(([module, name]) => (name === signature ? module : [])),
      ...pairsIn(required).flatMap(([name, module]) => (name === signature ? module : [])),
    ];
  });
}
