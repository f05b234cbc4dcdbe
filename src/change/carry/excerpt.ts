// The lines of some declarations, with their comments and the CPP conditionals around them.

import { sourceOf } from "../../annotations/parsed-source.js";
import { nestingStep } from "../../annotations/trivia.js";
import { leadingComments, trailingComments } from "../../edit/tree/comments.js";
import { withoutEmptiedConditionals } from "../../edit/header/empty-conditionals.js";
import { regionsOf } from "../../lexer/preprocess/index.js";
import { SourceError } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { lineStartAt, Source } from "../../syntax/source.js";

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** For each conditional, the numbers of the lines of its `#if`, `#elif`, `#else` and `#endif`. */
function conditionalsIn(text: string, options: ParseOptions): number[][] {
  const source = new Source(text, undefined, undefined);
  const regions = regionsOf(text, options);
  const [open, closed]: number[][][] = [[], []];
  for (const [index, { start }] of regions.slice(1).entries()) {
    const { end } = regions[index];
    const step = nestingStep({ kind: "directive", text: text.slice(end, start) });
    if (step > 0) open.push([]);
    open.at(-1)?.push(...range(source.lineAt(end), source.lineAt(start - 1)));
    if (step < 0) closed.push(open.pop() ?? []);
  }
  return closed;
}

/** What stands before a top-level node on its line: nothing, spaces, or a bird track. */
function marginOf(text: string, { span }: Node): string {
  const margin = text
    .slice(lineStartAt(text, span.startOffset), span.startOffset)
    .replace(/^\uFEFF/, "")
    .replace(/\{-.*/, "");
  if (/^>?\s*$/.test(margin)) return margin;
  throw new SourceError("this shares its line with other code, and cannot be taken out of it", span);
}

function withoutMargin(line: string, margin: string): string {
  if (line.startsWith(margin)) return line.slice(margin.length);
  if (!margin.startsWith(">") || /^(?:#|\s*$)/.test(line)) return line.trimStart();
  return line.startsWith(">") ? line.slice(1).trimStart() : `-- ${line}`;
}

/** The text of top-level nodes from parses of one text, at the left margin and with LF line ends. */
export function excerpt(nodes: readonly Node[]): string {
  const source = nodes.length > 0 ? sourceOf(nodes[0]) : undefined;
  if (!source) return "";
  const { text, options, extensions } = source;
  const [margin] = nodes.map((node) => marginOf(text, node));
  const taken = new Set(
    nodes.flatMap((node) =>
      range(
        (leadingComments(node).at(0) ?? node).span.startLine,
        (trailingComments(node).at(-1) ?? node).span.endLine,
      ),
    ),
  );
  const code = [...taken];
  for (const lines of extensions.CPP ? conditionalsIn(text, options) : []) {
    if (code.some((line) => lines[0] <= line && line <= lines[lines.length - 1]))
      for (const line of lines) taken.add(line);
  }
  const lines = text.replace(/^\uFEFF/, "").split(/\r?\n/);
  const kept = [...taken]
    .sort((a, b) => a - b)
    .flatMap((number, index, numbers) => {
      const [line, previous] = [lines[number - 1], numbers[index - 1] ?? number];
      const isParted = lines.slice(previous, number - 1).some((each) => /^>?\s*$/.test(each));
      const hugs = /^#\s*(?:if|el)/.test(lines[previous - 1]) || /^#\s*(?:el|endif)/.test(line);
      return [...(isParted && !hugs ? [""] : []), withoutMargin(line, margin)];
    });
  return withoutEmptiedConditionals("", `${kept.join("\n")}\n`);
}

/** A text with an excerpt in the place of the line that holds a word, at that line's margin and set apart by blank lines. */
export function withExcerptAt(text: string, word: string, code: string): string {
  const lines = text.split(/(?<=\n)/);
  const index = lines.findIndex((line) => line.includes(word));
  const margin = lines[index].slice(0, lines[index].indexOf(word));
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const gapTo = (line = ""): string => (/^(?:>?\s*$|\\end\{|\s*\}\s*$)/.test(line) ? "" : newline);
  const placed = code.replace(/^(?=[^#\n])/gm, margin).replaceAll("\n", newline);
  return lines.with(index, gapTo(lines[index - 1]) + placed + gapTo(lines[index + 1])).join("");
}
