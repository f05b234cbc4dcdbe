// Where in an existing module moved code belongs.

import type { ModuleNames } from "../../semantics/names/module-names.js";
import { wrongRequest } from "../../syntax/errors.js";
import { definedNames } from "../../traverse/declared-names.js";
import type { MovePlan } from "./plan.js";

/** Code that uses more of a module's functions than this has no one place among them. */
const MOST_KIN = 2;
/** Names that begin with so many like letters are of one family. */
const FAMILY_LETTERS = 4;

/** The definition that the code is to follow: the last that it uses, with the others of that one's family. Undefined for the end. */
export function definitionToFollow(
  { moving, existing, after }: MovePlan,
  { module }: ModuleNames,
): string | undefined {
  const defined = module.decls.flatMap((decl) => definedNames(decl).slice(0, 1));
  if (after !== undefined && !module.decls.some((decl) => definedNames(decl).includes(after)))
    throw wrongRequest(`${module.name?.name ?? "Main"} defines no \`${after}\` for the code to follow`);
  if (after !== undefined) return after;
  const [{ names, parts }] = moving.byConfiguration;
  const uses = [...parts.keys()]
    .flatMap((decl) => names.usesIn(decl))
    .flatMap(({ definitions }) => definitions);
  const used = new Set(
    uses
      .filter(({ file, sort }) => existing && file === existing && sort === "function")
      .map(({ name }) => name),
  );
  let index = used.size <= MOST_KIN ? defined.findLastIndex((name) => used.has(name)) : -1;
  if (index < 0) return undefined;
  const family = defined[index].slice(0, FAMILY_LETTERS);
  while (family.length === FAMILY_LETTERS && defined[index + 1]?.startsWith(family)) index++;
  return index < defined.length - 1 ? defined[index] : undefined;
}
