// Whether a module still needs the C preprocessor.

import { type ParsedSource, sourceOf } from "../annotations/parsed-source.js";
import { tolerantOutline } from "../lexer/preprocess/configurations.js";
import { isPredefinedMacro, looksLikeMacro } from "../lexer/preprocess/text-directives.js";
import { parseModule } from "../parser/index.js";
import type { ProjectFile } from "../project/file.js";
import { optionsGivenBy } from "../project/packages/options.js";
import type { ParseOptions } from "../syntax/options.js";

/** Whether a text of a file is the same without CPP: it has no directive, no macro, no C comment and no spliced line. */
export function isCppIdle(file: ProjectFile, text: string): boolean {
  const { directives, oddLines } = tolerantOutline(text, file.options);
  if (directives.length + oddLines.length > 0) return false;
  // Any build's options count, and not only those of the default one.
  const defined = {
    ...optionsGivenBy(file.owner?.component.settings ?? [], "").defines,
    ...file.options.defines,
  };
  const code = codeOf(text, file.options);
  return !(code.match(/\w+/g) ?? []).some(
    (word) => isPredefinedMacro(word) || looksLikeMacro(word) || Object.hasOwn(defined, word),
  );
}

/** The text of the tokens alone. CPP leaves a string as it is, and a comment does not count. */
function codeOf(text: string, options: ParseOptions): string {
  const { ast } = parseModule(text, { ...options, tolerant: true, bodiesOnDemand: true });
  const { tokens } = sourceOf(ast) as ParsedSource;
  return Array.from({ length: tokens.count }, (_, token) =>
    text.slice(tokens.start(token), tokens.end(token)),
  )
    .filter((token) => !token.startsWith('"'))
    .join(" ");
}
