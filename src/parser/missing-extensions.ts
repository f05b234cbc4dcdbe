import { ParseError } from "../syntax/errors.js";
import type { SyntaxExtension } from "../syntax/extensions.js";
import type { ParseOptions } from "../syntax/options.js";

/** What a text has in it if it needs an extension. */
const SIGNS: readonly (readonly [SyntaxExtension, RegExp])[] = [
  ["CPP", /^#\s*(?:if|define|include|undef)/m],
  ["PatternSynonyms", /^[\s>]*pattern\s/m],
  ["LambdaCase", /\\\s*cases\b/],
  ["UnboxedTuples", /\(#/],
  ["MagicHash", /[\w'"]#/],
  ["Arrows", /\bproc\b/],
  ["RecursiveDo", /\b(?:mdo|rec)\b/],
  ["ImplicitParams", /\?[a-z_]/],
  ["OverloadedLabels", /#[\w"]/],
  ["MultilineStrings", /"""/],
  ["LinearTypes", /%[\w('] ?|⊸/],
  ["TransformListComp", /,\s*then\b/],
  ["OverloadedRecordDot", /[\w)(]\.[a-z_]/],
  ["ExtendedLiterals", /\d#[IW]/],
  ["TemplateHaskell", /\[[edtp]?\||\$[\w(]|''[A-Z]|\s'[a-z]\w/],
  ["QuasiQuotes", /\[[\w.']+\|/],
  ["OrPatterns", /\w;\s*[A-Z\d'"].*(?:\)|->)/],
  ["BlockArguments", /\b(?:do|case)\b/],
  ["RequiredTypeArguments", /\bforall\b/],
];

/**
 * These change no token and no name, so they take nothing from a text that does not parse without them. They
 * are granted, where any other is only named.
 */
const GRANTED: readonly SyntaxExtension[] = ["LambdaCase", "OrPatterns"];

/** A failed parse is tried again this many characters' worth at most, so that a refusal stays quick. */
const RETRY_BUDGET = 8_000_000;

/** Parses; and if that fails, finds out whether an extension would have helped. */
export function namingExtensions<Result>(
  text: string,
  options: ParseOptions,
  parse: (options: ParseOptions) => Result,
): Result {
  try {
    return parse(options);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const candidates = SIGNS.filter(([, sign]) => sign.test(text)).slice(0, RETRY_BUDGET / (text.length + 1));
    for (const [extension] of candidates) {
      let reached = Infinity;
      try {
        const result = parse({ ...options, extensions: [...(options.extensions ?? []), extension] });
        if (GRANTED.includes(extension)) return result;
      } catch (other) {
        if (!(other instanceof ParseError)) throw other;
        reached = other.span.startLine;
      }
      if (reached === Infinity || (reached > error.span.startLine + 1 && extension !== "BlockArguments")) {
        throw new ParseError(
          `${error.reason}; perhaps the file needs the ${extension} extension`,
          error.span,
        );
      }
    }
    throw error;
  }
}
