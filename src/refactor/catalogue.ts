// The refactorings that have a command and editor actions by their description alone. Each is loaded on demand.
import type { Refactoring } from "../change/refactoring/index.js";

export interface CatalogueEntry {
  readonly summary: string;
  readonly load: () => Promise<{ readonly refactoring: Refactoring<unknown> }>;
}

/** A request is only ever given back to the description that made it, so its type can be forgotten here. */
function entry<Request>(
  summary: string,
  load: () => Promise<{ readonly refactoring: Refactoring<Request> }>,
): CatalogueEntry {
  return { summary, load: load as CatalogueEntry["load"] };
}

/** By the names of their commands, in the order that `--help` lists them. */
export const CATALOGUE: Readonly<Record<string, CatalogueEntry>> = {
  rename: entry("rename something across modules", () => import("./rename/index.js")),
  extract: entry("give a name to an expression, statements or a type", () => import("./extract/index.js")),
  inline: entry("unfold every use of a definition, and remove it", () => import("./inline/index.js")),
  "add-signatures": entry("write the missing type signatures", () => import("./add-signatures/index.js")),
  "change-parameters": entry(
    "add, remove or reorder parameters and fields",
    () => import("./change-parameters/index.js"),
  ),
  "drop-cpp": entry(
    "remove the conditions that the oldest supported versions settle",
    () => import("./drop-cpp/index.js"),
  ),
  "tidy-extensions": entry(
    "remove repeated, implied and idle LANGUAGE pragmas",
    () => import("./tidy-extensions/index.js"),
  ),
  "add-import": entry("add an import to modules", () => import("./add-import/index.js")),
  "remove-import": entry("remove an import from modules", () => import("./remove-import.js")),
  "tidy-imports": entry("remove unused imports, and merge repeats", () => import("./tidy-imports/index.js")),
  unused: entry("remove the definitions that no root reaches", () => import("./unused/index.js")),
  move: entry("move a definition to another module", () => import("./move/index.js")),
  "rename-module": entry("rename a module and its file", () => import("./rename-module/index.js")),
  migrate: entry("take code from one version of a library to the next", () => import("./migrate/index.js")),
  lint: entry("report or fix what the rules of exactprint.yaml find", () => import("./lint/index.js")),
  derive: entry("expand deriving clauses into instances", () => import("./derive/index.js")),
};
