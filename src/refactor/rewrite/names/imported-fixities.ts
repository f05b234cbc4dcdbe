// An operator's spelling does not tell its fixity when two modules define it. Its imports do.
import { parseModule } from "../../../parser/index.js";
import { BUILT_IN_FIXITIES } from "../../../syntax/built-in-fixities.js";
import type { Fixity } from "../../../syntax/fixity.js";
import { importQualifier } from "../../../syntax/names.js";
import type { ParseOptions } from "../../../syntax/options.js";
import { codeOf } from "../../project/source.js";
import type { Exports } from "./exports.js";
import { ModuleNames } from "./module-names.js";
import { headerOf } from "./outlines.js";

/** The fixity of each of these operators that a module defines or is sure to import, unqualified if it has a choice. */
export function importedFixities(
  operators: readonly string[],
  text: string,
  options: ParseOptions,
  exports: Exports,
): Record<string, Fixity> {
  if (operators.length === 0) return {};
  const header = headerOf(codeOf({ path: options.file ?? "", text, options }));
  const { ast } = parseModule(header, { extensions: options.extensions, tolerant: true });
  const names = new ModuleNames(ast, exports);
  const qualifiers = [undefined, ...names.imports.map(importQualifier)];
  const entries = operators.flatMap((name): [string, Fixity][] => {
    const candidates = qualifiers.map((qualifier) => names.lookup({ name, qualifier }, "value"));
    const own = exports.fixityOf(name, [{ home: names.name, isCertain: true }]);
    if (own) return BUILT_IN_FIXITIES.has(name) ? [] : [[name, own]];
    const origins = candidates.find((found) => found.some(({ isCertain }) => isCertain));
    const fixity = origins && (exports.fixityOf(name, origins) ?? BUILT_IN_FIXITIES.get(name));
    return fixity ? [[name, fixity]] : [];
  });
  return Object.fromEntries(entries);
}
