import { hasDirective } from "../../annotations/parsed-source.js";
import type { ImportDecl } from "../../syntax/nodes/index.js";
import { sortedBy, sortedIndex, type SortKey, textBetween } from "./placement.js";

/** The extensions under which any import or export item can be read. */
export const ITEM_EXTENSIONS = ["MagicHash", "PatternSynonyms"];

function majority(imports: readonly ImportDecl[], test: (decl: ImportDecl) => boolean): boolean {
  return imports.filter(test).length * 2 > imports.length;
}

/** An import with `qualified` where the file has it. */
export function inStyleOf(imports: readonly ImportDecl[], decl: ImportDecl): ImportDecl {
  const models = imports.filter(({ qualified }) => qualified);
  if (!decl.qualified || models.length === 0) return decl;
  const qualified = majority(models, (model) => model.qualified === "post") ? "post" : "pre";
  return qualified === decl.qualified ? decl : { ...decl, qualified };
}

export const USUAL_ORDER: SortKey<ImportDecl> = ({ moduleName, qualified }) =>
  `${moduleName.name} ${qualified ? 1 : 0}`;

const ORDERS: readonly SortKey<ImportDecl>[] = [
  USUAL_ORDER,
  ({ moduleName }) => moduleName.name,
  ({ moduleName }) => moduleName.name.toLowerCase(),
  ({ moduleName, qualified }) => `${qualified ? 1 : 0}${moduleName.name}`,
  ({ moduleName, qualified }) => `${qualified ? 0 : 1}${moduleName.name}`,
];

/** The runs of imports that blank lines set apart. */
export function groupsOf(imports: readonly ImportDecl[]): ImportDecl[][] {
  const groups: ImportDecl[][] = [];
  for (const [index, decl] of imports.entries()) {
    if (index === 0 || /\n>?[ \t\r]*\n/.test(textBetween(imports[index - 1], decl))) groups.push([]);
    groups[groups.length - 1].push(decl);
  }
  return groups;
}

/** How many leading parts two imports' module names share, and a half if both are qualified or both not. */
function kinship(a: ImportDecl, b: ImportDecl): number {
  const [ours, theirs] = [a.moduleName.name.split("."), b.moduleName.name.split(".")];
  const differing = ours.findIndex((part, index) => part !== theirs[index]);
  return (differing < 0 ? ours.length : differing) + (!a.qualified === !b.qualified ? 0.5 : 0);
}

/** The group with the closest relative of an import, if any has one. Qualified imports that keep apart stay so. */
function closestGroup(groups: readonly ImportDecl[][], decl: ImportDecl): ImportDecl[] | undefined {
  const alike = groups.filter((group) => group.some(({ qualified }) => !qualified === !decl.qualified));
  const keepsApart =
    alike.length > 0 &&
    alike.every((group) => group.every(({ qualified }) => !qualified === !decl.qualified));
  const candidates = keepsApart && alike.length < groups.length ? alike : groups;
  if (candidates.length === 1) return candidates[0];
  const scores = candidates.map((group) => Math.max(...group.map((other) => kinship(decl, other))));
  const best = Math.max(...scores);
  return best >= 1 ? candidates[scores.indexOf(best)] : undefined;
}

/** Where an import belongs: in order within the group of its relatives, or after the closest of them, or in order overall, or else last. */
export function importIndex(imports: readonly ImportDecl[], decl: ImportDecl): number {
  const groups = groupsOf(imports);
  const group = closestGroup(groups, decl);
  if (!group) return sortedIndex(imports, decl, ORDERS) ?? imports.length;
  const start = imports.indexOf(group[0]);
  const closest = Math.max(...group.map((other) => Math.floor(kinship(decl, other))));
  const afterKin =
    closest >= 2
      ? group.findLastIndex((other) => Math.floor(kinship(decl, other)) === closest) + 1
      : group.length;
  const index = sortedIndex(group, decl, ORDERS) ?? afterKin;
  return start + index;
}

/** The imports, with those that a test picks put back in their order, if the others of their group are sorted. */
export function withOrderRestored(
  imports: readonly ImportDecl[],
  isRenamed: (decl: ImportDecl) => boolean,
  before: readonly ImportDecl[],
): ImportDecl[] {
  let start = 0;
  return groupsOf(before).flatMap((old) => {
    const group = imports.slice(start, (start += old.length));
    const keyOf = ORDERS.find((key) => sortedBy(old, key) === old);
    const isMovable =
      keyOf &&
      old.length > 2 &&
      group.some(isRenamed) &&
      !hasDirective(old[0], old[0].span.startOffset, old[old.length - 1].span.endOffset);
    return isMovable ? sortedBy(group, keyOf) : group;
  });
}
