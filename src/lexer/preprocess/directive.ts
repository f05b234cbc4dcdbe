import type { LogicalLine } from "./c-lines.js";
import { byStart, type Range, type Substitution } from "./masked.js";

/** A directive with its continued lines, or a C comment on lines of its own. */
export interface Directive extends LogicalLine {
  /** `if`, `define` and so on; empty for a line marker, a lone `#` and a comment. */
  readonly word: string;
  /** The rest of it, on one line and without comments. */
  readonly argument: string;
  readonly argumentStart: number;
}

/** What a preprocessor sees in a text, in all its branches. */
export interface Directives {
  readonly directives: readonly Directive[];
  /** The lines of code that may hold a C comment or a splice. */
  readonly oddLines: readonly LogicalLine[];
  readonly substitutions: readonly Substitution[];
}

/** The stretches of a line from `from` on that are in no comment and no splice. */
export function piecesOf(line: LogicalLine, from: number): (Range & { readonly endsInComment: boolean })[] {
  const cuts = [...line.comments, ...line.splices].filter(({ start }) => start >= from).sort(byStart);
  return [...cuts, { start: line.end, end: line.end }].map((cut, index) => ({
    start: index === 0 ? from : cuts[index - 1].end,
    end: cut.start,
    endsInComment: line.comments.includes(cut),
  }));
}

export function directiveOf(text: string, line: LogicalLine, word: string, argumentStart: number): Directive {
  const argument = piecesOf(line, argumentStart)
    .map(({ start, end, endsInComment }) => text.slice(start, end) + (endsInComment ? " " : ""))
    .join("")
    .trim();
  const { start, end, comments, splices } = line;
  return { start, end, comments, splices, word, argument, argumentStart };
}

/** The name that the argument of `#ifdef`, `#define` or `#undef` begins with. */
export function macroName(argument: string): string {
  return argument.split(/\W/, 1)[0];
}

/** The file that an `#include` names. */
export function includedName({ word, argument }: Directive): string | undefined {
  return word.startsWith("include") ? /^["<]([^">]+)/.exec(argument)?.[1] : undefined;
}
