// What was private stays so.

import type { ChangeSet } from "../../change/change-set.js";
import { withHidden } from "../../change/clashes.js";
import type { ProjectFile } from "../../project/file.js";
import { type Import, importOf } from "../../scope/imports.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { Summary } from "../../semantics/summary.js";

/** Hides some names from each import of a module that `module M` in the export list passes on. The `spared` files use those names. */
export function keepPrivate(
  model: Model,
  changes: ChangeSet,
  source: ProjectFile,
  definitions: readonly Definition[],
  spared: readonly ProjectFile[],
): void {
  for (const file of definitions.length > 0 ? model.importersOf(source) : []) {
    const names = [...new Set(definitions.map(({ name }) => name))];
    const isPassedOn = (each: Import, { exports = [] }: Summary): boolean =>
      !each.isQualified &&
      (!each.items || each.hiding === true) &&
      each.module === source.moduleName &&
      exports.some((item) => "module" in item && item.module === each.qualifier);

    if (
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
