import type { FileChange } from "../project/changed-tree.js";
import { HASKELL_ENDING } from "../project/locations.js";
import { exposes } from "../project/packages/dependencies.js";
import type { Definition } from "../semantics/definition.js";
import type { Model } from "../semantics/model.js";
import { fileError, type SourceError } from "../syntax/errors.js";

/** A note for each exposed module of a library that exports other names after a change. */
export function changesOfPublicNames(
  before: Model,
  after: Model,
  changes: readonly FileChange[],
  concerned: readonly Definition[],
): SourceError[] {
  const names = [...new Set(concerned.map(({ name }) => name))];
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
