import type { ChangedUse } from "../../change/compare-uses.js";
import type { ProjectFile } from "../../project/file.js";
import type { Import } from "../../scope/imports.js";
import { type Definition, describe } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { definitionsAmong, type InScope, type ModuleScope } from "../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { Refusal } from "../../syntax/errors.js";
import type { ImportDecl } from "../../syntax/nodes/index.js";
import type { Renaming } from "./edit.js";
import type { Target } from "./target.js";

/** Whether one module may define, or export, both of these under one name. */
function canShareName(a: Definition, b: Definition, scopes: readonly ModuleScope[]): boolean {
  if (a.namespace !== b.namespace) return true;
  if (a.sort !== "field" || b.sort !== "field") return [a, b].some(({ declared }) => declared?.lacksSelector);
  const sameType = a.file?.unit === b.file?.unit && a.parent === b.parent;
  return !sameType && scopes.every(({ extensions }) => extensions.has("DuplicateRecordFields"));
}

/** Refuses a new name that the target's module defines already. */
export function checkDefinitions(model: Model, target: Target, newName: string): void {
  if (target.isLocal) return;
  for (const rival of model.definedIn(target.file, newName)) {
    const clashing = target.definitions.find(
      (each) => !canShareName(each, rival, model.scopesOf(target.file)),
    );
    if (clashing)
      throw new Refusal(
        `\`${newName}\` is already defined here, so ${describe(clashing)} would clash with it`,
        rival.span,
      );
  }
}

/** The files that export the target. Only one that imports another of them is read to find out. */
function exportersOf(model: Model, target: Target): Set<ProjectFile> {
  const exporters = new Set([target.file]);
  for (const exporter of exporters)
    for (const file of model.importersOf(exporter))
      if (model.exportsOf(file).get(target.name).length > 0) exporters.add(file);
  return exporters;
}

/** Refuses a rename after which a module would export two things under one name. */
export function checkExports(model: Model, after: Model, target: Target, { to }: Renaming): void {
  if (target.isLocal) return;
  const ids = target.definitions.map((each) => target.idAfter(each, to));
  const exporters = exportersOf(model, target);
  for (const file of model.files.given.filter((each) => exporters.has(each))) {
    const exported = definitionsAmong(after.exportsOf(file).get(to));
    for (const renamed of exported.filter(({ id }) => ids.includes(id))) {
      const rival = exported.find(
        (other) => !ids.includes(other.id) && !canShareName(renamed, other, model.scopesOf(file)),
      );
      if (!rival) continue;
      const { exportList, span } = model.read(file).configurations[0].parsed.ast;
      throw new Refusal(
        `the new name would clash with ${describe(rival)}: this module exports both`,
        exportList?.span ?? span,
      );
    }
  }
}

/** The import that brings a rival beside the target, or else the target beside a rival. */
function importThatClashes(use: Use, { scope, module }: ModuleNames, target: Target): ImportDecl | undefined {
  const isRival = ({ definition }: InScope): boolean =>
    !target.definitions.some((each) => target.idAfter(each, use.name) === definition.id);
  const provisions = scope
    .provisions(use, use.occurrence.namespace)
    .toSorted((a, b) => Number(isRival(b)) - Number(isRival(a)));
  return provisions
    .map(({ via }) => module.imports[scope.summary.imports.indexOf(via as Import)])
    .find(Boolean);
}

/** The refusal for a use whose meaning the rename would change. */
export function conflictAt(
  { was, now, gained }: ChangedUse,
  names: ModuleNames,
  target: Target,
  newName: string,
  hasQualified: boolean,
): Refusal {
  const refusal = (reason: string): Refusal => new Refusal(reason, ((was ?? now) as Use).node.span);
  if (!was) return refusal(`this \`..\` would come to stand for \`${newName}\``);
  if (!gained || !now)
    return refusal(`\`${newName}\` would not be in scope here; an import may hide that name`);
  const renamed = target.definitions.find((each) => target.idAfter(each, newName) === gained.id);
  const other = renamed ? describe(renamed) : now.describe(gained);
  if (was.occurrence.role === "binder")
    return refusal(`\`${newName}\` would be bound twice: it would clash with ${other}`);
  if (gained.sort !== "local") {
    const culprit = importThatClashes(now, names, target);
    const where = culprit ? `on line ${was.node.span.startLine}, through this import` : "here";
    return new Refusal(
      `\`${newName}\` would be ambiguous ${where}: the name would clash with ${other}`,
      (culprit ?? was.node).span,
      "result",
      hasQualified ? undefined : { option: "qualify", effect: "writes such uses with a qualifier" },
    );
  }
  if (was.name === newName) return refusal(`this \`${newName}\` would be captured by ${other}`);
  return refusal(`once renamed to \`${newName}\`, this \`${was.name}\` would be captured by ${other}`);
}
