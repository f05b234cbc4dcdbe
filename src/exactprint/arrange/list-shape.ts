// Decides where the lines of a separated list break: as the program asked, or filled as it was.
import type { Kind, Node } from "../../syntax/nodes/index.js";
import { descendants } from "../../traverse/children.js";
import { directionsOf, type ListLayout } from "../directions.js";
import { filledStyle, likeliestWidth } from "../filled.js";
import type { StackedStyle } from "../habits.js";
import { breakBefore } from "../leads.js";
import type { Fill, Lead, Piece, Wish } from "../model.js";
import { endColumn, firstOnLine, hasBreak } from "../whitespace.js";
import { isTight, Spacing } from "../writer.js";
import type { NodeLayout, SeparatedList } from "./node-layout.js";
import { isPiece, isVisit, type Step, type Visit } from "./steps.js";
import { isParsed } from "./twins.js";

/** Lists of names. A line of one that an edit makes too long is broken. */
const NAME_LISTS: ReadonlySet<Kind> = new Set(["ImportList", "ExportList", "IEThingWith", "LanguagePragma"]);

interface Parts {
  readonly opening: Piece | undefined;
  readonly items: readonly Visit[];
  readonly separators: readonly Piece[];
  readonly closing: Piece | undefined;
}

function itemsAndSeparators(steps: readonly Step[], { start, end }: SeparatedList): Parts {
  const own = steps.slice(start, end);
  const before = steps[start - 1] as Step | undefined;
  return {
    opening: isPiece(before) ? before : undefined,
    items: own.filter(isVisit),
    separators: own.filter(isPiece),
    closing: steps
      .slice(end)
      .filter(isPiece)
      .find(({ text }) => /^(#?\)|[\]}])$/.test(text)),
  };
}

function ask(step: { readonly lead: Lead } | undefined, wish: Wish): void {
  if (step) step.lead.wish = wish;
}

function layOutAsAsked(layout: NodeLayout, list: SeparatedList, style: ListLayout): void {
  const { opening, items, separators, closing } = itemsAndSeparators(layout.steps, list);
  const isBars = list.separator === "AnnVbar";
  const inLine = (spaces?: number): Wish => ({ startsLine: false, spaces });
  const edge = (step: Piece | Visit): Wish => inLine(isTight(step.lead.spacing) ? 0 : 1);
  for (const item of items.slice(1)) ask(item, inLine(1));
  if (style === "one item a line") {
    // (a, b)        ==>  ( a
    //                    , b
    //                    )
    if (opening) ask(items[0], inLine(1));
    if (opening?.text === "=") breakBefore(opening.lead);
    for (const piece of [...separators, closing]) ask(piece, { startsLine: true, under: opening });
    for (const step of layout.steps) if (isVisit(step) && step.field === "derivings") breakBefore(step.lead);
    return;
  }
  if (opening) ask(items[0], edge(items[0]));
  if (closing) ask(closing, edge(closing));
  if (opening?.text === "=" && style === "one line") ask(opening, inLine(1));
  for (const piece of separators) ask(piece, inLine(Number(isBars)));
  if (style === "one line") return;
  const width = layout.printing.habits.width(layout.frame.options);
  const first = (isBars && opening ? opening : items[0]).lead;
  const fill: Fill = { limit: width, width, isReflowed: true, flat: " ", start: { offset: 0 }, first };
  for (const { lead } of isBars ? separators : items.slice(1)) Object.assign(lead, { fill, wish: undefined });
  first.fill = fill;
}

function hasComments({ lead, trailing, node }: Visit): boolean {
  const directions = directionsOf(node);
  return (
    lead.above !== undefined ||
    trailing.length > 0 ||
    (directions?.leading ?? directions?.trailing) !== undefined
  );
}

function isTall({ node }: Visit): boolean {
  return isParsed(node) && node.span.endLine > node.span.startLine;
}

/** About how long some code would be on one line. */
function flatLength(code: Node): number {
  const wordOf = (node: Node): string =>
    node.kind === "RdrName" || node.kind === "ModuleName"
      ? node.name
      : node.kind === "HsLit" || node.kind === "HsOverLit"
        ? node.text
        : "";
  return descendants(code).reduce(
    (length, node) => length + (wordOf(node) ? wordOf(node).length + ", ".length : 0),
    0,
  );
}

function lengthOfImport(decl: Node): number {
  return "import ".length + flatLength(decl);
}

// (a, b)        ==>  ( a,
//                      b,
//                    )
function stack(layout: NodeLayout, list: SeparatedList, { commasTrail, opensLine }: StackedStyle): void {
  const { opening, items, separators, closing } = itemsAndSeparators(layout.steps, list);
  if (!opening || !closing) return;
  layOutAsAsked(layout, list, "one item a line");
  if (opensLine) breakBefore(opening.lead);
  if (!commasTrail) return;
  for (const item of items.slice(1)) ask(item, { startsLine: true, under: opening, offset: 2 });
  for (const piece of separators) ask(piece, { startsLine: false, spaces: 0 });
  if (!NAME_LISTS.has(layout.site.node.kind) || !layout.printing.habits.trailsCommas()) return;
  const rest = layout.steps.splice(layout.steps.indexOf(closing));
  layout.piece(",", layout.finish(layout.rawLead(0, Spacing.Tight)));
  layout.steps.push(...rest);
}

const STACKABLE: ReadonlySet<Kind> = new Set([
  "ExplicitList",
  "HsRecTy",
  "RecordCon",
  "RecordUpd",
  "ImportList",
  "ExportList",
]);

/** Whether an edit has given a list of one line a comment that needs a line's end, or more items than fit. */
function needsLines(
  { site, twin, source, printing }: NodeLayout,
  list: SeparatedList,
  { items }: Parts,
): boolean {
  if (
    !twin ||
    site.node === twin ||
    !STACKABLE.has(twin.kind) ||
    source !== printing.habits.host ||
    twin.span.endLine > twin.span.startLine
  )
    return false;
  const endsLine = ({ node }: Visit): boolean =>
    [...(directionsOf(node)?.leading ?? []), ...(directionsOf(node)?.trailing ?? [])].some((text) =>
      text.startsWith("--"),
    );
  if (items.length > 1 && items.some(endsLine)) return true;
  if (items.length <= list.old.length || NAME_LISTS.has(twin.kind)) return false;
  const end = twin.span.endCol - 1;
  return (
    printing.habits.allows(end) && !printing.habits.allows(end + flatLength(site.node) - flatLength(twin))
  );
}

/** A list of imports or exports that outgrows its one line is broken as the file's others are, or else filled under its first name. */
function fillIfOutgrown(layout: NodeLayout, list: SeparatedList, parts: Parts): void {
  const { opening, items } = parts;
  const { twin, source, printing, site } = layout;
  const { old } = list;
  const isOwn = source === printing.habits.host;
  if (!twin || !source || (isOwn && items.length <= old.length)) return;
  const { first, last } = twin.span;
  const limit = printing.habits.importWidth();
  if (firstOnLine(source, last) > first || (isOwn && endColumn(source, last) - 1 > limit)) return;
  if (site.node.kind === "ImportList" && printing.habits.trailsCommas())
    return lengthOfImport(site.parent?.node ?? site.node) > limit
      ? stack(layout, list, { commasTrail: true, opensLine: true })
      : undefined;
  if (site.node.kind === "ImportList" && printing.habits.stacksImports()) {
    if (!opening || lengthOfImport(site.parent?.node ?? site.node) <= limit) return;
    layOutAsAsked(layout, list, "one item a line");
    return breakBefore(opening.lead);
  }
  const fill: Fill = {
    limit,
    width: limit,
    isReflowed: true,
    flat: " ",
    start: { offset: 0 },
    first: items[0].lead,
  };
  for (const { lead } of items) if (lead === fill.first || (lead.space ?? " ") === " ") lead.fill = fill;
}

function refill(layout: NodeLayout, list: SeparatedList): void {
  const { site, source, printing } = layout;
  const isOwn = site.node === layout.twin && source === printing.habits.host;
  if (isOwn || layout.isTidied || list.separator !== "AnnComma" || list.old.length === 0) return;
  const parts = itemsAndSeparators(layout.steps, list);
  const { items, separators } = parts;
  // An item that only takes another's place breaks no line anew.
  const isReflowed =
    items.length !== list.old.length || items.some(({ occupant }, at) => occupant !== list.old[at]);
  if (!isReflowed && !NAME_LISTS.has(site.node.kind)) return;
  if (separators.length !== items.length - 1 || items.some((item) => hasComments(item) || isTall(item)))
    return;
  const style = filledStyle(list.old);
  const isOfImport =
    site.node.kind === "ImportList" ||
    site.node.kind === "ExportList" ||
    (site.node.kind === "IEThingWith" && site.parent?.node.kind === "ImportList");
  if (!style) return isOfImport ? fillIfOutgrown(layout, list, parts) : undefined;

  const usual = printing.habits.width();
  const offset = style.column - list.old[0].span.startCol;
  const { longestLine, breaksBeforeComma } = style;
  // Other lists are often grouped by meaning, and two lines fit some width by chance.
  const isByChance =
    !NAME_LISTS.has(site.node.kind) &&
    site.node.kind !== "HsDerivingClause" &&
    (style.lines < 3 || (style.widths?.[1] ?? 0) < usual - 10);
  const widths = isByChance ? undefined : style.widths;
  const shared = site.node.kind === "ImportList" ? printing.habits.filledImports() : undefined;
  const fill: Fill = {
    limit: Math.max(usual, longestLine),
    width: widths && (shared ?? likeliestWidth(widths)),
    isReflowed: isReflowed && widths !== undefined,
    flat: breaksBeforeComma ? "" : style.flat,
    start:
      offset === 0 || (breaksBeforeComma && offset >= -2 && offset < 0)
        ? { offset }
        : { oldColumn: style.column },
    first: items[0].lead,
  };
  for (const { lead } of breaksBeforeComma ? separators : items.slice(1)) lead.fill = fill;
  fill.first.fill = fill;
}

// deriving (Eq       ==>  deriving (Eq)
//          , Ord
//          )
function isLeftWithLoneBracket(layout: NodeLayout, list: SeparatedList): boolean {
  const { opening, items, closing } = itemsAndSeparators(layout.steps, list);
  const [only] = items;
  const isPlain =
    items.length === 1 &&
    list.old.length > 1 &&
    !hasComments(only) &&
    !isTall(only) &&
    !only.lead.notes.length;
  // With a space after its bracket, it is a list of one item a line, and stays one.
  return (
    isPlain &&
    opening?.text === "(" &&
    only.lead.space === "" &&
    closing?.lead.notes.length === 0 &&
    hasBreak(closing.lead.space ?? "")
  );
}

export function shapeLists(layout: NodeLayout, asked: ListLayout | undefined): void {
  const { list } = layout;
  if (!list || list.start === list.end) return;
  const stacked =
    !asked && !layout.isTidied && needsLines(layout, list, itemsAndSeparators(layout.steps, list))
      ? layout.printing.habits.stackedLists()
      : undefined;
  if (asked) layOutAsAsked(layout, list, asked);
  else if (stacked) stack(layout, list, stacked);
  else if (isLeftWithLoneBracket(layout, list))
    ask(itemsAndSeparators(layout.steps, list).closing, { startsLine: false, spaces: 0 });
  else refill(layout, list);
}
