import type { Import } from "../../scope/imports.js";
import { idOf } from "../definition.js";
import type { Declared } from "../summary.js";
import type { ModuleScope } from "./module-scope.js";

/** How two scopes of one module differ: before and after an edit, or in two CPP configurations. */
export interface ScopeDifference {
  /** Those that only one of them defines, or lists in an import. */
  readonly names: string[];
  /** The imports that only one has, and that bring names which they do not spell. */
  readonly open: readonly Import[];
}

const BEARING_ON_SCOPE = [
  "DataKinds",
  "DisambiguateRecordFields",
  "FieldSelectors",
  "RebindableSyntax",
  "RequiredTypeArguments",
];

export function sameImport(a: Import, b: Import | undefined): boolean {
  return a === b || (a.module === b?.module && JSON.stringify(a) === JSON.stringify(b));
}

function inOneOnly<Item>(a: readonly Item[], b: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const [ours, theirs] = [a.map(keyOf), b.map(keyOf)];
  const [inA, inB] = [new Set(ours), new Set(theirs)];
  return [...a.filter((_, at) => !inB.has(ours[at])), ...b.filter((_, at) => !inA.has(theirs[at]))];
}

/** An import for each item of a list. */
function entriesOf({ imports }: ModuleScope): Import[] {
  return imports.flatMap((each) =>
    each.items && !each.hiding ? each.items.map((item) => ({ ...each, items: [item] })) : each,
  );
}

function isSameDefinition(a: Declared, b: Declared): boolean {
  return (
    a.name === b.name &&
    a.sort === b.sort &&
    a.parent === b.parent &&
    a.namespace === b.namespace &&
    String(a.fields) === String(b.fields)
  );
}

function areEqual<Item>(
  a: readonly Item[],
  b: readonly Item[],
  isSame: (a: Item, b: Item) => boolean,
): boolean {
  return a.length === b.length && a.every((each, at) => isSame(each, b[at]));
}

/** Undefined if any name may mean something else. */
export function differenceOf(a: ModuleScope, b: ModuleScope): ScopeDifference | undefined {
  if (BEARING_ON_SCOPE.some((name) => a.extensions.has(name) !== b.extensions.has(name))) return undefined;
  const imports = areEqual(a.imports, b.imports, sameImport)
    ? []
    : inOneOnly(entriesOf(a), entriesOf(b), (each) => JSON.stringify(each));
  const [ours, theirs] = [a.summary.definitions, b.summary.definitions];
  const definitions = areEqual(ours, theirs, isSameDefinition)
    ? []
    : inOneOnly(ours, theirs, (each) => `${idOf("", each)} ${String(each.fields)}`);
  const isOpen = ({ items, hiding }: Import): boolean => !items || hiding === true || items[0].hasAllMembers;
  return {
    names: [
      ...imports
        .filter((each) => !isOpen(each))
        .flatMap(({ items = [] }) => [items[0].name, ...items[0].members]),
      ...definitions.flatMap(({ name, fields = [] }) => [name, ...fields]),
    ],
    open: imports.filter(isOpen),
  };
}
