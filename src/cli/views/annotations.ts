import type { ChalkInstance } from "chalk";
import { allAnnotations, allComments } from "../../annotations/index.js";
import type { ParseResult } from "../../parser/index.js";
import type { HsModule, Kind } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { descendants } from "../../traverse/children.js";
import { formatSpan } from "./view-command.js";

const MAX_TEXT_LENGTH = 60;

function keyOf({ startOffset, endOffset }: Span): string {
  return `${startOffset}-${endOffset}`;
}

function inSourceOrder<T extends { readonly span: Span }>(items: Iterable<T>): T[] {
  return [...items].sort((a, b) => a.span.startOffset - b.span.startOffset);
}

/** The kinds of the nodes at each span, outermost first. An owner is a span, which several nodes may share. */
function kindsBySpan(root: HsModule): Map<string, Kind[]> {
  const kinds = new Map<string, Kind[]>();
  for (const { kind, span } of descendants(root))
    kinds.set(keyOf(span), [...(kinds.get(keyOf(span)) ?? []), kind]);
  return kinds;
}

function quoted(text: string): string {
  return JSON.stringify(text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text);
}

/** A table of the keywords and comments, in source order, each with its owner. */
export function* annotationsText(
  { ast, anns }: ParseResult<HsModule>,
  palette: ChalkInstance,
): Generator<string> {
  const kinds = kindsBySpan(ast);
  const rows = inSourceOrder([...allAnnotations(anns), ...allComments(anns)]).map((entry) => ({
    place: formatSpan(entry.span),
    name: "keyword" in entry ? entry.keyword : entry.kind,
    owner: `${kinds.get(keyOf(entry.owner))?.join("/") ?? ""} ${formatSpan(entry.owner)}`.trimStart(),
    text: "text" in entry ? `  ${palette.green(quoted(entry.text))}` : "",
  }));
  const widthOf = (column: "place" | "name"): number =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0);
  const [placeWidth, nameWidth] = [widthOf("place"), widthOf("name")];
  for (const { place, name, owner, text } of rows) {
    yield `${palette.dim(place.padEnd(placeWidth))}  ${palette.bold(name.padEnd(nameWidth))}  in ${owner}${text}\n`;
  }
}

/** What `allAnnotations` and `allComments` give, in source order. */
export function* annotationsJson({ anns }: ParseResult<HsModule>): Generator<string> {
  const annotations = inSourceOrder(allAnnotations(anns)).map(({ keyword, span, owner }) => ({
    keyword,
    span,
    owner,
  }));
  const comments = inSourceOrder(allComments(anns)).map(({ kind, text, span, owner }) => ({
    kind,
    text,
    span,
    owner,
  }));
  yield* [
    '{"annotations":[',
    ...jsonLines(annotations),
    '\n],"comments":[',
    ...jsonLines(comments),
    "\n]}\n",
  ];
}

function jsonLines(items: readonly object[]): string[] {
  return items.map((item, index) => `${index > 0 ? "," : ""}\n${JSON.stringify(item)}`);
}
