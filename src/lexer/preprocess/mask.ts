import type { ParseOptions } from "../../syntax/options.js";
import { isGrammar, maskGrammar } from "./grammars.js";
import { maskLiterate } from "./literate.js";
import type { Masked } from "./masked.js";

/** Hides what the ending of a file's name shows to be no Haskell: prose, or the rules of a grammar. */
export function maskByEnding(text: string, options: ParseOptions): Masked {
  const masked = maskLiterate(text, options);
  return isGrammar(options) ? maskGrammar(masked, options) : masked;
}
