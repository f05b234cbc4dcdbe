// Code needs a constructor or a field that it does not name only for `Coercible` or `HasField`, or to marshal or derive.
// Those constraints have to come from somewhere, so most code can be ruled out with no inference.

import type { ProjectFile } from "../project/file.js";
import type { LibraryExports } from "../semantics/library/index.js";
import type { LibraryExport } from "../semantics/library/table.js";
import type { Model } from "../semantics/model.js";
import type { ModuleScope } from "../semantics/modules/module-scope.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import { remembered } from "../syntax/collections.js";
import { lazy } from "../syntax/lazy.js";
import type { Decl } from "../syntax/nodes/declarations.js";
import { definedNames } from "../traverse/declared-names.js";
import { TypeEnvironment } from "./environment/index.js";
import { dataDeclarationsIn } from "./environment/outline.js";
import type { DataLike } from "./environment/read-declarations.js";
import { COERCING } from "./environment/table.generated.js";
import { lacksSignature, signaturesAmong } from "./infer/bindings.js";

/** The names that are in play, among those of the table that can ask for the two classes. */
interface Signs {
  readonly types: readonly string[];
  readonly all: readonly string[];
}

/** Under these, syntax can ask for `HasField`. */
const SELECTING = ["OverloadedRecordDot", "OverloadedLabels"];

const coercing = lazy(() => new Set(COERCING.split("\n")));
const rowsByLibrary = new WeakMap<LibraryExports, readonly LibraryExport[]>();
const verdicts = new WeakMap<TypeEnvironment, Map<string, boolean>>();

function signsFrom(libraries: Iterable<LibraryExports>): Signs {
  const rows = [...libraries].flatMap((library) =>
    remembered(rowsByLibrary, library, () =>
      library.entry.exports.filter((row) => coercing().has(`${row.package}:${row.module} ${row.name}`)),
    ),
  );
  const namesOf = (some: readonly LibraryExport[]): string[] => [...new Set(some.map(({ name }) => name))];
  return { types: namesOf(rows.filter(({ namespace }) => namespace === "type")), all: namesOf(rows) };
}

function selects({ extensions }: ModuleScope): boolean {
  return SELECTING.some((name) => extensions.has(name));
}

/** Whether a type in a file may have one of the constraints, as written or as inferred for a binding with no signature. */
function passesOn(environment: TypeEnvironment, file: ProjectFile, signs: Signs): boolean {
  const { model } = environment;
  if (signs.types.some((name) => file.mentions(name))) return true;
  const spelt = signs.all.filter((name) => file.mentions(name));
  const maySelect = SELECTING.some(
    (name) => file.text.includes(name) || file.options.extensions?.includes(name),
  );
  if (spelt.length === 0 && !maySelect) return false;
  return remembered(
    remembered(verdicts, environment, () => new Map()),
    `${file.location} ${spelt.join(" ")}`,
    () => {
      // To look at its declarations ties the environment to the file's text.
      const outlines = environment.declarationsOf(file).outlines();
      return outlines.some(({ scope, module }) => {
        const names = model.namesIn(module, file);
        const signed = signaturesAmong(module.decls);
        return (selects(scope) ? module.decls : names.partsThatMayUse(spelt)).some(
          (part) =>
            part.kind === "PatSynBind" ||
            ((part.kind === "FunBind" || part.kind === "PatBind") &&
              definedNames(part).some((name) => lacksSignature(name, signed))),
        );
      });
    },
  );
}

function marshalsOrDerives(decl: Decl): boolean {
  const coerces = ({ keyword, derivings }: DataLike): boolean =>
    derivings.some(({ via }) => via !== undefined || keyword === "newtype");
  return (
    ["ForeignImport", "ForeignExport", "DerivDecl"].includes(decl.kind) ||
    dataDeclarationsIn(decl).some(coerces)
  );
}

/** Those of some declarations of a module that may need a constructor or a field which they do not name. */
export function mayNeedMembers(names: ModuleNames, decls: readonly Decl[]): readonly Decl[] {
  const { scope } = names;
  if (selects(scope)) return decls;
  const environment = TypeEnvironment.of(scope.graph as Model);
  const { files, libraries } = environment.closureOf(scope.file, scope.imports);
  const signs = signsFrom(libraries);
  const isAsked =
    names.usesOf(signs.all).some(({ occurrence }) => occurrence.role !== "import") ||
    [...files].some((file) => passesOn(environment, file, signs));
  return isAsked ? decls : decls.filter(marshalsOrDerives);
}
