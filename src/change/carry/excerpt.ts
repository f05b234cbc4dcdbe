// The lines of some declarations, with their comments and the CPP conditionals around them.

import { sourceOf } from "../../annotations/parsed-source.js";
import { Conditionals, joinLines, type PlacedLine } from "../../edit/branches/conditionals.js";
import { leadingComments, trailingComments } from "../../edit/tree/comments.js";
import { firstLineStart, isBlank, linesOf, nextLineStart, startsIn } from "../../lexer/preprocess/masked.js";
import { directivesIn } from "../../lexer/preprocess/text-directives.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";
import { lineStartAt } from "../../syntax/source.js";

/** What stands before a top-level node on its line: nothing, spaces, or a bird track. */
function marginOf(text: string, { span }: Node): string {
  const margin = text
    .slice(lineStartAt(text, span.startOffset), span.startOffset)
    .replace(/^\uFEFF/, "")
    .replace(/\{-.*/, "");
  if (/^>?\s*$/.test(margin)) return margin;
  throw new Refusal("this shares its line with other code, and cannot be taken out of it", span);
}

function withoutMargin(line: string, margin: string, isDirective: boolean): string {
  if (line.startsWith(margin)) return line.slice(margin.length);
  if (!margin.startsWith(">") || isDirective || isBlank(line)) return line.trimStart();
  return line.startsWith(">") ? line.slice(1).trimStart() : `-- ${line}`;
}

/** The text of top-level nodes from parses of one text, at the left margin and with LF line ends. */
export function excerpt(nodes: readonly Node[]): string {
  const source = nodes.length > 0 ? sourceOf(nodes[0]) : undefined;
  if (!source) return "";
  const { text } = source;
  const [margin] = nodes.map((node) => marginOf(text, node));
  const lines = nodes.flatMap((node) => {
    // What stands above an import is mostly about its group.
    const first = ((node.kind === "ImportDecl" ? undefined : leadingComments(node).at(0)) ?? node).span
      .startOffset;
    const last = (trailingComments(node).at(-1) ?? node).span.endOffset;
    return [...linesOf(text, Math.max(lineStartAt(text, first), firstLineStart(text)), last)];
  });
  const code = distinctBy(lines, ({ start }) => start).map(({ start, end }) => ({
    start,
    text: withoutMargin(text.slice(start, end), margin, source.hasDirective(start, end)),
  }));
  const areParted = (a: PlacedLine, b: PlacedLine): boolean =>
    /^>?[ \t\r]*\n/m.test(text.slice(nextLineStart(text, a.start), b.start).replaceAll("\r", ""));
  return joinLines(new Conditionals(nodes[0]).around(code), areParted).replaceAll("\r\n", "\n");
}

/** A text with an excerpt in the place of the line that holds a word, at that line's margin and set apart by blank lines. */
export function withExcerptAt(text: string, word: string, code: string): string {
  const lines = text.split(/(?<=\n)/);
  const index = lines.findIndex((line) => line.includes(word));
  const margin = lines[index].slice(0, lines[index].indexOf(word));
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const gapTo = (line = ""): string => (/^(?:>?\s*$|\\end\{|\s*\}\s*$)/.test(line) ? "" : newline);
  const { directives } = directivesIn(code);
  const placed = code
    .replace(/^(?=[^\n])/gm, (_, at: number) => (startsIn(directives, at) ? "" : margin))
    .replaceAll("\n", newline);
  return lines.with(index, gapTo(lines[index - 1]) + placed + gapTo(lines[index + 1])).join("");
}
