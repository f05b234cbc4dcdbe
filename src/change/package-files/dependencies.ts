// A new dependency or module in one component, written like its neighbours.

import { sortedIndex } from "../../edit/header/placement.js";
import type { TextChange } from "../../project/changed-tree.js";
import type { Place } from "../../project/module-finder.js";
import { entriesOf, readLibraries } from "../../project/packages/dependencies.js";
import type { Model } from "../../semantics/model.js";
import { packagesOf } from "../../semantics/packages.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { type Field, isHpack, wordsOf } from "./fields.js";
import { type ComponentField, editPackages } from "./index.js";
import { entryInsertions, insertionsInto, newField } from "./insertion.js";

/** An item of a YAML list, with the lines that are indented below it. */
const BLOCK_ENTRY = /(?<=^( *)- +)\S.*(?:\r?\n\1 +\S.*)*(?<!\s)/gm;

/** An entry as Cabal would begin it. In a package.yaml it may be quoted, or a mapping with a `name`. */
export function dependencyIn(entry: string): string {
  return /(?:^|[\n{,])\s*name:\s+["']?([\w:-]+)/.exec(entry)?.[1] ?? entry.replace(/^["']/, "");
}

/** The entries of a field of dependencies, each with its bounds. */
export function dependencyEntries({ start, value }: Field): (TextReplacement & { readonly name: string })[] {
  const isBlock = /^\s*(?:&\S+\s+)?- /.test(value);
  const entry = isBlock ? BLOCK_ENTRY : /(?![\s,[\]])(?:\{[^}]*\}|[^,\]])+(?<!\s)/g;
  return Array.from(value.matchAll(entry), ({ 0: text, index }) => ({
    text,
    start: start + index,
    end: start + index + text.length,
    name: /^[\w-]*/.exec(dependencyIn(text))?.[0] ?? "",
  }));
}

export function isDependencyField({ name }: Field): boolean {
  return name === "build-depends" || name === "dependencies";
}

function isOwnField({ field, components, owning }: ComponentField, place: Place): boolean {
  return (
    owning === place.package &&
    field.section !== undefined &&
    !field.isConditional &&
    components.includes(place.component)
  );
}

/** The bounds that the project gives a package elsewhere, those of the nearest component first. */
function boundsIn(model: Model, { package: own }: Place, name: string): string {
  const packages = packagesOf(model).toSorted((a, b) => Number(b === own) - Number(a === own));
  const entries = packages.flatMap(({ components }) =>
    components.flatMap((component) => entriesOf(component, "build-depends").map(readLibraries)),
  );
  const bounds =
    name === own.name ? [] : entries.flatMap(([each, , text]) => (each === name && text.trim()) || []);
  return bounds.at(0)?.replace(/\s+/g, " ") ?? "";
}

function entryAdded(
  { field, text, location }: ComponentField,
  name: string,
  bounds: string,
): TextReplacement[] {
  const entries = dependencyEntries(field);
  const others = entries.filter((each, at) => at > 0 || each.name !== "base");
  const index =
    entries.length -
    others.length +
    (sortedIndex(
      others.map((each) => each.name),
      name,
      [(each) => each.toLowerCase()],
    ) ?? others.length);
  const near = entries[Math.max(index - 1, 0)];
  const columns = new Set(entries.flatMap((each) => /^\S+\s+(?=[<>=^])/.exec(each.text)?.[0].length ?? []));
  const isAligned = columns.size === 1 && entries.some((each) => /^\S+\s\s/.test(each.text));
  const added = bounds === "" ? name : `${name} `.padEnd(isAligned ? [...columns][0] : 0) + bounds;
  return entryInsertions(text, field, entries, index, near, added, isHpack(location), true);
}

/** The package files with one more dependency in a component. Undefined if it has no field to take one. */
export function withDependencyAdded(model: Model, place: Place, name: string): TextChange[] {
  const bounds = boundsIn(model, place, name.split(":")[0]);
  return editPackages(model, (site, all) => {
    const own = all.filter((each) => isOwnField(each, place));
    const field = own.find(
      (each) => isDependencyField(each.field) && dependencyEntries(each.field).length > 0,
    );
    if (field) return site === field ? entryAdded(site, name, bounds) : [];
    const entry = `${name} ${bounds}`.trim();
    return site === own.at(-1)
      ? [newField(site.text, site.field, isHpack(site.location) ? "dependencies" : "build-depends", entry)]
      : [];
  });
}

/** The package files with a module among the `other-modules` of a component. */
export function withModuleListed(model: Model, place: Place, module: string): TextChange[] {
  return editPackages(model, (site, all) => {
    const own = all.filter((each) => isOwnField(each, place));
    const others = own.find(({ field }) => field.name === "other-modules" && wordsOf(field).length > 0);
    if (others)
      return site === others
        ? insertionsInto(site.text, site.field, module, module, isHpack(site.location))
        : [];
    const after = own.find(({ field }) => /^(?:main-is|exposed-modules)$/.test(field.name)) ?? own.at(-1);
    return site === after && !isHpack(site.location)
      ? [newField(site.text, site.field, "other-modules", module)]
      : [];
  });
}
