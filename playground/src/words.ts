import type { Span } from "hs-exactprint";

const LONGEST_EXCERPT = 80;

/** `1 node`, `2 nodes` */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A text on one line, cut short if it is long. */
export function excerpt(text: string): string {
  const start = text.slice(0, LONGEST_EXCERPT).replaceAll("\n", "↵");
  return text.length > LONGEST_EXCERPT ? `${start}…` : start;
}

export function startOf(span: Span): string {
  return `${span.startLine}:${span.startCol}`;
}
