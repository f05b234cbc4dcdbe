// The CPP macros that code takes along to another module.

import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import { macrosIn } from "../../semantics/names/macros.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { includedText, includesOf } from "../../semantics/search/hidden-uses.js";
import { fileError } from "../../syntax/errors.js";

/** By custom, and not one that GHC or Cabal defines. */
const MACRO_LIKE = /^(?!MIN_VERSION|VERSION_)[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)+_?$/;

/** Whether a name in a module is, by its look or by a header at hand, a macro from an `#include`. */
export function isIncludedMacro(model: Model, names: ModuleNames, word: string): boolean {
  const { file } = names.scope;
  return includesOf(names).some(
    (header) =>
      MACRO_LIKE.test(word) ||
      macrosIn(includedText(model, file, header) ?? "").some(({ name }) => name === word),
  );
}

/** The `#include` lines that a text from one module needs in another. Throws `SourceError` for a macro that cannot follow. */
export function includesToCarry(model: Model, names: ModuleNames, text: string, to?: ProjectFile): string {
  const { file, extensions } = names.scope;
  if (!extensions.has("CPP")) return "";
  const words = new Set(text.replace(/\{-(?!#)[^]*?-\}|--.*/g, "").match(/\w+/g));
  const definitionIn = (source: string, name: string): string =>
    macrosIn(source)
      .filter((macro) => macro.name === name)
      .map(({ start, end }) => source.slice(start, end))
      .join("\n");
  const own = macrosIn(file.text).find(
    ({ name }) => words.has(name) && definitionIn(file.text, name) !== definitionIn(to?.text ?? "", name),
  );
  if (own)
    throw fileError(
      file.path,
      `the code uses the macro ${own.name}, which only this module defines`,
      file.text,
      own.start,
    );
  if (![...words].some((word) => isIncludedMacro(model, names, word))) return "";
  const headers = includesOf(names).filter((header) => header.endsWith(".h") && !to?.text.includes(header));
  const lost =
    to && headers.find((header) => includedText(model, file, header) !== includedText(model, to, header));
  if (lost)
    throw fileError(
      file.path,
      `the code needs ${lost}, which ${to.moduleName} would not find`,
      file.text,
      file.text.indexOf(lost),
    );
  return headers.map((header) => `#include "${header}"\n`).join("");
}
