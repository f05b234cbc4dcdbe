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
  "if|ifdef|ifndef|elif|elifdef|elifndef|else|endif|define|undef|include|include_next|error|warning|line|pragma|ident|import|assert";
const DIRECTIVE = new RegExp(String.raw`#[ \t]*(?:(${WORDS})\b|(?=\d+[ \t]+"|\r?\n))`, "y");
const COMMENT_START = /[ \t]*\/\*/y;

export function findDirectives(masked: Masked, text: string, options: ParseOptions): Directive[] {
  const style = literateStyle(text, options);
  // GHC hands a `#` line in prose to the preprocessor, but in Markdown it is a heading.
  const reader = new DirectiveReader(style === "markdown" ? masked.code : text);
  const directives: Directive[] = [];
  for (let start = firstLineStart(text); start < text.length;) {
    const directive = reader.directiveAt(start) ?? (style === "plain" ? reader.commentAt(start) : undefined);
    if (directive) directives.push(directive);
    start = nextLineStart(text, directive?.end ?? start);
  }
  return directives;
}

/** Is asked about lines in source order. */
class DirectiveReader {
  /** The last answer of `commentEnd`, so that many unclosed comments cost one search. */
  private knownCommentEnd = -1;

  constructor(private readonly text: string) {}

  directiveAt(start: number): Directive | undefined {
    DIRECTIVE.lastIndex = start;
    const match = DIRECTIVE.exec(this.text);
    if (!match) return undefined;
    const end = this.directiveEnd(start);
    const argument = this.text
      .slice(start + match[0].length, end)
      .replace(/\\[ \t]*\r?\n/g, "")
      .replace(/\/\*[^]*?(?:\*\/|$)/g, " ")
      .trim();
    return { start, end, word: match.at(1) ?? "", argument };
  }

  commentAt(start: number): Directive | undefined {
    COMMENT_START.lastIndex = start;
    const closed = COMMENT_START.test(this.text) ? this.commentEnd(COMMENT_START.lastIndex) : undefined;
    if (closed === undefined) return undefined;
    const { end } = lineFrom(this.text, closed);
    return isBlank(this.text.slice(closed, end)) ? { start, end, word: "", argument: "" } : undefined;
  }

  /** A directive goes on past a line that ends in a backslash or inside a C comment. */
  private directiveEnd(start: number): number {
    for (let from = start; ;) {
      const { end } = lineFrom(this.text, from);
      const line = this.text.slice(from, end);
      const closed = endsInComment(line) ? this.commentEnd(end) : undefined;
      from = closed ?? nextLineStart(this.text, end);
      if (closed === undefined && (from === this.text.length || !line.trimEnd().endsWith("\\"))) return end;
    }
  }

  /** The offset after the first end of a C comment from `from` on. */
  private commentEnd(from: number): number | undefined {
    if (this.knownCommentEnd < from + 2) {
      const found = this.text.indexOf("*/", from);
      this.knownCommentEnd = found < 0 ? Infinity : found + 2;
    }
    return this.knownCommentEnd === Infinity ? undefined : this.knownCommentEnd;
  }
}

function endsInComment(line: string): boolean {
  const outsideStrings = line.replace(/"(?:[^"\\]|\\.)*"?/g, " ");
  const opened = outsideStrings.lastIndexOf("/*");
  return opened >= 0 && !outsideStrings.includes("*/", opened + 2);
}
