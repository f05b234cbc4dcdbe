// Code as it is shown outside its file.

import { sourceOf } from "../../annotations/index.js";
import { TokenSpan } from "../../annotations/parsed-source.js";
import { maskLiterate } from "../../lexer/preprocess/literate.js";
import type { Node } from "../../syntax/nodes/index.js";

const MOST_LINES = 25;

/** Its tokens, without the comments and line breaks between them. */
export function oneLine({ span }: Node): string {
  if (!(span instanceof TokenSpan)) return "";
  const { tokens, text } = span.source;
  let line = "";
  for (let token = span.first, end = span.startOffset; token <= span.last; end = tokens.end(token++)) {
    const start = tokens.start(token);
    if (start >= end) line += (start > end ? " " : "") + text.slice(start, tokens.end(token));
  }
  return line;
}

/** As it is written, moved to the margin. A long declaration is cut short. */
export function excerpt(node: Node): string {
  const { startOffset, endOffset, startCol } = node.span;
  const source = sourceOf(node);
  const code = source ? maskLiterate(source.text, source.options).code : "";
  const [first, ...lines] = code.slice(startOffset, endOffset).split(/\r?\n/);
  const indents = lines
    .filter((line) => /\S/.test(line) && !line.startsWith("#"))
    .map((line) => line.search(/[^ ]/));
  const margin = new RegExp(`^ {0,${Math.min(startCol - 1, ...indents)}}`);
  const all = [first, ...lines.map((line) => line.replace(margin, ""))];
  return (all.length > MOST_LINES ? [...all.slice(0, MOST_LINES), "  ..."] : all).join("\n");
}
