// Which orphan instances an import brings. Any other instance is in scope wherever its class and types are.

import type { ProjectFile } from "../../project/file.js";
import { exposes } from "../../project/packages/dependencies.js";
import type { Import } from "../../scope/imports.js";
import { LibraryExports } from "../../semantics/library/index.js";
import { packagesExposing } from "../../semantics/library/table.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { distinctBy, remembered } from "../../syntax/collections.js";
import type { WrittenName } from "../../syntax/names.js";
import { TypeEnvironment } from "../../types/environment/index.js";
import { withoutSynonyms } from "../../types/terms/declarations.js";
import { someSubterm } from "../../types/terms/term.js";
import { type UnspeltUsage, unspeltUsageOf } from "../../types/usage.js";

/** A module that has orphan instances. */
export interface OrphanSource {
  readonly module: string;
  /** Its instances are taken to be for this package's own types, and so of use only beside its other modules. */
  readonly within?: string;
}

const NAMED_FOR_INSTANCES = /Instances|Orphans/;

/** The heads of a module's instances that name nothing of its own. A synonym counts for what it stands for. */
function orphanHeads(model: Model, scope: ModuleScope): (readonly WrittenName[])[] {
  const isBehindSynonym = (name: string): boolean => {
    const declared = TypeEnvironment.of(model).declarationsOf(scope.file).typeNamed(name);
    return (
      declared?.sort !== "synonym" ||
      someSubterm(
        withoutSynonyms(declared.meaning),
        (part) => part.form === "constant" && part.entity.definition?.file === scope.file,
      )
    );
  };
  const isOwn = ({ name, qualifier = scope.name }: WrittenName): boolean =>
    qualifier === scope.name &&
    scope
      .own(name)
      .some(
        ({ namespace, declared }) => namespace === "type" && (!declared?.isSynonym || isBehindSynonym(name)),
      );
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
      scopes.some(
        (scope) => orphanHeads(model, scope).length > 0 || hasOrphanRules(scope) || splicesOrphans(scope),
      );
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

/** The orphan modules that one import brings and some others do not, if the importer may have a use for them. */
export function orphansOnlyFrom(
  model: Model,
  importer: ProjectFile,
  imported: Import,
  others: readonly Import[],
): string[] {
  const brought = orphansBroughtBy(model, importer, imported);
  if (brought.length === 0) return [];
  const libraries = others
    .flatMap((each) => model.imported(importer, each))
    .filter((each) => each instanceof LibraryExports);
  const wanted = brought.filter(
    ({ within }) => !within || libraries.some(({ entry }) => entry.package === within),
  );
  if (wanted.length === 0) return [];
  const present = new Set([
    ...libraries.flatMap(({ entry }) => entry.orphanModules),
    ...others.flatMap((each) => orphansBroughtBy(model, importer, each).map(({ module }) => module)),
  ]);
  return wanted.map(({ module }) => module).filter((module) => !present.has(module));
}

/** Every orphan module behind an import, wanted or not. */
export function allOrphansBehind(model: Model, importer: ProjectFile, imported: Import): string[] {
  const ofLibraries = model
    .imported(importer, imported)
    .flatMap((each) => (each instanceof LibraryExports ? each.entry.orphanModules : []));
  return [...ofLibraries, ...orphansBroughtBy(model, importer, imported).map(({ module }) => module)];
}

/** With more importers than this, it is not worth typing them all to spare one import. */
const MOST_IMPORTERS = 20;

/**
 * Whether it is sure that the instances of some orphan modules serve neither a module nor those that import it.
 * `own` is what the module itself uses, in each configuration.
 */
export function needsNoOrphansOf(
  model: Model,
  file: ProjectFile,
  orphans: readonly string[],
  own: () => readonly UnspeltUsage[],
): boolean {
  const isOpaque = (module: string): boolean =>
    model.files.all.some(
      (each) =>
        each.moduleName === module &&
        model.scopesOf(each).some((scope) => hasOrphanRules(scope) || splicesOrphans(scope)),
    );
  const isFree = ({ isInDoubt, instanceModules }: UnspeltUsage): boolean =>
    !isInDoubt && !orphans.some((module) => instanceModules.has(module));
  const reached = new Set([file]);
  for (const each of reached)
    if (reached.size <= MOST_IMPORTERS) for (const importer of model.importersOf(each)) reached.add(importer);
  // The users of a library, or of a module that no program imports, are not at hand.
  const isPublic = (each: ProjectFile): boolean =>
    each.owner
      ? each.owner.component.isLibrary && exposes(each.owner.component, each.moduleName)
      : each.moduleName !== "Main" && model.importersOf(each).length === 0;
  if (
    reached.size > MOST_IMPORTERS ||
    [...reached].some(isPublic) ||
    orphans.some(isOpaque) ||
    !own().every(isFree)
  )
    return false;
  return [...reached].slice(1).every((importer) => {
    const { configurations, errors } = model.read(importer);
    return (
      errors.length === 0 &&
      configurations.every(({ parsed: { ast } }) =>
        isFree(unspeltUsageOf(model.namesIn(ast, importer), ast.decls)),
      )
    );
  });
}
