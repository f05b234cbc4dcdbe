// Works out which old place each item of an edited list takes.
import { hasDirective } from "../../annotations/parsed-source.js";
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
  /** What two versions of an item share, such as the module that an import names. */
  readonly identityOf: (item: Node) => string | undefined;
  /** Whether a new item belongs with the one after it rather than the one before. */
  readonly leansForward: (position: number, joint: number) => boolean;
}

/** For each item, the index of the old one that has its span, or -1. */
function indexesBySpan(items: readonly Node[], old: readonly ParsedNode[]): number[] {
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
    if (low < tails.length && indexes[tails[low]] === index) continue;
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

/** By position, the removed items that new ones are new versions of. */
function successorsOf(
  items: readonly Node[],
  old: readonly ParsedNode[],
  indexes: readonly number[],
  { identityOf }: SeatingHabits,
): Map<number, number> {
  const survivors = new Set(indexes);
  const removed = new Map<string | undefined, number>();
  for (let index = old.length - 1; index >= 0; index--)
    if (!survivors.has(index)) removed.set(identityOf(old[index]), index);
  removed.delete(undefined);
  const successors = new Map<number, number>();
  for (const [position, item] of removed.size > 0 ? items.entries() : []) {
    const identity = indexes[position] < 0 ? identityOf(item) : undefined;
    const index = removed.get(identity);
    if (index !== undefined) successors.set(position, index);
    removed.delete(identity);
  }
  return successors;
}

/** For each old item, the index of the first that no CPP line parts it from. */
export function regionStartsOf(old: readonly ParsedNode[]): number[] {
  let start = 0;
  return old.map((item, index) => {
    if (index > 0 && hasDirective(item, old[index - 1].span.endOffset, item.span.startOffset)) start = index;
    return start;
  });
}

/**
 * By position, the joints that some items must take. Where items move only between the same CPP lines, the one
 * that comes to be first there takes the joint with the line.
 *
 *     #endif           #endif
 *     import B   ==>   import A
 *     import A         import B
 */
function anchorsOf(
  places: readonly number[],
  unmoved: readonly number[],
  regions: readonly number[],
): Map<number, number> {
  const anchors = new Map(unmoved.map((position) => [position, places[position]]));
  const taken = new Set<number>();
  let region = 0;
  for (const [position, place] of places.entries()) {
    if (place < 0 || regions[place] === region) continue;
    region = regions[place];
    if (anchors.has(position)) continue;
    anchors.set(position, region);
    taken.add(region);
  }
  for (const position of unmoved) if (taken.has(places[position])) anchors.delete(position);
  return new Map([...anchors].sort(([a], [b]) => a - b));
}

const isImport = ({ kind }: Node): boolean => kind === "ImportDecl";

export function seat(items: readonly Node[], old: readonly ParsedNode[], habits: SeatingHabits): Seat[] {
  const bySpan = indexesBySpan(items, old);
  const indexes = bySpan.map((index, position) => (old[index]?.kind === items[position].kind ? index : -1));
  const successors = successorsOf(items, old, indexes, habits);
  const survivors = new Set(indexes);
  // A node of another kind that was given an item's span means to replace it.
  for (const [position, index] of bySpan.entries())
    if (index >= 0 && !survivors.has(index)) successors.set(position, index);
  const unmoved = unmovedPositions(indexes.map((index, position) => successors.get(position) ?? index));
  // Of two copies of an item, the original is the one that kept its place.
  const originals = new Map(unmoved.map((position) => [indexes[position], position]));
  for (const [position, index] of indexes.entries()) {
    if (!originals.has(index)) originals.set(index, position);
    if (originals.get(index) !== position) indexes[position] = -1;
  }
  const seats = indexes.map((was): Seat => ({ was, joint: -1, firstJoint: -1, replaces: -1, near: 0 }));
  const take = (position: number, joint: number, firstJoint = joint): void => {
    Object.assign(seats[position], { joint, firstJoint, near: joint });
  };
  const isPermuted = items.length === old.length && !indexes.includes(-1);
  if (isPermuted && (habits.keepsPlaces || unmoved.length * 2 < old.length)) {
    for (const position of seats.keys()) take(position, position);
    return seats;
  }
  const places = indexes.map((index, position) => successors.get(position) ?? index);
  const placed = places.filter((place) => place >= 0);
  const parted = placed.length > unmoved.length ? regionStartsOf(old) : [];
  const keepsRegions = placed.every((place, at) => at === 0 || parted[placed[at - 1]] <= parted[place]);
  const regions = keepsRegions && parted.length > 0 ? parted : old.map(() => 0);
  const staysAbove = (position: number, joint: number): boolean =>
    places[position] >= 0 && regions[places[position]] < regions[joint];
  let [position, index] = [0, 0];
  for (const [end, oldEnd] of anchorsOf(places, unmoved, regions).set(items.length, old.length)) {
    for (; position < end && index < oldEnd && !staysAbove(position, index); position++, index++) {
      // An import and a declaration share a block, but neither is a new version of the other.
      const isAlike = isImport(items[position]) === isImport(old[index]);
      if (!isAlike && position > 0 && isImport(items[position])) break;
      take(position, index);
      if (isAlike && indexes[position] < 0 && !survivors.has(index)) seats[position].replaces = index;
    }
    for (let each = position; each <= end && each < items.length; each++) seats[each].near = oldEnd;
    if (end < items.length) {
      // Of the new items just before one that stayed, the first that belongs with it takes over its joint.
      let head = end;
      const leans = (at: number): boolean =>
        position === 0 || (!staysAbove(at, oldEnd) && habits.leansForward(at, oldEnd));
      while (head > position && leans(head - 1)) head--;
      take(head, oldEnd, index);
      seats[end].replaces = successors.get(end) ?? -1;
    }
    [position, index] = [end + 1, oldEnd + 1];
  }
  return seats;
}
