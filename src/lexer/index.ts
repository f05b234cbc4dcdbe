import { ParsedSource } from "../annotations/parsed-source.js";
import { Extensions } from "../syntax/extensions/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { headerExtensions } from "./header.js";
import { maskCpp, maskLiterate } from "./preprocess/index.js";
import { Scanner } from "./scanner.js";
import { TokenWriter } from "./token-writer.js";

/** A source with its tokens, and the texts that the parser will move into the tree. */
export interface Lexed {
  readonly source: ParsedSource;
  /** By token: a name without its qualifier, a literal, a pragma's name, or why the token is invalid. */
  readonly texts: readonly string[];
  readonly qualifiers: ReadonlyMap<number, string>;
}

export function tokenize(text: string, options: ParseOptions = {}): Lexed {
  const extensionsOf = (code: string) =>
    Extensions.of([...(options.extensions ?? []), ...headerExtensions(code)]).flags;
  let masked = maskLiterate(text, options);
  let extensions = extensionsOf(masked.code);
  if (extensions.CPP) {
    masked = maskCpp(masked, text, options);
    extensions = { ...extensionsOf(masked.code), CPP: true };
  }
  const out = new TokenWriter(text, masked, extensions.CPP);
  new Scanner(masked.code, extensions, out).scan();
  const source = new ParsedSource(text, options, extensions, out.finish(), masked);
  return { source, texts: out.texts, qualifiers: out.qualifiers };
}
