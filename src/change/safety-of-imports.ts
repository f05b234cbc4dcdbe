// Safe Haskell: a module that says `Safe` may import only those that are safe.

import type { ProjectFile } from "../project/file.js";
import type { ModuleRequest } from "../project/module-finder.js";
import type { Import } from "../scope/imports.js";
import { LibraryExports } from "../semantics/library/index.js";
import type { Model } from "../semantics/model.js";
import { remembered } from "../syntax/collections.js";
import type { EditedFile } from "./meaning-across.js";
import { MeaningError } from "./meaning.js";

/** With any of these, GHC does not infer that a module is safe. */
const UNSAFE_EXTENSIONS = ["Unsafe", "TemplateHaskell", "DerivingVia"];

const verdicts = new WeakMap<Model, Map<ProjectFile, boolean>>();

function isSafe(model: Model, file: ProjectFile): boolean {
  const known = remembered(verdicts, model, () => new Map());
  return remembered(known, file, () => {
    known.set(file, true);
    const scopes = model.scopesOf(file);
    // An `#if` around such a pragma is for the compilers that have no Safe Haskell.
    return (
      scopes.some(({ extensions }) => extensions.has("Safe") || extensions.has("Trustworthy")) ||
      scopes.every(
        ({ extensions, summary }) =>
          !UNSAFE_EXTENSIONS.some((name) => extensions.has(name)) &&
          summary.rules.length === 0 &&
          summary.imports.every((each) => isSafeImport(model, file, each)),
      )
    );
  });
}

/** False also if that is not known. */
export function isSafeImport(model: Model, importer: ProjectFile, imported: ModuleRequest): boolean {
  return model
    .imported(importer, imported)
    .every((exports) =>
      exports.file
        ? isSafe(model, exports.file)
        : exports instanceof LibraryExports && !exports.entry.isUnsafe,
    );
}

/** The imports of `Safe` modules that a change makes unsafe, or adds though they are. */
export function lossesOfSafety(
  before: Model,
  after: Model,
  edited: readonly Pick<EditedFile, "path">[],
): MeaningError[] {
  const saysSafe = (file: ProjectFile): boolean =>
    (file.text.includes("Safe") || file.options.extensions?.includes("Safe") === true) &&
    after.scopesOf(file).some(({ extensions }) => extensions.has("Safe"));
  const reached = new Set(edited.flatMap(({ path }) => after.files.named(path) ?? []));
  const mayHaveSafe = after.files.all.some(
    ({ text, owner }) =>
      /\bSafe\b/.test(text) || owner?.settings.some(({ values }) => values.includes("Safe")),
  );
  if (!mayHaveSafe) return [];
  const faults: MeaningError[] = [];
  for (const file of reached) {
    const old = before.files.at(file.location);
    const oldImports = old ? before.summariesOf(old).flatMap(({ imports }) => imports) : [];
    // An import that was there has built, whatever we know of its module.
    const wasTrusted = (imported: Import): boolean =>
      old !== undefined &&
      oldImports.some(({ module }) => module === imported.module) &&
      !isSafeImport(before, old, imported);
    const isAnew = (imported: Import): boolean =>
      !isSafeImport(after, file, imported) &&
      !wasTrusted(imported) &&
      (old !== undefined || after.finder.find(file, imported).files.length > 0);
    const unsafe = after
      .summariesOf(file)
      .flatMap(({ imports }) => imports)
      .find(isAnew);
    if (unsafe && saysSafe(file))
      faults.push(
        new MeaningError(
          `this module is Safe, and would import ${unsafe.module}, which is not known to be`,
          file.spanOf(0, 0),
        ),
      );
    else if (unsafe && old && isSafe(before, old) && !isSafe(after, file))
      for (const importer of after.importersOf(file)) reached.add(importer);
  }
  return faults;
}
