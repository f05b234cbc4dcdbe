// Code as it is shown outside its file.

import { sourceOf } from "../../annotations/index.js";
import { maskLiterate } from "../../lexer/preprocess/literate.js";
import { blankOut } from "../../lexer/preprocess/masked.js";
import { directivesOf } from "../../lexer/preprocess/text-directives.js";
import type { Node } from "../../syntax/nodes/index.js";

const MOST_LINES = 25;

/** As it is written, moved to the margin. A long declaration is cut short. */
export function excerpt(node: Node): string {
  const { startOffset, endOffset, startCol } = node.span;
  const source = sourceOf(node);
  const code = source ? maskLiterate(source.text, source.options).code : "";
  const [first, ...lines] = code.slice(startOffset, endOffset).split(/\r?\n/);
  const indents = blankOut(code, directivesOf(node).directives)
    .slice(startOffset, endOffset)
    .split(/\r?\n/)
    .slice(1)
    .filter((line) => /\S/.test(line))
    .map((line) => line.search(/[^ ]/));
  const margin = new RegExp(`^ {0,${Math.min(startCol - 1, ...indents)}}`);
  const all = [first, ...lines.map((line) => line.replace(margin, ""))];
  return (all.length > MOST_LINES ? [...all.slice(0, MOST_LINES), "  ..."] : all).join("\n");
}
