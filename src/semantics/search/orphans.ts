// Which orphan instances an import brings. Any other instance is in scope wherever its class and types are.

import type { ProjectFile } from "../../project/file.js";
import type { Import } from "../../scope/imports.js";
import { distinctBy, remembered } from "../../syntax/collections.js";
import type { WrittenName } from "../../syntax/names.js";
import { LibraryExports } from "../library/index.js";
import { packagesExposing } from "../library/table.js";
import type { Model } from "../model.js";
import type { ModuleScope } from "../modules/module-scope.js";

/** A module that has orphan instances. */
export interface OrphanSource {
  readonly module: string;
  /** Its instances are taken to be for this package's own types, and so of use only beside its other modules. */
  readonly within?: string;
}

const NAMED_FOR_INSTANCES = /Instances|Orphans/;

/** The heads of a module's instances that name nothing of its own. */
export function orphanHeads(scope: ModuleScope): (readonly WrittenName[])[] {
  const isOwn = ({ name, qualifier = scope.name }: WrittenName): boolean =>
    qualifier === scope.name && scope.own(name).some(({ namespace }) => namespace === "type");
  return scope.summary.instances.filter((head) => !head.some(isOwn));
}

function hasOrphanRules(scope: ModuleScope): boolean {
  const isOwn = ({ name, qualifier = scope.name }: WrittenName): boolean =>
    qualifier === scope.name && scope.own(name).length > 0;
  return scope.summary.rules.some((left) => !left.some(isOwn));
}

/** The table has no instance heads, so the form of an import has to tell whether it is there for them. */
function ofLibrary({ entry }: LibraryExports, { items, isQualified }: Import): OrphanSource[] {
  const family = entry.name.split(".").slice(0, 2).join(".");
  return entry.orphanModules.flatMap((module): OrphanSource | [] => {
    const isOwn = module.startsWith(family) || packagesExposing(module).includes(entry.package);
    const isWanted =
      module === entry.name ||
      (isOwn && NAMED_FOR_INSTANCES.test(module) && packagesExposing(module).length > 0);
    if (entry.exports.length === 0 || items?.length === 0 || (isWanted && !items && !isQualified))
      return { module };
    return isOwn ? { module, within: entry.package } : [];
  });
}

const belowFiles = new WeakMap<Model, Map<ProjectFile, readonly OrphanSource[]>>();

function ofFile(model: Model, file: ProjectFile): readonly OrphanSource[] {
  const known = remembered(belowFiles, model, () => new Map());
  return remembered(known, file, () => {
    known.set(file, []);
    const scopes = model.scopesOf(file);
    const hasOwn =
      scopes.length === 0 ||
      scopes.some((scope) => orphanHeads(scope).length > 0 || hasOrphanRules(scope) || splicesOrphans(scope));
    const below = scopes
      .flatMap(({ summary }) => summary.imports)
      .flatMap((each) => orphansBroughtBy(model, file, each));
    return distinctBy(
      [...(hasOwn ? [{ module: file.moduleName }] : []), ...below],
      ({ module, within }) => `${module} ${within}`,
    );
  });
}

/** A splice in a module that has no types of its own can only make orphans. */
function splicesOrphans({ summary, file }: ModuleScope): boolean {
  if (!summary.hidesDefinitions && !summary.hasSplices) return false;
  return (
    /orphans/i.test(file.text) ||
    (file.text.includes("''") &&
      summary.definitions.every(({ namespace, generation }) => namespace !== "type" || generation))
  );
}

/** The modules whose orphan instances come with an import, directly or through others. */
export function orphansBroughtBy(model: Model, importer: ProjectFile, imported: Import): OrphanSource[] {
  return model.imported(importer, imported).flatMap((exports) => {
    if (exports.file) return ofFile(model, exports.file);
    if (exports instanceof LibraryExports) return ofLibrary(exports, imported);
    const { module, items } = imported;
    return items?.length === 0 || NAMED_FOR_INSTANCES.test(module) ? { module } : [];
  });
}

/** An orphan module that one import brings and some others do not, if the importer may have a use for it. */
export function orphanOnlyFrom(
  model: Model,
  importer: ProjectFile,
  imported: Import,
  others: readonly Import[],
): string | undefined {
  const brought = orphansBroughtBy(model, importer, imported);
  if (brought.length === 0) return undefined;
  const libraries = others
    .flatMap((each) => model.imported(importer, each))
    .filter((each) => each instanceof LibraryExports);
  const wanted = brought.filter(
    ({ within }) => !within || libraries.some(({ entry }) => entry.package === within),
  );
  if (wanted.length === 0) return undefined;
  const present = new Set([
    ...libraries.flatMap(({ entry }) => entry.orphanModules),
    ...others.flatMap((each) => orphansBroughtBy(model, importer, each).map(({ module }) => module)),
  ]);
  return wanted.find(({ module }) => !present.has(module))?.module;
}
