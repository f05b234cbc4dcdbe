// Finds the top-level items that an edit leaves alone, so that the cost of printing follows the edit.
import type { ParsedSource } from "../../annotations/parsed-source.js";
import { Mark } from "../../annotations/token-table.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { hintsOf } from "../hints.js";
import { itemsOf } from "../items.js";
import type { QuietRun } from "../model.js";
import { type OperatorListener, printUneditedItems } from "../unedited.js";
import { countBreaks } from "../whitespace.js";
import { isParsed, type ParsedNode } from "./twins.js";

/** How many items beside an edited one may have to move with it, if no empty line parts them. */
const LONGEST_PARAGRAPH = 200;

function followsEmptyLine({ span }: ParsedNode): boolean {
  const { trivia, space } = span.source.tokens.gapBefore(span.first);
  return countBreaks(space) > 1 || trivia.some((each) => countBreaks(each.space) > 1);
}

/** Whether an item has its lines to itself, and says nothing about how the others are read. */
function standsAlone(item: ParsedNode): boolean {
  const { source, first, last } = item.span;
  const declaresFixity = [item, ...(item.kind === "ClassDecl" ? item.decls : [])].some(
    ({ kind }) => kind === "FixitySig",
  );
  const startsLine = (token: number): boolean =>
    source.tokens.hasMark(token, Mark.LineStart) && source.tokens.hasMark(token, Mark.OnMargin);
  return !declaresFixity && startsLine(first) && startsLine(last + 1);
}

/** For each item its index among the parsed ones, or -1 if it is new or changed. Undefined if any has moved. */
function indexesOfUntouched(
  module: HsModule,
  items: readonly Node[],
  old: readonly Node[],
): number[] | undefined {
  const indexOf = new Map(old.map((item, index) => [item, index]));
  const reworded = [...(hintsOf(module)?.rewritten?.keys() ?? [])];
  let latest = -1;
  const indexes: number[] = [];
  for (const item of items) {
    const index = indexOf.get(item) ?? -1;
    if (index >= 0 && index <= latest) return undefined;
    latest = Math.max(latest, index);
    const isAbout = (offset: number): boolean =>
      offset < item.span.endOffset && offset >= (old[index - 1]?.span.endOffset ?? 0);
    indexes.push(index >= 0 && reworded.some(isAbout) ? -1 : index);
  }
  return indexes;
}

/** The items that take the slow way: the edited ones, their neighbours, and those that may share their columns. */
function disturbed(items: readonly Node[], indexes: readonly number[]): boolean[] {
  const isEdited = (at: number): boolean => indexes[at] < 0;
  const isDisturbed = indexes.map(
    (index, at) => index < 0 || index === 0 || indexes[at - 1] !== index - 1 || indexes[at + 1] !== index + 1,
  );
  const hasEditedImport = items.some((item, at) => item.kind === "ImportDecl" && isEdited(at));
  for (const [at, item] of items.entries()) {
    if (hasEditedImport && item.kind === "ImportDecl") isDisturbed[at] = true;
    for (const step of isEdited(at) ? [-1, 1] : []) {
      for (
        let other = at + step;
        indexes[other] >= 0 && Math.abs(other - at) < LONGEST_PARAGRAPH;
        other += step
      ) {
        const lower = items[Math.max(other, other - step)];
        if (isParsed(lower) && followsEmptyLine(lower)) break;
        isDisturbed[other] = true;
      }
    }
  }
  return isDisturbed;
}

export function quietRuns(module: HsModule, host: ParsedSource, onOperator?: OperatorListener): QuietRun[] {
  if (host.root?.kind !== "HsModule") return [];
  const items = itemsOf(module, "decls");
  const indexes = indexesOfUntouched(module, items, itemsOf(host.root, "decls"));
  if (!indexes) return [];
  const isDisturbed = disturbed(items, indexes);
  const isQuiet = (at: number): boolean => isDisturbed[at] === false && standsAlone(items[at] as ParsedNode);
  const runs: QuietRun[] = [];
  for (let start = 0, end = 0; start < items.length; start = ++end) {
    while (isQuiet(end)) end++;
    const run = items.slice(start, end) as ParsedNode[];
    const text = run.length > 0 ? printUneditedItems(run, onOperator) : undefined;
    if (text === undefined) continue;
    const [firstToken, lastToken] = [run[0].span.first, run[run.length - 1].span.last];
    runs.push({ items: run, firstToken, lastToken, text, offset: 0 });
  }
  return runs;
}
