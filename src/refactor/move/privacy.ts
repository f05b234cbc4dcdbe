// What was private stays so, and any change to the names that a library offers is told.

import type { ChangeSet } from "../../change/change-set.js";
import { withHidden } from "../../change/clashes.js";
import type { FileChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { HASKELL_ENDING } from "../../project/locations.js";
import { exposes } from "../../project/packages/dependencies.js";
import { type Import, importOf } from "../../scope/imports.js";
import type { Definition } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { Summary } from "../../semantics/summary.js";
import { fileError, type SourceError } from "../../syntax/errors.js";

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

/** A note for each exposed module of a library that exports other names after a change. */
export function changesOfPublicNames(
  before: Model,
  after: Model,
  changes: readonly FileChange[],
  moved: readonly Definition[],
): SourceError[] {
  const names = [...new Set(moved.map(({ name }) => name))];
  return changes.flatMap(({ path, kind }) => {
    const now = HASKELL_ENDING.test(path) && kind !== "delete" ? after.files.named(path) : undefined;
    if (!now?.owner?.component.isLibrary || !exposes(now.owner.component, now.moduleName)) return [];
    const was = kind === "create" ? undefined : before.files.named(path);
    const [old, fresh] = [was && before.exportsOf(was), after.exportsOf(now)].map((exports) =>
      names.filter((name) => exports?.get(name).length),
    );
    const lists = [
      ["no longer exports", old.filter((name) => !fresh.includes(name))],
      ["now exports", fresh.filter((name) => !old.includes(name))],
    ] as const;
    return lists.flatMap(([verb, some]) =>
      some.length > 0
        ? fileError(path, `the library's module ${now.moduleName} ${verb} ${listOfNames(some)}`)
        : [],
    );
  });
}

export function listOfNames(names: readonly string[], most = 5): string {
  const quoted = names.map((name) => `\`${name}\``);
  return quoted.length > most
    ? `${quoted.slice(0, most - 1).join(", ")} and ${quoted.length - most + 1} more`
    : quoted.join(", ");
}
