import type { ParseOptions } from "../../syntax/options.js";
import { lineStartAt } from "../../syntax/source.js";
import { type LogicalLine, LogicalLines } from "./c-lines.js";
import { type Directive, directiveOf, type Directives } from "./directive.js";
import { isHsc, readHsc } from "./hsc.js";
import { type LiterateStyle, literateStyle } from "./literate.js";
import { fillsLines, firstLineStart, type Masked, nextLineStart } from "./masked.js";

const WORDS =
  "if|ifdef|ifndef|elif|elifdef|elifndef|else|endif|define|undef|include|include_next|error|warning|line|pragma|ident|import|assert";
const DIRECTIVE = new RegExp(
  String.raw`#(?:[ \t]|/\*[^*\n]*\*/|\\\r?\n)*(?:(${WORDS})\b|(?=\d+[ \t]+"|\r?\n))`,
  "y",
);
const COMMENT_OR_SPLICE = /\/\*|\\[ \t]*\r?\n/g;

function searchFrom(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** A text is read once for each of its configurations, and those readings follow each other. */
let latest: { text: string; code: string; style: LiterateStyle; found: Directives } | undefined;

export function findDirectives({ code }: Masked, text: string, options: ParseOptions): Directives {
  if (isHsc(options)) return readHsc(text);
  const style = literateStyle(text, options);
  if (latest?.text !== text || latest.code !== code || latest.style !== style)
    latest = { text, code, style, found: scanDirectives(text, code, style) };
  return latest.found;
}

function scanDirectives(text: string, code: string, style: LiterateStyle): Directives {
  // GHC hands a `#` line in prose to the preprocessor, but in Markdown it is a heading.
  const source = style === "unlit" ? text : code;
  const [directiveLines, codeLines] = [new LogicalLines(source), new LogicalLines(code)];
  const openingAt = (start: number): RegExpExecArray | null => {
    DIRECTIVE.lastIndex = start;
    return source[start] === "#" ? DIRECTIVE.exec(source) : null;
  };
  const directives: Directive[] = [];
  const oddLines: LogicalLine[] = [];
  for (let start = firstLineStart(text), odd = -1, hash = -1; start < text.length;) {
    if (odd < start) odd = searchFrom(COMMENT_OR_SPLICE, code, start);
    if (hash < start) hash = source[start] === "#" ? start : source.indexOf("\n#", start) + 1 || text.length;
    // Nothing on the lines before these two concerns the preprocessor.
    start = hash <= odd ? hash : Math.max(start, lineStartAt(text, odd));
    const opening = openingAt(start);
    let end = start;
    if (opening) {
      const line = directiveLines.from(start);
      directives.push(directiveOf(source, line, opening.at(1) ?? "", start + opening[0].length));
      end = line.end;
    } else if (odd < nextLineStart(text, start)) {
      // A string's gap may lead into a conditional. GNU's preprocessor would join the two, but cpphs does not.
      const line = codeLines.from(start, (next) => !openingAt(next));
      const [comment] = line.comments;
      const isComment = style === "plain" && line.comments.length === 1 && fillsLines(code, comment);
      if (isComment) directives.push(directiveOf(code, line, "", line.end));
      else oddLines.push(line);
      end = line.end;
    }
    start = nextLineStart(text, end);
  }
  return { directives, oddLines, substitutions: [] };
}
