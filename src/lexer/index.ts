import { ParsedSource } from "../annotations/parsed-source.js";
import { Extensions } from "../syntax/extensions/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { headerExtensions } from "./header.js";
import { isHsc, maskByEnding, maskCpp, NO_OVERRIDES, type Range } from "./preprocess/index.js";
import { Scanner } from "./scanner.js";
import { TokenWriter } from "./token-writer.js";

/** A source with its tokens, and the texts that the parser will move into the tree. */
export interface Lexed {
  readonly source: ParsedSource;
  /** By token: a name without its qualifier, a literal, a pragma's name, or why the token is invalid. */
  readonly texts: readonly string[];
  readonly qualifiers: ReadonlyMap<number, string>;
  /** The uses of known macros, expanded or not. */
  readonly macroUses: readonly Range[];
  /** For the tokens of expansions, which have the columns that the layout rule sees: those at which they print. */
  readonly printedColumns: ReadonlyMap<number, number>;
}

export function tokenize(text: string, options: ParseOptions = {}, overrides = NO_OVERRIDES): Lexed {
  const extensionsOf = (code: string, ...last: string[]) =>
    Extensions.of([...(options.extensions ?? []), ...headerExtensions(code), ...last]).flags;
  let masked = maskByEnding(text, options);
  let extensions = extensionsOf(masked.code);
  if (extensions.CPP || isHsc(options)) {
    masked = maskCpp(masked, text, options, overrides);
    extensions = extensionsOf(masked.code, "CPP");
  }
  const out = new TokenWriter(text, masked);
  new Scanner(masked.code, extensions, out).scan();
  const source = new ParsedSource(text, options, extensions, out.finish(), masked);
  source.expansions = out.expansions;
  const { texts, qualifiers, printedColumns } = out;
  return { source, texts, qualifiers, printedColumns, macroUses: masked.macroUses ?? [] };
}
