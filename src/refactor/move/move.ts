// module Shop.Money (cents, render)           module Shop.Money (cents)
// render = intercalate separator . map show   →
// separator = ", "                            module Shop.Text (render)
//                                             render = intercalate separator . map show
//                                             separator = ", "

import { carry } from "../../change/carry/index.js";
import { ChangeSet } from "../../change/change-set.js";
import { hidingClashes } from "../../change/clashes.js";
import { withoutDeclarations, withoutExports } from "../../change/definitions.js";
import { withNeededExtensions } from "../../change/extensions.js";
import { requireGiven, requireModuleName } from "../../change/modules.js";
import { withComponentsMended } from "../../change/package-files/components.js";
import { staleGeneratedFiles } from "../../change/package-files/index.js";
import { changesOfPublicNames, listOfNames } from "../../change/public-names.js";
import type { NotedChange } from "../../change/refactoring/edits.js";
import { CLOSES_CYCLE } from "../../change/speller.js";
import { withExportsAfter } from "../../edit/header/exports.js";
import { withListLayout } from "../../edit/tree/layout.js";
import type { ProjectFile } from "../../project/file.js";
import { mayExportUnspelt } from "../../project/text-search.js";
import type { Import } from "../../scope/imports.js";
import { type Definition, distinct, idOf, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { mayLinkTo } from "../../semantics/names/documentation.js";
import { distinctBy } from "../../syntax/collections.js";
import { orFault, SourceError, wrongRequest } from "../../syntax/errors.js";
import type { Namespace } from "../../syntax/names.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import { type FilePlace, findTarget, requireOneVariant } from "../../types/search/target.js";
import {
  checkCycles,
  checkPlan,
  checkReach,
  checkTarget,
  doctestImportsLeft,
  refusal,
  warningsOf,
  withAdviceOnCycle,
} from "./checks.js";
import { declarationsToMove, type Helpers } from "./declarations.js";
import { existingModule, prepareDestination } from "./destination.js";
import { MovePlan } from "./plan.js";
import { hides, keepPrivate } from "./privacy.js";
import { User } from "./user.js";

/** Settings of `moveDefinition`. */
export interface MoveOptions {
  /** The old module goes on exporting the definition, so its importers stay as they are. */
  readonly reexport?: boolean;
  /** Picks one of a type and a pattern synonym that share a name. */
  readonly namespace?: Namespace;
  /** A definition of the existing module, which the code is to follow. */
  readonly after?: string;
}

function withExports(
  module: HsModule,
  plan: MovePlan,
  definitions: readonly Definition[],
  after?: string,
): HsModule {
  const exportsAll =
    !module.exportList ||
    module.exportList.items.some(
      (item) => "moduleName" in item && item.moduleName.name === module.name?.name,
    );
  const items = exportsAll ? [] : plan.exportTexts(definitions);
  const edited = withExportsAfter(module, items, after);
  // An empty list shows no style to keep.
  return module.exportList?.items.length === 0 && edited.exportList && items.length > 0
    ? { ...edited, exportList: withListLayout(edited.exportList, "filled") }
    : edited;
}

/** Whether a file imports one of some others, directly or through a `module M` in an export list. */
function seesInto(model: Model, start: ProjectFile, sources: readonly ProjectFile[]): boolean {
  const reached = new Set([start]);
  for (const file of reached) {
    for (const { imports, exports = [] } of model.summariesOf(file)) {
      const isPassedOn = ({ qualifier }: Import): boolean =>
        exports.some((item) => "module" in item && item.module === qualifier);
      const imported = imports
        .filter((each) => file === start || isPassedOn(each))
        .flatMap((each) => model.finder.find(file, each).files);
      if (imported.some((next) => sources.includes(next))) return true;
      for (const next of imported) reached.add(next);
    }
  }
  return false;
}

/** Edits each module that used the moved code, and gives those that come to import its new module. */
function updateUsers(plan: MovePlan, changes: ChangeSet): ProjectFile[] {
  const { model, moving, home, existing, offered } = plan;
  const isConcerned = (file: ProjectFile): boolean =>
    !plan.reexports &&
    file.text.includes(home.moduleName) &&
    (offered.some(({ name, parent }) => parent || file.mentions(name) || mayLinkTo(file.text, name)) ||
      (offered.length > 0 && mayExportUnspelt(file.text)));
  return model.files.all.filter((file) => {
    if (file !== home && file !== existing && !isConcerned(file)) return false;
    const isGiven = model.files.given.includes(file);
    if (
      file !== home &&
      file !== existing &&
      !seesInto(model, file, [home]) &&
      (!isGiven || !moving.definitions.some(({ name }) => file.text.includes(`${home.moduleName}.${name}`)))
    )
      return false;
    const user = new User(plan, changes.read(file));
    if (user.importsDestination) requireGiven(model, file, "this file uses what moves");
    if (!isGiven) return false;
    changes.edit(file.path, (module, names) => user.applyTo(module, names));
    for (const { imported, enclose } of user.enclosedImports)
      changes.addEnclosedImport(file.path, imported, enclose);
    if (file === existing || user.importsDestination || user.lists()) changes.pruneImports(file.path);
    return user.importsDestination;
  });
}

/** The names of `a,b,c`. A position is one, whatever its path holds. */
function targetsOf(model: Model, wanted: MoveSubject, options: MoveOptions): Definition[] {
  const names = [wanted]
    .flat()
    .flatMap((each): (string | FilePlace)[] =>
      typeof each === "string" ? each.split(",").map((name) => name.trim()) : [each],
    );
  if (names.length === 0) throw wrongRequest("name at least one definition to move");
  const targets = distinct(names.map((name) => findTarget(model, name, options)[0]));
  const stray = targets.find(({ file }) => file?.unit !== targets[0].file?.unit);
  if (stray)
    throw refusal(
      stray,
      `\`${stray.name}\` is in ${stray.module}, and \`${targets[0].name}\` in ${targets[0].module}: one move takes code from one module`,
    );
  return [...targets];
}

/** One name or position, or several. */
export type MoveSubject = string | FilePlace | readonly (string | FilePlace)[];

export function planMove(
  model: Model,
  wanted: MoveSubject,
  module: string,
  options: MoveOptions,
): NotedChange {
  requireModuleName(module);
  const targets = targetsOf(model, wanted, options);
  const [target] = targets;
  for (const each of targets) {
    checkTarget(model, each, module, options.reexport ?? false);
    requireOneVariant(model, each);
  }
  const home = model.implementationOf(target.file as ProjectFile);
  const existing = existingModule(model, home, module);
  if (existing) requireGiven(model, existing, "this file is where the definition goes");
  else if (options.after !== undefined)
    throw wrongRequest(`${module} is a new module, so it has no \`${options.after}\` for the code to follow`);
  const planWith = (helpers: Helpers): [MovePlan, ChangeSet] => {
    const changes = new ChangeSet(model);
    const moving = declarationsToMove(model, changes.read(home), targets, helpers);
    if (!moving)
      throw refusal(
        target,
        `${listOfNames(targets.map(({ name }) => name))} has no declaration that could move`,
      );
    return [
      new MovePlan(model, moving, targets, module, existing, options.reexport ?? false, options.after),
      changes,
    ];
  };
  const [plan, changes] = planWith("own");
  const result = orFault(() => carryOut(plan, changes, target));
  if (!(result instanceof SourceError)) return result;
  const wider = plan.opened.length > 0 ? movedWithSharedHelpers(plan, planWith("shared"), target) : undefined;
  if (wider) return wider;
  throw CLOSES_CYCLE.test(result.reason) ? withAdviceOnCycle(result, plan, planWith("all")[0]) : result;
}

/**
 * Where the two modules would need each other, the unexported helpers that they share can go too. That is no longer
 * the move that was asked for if it takes most of the module.
 */
function movedWithSharedHelpers(
  narrow: MovePlan,
  [plan, changes]: [MovePlan, ChangeSet],
  target: Definition,
): NotedChange | undefined {
  const isWhole = ({ parent }: { readonly parent?: string }): boolean => parent === undefined;
  const going = plan.moving.definitions.filter(isWhole);
  const all = plan.moving.byConfiguration[0].names.scope.summary.definitions.filter(isWhole);
  const result =
    plan.needsHome || going.length * 2 > all.length
      ? undefined
      : orFault(() => carryOut(plan, changes, target));
  if (!result || result instanceof SourceError) return undefined;
  const listed = listOfNames(going.filter((each) => !narrow.moves(each)).map(({ name }) => name));
  const reason = `${plan.module} cannot import ${plan.home.moduleName}, so the helpers that they share move too: ${listed}`;
  return { ...result, warnings: [refusal(target, reason), ...result.warnings] };
}

function carryOut(plan: MovePlan, changes: ChangeSet, target: Definition): NotedChange {
  const { model, moving, home, existing } = plan;
  checkPlan(plan);

  changes.edit(home.path, (tree, names) => {
    const parts = moving.byConfiguration.find((version) => version.names === names)?.parts;
    const rest = withoutDeclarations(
      { ...tree, decls: tree.decls.filter((decl) => parts?.get(decl) !== decl) },
      names,
      moving.definitions,
    );
    return withExports(
      plan.reexports ? rest : withoutExports(rest, names, moving.definitions),
      plan,
      plan.opened,
    );
  });
  changes.pruneImports(home.path);
  const importers = updateUsers(plan, changes);
  const destination = prepareDestination(plan, changes);
  const { path, unit } = destination.names.scope.file;
  carry(changes, moving, destination);
  changes.edit(path, (tree, names) =>
    withNeededExtensions(names.module, withExports(tree, plan, plan.exported, destination.after)),
  );

  for (const [file, definitions] of [
    [path, plan.exported],
    [home.path, plan.opened],
  ] as const) {
    for (const definition of definitions.filter(({ parent }) => parent === undefined)) {
      const enclose = plan.conditionsOf(definition);
      if (enclose) changes.encloseExport(file, definition.name, enclose);
    }
  }
  const both = [home, ...(existing ? [existing] : [])];
  keepPrivate(model, changes, home, () => plan.opened, both);
  if (existing)
    keepPrivate(
      model,
      changes,
      existing,
      (file) => plan.exported.filter((each) => !isAmong(each, plan.offered) || hides(model, file, each)),
      both,
    );
  const idAfter = (definition: Definition): string =>
    plan.moves(definition) ? idOf(unit, definition) : definition.id;
  const movedIds = new Set(moving.definitions.map(idAfter));
  const names = [...new Set([...moving.definitions, ...plan.opened].map((each) => each.name))];
  const hiding = hidingClashes({
    names,
    idAfter,
    isMeant: ({ id }) => movedIds.has(id) || plan.opened.some((each) => each.id === id),
  });
  const growing = [...(existing ? [existing] : []), ...(plan.opened.length > 0 ? [home] : [])];
  const mayClash = (file: ProjectFile): boolean =>
    (names.some((each) => file.mentions(each)) || mayExportUnspelt(file.text)) &&
    seesInto(model, file, growing);
  const exposed = growing.length > 0 ? model.files.given.filter(mayClash) : [];
  for (const each of new Set([path, home.path, ...[...importers, ...exposed].map((file) => file.path)]))
    changes.followUp(each, hiding);

  const unchecked: SourceError[] = [];
  const {
    changes: files,
    faults,
    after,
  } = changes.finish({
    idAfter,
    keepsTypes: true,
    // A new module is written with the exports that the moved code is about to define.
    isExempt: ({ scope, occurrence }) =>
      !existing && scope.name === plan.module && occurrence.role === "export",
    onWarning: (warning) => void unchecked.push(warning),
  });
  checkCycles(after, [path], target);
  for (const importer of importers) checkReach(after, importer.path, after.files.named(path) as ProjectFile);
  if (faults.length > 0) throw faults[0];
  const stale = existing ? [] : staleGeneratedFiles(model, [home]);
  return {
    changes: withComponentsMended(model, files),
    notes: changesOfPublicNames(model, after, files, [...moving.definitions, ...plan.opened]),
    warnings: [
      ...warningsOf(plan),
      ...doctestImportsLeft(plan),
      ...distinctBy(unchecked, ({ message }) => message),
      ...stale,
    ],
  };
}
