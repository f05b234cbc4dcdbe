// Which items of one block an edit leaves alone.
import { Mark } from "../../annotations/token-table.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { children } from "../../traverse/children.js";
import { countBreaks } from "../whitespace.js";
import type { SwappedNames, Swaps } from "./swapped-names.js";
import { isParsed, type ParsedNode } from "./twins.js";

/** How many items beside an edited one may have to move with it, if no empty line parts them. */
const LONGEST_PARAGRAPH = 200;

const NO_SWAPS: Swaps = new Map();

/** An item of a block after an edit. */
export interface Item {
  readonly node: Node;
  /** The index of the parsed item that it is, or is an edit of; -1 if it is new. */
  readonly index: number;
  /** Absent if it is new, or changed by more than these. */
  readonly swaps?: Swaps;
}

/** Undefined if any item has moved. `reworded` are the offsets of the comments that get a new text. */
export function itemsAfter(
  old: readonly ParsedNode[],
  edited: readonly Node[],
  swapped: SwappedNames,
  reworded: readonly number[],
): Item[] | undefined {
  let indexes: ReadonlyMap<Span, number> | undefined;
  const indexOf = ({ span }: Node): number =>
    (indexes ??= new Map(old.map((each, index) => [each.span, index]))).get(span) ?? -1;
  let latest = -1;
  const items: Item[] = [];
  for (const node of edited) {
    const found = old.at(latest + 1)?.span === node.span ? latest + 1 : indexOf(node);
    const isUntouched = found >= 0 && old[found] === node;
    if (isUntouched && found <= latest) return undefined;
    const index = found > latest && old[found].kind === node.kind ? found : -1;
    latest = Math.max(latest, index);
    const isAbout = (offset: number): boolean =>
      offset < node.span.endOffset && offset >= (old[index - 1]?.span.endOffset ?? 0);
    if (index < 0 || (reworded.length > 0 && reworded.some(isAbout))) items.push({ node, index: -1 });
    else if (isUntouched) items.push({ node, index, swaps: NO_SWAPS });
    else if (node.kind === "ImportDecl") items.push({ node, index: -1 });
    else items.push({ node, index, swaps: swapped.between(old[index], node) });
  }
  return items;
}

function followsEmptyLine({ span }: ParsedNode): boolean {
  const { trivia, space } = span.source.tokens.gapBefore(span.first);
  return countBreaks(space) > 1 || trivia.some((each) => countBreaks(each.space) > 1);
}

/** Whether an item has its lines to itself, and says nothing about how the others are read. */
function standsAlone(item: ParsedNode): boolean {
  const { source, first, last } = item.span;
  const declaresFixity =
    item.kind === "FixitySig" ||
    (item.kind === "ClassDecl" && item.decls.some(({ kind }) => kind === "FixitySig"));
  const startsLine = (token: number): boolean =>
    source.tokens.hasMark(token, Mark.LineStart) && source.tokens.hasMark(token, Mark.OnMargin);
  return !declaresFixity && startsLine(first) && (last + 2 === source.tokens.count || startsLine(last + 1));
}

/** The first item of a block, the edited ones, and those beside which something came or went. */
function atChanges(old: readonly ParsedNode[], items: readonly Item[]): boolean[] {
  return items.map(
    ({ index, swaps }, at) =>
      !swaps ||
      index === 0 ||
      items[at - 1]?.index !== index - 1 ||
      (items.at(at + 1)?.index ?? old.length) !== index + 1 ||
      !standsAlone(old[index]),
  );
}

/** For each item of a module, whether it takes the slow way. A paragraph may share its columns, as may imports. */
export function disturbedInModule(old: readonly ParsedNode[], items: readonly Item[]): boolean[] {
  const isDisturbed = atChanges(old, items);
  const hasEditedImport = items.some(({ node, swaps }) => node.kind === "ImportDecl" && !swaps);
  for (const [at, { node, swaps }] of items.entries()) {
    if (hasEditedImport && node.kind === "ImportDecl") isDisturbed[at] = true;
    for (const step of swaps ? [] : [-1, 1]) {
      for (
        let other = at + step;
        items[other]?.swaps && Math.abs(other - at) < LONGEST_PARAGRAPH;
        other += step
      ) {
        const lower = items[Math.max(other, other - step)].node;
        if (isParsed(lower) && followsEmptyLine(lower)) break;
        isDisturbed[other] = true;
      }
    }
  }
  return isDisturbed;
}

/** The column at which an edit of an item begins, if that is on its first line. */
function firstChangedColumn(item: ParsedNode, edited: Node): number {
  let [was, now]: Node[] = [item, edited];
  while (was.span === now.span && was.kind === now.kind) {
    const [before, after] = [children(was), children(now)];
    const at = before.findIndex((child, index) => child !== after[index]);
    if (at < 0 || before.length !== after.length) break;
    [was, now] = [before[at], after[at]];
  }
  return was.span.startLine === item.span.startLine ? was.span.startCol : Infinity;
}

/** Whether padding in some item may line it up with what an edit changes in another, from some column on. */
function mayShareColumn(
  { span: { source, startOffset, endOffset, startCol } }: ParsedNode,
  from: number,
): boolean {
  const { text } = source;
  const lines = text.slice(startOffset, text.indexOf("\n", endOffset) + 1 || undefined);
  const padded = /^.*\S(?:\s?\t|  +)(?=\S)/.exec(lines)?.[0];
  if (padded && (startCol + padded.length >= from || padded.includes("\t"))) return true;
  // Guards and comments line up from clause to clause, on any of their lines.
  return /\n\s*\|.*\S  +\S|\S  +(?:--|\{-)/.test(lines);
}

/** The same for a block within a declaration, whose columns may run its whole length. */
export function disturbedInBlock(old: readonly ParsedNode[], items: readonly Item[]): boolean[] {
  const isEdited = (at: number): boolean => items[at] !== undefined && !items[at].swaps;
  const isDisturbed = atChanges(old, items).map(
    (is, at) => is || isEdited(at - 1) || isEdited(at + 1) || at === items.length - 1,
  );
  if (!isDisturbed.includes(false)) return isDisturbed;
  const from = items.reduce(
    (least, { node, index, swaps }) =>
      swaps ? least : Math.min(least, index < 0 ? 0 : firstChangedColumn(old[index], node)),
    items.length === old.length ? Infinity : 0,
  );
  return old.some((item) => mayShareColumn(item, from)) ? items.map(() => true) : isDisturbed;
}
