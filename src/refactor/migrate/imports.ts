// import Control.Monad.State   →   import Control.Monad (when)
//                                  import Control.Monad.State

import { withHidden } from "../../change/clashes.js";
import { isNamedBy } from "../../change/house-rules/compiled.js";
import { isForInstances, isOpen } from "../../change/import-usage/entries.js";
import { allNeedsOf, ImportUsage } from "../../change/import-usage/index.js";
import { provisionsFor } from "../../change/import-usage/needs.js";
import { SurplusImports } from "../../change/import-usage/surplus.js";
import { itemFor, withImports } from "../../change/imports.js";
import { printWithSameMeaning } from "../../change/meaning.js";
import type { FileEdit } from "../../change/refactoring/index.js";
import { withoutEmptiedConditionals } from "../../edit/branches/empty-conditionals.js";
import { addImport } from "../../edit/header/imports.js";
import { keepingEntries } from "../../edit/header/items.js";
import type { ProjectFile } from "../../project/file.js";
import { importedModuleNames } from "../../project/text-search.js";
import { type Import, importOf, servesQualifier } from "../../scope/imports.js";
import {
  areRivals,
  type Definition,
  isAmong,
  isKnown,
  unknownDefinition,
} from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { Availability, offerOf, type Provision } from "../../semantics/modules/exports.js";
import { definitionsAmong, type InScope } from "../../semantics/modules/module-scope.js";
import { UnknownExports } from "../../semantics/modules/unknown-exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { SourceError } from "../../syntax/errors.js";
import { type Namespace, prefixForm } from "../../syntax/names.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import { findAll } from "../../traverse/find.js";
import type { GainedNames, MovedNames } from "./steps.js";

/** The first of some modules that has a name, as the import that brings it. */
function newHomeOf(
  model: Model,
  file: ProjectFile,
  { to, names }: MovedNames,
  name: string,
  namespace: Namespace | undefined,
): { readonly module: string; readonly provision: Provision } | undefined {
  const offers = (names.length > 0 && !names.includes(name) ? [] : to).flatMap((module) =>
    model
      .imported(file, { module })
      .flatMap((exports) =>
        exports instanceof UnknownExports && names.length > 0
          ? [
              {
                definition: unknownDefinition(module, { name, namespace: namespace ?? "value" }),
                availability: Availability.Always,
              },
            ]
          : exports.get(name),
      )
      .map((provision) => ({ module, provision })),
  );
  return offers.find(
    ({ provision }) => provision.definition.namespace === (namespace ?? provision.definition.namespace),
  );
}

function withNamesMoved(model: Model, names: ModuleNames, moved: MovedNames): HsModule {
  const { scope, module } = names;
  const isOld = (each: Pick<Import, "module"> | undefined): boolean =>
    each !== undefined && isNamedBy(each.module, moved.from);
  const isPassedOnFromOld = ({ via, definition }: InScope): boolean =>
    via !== undefined &&
    scope.modulesOf(via).some(({ file }) =>
      (file ? model.scopesOf(file) : []).some((other) => {
        const ways = other.visible(definition.name);
        return ways.length > 0 && ways.every((each) => isOld(each.via));
      }),
    );
  const imports = allNeedsOf(names, names.parts).flatMap((need): Import | [] => {
    const all = provisionsFor(scope, need);
    // A module of the project that passes the old one on will lose the names too.
    const provisions = all.some((each) => isOld(each.via))
      ? all.filter((each) => !isPassedOnFromOld(each))
      : all;
    const via =
      provisions.at(0)?.via ??
      scope.imports.find(
        (each) =>
          isOld(each) &&
          servesQualifier(each, need.qualifier) &&
          scope.suppliersThrough(each, need.name, need.namespace ?? "value").length > 0,
      );
    const home =
      via && provisions.every((each) => isOld(each.via)) && !(need.isGuess && provisions.length === 0)
        ? newHomeOf(model, scope.file, moved, need.name, need.namespace)
        : undefined;
    if (
      !via ||
      !home ||
      (moved.names.length === 0 &&
        provisions.some(({ definition }) => areRivals(definition, home.provision.definition)))
    )
      return [];
    const isQualified = need.among ? via.isQualified === true : need.qualifier !== undefined;
    return {
      module: home.module,
      qualifier: isQualified ? via.qualifier : home.module,
      isQualified,
      items: [itemFor(offerOf(home.provision))],
    };
  });
  const homeOf = (entry: Node): ReturnType<typeof newHomeOf> =>
    "name" in entry
      ? newHomeOf(model, scope.file, moved, (entry.name as RdrName).name, undefined)
      : undefined;
  const stays = (entry: Node): boolean => homeOf(entry) === undefined;
  const hasRival = (entry: Node): boolean => {
    const definition = homeOf(entry)?.provision.definition;
    return (
      definition !== undefined &&
      scope.lookup({ name: definition.name }).some((each) => each.id !== definition.id)
    );
  };
  const shorter = module.imports.flatMap((decl) => {
    const { importList } = decl;
    // A name has to stay hidden from the old version if it means something else here.
    const isKept = (entry: Node): boolean => stays(entry) || (importList?.hiding === true && hasRival(entry));
    const items = importList && isOld(importOf(decl)) ? keepingEntries(importList.items, isKept) : undefined;
    if (!importList || !items || items === importList.items) return decl;
    return items.length > 0
      ? { ...decl, importList: { ...importList, items } }
      : importList.hiding
        ? { ...decl, importList: undefined }
        : [];
  });
  const edited = withImports({ ...module, imports: shorter }, imports);
  return edited.imports.length === module.imports.length &&
    edited.imports.every((decl, at) => decl === module.imports[at])
    ? module
    : edited;
}

export function moveNames(model: Model, file: ProjectFile, moved: MovedNames): FileEdit {
  if (!importedModuleNames(file.text).some((module) => isNamedBy(module, moved.from)))
    return { text: file.text };
  const readings = model.parse(file);
  const before = readings.map(({ parsed }) => model.namesIn(parsed.ast, file));
  const passed = before.flatMap(({ module, scope }) =>
    findAll(module.exportList ?? module.name ?? module, "IEModuleContents").filter(({ moduleName }) =>
      scope.imports.some(
        (each) => each.qualifier === moduleName.name && !each.items && isNamedBy(each.module, moved.from),
      ),
    ),
  );
  const notes = passed
    .slice(0, 1)
    .map(
      ({ span }) =>
        new SourceError(
          `this no longer passes on the names of ${moved.to.join(", ")}, which its importers may use`,
          span,
        ),
    );
  const trees = before.map((names) => withNamesMoved(model, names, moved));
  if (trees.every((tree, at) => tree === before[at].module)) return { text: file.text, notes };
  // An open import of which only the moved names were used has to go too.
  const usage = new ImportUsage(
    model,
    trees.map((tree) => model.namesIn(tree, file)),
    { prefersLists: true },
  );
  const surplus = new SurplusImports(usage, new ImportUsage(model, before));
  const idle = surplus.unneeded.filter(
    ({ node }) => node.kind === "ImportDecl" && isNamedBy(node.moduleName.name, moved.from),
  );
  const intent = { fillsGaps: true, isExempt: ({ name }: Use): boolean => moved.names.includes(name) };
  return {
    text: printWithSameMeaning(
      model,
      file,
      readings,
      trees.map((tree) => surplus.removeFrom(tree, idle)),
      intent,
    ),
    notes,
  };
}

// import Data.List (foldl', nub)   →   import Data.List (nub)
function withNamesGained(
  model: Model,
  usage: ImportUsage,
  { scope, module }: ModuleNames,
  gained: GainedNames,
): HsModule {
  let edited = module;
  const open = scope.imports.filter(
    (each) => each.module === gained.module && !each.isQualified && (!each.items || each.hiding),
  );
  const arriving = gained.names.filter((name) =>
    open.some(({ items = [] }) => !items.some((item) => item.name === name)),
  );
  const isGained = (definition: Definition): boolean =>
    arriving.includes(definition.name) &&
    model
      .imported(scope.file, { module: gained.from })
      .some((exports) => isAmong(definition, definitionsAmong(exports.get(definition.name))));
  const clashing = arriving.filter(
    (name) =>
      scope.lookup({ name }).some((each) => !isGained(each) && isKnown(each)) &&
      usage.configurations.some((names) =>
        names
          .usesOf([name])
          .some((use) => !use.isLocal && !use.qualifier && ["use", "export"].includes(use.occurrence.role)),
      ),
  );
  const isCovered = (definition: Definition): boolean =>
    isGained(definition) && !clashing.includes(definition.name);
  const imports = module.imports.flatMap((decl) => {
    const { importList } = decl;
    const taken = usage.takenFrom(decl);
    if (
      decl.qualified ||
      decl.alias ||
      decl.moduleName.name === gained.module ||
      usage.isPassedOn(decl) ||
      usage.doubtAbout(decl) ||
      isForInstances(decl)
    )
      return decl;
    if (!importList || importList.hiding)
      return taken.length > 0 && taken.every(({ definition }) => isCovered(definition)) ? [] : decl;
    const items = keepingEntries(
      importList.items,
      (entry) =>
        !("name" in entry) ||
        !scope.broughtBy(importOf(decl), entry.name.name).some(({ definition }) => isCovered(definition)),
    );
    return items === importList.items
      ? decl
      : items.length > 0
        ? { ...decl, importList: { ...importList, items } }
        : [];
  });
  if (imports.length < module.imports.length || imports.some((decl, at) => decl !== module.imports[at]))
    edited = { ...module, imports };
  for (const name of clashing) {
    const written = edited.imports.find(
      (decl) => decl.moduleName.name === gained.module && !decl.qualified && isOpen(decl),
    );
    edited = written
      ? withHidden(edited, written, name)
      : addImport(edited, `${gained.module} hiding (${prefixForm(name)})`);
  }
  return edited;
}

export function gainNames(model: Model, file: ProjectFile, gained: GainedNames): FileEdit {
  if (!gained.names.some((name) => file.mentions(name))) return { text: file.text };
  const readings = model.parse(file);
  const before = readings.map(({ parsed }) => model.namesIn(parsed.ast, file));
  const usage = new ImportUsage(model, before);
  const trees = before.map((names) => withNamesGained(model, usage, names, gained));
  // The model may know the module only as it was, without these names.
  const text = printWithSameMeaning(model, file, readings, trees, {
    isExempt: ({ name, qualifier }) => !qualifier && gained.names.includes(name),
  });
  return { text: withoutEmptiedConditionals(file.text, text, file.options) };
}
