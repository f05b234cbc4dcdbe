// The CPP macros that code takes along to another module.

import { directivesOf, isPredefinedMacro } from "../../lexer/preprocess/text-directives.js";
import type { ProjectFile } from "../../project/file.js";
import { macrosIn } from "../../semantics/names/macros.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { refusalIn } from "../../syntax/errors.js";

/** Whether a name in a module is, by its look or by a header at hand, a macro from an `#include`. */
export function isIncludedMacro({ module, scope }: ModuleNames, word: string): boolean {
  const directives = directivesOf(module);
  if (directives.includes.length === 0 || isPredefinedMacro(word) || !directives.isMacro(word)) return false;
  return !directives.defines(word) || macrosIn("", scope.file.options).some(({ name }) => name === word);
}

/** The `#include` lines that a text from one module needs in another. Throws `SourceError` for a macro that cannot follow. */
export function includesToCarry(names: ModuleNames, text: string, to?: ProjectFile): string {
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
    throw refusalIn(
      file.path,
      `the code uses the macro ${own.name}, which only this module defines`,
      file.text,
      own.start,
    );
  if (![...words].some((word) => isIncludedMacro(names, word))) return "";
  const headers = directivesOf(names.module)
    .includes.map(({ name }) => name)
    .filter((header) => header.endsWith(".h") && !to?.text.includes(header));
  const lines = headers.map((header) => `#include "${header}"\n`).join("");
  const there = to && to.headersWith(lines);
  const lost = to && headers.find((header) => file.options.headers?.[header]?.text !== there?.[header]?.text);
  if (lost)
    throw refusalIn(
      file.path,
      `the code needs ${lost}, which ${to.moduleName} would not find`,
      file.text,
      file.text.indexOf(lost),
    );
  return lines;
}
