// Finds the columns that an author lined up, and the new code that belongs in them.
// Padding is the evidence: tokens that are level with none are level by chance.
import type { ParsedSource } from "../../annotations/parsed-source.js";
import { groupBy } from "../../syntax/collections.js";
import { lineStartAt } from "../../syntax/source.js";
import { isMark, partOf, rankOf, relationOf } from "./likeness.js";
import { columnInSource, type Row, type Stop } from "./sheet.js";

/** Stops that are to stand below each other. */
export interface Column {
  /** Those that stood in it before the edit. */
  readonly members: Stop[];
  readonly newcomers: Stop[];
  /** Some lines were too long for it, and were left sticking out. */
  hasOutliers: boolean;
}

/** How many lines a column may skip. */
export const COLUMN_REACH = 40;
const REACH_OF_COMMENTS = 6;

function sourceOfStop({ note, piece }: Stop): ParsedSource | undefined {
  return note ? note.source : piece.lead.source;
}

/** The column that a stop's place had in its source. */
export function oldColumnOf({ note, piece: { lead } }: Stop): number | undefined {
  return note ? columnInSource(note) : lead.source?.tokens.column(lead.token);
}

function isPadded(stop: Stop): boolean {
  const { space, note, piece } = stop;
  return space.length > 1 || space === "\t" || (space === " " && !note && piece.text === ",");
}

/** The program chose this space itself, or asked for the default. */
function isFixed({ note, piece: { lead } }: Stop): boolean {
  return lead.isTidied || (!note && (lead.wish !== undefined || lead.fill !== undefined));
}

/** The spaces before the same sign at the same column, on the line above or below a stop in its source. */
function partnerInSource(stop: Stop): string | undefined {
  const { note, piece } = stop;
  const [source, column = 0] = [sourceOfStop(stop), oldColumnOf(stop)];
  if (!source || !(note || isMark(stop))) return undefined;
  const { text } = source;
  const offset = note?.offset ?? source.tokens.start(piece.lead.token);
  const start = lineStartAt(text, offset);
  for (const line of [start > 0 ? lineStartAt(text, start - 1) : -1, text.indexOf("\n", offset) + 1 || -1]) {
    const at = line + column - 1;
    if (line < 0 || lineStartAt(text, at) !== line || !text.startsWith(text.substr(offset, 2), at)) continue;
    return /\s*$/.exec(text.slice(line, at))?.[0];
  }
  return undefined;
}

class ColumnFinder {
  readonly columns: Column[] = [];
  private readonly taken = new Set<Stop>();
  /** For each newcomer, the nearest column that would have it. */
  private readonly offers = new Map<Stop, { readonly column: Column; readonly distance: number }>();

  constructor(
    private readonly rows: readonly Row[],
    private readonly host: ParsedSource | undefined,
  ) {}

  run(): void {
    const seeds = this.rows.flatMap(({ stops }) => stops.filter((stop) => this.isSeed(stop)));
    for (const seed of seeds) if (!this.isNew(seed)) this.grow(seed);
    for (const mark of this.columns.flatMap((column) => this.markLevelledBy(column) ?? [])) this.grow(mark);
    this.acceptOffers();
    // Code from elsewhere keeps the columns of its own that none here replaced.
    for (const seed of seeds) this.grow(seed);
    this.acceptOffers();
  }

  private isNew(stop: Stop): boolean {
    const source = sourceOfStop(stop);
    if (stop.note) return !source || source !== this.host || stop.note.offset === undefined;
    return !source || source !== this.host || stop.piece.lead.frame.isDisplaced;
  }

  private isSeed(stop: Stop): boolean {
    if (isPadded(stop)) return !isFixed(stop) && oldColumnOf(stop) !== undefined;
    // The padded line beside it may be the one that was replaced.
    if (!(stop.note || isMark(stop)) || isFixed(stop) || this.isNew(stop)) return false;
    const isBesideNew = [-1, 1].some((step) =>
      this.rows[stop.row.index + step]?.stops.some((each) => this.isNew(each)),
    );
    return isBesideNew && (partnerInSource(stop)?.length ?? 0) > 1;
  }

  // Left  e -> a      The padding of the patterns is there for the arrows too.
  // Right v -> b
  private markLevelledBy({ members }: Column): Stop | undefined {
    if (members.length < 2 || partOf(members[0]) !== "child") return undefined;
    const [first, ...others] = members.map((member) =>
      member.row.stops.slice(member.row.stops.indexOf(member)).find(isMark),
    );
    const isOld = (mark: Stop | undefined): mark is Stop => !!mark && !this.isNew(mark) && !isFixed(mark);
    if (!isOld(first) || first.piece.frame.kind !== "GRHS") return undefined;
    return others.every((mark) => isOld(mark) && oldColumnOf(mark) === oldColumnOf(first))
      ? first
      : undefined;
  }

  private grow(seed: Stop): void {
    if (this.taken.has(seed)) return;
    const column: Column = { members: [seed], newcomers: [], hasOutliers: false };
    const { members } = column;
    this.taken.add(seed);
    const spread = (acrossMarks: boolean): void => {
      // The loop also visits the members that it adds.
      for (const member of members) for (const step of [-1, 1]) this.walk(column, member, step, acrossMarks);
    };
    spread(false);
    // x     <- a      The padding is there for some other sign.
    // let y = b
    if (isMark(seed) && members.every(isPadded)) spread(true);
    this.columns.push(column);
  }

  /** Goes up or down from a member to the next one, and notes the newcomers on the way. */
  private walk(column: Column, member: Stop, step: number, acrossMarks: boolean): void {
    const [source, old, part] = [sourceOfStop(member), oldColumnOf(member) ?? 0, partOf(member)];
    let [latest, skipped, rank] = [member, 0, -1];
    for (
      let at = member.row.index + step;
      skipped < (member.note ? REACH_OF_COMMENTS : COLUMN_REACH);
      at += step
    ) {
      const row = this.rows[at] as Row | undefined;
      if (!row) return;
      const stops = row.stops.filter((stop) => !isFixed(stop));
      const level = stops.find((stop) => sourceOfStop(stop) === source && oldColumnOf(stop) === old);
      const isOtherMark = level && isMark(level) && isMark(member) && (acrossMarks || isPadded(level));
      if (level && (isOtherMark || partOf(level) === part) && this.areLinked(latest, level)) {
        if (!this.taken.has(level)) column.members.push(level);
        this.taken.add(level);
        return;
      }
      if (rank < 0) rank = rankOf(member);
      const like = stops.find(
        (stop) => partOf(stop) === part && (stop.note ?? (relationOf(member, stop) && rankOf(stop) === rank)),
      );
      if (!like) skipped++;
      else if (!this.areLinked(latest, like)) return;
      else if (this.isNew(like) && sourceOfStop(like) !== (this.isNew(member) ? source : null)) {
        const gaps = Math.abs(row.paragraph - member.row.paragraph);
        this.offer(like, column, gaps * COLUMN_REACH + skipped + (step < 0 ? 0.5 : 0));
        latest = like;
      } else if (!isPadded(like) && (oldColumnOf(like) ?? 0) > old) {
        column.hasOutliers = true;
        latest = like;
      } else return;
    }
  }

  /** Whether a column may go from one stop to another of the same part. */
  private areLinked(from: Stop, to: Stop): boolean {
    const isParted = from.row.paragraph !== to.row.paragraph;
    const areAdjacent = !isParted && Math.abs(from.row.index - to.row.index) === 1;
    if (areAdjacent && (to.note || isMark(to))) return true;
    if (to.note) return this.areInOneBlock(from.row, to.row) && (!isParted || isPadded(to));
    const relation = relationOf(from, to);
    if (!relation || areAdjacent) return relation !== undefined;
    const { areNext, areShallow, isTabular, isListed, isTopLevel } = relation;
    if (!areShallow) return false;
    if (isParted) return isListed || (isPadded(to) && !isTopLevel && !this.isNew(to));
    return areNext || isPadded(to) || (isTabular && partOf(to) !== "child");
  }

  private areInOneBlock(a: Row, b: Row): boolean {
    const [upper, lower] = a.index < b.index ? [a, b] : [b, a];
    const indent = lower.first.column;
    if (indent === 1 && upper.paragraph !== lower.paragraph) return false;
    return this.rows.slice(upper.index + 1, lower.index).every(({ first }) => first.column >= indent);
  }

  private offer(stop: Stop, column: Column, distance: number): void {
    if (distance < (this.offers.get(stop)?.distance ?? Infinity)) this.offers.set(stop, { column, distance });
  }

  /** Whether the line just above a newcomer could have been padded to the column, and was not. */
  private followsDissent(stop: Stop, { members }: Column): boolean {
    const { index, paragraph } = stop.row;
    const isBelow = members.some(({ row }) => row.index === index - 1);
    return [index - 1, index + 1].some((at) => {
      const row = this.rows[at] as Row | undefined;
      if (isBelow || row?.paragraph !== paragraph || stop.note) return false;
      if (at > index && members.some((member) => member.row.index === at)) return false;
      const like = row.stops.find((each) => partOf(each) === partOf(stop) && relationOf(each, stop));
      return like !== undefined && !this.isNew(like) && !isPadded(like) && like.column < members[0].column;
    });
  }

  private acceptOffers(): void {
    for (const [stop, { column }] of this.offers) {
      if (this.taken.has(stop) || !isEvident(column) || this.followsDissent(stop, column)) continue;
      column.newcomers.push(stop);
      this.taken.add(stop);
    }
    this.offers.clear();
  }
}

/** One padded stop shows a column only if something was level with it. `a  -- why` is just a habit. */
function isEvident({ members }: Column): boolean {
  const [first] = members;
  return (
    members.length > 1 || (first.space.length > 2 && !first.note) || partnerInSource(first) !== undefined
  );
}

/** Padding that lines nothing up is not kept up. That of an import is, as it stands for `qualified`. */
function standsAlone({ members, newcomers }: Column): boolean {
  const [only] = members;
  if (members.length + newcomers.length > 1 || isUprooted(only)) return false;
  return only.piece.lead.frame.kind !== "ImportDecl" && partnerInSource(only) === undefined;
}

/** It came from another block without the lines that it was padded for. */
export function isUprooted({ note, piece }: Stop): boolean {
  return !note && piece.lead.frame.isAdopted;
}

export function findColumns(rows: readonly Row[], host: ParsedSource | undefined): Column[] {
  const finder = new ColumnFinder(rows, host);
  finder.run();
  return finder.columns.filter((column) => isEvident(column) && !standsAlone(column));
}

/** The columns that the program asked for. */
export function wishedColumns(rows: readonly Row[]): Column[] {
  const stops = rows.flatMap((row) =>
    row.stops.filter(({ note, piece }) => !note && piece.lead.wish?.linedUpWith),
  );
  const groups = groupBy(stops, ({ piece }) => piece.lead.wish?.linedUpWith);
  return Array.from(groups.values(), (newcomers) => ({ members: [], newcomers, hasOutliers: false }));
}
