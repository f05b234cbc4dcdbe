import type { ExtensionFlags } from "../syntax/extensions/index.js";
import { matchEnd } from "./characters.js";
import { SPLICED } from "./preprocess/masked.js";

/** A literal that is not well formed. */
export interface Fault {
  readonly reason: string;
  readonly end: number;
}

const DECIMAL = String.raw`\d(?:_*\d)*`;
const HEX = String.raw`[\da-f](?:_*[\da-f])*`;
const NUMBER = new RegExp(
  [
    String.raw`0x_*${HEX}(?:\.(?![\da-f_p]*[g-oq-z])${HEX})?(?:_*p[+-]?${DECIMAL})?`,
    "0o(?:_*[0-7])+",
    "0b(?:_*[01])+",
    String.raw`${DECIMAL}(?:\.${DECIMAL})?(?:_*e[+-]?${DECIMAL})?`,
  ].join("|"),
  "iy",
);
const SIZED_SUFFIX = /#(?:Int|Word)(?:8|16|32|64)?/y;
const HASHES = /##?/y;

const CONTROL_NAMES =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC[1-4] NAK SYN ETB CAN EM SUB ESC FS GS RS US SP DEL";
const ESCAPE = String.raw`\\(?:[abfnrtv\\"']|\^[@-_]|\d+|[oO][0-7]+|[xX][\da-fA-F]+|${CONTROL_NAMES.replaceAll(" ", "|")})`;
const CHARACTER = new RegExp(String.raw`'(?:[^'\\\n]|${ESCAPE})'`, "uy");
const STRING_ESCAPE = new RegExp(String.raw`${ESCAPE}|\\&|\\\s+\\`, "y");
/** CPP takes the last backslash of a line, and the line end with it. So it takes two to open a gap. */
const AFTER_SPLICE = new RegExp(
  String.raw`\\\\${SPLICED}+\s*\\(?!${SPLICED})|\\${SPLICED}+(?![\s${SPLICED}]*\\)`,
  "y",
);

export function numberEnd(code: string, start: number): number {
  return matchEnd(NUMBER, code, start);
}

/** The end of the `#`, `##` or `#Int8` that unboxes the number ending at `end`, or `end`. */
export function unboxedSuffixEnd(code: string, end: number, extensions: ExtensionFlags): number {
  if (code.charCodeAt(end) !== 35) return end;
  const sized = extensions.ExtendedLiterals ? matchEnd(SIZED_SUFFIX, code, end) : -1;
  if (sized >= 0) return sized;
  return extensions.MagicHash ? matchEnd(HASHES, code, end) : end;
}

/** The end of the character literal at `start`, or -1 if the quote begins something else. */
export function characterEnd(code: string, start: number): number {
  return matchEnd(CHARACTER, code, start);
}

export function stringEnd(code: string, start: number, extensions: ExtensionFlags): number | Fault {
  const multiline = extensions.MultilineStrings && code.startsWith('"""', start);
  let offset = start + (multiline ? 3 : 1);
  while (offset < code.length) {
    const character = code.charCodeAt(offset);
    if (character === 34) {
      if (!multiline) return offset + 1;
      if (code.startsWith('"""', offset)) return offset + 3;
    } else if (character === 10 && !multiline) break;
    else if (character === 92) {
      let end = extensions.CPP ? matchEnd(AFTER_SPLICE, code, offset) : -1;
      if (end < 0) end = matchEnd(STRING_ESCAPE, code, offset);
      if (end < 0) return { reason: badEscape(code.charAt(offset + 1)), end: offset + 1 };
      offset = end - 1;
    }
    offset++;
  }
  return {
    reason: "this string has no closing quote",
    end: multiline ? start + 3 : trimmedEnd(code, offset),
  };
}

function badEscape(character: string): string {
  return /^\S/.test(character)
    ? `this string has the unknown escape ‘\\${character}’`
    : "this string has a gap that does not end in a backslash";
}

function trimmedEnd(code: string, end: number): number {
  return code.charAt(end - 1) === "\r" ? end - 1 : end;
}

/** The value of a number's text; not a number if that is a hexadecimal fraction. */
export function numberValue(text: string): number {
  return Number(text.replaceAll("_", ""));
}
