import { detached } from "../syntax/detached.js";
import { extensionsInOptions } from "../syntax/extensions/index.js";
import { matchEnd } from "./characters.js";
import { blockCommentEnd } from "./comments.js";
import { pragmaAt } from "./pragmas.js";

/** Whitespace, a line comment, a C comment, or a directive with its continued lines. */
const FILLER = /\s+|--.*|\/\*[^]*?\*\/|\\\v+|#(?:\\\r?\n|.)*/y;

/** The extensions that the pragmas at the top of a file name, in order. They decide how the rest is read. */
export function headerExtensions(code: string): string[] {
  const names: string[] = [];
  for (let offset = 0; offset >= 0;) {
    const end = code.startsWith("{-", offset)
      ? blockCommentEnd(code, offset)
      : matchEnd(FILLER, code, offset);
    const pragma = end < 0 ? undefined : pragmaAt(code, offset, true);
    const body = pragma ? code.slice(pragma.end, end - "#-}".length) : "";
    if (pragma?.name === "LANGUAGE")
      names.push(...(body.replace(/--.*|\{-[^]*?-\}/g, "").match(/\w+/g) ?? []));
    else if (pragma?.name === "OPTIONS_GHC" || pragma?.name === "OPTIONS")
      names.push(...extensionsInOptions(body));
    offset = end;
  }
  return names.map(detached);
}
