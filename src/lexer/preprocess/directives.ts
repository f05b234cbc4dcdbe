import type { ParseOptions } from "../../syntax/options.js";
import { literateStyle } from "./literate.js";
import { firstLineStart, isBlank, lineFrom, type Masked, nextLineStart, type Range } from "./masked.js";

/** A directive with its continued lines, or a C comment on lines of its own. */
export interface Directive extends Range {
  /** `if`, `define` and so on; empty for a line marker, a lone `#` and a comment. */
  readonly word: string;
  /** The rest of it, on one line and without comments. */
  readonly argument: string;
}

const WORDS =
  "if|ifdef|ifndef|elif|elifdef|elifndef|else|endif|define|undef|include|include_next|error|warning|line|pragma";
const DIRECTIVE = new RegExp(String.raw`#[ \t]*(?:(${WORDS})\b|(?=\d+[ \t]+"|\r?\n))`, "y");
const COMMENT_START = /[ \t]*\/\*/y;

/**
 * The text in which to look for directives. GHC hands a `#` line in prose to the preprocessor, but in
 * Markdown it is a heading.
 */
function directiveText({ code }: Masked, text: string, options: ParseOptions): string {
  return literateStyle(text, options) === "markdown" ? code : text;
}

export function findDirectives(masked: Masked, text: string, options: ParseOptions): Directive[] {
  const searched = directiveText(masked, text, options);
  const lastCommentEnd = masked.code.lastIndexOf("*/");
  const directives: Directive[] = [];
  for (let start = firstLineStart(text); start < text.length;) {
    let directive: Directive | undefined;
    if (searched[start] === "#") directive = directiveAt(searched, start);
    else if (start < lastCommentEnd && masked.code === text) directive = commentAt(text, start);
    if (directive) directives.push(directive);
    start = nextLineStart(text, directive?.end ?? start);
  }
  return directives;
}

function directiveAt(text: string, start: number): Directive | undefined {
  DIRECTIVE.lastIndex = start;
  const match = DIRECTIVE.exec(text);
  if (!match) return undefined;
  const end = directiveEnd(text, start);
  const argument = text
    .slice(start + match[0].length, end)
    .replace(/\\[ \t]*\r?\n/g, "")
    .replace(/\/\*[^]*?(?:\*\/|$)/g, " ")
    .trim();
  return { start, end, word: match.at(1) ?? "", argument };
}

/** A directive goes on past a line that ends in a backslash or inside a C comment. */
function directiveEnd(text: string, start: number): number {
  for (let from = start; ;) {
    const { end } = lineFrom(text, from);
    const line = text.slice(from, end).replace(/"(?:[^"\\]|\\.)*"/g, '""');
    const opened = line.lastIndexOf("/*");
    const closed = opened >= 0 && !line.includes("*/", opened + 2) ? text.indexOf("*/", end) : -1;
    if (closed >= 0) from = closed + 2;
    else if (line.trimEnd().endsWith("\\") && nextLineStart(text, end) < text.length) {
      from = nextLineStart(text, end);
    } else return end;
  }
}

function commentAt(text: string, start: number): Directive | undefined {
  COMMENT_START.lastIndex = start;
  if (!COMMENT_START.test(text)) return undefined;
  const closed = text.indexOf("*/", COMMENT_START.lastIndex);
  if (closed < 0) return undefined;
  const { end } = lineFrom(text, closed);
  return isBlank(text.slice(closed + 2, end)) ? { start, end, word: "", argument: "" } : undefined;
}
