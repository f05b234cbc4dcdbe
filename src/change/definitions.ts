// A top-level definition with all that belongs to it: signature, fixity, pragmas, and its place in lists.

import { withFewerExports } from "../edit/header/exports.js";
import { keepingEntries } from "../edit/header/items.js";
import { definitionsOf } from "../scope/definitions.js";
import { type Definition, isAmong } from "../semantics/definition.js";
import type { Model } from "../semantics/model.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { Decl, HsModule, ImportExportItem, RdrName } from "../syntax/nodes/index.js";
import { describedNames, keepingNames } from "../traverse/declared-names.js";
import type { ChangeSet } from "./change-set.js";

/** What a parsed top-level declaration defines, members included, or what it describes. */
export function subjectsOf(names: ModuleNames, decl: Decl): Definition[] {
  if (decl.kind === "ClsInstDecl" || decl.kind === "DataFamInstDecl") return [];
  const described = describedNames(decl);
  const binders = new Set(definitionsOf(decl).map(({ binder }) => binder));
  if (described.length === 0 && binders.size === 0) return [];
  return names
    .usesIn(decl)
    .filter(
      (use) =>
        (binders.has(use.occurrence.name) && use.side === "name") ||
        (use.occurrence.role === "mention" && described.includes(use.name) && !use.isLocal),
    )
    .flatMap(({ definitions }) => definitions);
}

/** A declaration as far as it is about definitions that pass a test. `f, g :: T` can be split, and `data` cannot. */
export function partAbout(
  names: ModuleNames,
  decl: Decl,
  isWanted: (subject: Definition) => boolean,
): Decl[] {
  const subjects = subjectsOf(names, decl);
  const wanted = subjects.filter(isWanted);
  if (wanted.length === 0) return [];
  if (wanted.length === subjects.length || describedNames(decl).length === 0) return [decl];
  return [keepingNames(decl, (name) => wanted.some((each) => each.name === name))];
}

function isGoneFrom(names: ModuleNames, gone: readonly Definition[]): (name: RdrName) => boolean {
  const spellings = new Set(gone.map(({ name }) => name));
  return (name) => {
    const definitions = spellings.has(name.name) ? (names.useOf(name)?.definitions ?? []) : [];
    return definitions.length > 0 && definitions.every((each) => isAmong(each, gone));
  };
}

function without<List extends { readonly items: readonly ImportExportItem[] }>(
  list: List,
  isGone: (name: RdrName) => boolean,
): List {
  const items = keepingEntries(list.items, (entry) => !("name" in entry && isGone(entry.name)));
  return items === list.items ? list : { ...list, items };
}

/** A module whose export list no longer names some definitions. `names` are those of the module as parsed. */
export function withoutExports(module: HsModule, names: ModuleNames, gone: readonly Definition[]): HsModule {
  const exportList = module.exportList && without(module.exportList, isGoneFrom(names, gone));
  return exportList && exportList !== module.exportList ? withFewerExports(module, exportList) : module;
}

/** The same for its imports, or for some of them. A list that this empties is left for `pruneImports` to judge. */
export function withoutImported(
  module: HsModule,
  names: ModuleNames,
  gone: readonly Definition[],
  isConcerned: (decl: HsModule["imports"][number]) => boolean = () => true,
): HsModule {
  const imports = module.imports.map((decl) => {
    const { importList, ...open } = decl;
    const list = importList && isConcerned(decl) ? without(importList, isGoneFrom(names, gone)) : importList;
    if (list === importList) return decl;
    return list?.hiding && list.items.length === 0 ? open : { ...decl, importList: list };
  });
  return imports.every((decl, index) => decl === module.imports[index]) ? module : { ...module, imports };
}

/** A module without the declarations of some definitions, and without their signatures, fixities and pragmas. */
export function withoutDeclarations(
  module: HsModule,
  names: ModuleNames,
  gone: readonly Definition[],
): HsModule {
  const ids = new Set(gone.map(({ id }) => id));
  const spellings = new Set(gone.map(({ name }) => name));
  const bySpan = new Map(names.module.decls.map((decl) => [decl.span, decl]));
  const decls = module.decls.flatMap((decl) => {
    const spelt = [...describedNames(decl), ...definitionsOf(decl).map(({ binder }) => binder.name)];
    // An earlier edit may have rebuilt the declaration, but not moved it.
    const parsed = spelt.some((name) => spellings.has(name)) ? bySpan.get(decl.span) : undefined;
    const subjects = parsed ? subjectsOf(names, parsed) : [];
    const staying = subjects.filter(({ id }) => !ids.has(id));
    if (staying.length === subjects.length) return decl;
    if (staying.length === 0) return [];
    return describedNames(decl).length > 0
      ? keepingNames(decl, (name) => staying.some((each) => each.name === name))
      : decl;
  });
  return module.decls.every((decl, index) => decl === decls[index]) ? module : { ...module, decls };
}

/**
 * Removes top-level definitions from the given files: their declarations, in boot files too, their signatures and
 * pragmas, their exports and imports, and the imports that only they needed. List a type or a class with its members.
 * Call it after any other edit to these files. A use that is left fails the check of meaning.
 */
export function removeDefinitions(model: Model, changes: ChangeSet, gone: readonly Definition[]): void {
  const spellings = new Set(gone.map(({ name }) => name));
  const homes = new Set(gone.map(({ file }) => file?.unit));
  for (const file of model.files.given) {
    const listed = (): string[] =>
      model
        .summariesOf(file)
        .flatMap(({ imports, exports = [] }) => [...exports, ...imports.flatMap(({ items = [] }) => items)])
        .flatMap((item) => ("name" in item ? [item.name, ...item.members] : []));
    const mayList = (): boolean =>
      (spellings.size > 20 || [...spellings].some((name) => file.mentions(name))) &&
      listed().some((name) => spellings.has(name));
    if (!homes.has(file.unit) && !mayList()) continue;
    changes.edit(file.path, (module, names) =>
      withoutDeclarations(withoutImported(withoutExports(module, names, gone), names, gone), names, gone),
    );
    changes.pruneImports(file.path);
  }
}
