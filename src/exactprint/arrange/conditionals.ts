// Finds the CPP lines at the end of a list, so that a new last item lands in every configuration.
import type { ParsedSource } from "../../annotations/parsed-source.js";
import { nestingStep } from "../../annotations/trivia.js";
import { KEYWORD_SPELLINGS } from "../../syntax/keywords.js";
import { stretchBefore } from "../leads.js";
import type { Note } from "../model.js";
import { columnAfter } from "../whitespace.js";
import type { ListStyle } from "./joints.js";
import type { ParsedNode } from "./twins.js";

/** How many conditionals open in the gaps before these tokens, and do not close there. */
function openedAmong({ tokens }: ParsedSource, first: number, last: number): number {
  let depth = 0;
  for (let token = first; token <= last; token++) {
    for (const trivia of tokens.gapBefore(token).trivia) depth = Math.max(depth + nestingStep(trivia), 0);
  }
  return depth;
}

/** Whether an inactive line looks like more of the list. It is never parsed here, so only its start can tell. */
function continuesList(line: string, column: number, isFirst: boolean, style: ListStyle): boolean {
  const code = line.trimStart();
  const start = columnAfter(line.slice(0, line.length - code.length));
  if (style.followsLayout) return start > column ? !isFirst : start === column && !/^(where|in)\b/.test(code);
  if (!isFirst) return start > 1 && !/^(deriving|where)\b/.test(code);
  return style.separator !== undefined && code.startsWith(KEYWORD_SPELLINGS[style.separator]);
}

/** The notes after a list's last item, up to the last `#endif` that is the list's own. */
export function conditionalTail(
  parent: ParsedNode,
  items: readonly ParsedNode[],
  style: ListStyle,
): readonly Note[] {
  const { source, last } = items[items.length - 1].span;
  const { notes } = stretchBefore(source, last + 1);
  const lastEnd = notes.findLastIndex(({ trivia }) => nestingStep(trivia) < 0);
  // A new pragma stays with the others, unless the last is under an `#if`.
  if (parent.kind === "HsModule" && items[0] === parent.pragmas[0] && openedAmong(source, 1, last) === 0)
    return [];
  if (lastEnd < 0 || parent.kind === "HsModule") return notes.slice(0, lastEnd + 1);

  const { first } = items[0].span;
  let open = openedAmong(source, Math.max(first, parent.span.first + 1), last);
  let [depth, length, isFirst] = [0, 0, false];
  for (const [index, { trivia }] of notes.entries()) {
    if (trivia?.kind === "inactive" && !/^\s*(--|$)/.test(trivia.text)) {
      if (!continuesList(trivia.text, source.tokens.column(first), isFirst, style)) break;
      isFirst = false;
    }
    const step = nestingStep(trivia);
    if (step > 0 && depth === 0) isFirst = true;
    if (step > 0 || depth > 0) depth += step;
    else open += step;
    if (open < 0) break;
    if (step < 0 && depth === 0 && open === 0) length = index + 1;
  }
  return notes.slice(0, length);
}
