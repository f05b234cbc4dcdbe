// hlint turns on nearly every extension for every file, and passes them all on. Some change what plain Haskell
// means: with MagicHash `a#b` applies `a#` to `b`, and with TemplateHaskell `f $x` holds a splice.
import { parseEveryBranch } from "../../edit/branches/index.js";
import { ParseError } from "../../syntax/errors.js";
import { readExtensionName, SYNTAX_EXTENSIONS } from "../../syntax/extensions/index.js";
import type { ParseOptions } from "../../syntax/options.js";

/** Those that hlint turns on unasked and that change how text is read, the least intrusive first. */
const UNASKED = [
  "PatternSynonyms",
  "Cpp",
  "TemplateHaskellQuotes",
  "TemplateHaskell",
  "MagicHash",
  "ImplicitParams",
  "OverloadedLabels",
  "LinearTypes",
  "UnicodeSyntax",
  "NPlusKPatterns",
  "NondecreasingIndentation",
  "RequiredTypeArguments",
  "ExtendedLiterals",
  "MultilineStrings",
  "OrPatterns",
  "LambdaCase",
  "BlockArguments",
];

/** More than any language edition has, and fewer than any hlint turns on by default. */
const BLANKET_SIZE = 80;

/**
 * The options under which to read a file for which hlint passed `flags`. An extension from hlint's blanket
 * list is added only if the file does not parse without it.
 */
export function withExtensionFlags(
  text: string,
  options: ParseOptions,
  flags: readonly string[],
): ParseOptions {
  const isBlanket = flags.length >= BLANKET_SIZE;
  const doubtful = isBlanket ? UNASKED.filter((name) => flags.includes(name)) : [];
  // The rest of a blanket list would hide from the check of meaning which pragmas the file needs.
  const bearsOnReading = (name: string): boolean =>
    SYNTAX_EXTENSIONS.some((each) => each === readExtensionName(name)[0]);
  const extend = (base: ParseOptions, names: readonly string[]): ParseOptions => ({
    ...base,
    extensions: [...(base.extensions ?? []), ...names],
  });
  let best = extend(
    options,
    flags.filter((name) => !doubtful.includes(name) && (!isBlanket || bearsOnReading(name))),
  );
  let reached = doubtful.length > 0 ? parsedLength(text, best) : Infinity;
  for (let next = 0; reached < Infinity && next < doubtful.length; next++) {
    const trial = extend(best, [doubtful[next]]);
    const length = parsedLength(text, trial);
    // The next error may be one that an extension already passed over would mend.
    if (length > reached) [best, reached, next] = [trial, length, -1];
  }
  return best;
}

/** The offset of the first syntax error. */
function parsedLength(text: string, options: ParseOptions): number {
  try {
    parseEveryBranch(text, options);
    return Infinity;
  } catch (error) {
    if (error instanceof ParseError) return error.span.startOffset;
    throw error;
  }
}
