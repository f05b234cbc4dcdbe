import { isConstructorName, isOperatorName, qualifiedName } from "../../syntax/names.js";
import type { IEThingWith, ImportExportItem } from "../../syntax/nodes/index.js";
import type { Conditionals } from "../branches/conditionals.js";
import { sortedBy, sortedIndex, type SortKey } from "./placement.js";

type Item = ImportExportItem;
type Member = IEThingWith["members"][number];

function spelling(item: Item | Member): string {
  if (item.kind === "IEWildcard") return "..";
  return item.kind === "IEModuleContents" ? `module ${item.moduleName.name}` : qualifiedName(item.name);
}

/** Equal for the items that speak of one thing, such as `T`, `T (A)` and `T (..)`. */
function subject(item: Item): string {
  if (item.kind === "IEModuleContents") return spelling(item);
  const isValue = item.namespace ? item.namespace !== "type" : item.kind === "IEVar";
  return `${isValue ? "value" : "type"} ${spelling(item)}`;
}

function isSymbolic(item: Item | Member): boolean {
  return "name" in item && isOperatorName(item.name.name);
}

function isCapitalised(item: Item | Member): boolean {
  return "name" in item && isConstructorName(item.name.name);
}

const ORDERS: readonly SortKey<Item | Member>[] = [
  (item) => `${isSymbolic(item) ? 2 : isCapitalised(item) ? 0 : 1}${spelling(item)}`,
  (item) => `${isSymbolic(item) ? 1 : isCapitalised(item) ? 0 : 2}${spelling(item)}`,
  (item) => `${isSymbolic(item) ? 0 : 1}${spelling(item)}`,
  (item) => spelling(item).toLowerCase(),
];

function membersOf(item: Item): readonly Member[] {
  return item.kind === "IEThingWith" ? item.members : [];
}

function hasAllMembers(item: Item): boolean {
  return item.kind === "IEThingAll" || membersOf(item).some(({ kind }) => kind === "IEWildcard");
}

/** The members of `wanted` that `present` lacks. `..` does not stand for pattern synonyms bundled beside it. */
function missingMembers(present: Item, wanted: Item): Member[] {
  const known = membersOf(present).map(spelling);
  if (hasAllMembers(present)) {
    if (!hasAllMembers(wanted)) return [];
    known.push("..");
  }
  return membersOf(wanted).filter((member) => !known.includes(spelling(member)));
}

/** Whether a list already names all that an item does. */
export function coversItem(items: readonly Item[], wanted: Item): boolean {
  return items.some(
    (present) =>
      subject(present) === subject(wanted) &&
      (hasAllMembers(present) || !hasAllMembers(wanted)) &&
      missingMembers(present, wanted).length === 0,
  );
}

/** One item that names all that two items of one subject do, if there is such. */
function union(present: Item, wanted: Item): Item | undefined {
  if (present.kind === "IEThingAbs") return wanted;
  if (present.kind !== "IEThingWith" || hasAllMembers(present)) return undefined;
  if (hasAllMembers(wanted)) return wanted;
  const members = [...present.members];
  for (const member of missingMembers(present, wanted)) {
    members.splice(sortedIndex(members, member, ORDERS) ?? members.length, 0, member);
  }
  return { ...present, members };
}

/** A list with an item merged in: at its sorted place if `keepsOrder` and the list is sorted, or else after the name `after`, or last. */
export function withItem(
  items: readonly Item[],
  wanted: Item,
  conditionals: Conditionals,
  keepsOrder: boolean,
  after?: string,
): readonly Item[] {
  const certain = items.filter((item) => conditionals.isClear(item));
  if (coversItem(certain, wanted)) return items;
  const present = certain.find((item) => subject(item) === subject(wanted));
  const merged = present && union(present, wanted);
  if (merged) return items.with(items.indexOf(present), merged);
  // Only what every CPP configuration sees may decide the place.
  const rank = keepsOrder ? sortedIndex(certain, wanted, ORDERS) : undefined;
  const index =
    rank === undefined
      ? items.findLastIndex((item) => spelling(item) === after && certain.includes(item)) + 1 || items.length
      : rank && items.indexOf(certain[rank - 1]) + 1;
  return items.toSpliced(conditionals.indexOutside(items, index), 0, wanted);
}

/** A name as users write it, `(<>)`, `pattern P` or `T (..)`, without the trimmings. */
function bareName(name: string): string {
  return name
    .trim()
    .replace(/\s+/g, " ")
    .replace(/^(?:type|pattern|data) (?=\S)/, "")
    .replace(/(?<=\S) ?\(\.\.\)$/, "")
    .replace(/^\((.+)\)$/, "$1");
}

/** `T (A, b)` stands for those members of `T` alone, each as `T A`. */
function subjectsOf(name: string): string[] {
  const [, parent, members] = /^\s*([^\s(]+|\([^\s()]+\))\s*\((?!\.\.\))(.+)\)\s*$/s.exec(name) ?? [];
  return parent && !/^(?:type|pattern|data)$/.test(parent)
    ? members.split(",").map((member) => `${bareName(parent)} ${bareName(member)}`)
    : [bareName(name)];
}

/** A list without the items, and the members of items, that have these names. The same list if none has. */
export function withoutNames(items: readonly Item[], names: readonly string[]): readonly Item[] {
  const unwanted = new Set(names.flatMap(subjectsOf));
  const isKept = (item: Item | Member): boolean => !unwanted.has(spelling(item));

  return keepingEntries(
    items,
    (entry, owner) => isKept(entry) && !(owner && unwanted.has(`${spelling(owner)} ${spelling(entry)}`)),
  );
}

/** A list with only the items, and the members of items, that pass a test. The same list if all do. */
export function keepingEntries(
  items: readonly Item[],
  isKept: (entry: Item | Member, owner?: Item) => boolean,
): readonly Item[] {
  const result = items
    .filter((item) => isKept(item))
    .map((item): Item => {
      const kept = membersOf(item).filter((member) => isKept(member, item));
      if (item.kind !== "IEThingWith" || kept.length === item.members.length) return item;
      const { members, ...rest } = item;
      return kept.length > 0
        ? { ...item, members: members.filter((member) => kept.includes(member)) }
        : { ...rest, kind: "IEThingAbs" };
    });
  return items.every((item, index) => item === result[index]) ? items : result;
}

/** A list in the usual order: types and classes, then variables, then operators. Members are sorted too. */
export function sortedItems(items: readonly Item[]): readonly Item[] {
  return sortedBy(items, ORDERS[0]).map((item) => {
    if (item.kind !== "IEThingWith") return item;
    const members = sortedBy(item.members, ORDERS[0]);
    return members === item.members ? item : { ...item, members };
  });
}
