// Works out which old place each item of an edited list takes.
import type { Node } from "../../syntax/nodes/index.js";
import { haveSameSpan, isParsed, type ParsedNode } from "./twins.js";

/** A joint is what lay before an old item: its separator and the gaps around that. */
export interface Seat {
  /** The item's index in the old list, or -1 if it is new there. */
  readonly was: number;
  /** The old joint that it takes, or -1 if it needs a copy of one. */
  joint: number;
  /** It takes in the joints from this one up to its own, whose items are gone. */
  firstJoint: number;
  /** The removed item that it replaces, or -1. */
  replaces: number;
  /** The old joint that is nearest, to be copied. */
  near: number;
}

export interface SeatingHabits {
  /** Whether places stay and items pass through them, when a list is only put in another order. */
  readonly keepsPlaces: boolean;
  /** Whether a new item belongs with the one after it rather than the one before. */
  readonly leansForward: (position: number, joint: number) => boolean;
}

function oldIndexes(items: readonly Node[], old: readonly ParsedNode[]): number[] {
  const byFirstToken = new Map(old.map((item, index) => [item.span.first, index]));
  return items.map((item) => {
    const index = isParsed(item) ? byFirstToken.get(item.span.first) : undefined;
    return index !== undefined && haveSameSpan(item, old[index]) ? index : -1;
  });
}

/** The positions of a longest run of items that kept their order. */
function unmovedPositions(indexes: readonly number[]): number[] {
  const tails: number[] = [];
  const before = new Int32Array(indexes.length);
  for (const [position, index] of indexes.entries()) {
    if (index < 0) continue;
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (indexes[tails[middle]] < index) low = middle + 1;
      else high = middle;
    }
    before[position] = low > 0 ? tails[low - 1] : -1;
    tails[low] = position;
  }
  const run: number[] = [];
  for (let position = tails.at(-1) ?? -1; position >= 0; position = before[position]) run.push(position);
  return run.reverse();
}

/** Whether each item is the old one at its position. */
export function isUnchanged(items: readonly Node[], old: readonly ParsedNode[]): boolean {
  if (items === old) return true;
  return items.length === old.length && items.every((item, index) => haveSameSpan(item, old[index]));
}

export function seat(items: readonly Node[], old: readonly ParsedNode[], habits: SeatingHabits): Seat[] {
  const indexes = oldIndexes(items, old);
  const unmoved = unmovedPositions(indexes);
  // Of two copies of an item, the original is the one that kept its place.
  const originals = new Map(unmoved.map((position) => [indexes[position], position]));
  for (const [position, index] of indexes.entries()) {
    if (!originals.has(index)) originals.set(index, position);
    if (originals.get(index) !== position) indexes[position] = -1;
  }
  const seats = indexes.map((was): Seat => ({ was, joint: -1, firstJoint: -1, replaces: -1, near: 0 }));
  const survivors = new Set(indexes);
  const take = (position: number, joint: number, firstJoint = joint): void => {
    Object.assign(seats[position], { joint, firstJoint, near: joint });
  };
  const isPermuted = items.length === old.length && !survivors.has(-1);
  if (isPermuted && (habits.keepsPlaces || unmoved.length * 2 < old.length)) {
    for (const position of seats.keys()) take(position, position);
    return seats;
  }
  let [position, index] = [0, 0];
  for (const end of [...unmoved, items.length]) {
    const oldEnd = end < items.length ? indexes[end] : old.length;
    for (; position < end && index < oldEnd; position++, index++) {
      take(position, index);
      if (indexes[position] < 0 && !survivors.has(index)) seats[position].replaces = index;
    }
    for (let each = position; each < end; each++) seats[each].near = Math.max(oldEnd - 1, 0);
    if (end < items.length) {
      // Of the new items just before one that stayed, the first that belongs with it takes over its joint.
      let head = end;
      while (head > position && (position === 0 || habits.leansForward(head - 1, oldEnd))) head--;
      for (let each = head; each <= end; each++) seats[each].near = oldEnd;
      take(head, oldEnd, index);
    }
    [position, index] = [end + 1, oldEnd + 1];
  }
  return seats;
}
