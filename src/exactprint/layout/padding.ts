// Decides where each column stands after an edit.
import { advanceColumn } from "../../syntax/source.js";
import type { Habits } from "../habits.js";
import { type Column, isUprooted, oldColumnOf } from "./find-columns.js";
import { isMark } from "./likeness.js";
import type { Row, Stop } from "./sheet.js";

/** A pattern or an argument moves its whole column only if it overshoots by no more than this. */
const SMALL_OVERSHOOT = 8;

const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

/** How far the start of a stop's line has moved. */
function lineShift({ row: { first } }: Stop): number {
  const { source, token } = first.lead;
  return source ? first.column - source.tokens.column(token) : 0;
}

class Padder {
  /** How much the padding decided so far has lengthened each row since the latest pass. */
  private readonly growth = new Map<Row, number>();
  hasChanged = false;

  constructor(private readonly habits: Habits) {}

  settle(column: Column): void {
    const { members, newcomers } = column;
    const gap = members.length > 0 ? least(members.map(({ space }) => space.length)) : Infinity;
    const wanted = members.length > 0 ? this.restingColumn(members, gap) : 0;
    // One that touched the code before it does so only for lack of room.
    const smallest = (stop: Stop): number =>
      members.length > 0 ? Math.min(isMark(stop) ? stop.space.length : gap, 1) : stop.space.length;
    const fitting = [...members, ...newcomers.filter((stop) => this.mayPush(stop, column, wanted))];
    const needed = greatest(fitting.map((stop) => this.endOf(stop) + smallest(stop)));
    // a   = 1       ==>  abcde = 1
    // bcd = 2            bcd   = 2
    const target = needed <= wanted ? wanted : needed + (gap === 2 && members[0].note ? 1 : 0);
    for (const stop of [...members, ...newcomers])
      this.move(stop, Math.max(target, this.endOf(stop) + smallest(stop)));
  }

  /** Where a column would be, if nothing had grown past it. */
  private restingColumn(members: readonly Stop[], gap: number): number {
    const carried = members.map((stop) => advanceColumn(stop.space, 0, stop.space.length, this.endOf(stop)));
    const last = members[members.length - 1];
    const old = oldColumnOf(last) ?? 0;
    // a   = 1       ==>  ab  = 1
    // bcd = 2            bcd = 2
    if (carried.includes(old) && !(members.length === 1 && isUprooted(last))) return old;
    if (members.length === 1) return isUprooted(last) ? 0 : old + lineShift(last);
    // go []     = 0 ==>  f []     = 0
    // go (x:xs) = 1      f (x:xs) = 1
    if (carried.every((column) => column === carried[0])) return carried[0];
    // Every line changes anyway, so a column that was as far left as it could be stays so.
    return gap <= 1 ? greatest(members.map((stop) => this.endOf(stop))) + gap : old + lineShift(last);
  }

  /** Whether a newcomer that is too long for its column moves the column, rather than sticking out. */
  private mayPush(stop: Stop, { members, hasOutliers }: Column, wanted: number): boolean {
    const overshoot = this.endOf(stop) + 1 - wanted;
    if (members.length === 0 || overshoot <= 0) return true;
    if (hasOutliers) return false;
    if (stop.note) return this.endOf(stop) + (stop.note.trivia?.text.length ?? 0) <= this.habits.width();
    return isMark(stop) || stop.piece.lead.frame.kind === "ImportDecl" || overshoot <= SMALL_OVERSHOOT;
  }

  private endOf({ end, row }: Stop): number {
    return end + (this.growth.get(row) ?? 0);
  }

  private move(stop: Stop, target: number): void {
    this.hasChanged ||= target !== stop.column;
    this.growth.set(stop.row, target - stop.column);
    stop.target = target;
  }
}

/** Gives each stop its target, and tells whether any has to move. Left columns go first, as they push the others. */
export function pad(columns: readonly Column[], habits: Habits): boolean {
  const padder = new Padder(habits);
  for (const column of columns) padder.settle(column);
  return padder.hasChanged;
}

/** The columns in an order that takes the stops of each row from left to right, as far as one does. */
export function leftToRight(columns: readonly Column[]): Column[] {
  const columnOf = new Map<Stop, Column>();
  for (const column of columns) for (const stop of stopsOf(column)) columnOf.set(stop, column);
  const [seen, ordered] = [new Set<Column>(), new Set<Column>()];
  const stack = columns.toReversed();
  for (let column = stack.pop(); column; column = stack.pop()) {
    if (seen.has(column)) {
      ordered.add(column);
      continue;
    }
    seen.add(column);
    stack.push(column);
    for (const stop of stopsOf(column)) {
      const { stops } = stop.row;
      const before = stops.slice(0, stops.indexOf(stop)).findLast((each) => columnOf.has(each));
      const earlier = before && columnOf.get(before);
      if (earlier && !seen.has(earlier)) stack.push(earlier);
    }
  }
  return [...ordered];
}

export function stopsOf({ members, newcomers }: Column): Stop[] {
  return [...members, ...newcomers];
}
