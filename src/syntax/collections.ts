// What Node 20 lacks, and several layers want.

/** Items by a key, each group in the order given. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The first of the items that have each key. */
export function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

/** So many scans of a list cost about as much as an index of it. */
const SCANS_BEFORE_INDEX = 30;

/** Where items stand in a list. Most lists are asked about a few, so it makes an index only when that pays. */
export class Positions<Item> {
  private scans = 0;
  private index?: ReadonlyMap<Item, readonly number[]>;

  constructor(private readonly items: readonly Item[]) {}

  of(item: Item): readonly number[] {
    const { items } = this;
    if (++this.scans > SCANS_BEFORE_INDEX)
      return (this.index ??= groupBy(items.keys(), (at) => items[at])).get(item) ?? [];
    const found: number[] = [];
    for (let at = items.indexOf(item); at >= 0; at = items.indexOf(item, at + 1)) found.push(at);
    return found;
  }
}

interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a map holds under a key, which is computed the first time. */
export function remembered<Key, Value>(
  values: Store<Key, Value>,
  key: Key,
  compute: () => NoInfer<Value>,
): Value {
  const known = values.get(key);
  if (known !== undefined || values.has(key)) return known as Value;
  const value = compute();
  values.set(key, value);
  return value;
}

/** Up to this length, a scan of a list is quicker than an index. */
export const SHORT_LIST = 32;

/**
 * Makes a function that narrows a list to the items that may have a key: all of a short list, and for a long one
 * those that do, by an index that is made once.
 */
export function narrowingBy<Item>(
  keysOf: (item: Item) => readonly string[],
): (items: readonly Item[], key: string) => readonly Item[] {
  const indexes = new WeakMap<
    readonly Item[],
    { readonly length: number; readonly byKey: Map<string, Item[]> }
  >();
  return (items, key) => {
    if (items.length <= SHORT_LIST) return items;
    let index = indexes.get(items);
    if (index?.length !== items.length) {
      indexes.set(items, (index = { length: items.length, byKey: new Map() }));
      for (const item of items)
        for (const each of new Set(keysOf(item))) remembered(index.byKey, each, () => []).push(item);
    }
    return index.byKey.get(key) ?? [];
  };
}

const sameTexts = narrowingBy<string>((text) => [text]);

/** As `includes`, for a list that may be long and is asked often. */
export function listHas(texts: readonly string[], text: string): boolean {
  return sameTexts(texts, text).includes(text);
}
