// What was private stays so.

import type { ChangeSet } from "../../change/change-set.js";
import { withHidden } from "../../change/clashes.js";
import type { ProjectFile } from "../../project/file.js";
import { admits, type Import, importOf } from "../../scope/imports.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { Summary } from "../../semantics/summary.js";

/** Whether a file keeps a definition out of its scope by a `hiding` list on the import of its module. */
export function hides(model: Model, file: ProjectFile, definition: Definition): boolean {
  const isHiding = (each: Import): boolean =>
    each.module === definition.module && each.hiding === true && !admits(each, definition);
  const scopes = file.mentions(definition.name) ? model.scopesOf(file) : [];
  return (
    scopes.some(({ imports }) => imports.some(isHiding)) &&
    !scopes.some((scope) =>
      scope.visible(definition.name).some((each) => each.definition.id === definition.id),
    )
  );
}

/** Hides some names from each import of a module that `module M` in the export list passes on. The `spared` files use those names. */
export function keepPrivate(
  model: Model,
  changes: ChangeSet,
  source: ProjectFile,
  privateIn: (file: ProjectFile) => readonly Definition[],
  spared: readonly ProjectFile[],
): void {
  for (const file of model.importersOf(source)) {
    const names = [...new Set(privateIn(file).map(({ name }) => name))];
    const isPassedOn = (each: Import, { exports = [] }: Summary): boolean =>
      !each.isQualified &&
      (!each.items || each.hiding === true) &&
      each.module === source.moduleName &&
      exports.some((item) => "module" in item && item.module === each.qualifier);

    if (
      names.length === 0 ||
      !model.files.given.includes(file) ||
      spared.includes(file) ||
      !model.summariesOf(file).some((summary) => summary.imports.some((each) => isPassedOn(each, summary)))
    )
      continue;
    changes.edit(file.path, (module, { scope }) =>
      names.reduce(
        (edited, name) =>
          edited.imports
            .filter((decl) => isPassedOn(importOf(decl), scope.summary))
            .reduce((each, decl) => withHidden(each, decl, name), edited),
        module,
      ),
    );
  }
}
