// import Data.Maybe   →   import Data.Maybe (fromMaybe)

import { lackingIn, wouldChange } from "../extensions.js";
import { isOpen, keyOf } from "./entries.js";
import type { ImportUsage, Taken } from "./index.js";
import { itemsFor, writesAllMembers } from "./lists.js";
import { itemTexts } from "../imports.js";
import { Conditionals } from "../../edit/branches/conditionals.js";
import { readImport } from "../../edit/header/imports.js";
import { directivesOf } from "../../lexer/preprocess/text-directives.js";
import { importOf, type ListedName } from "../../scope/imports.js";
import { Availability } from "../../semantics/modules/exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { HsModule, ImportDecl } from "../../syntax/nodes/index.js";

/** A qualifier says where a name comes from, and the Prelude is there to be taken for granted. */
export function wantsList(decl: ImportDecl): boolean {
  return isOpen(decl) && !decl.qualified && decl.moduleName.name !== "Prelude";
}

/** More members of one type than this say less than `T (..)` does. */
const MOST_MEMBERS = 6;

function abridged(items: readonly ListedName[]): ListedName[] {
  const membersOf = (parent: string): number =>
    items.filter(({ name, members }) => name === parent && members.length > 0).length;
  return items.map((item) =>
    item.members.length > 0 && membersOf(item.name) > MOST_MEMBERS ? { ...item, hasAllMembers: true } : item,
  );
}

/** The edit that gives an open import its list, or why it cannot have one. */
export function explicitList(
  usage: ImportUsage,
  decl: ImportDecl,
): ((module: HsModule) => HsModule) | string {
  const doubt = usage.isPassedOn(decl) ? "the export list passes it on" : usage.doubtAbout(decl);
  if (doubt) return doubt;
  const { scope, module } =
    usage.configurations.find((names) => names.module.imports.includes(decl)) ?? usage.configurations[0];
  const conditionals = new Conditionals(module);
  if (conditionals.isOutside(decl) && !conditionals.isClear(decl)) return "there is an #if in it";
  const taken = usage.takenFrom(decl);
  // A list has to be right in every build that reads the import, also in those that do not read the use.
  const mayLack = ({ isConditional, availability, definition }: Taken): boolean =>
    // Before GHC 9.4, `~` is there without being exported.
    definition.name === "~" ||
    (availability !== Availability.Always &&
      (isConditional || scope.visible(definition.name).length > 1 || definition.file !== undefined)) ||
    (!definition.file &&
      (isConditional || !conditionals.isClear(decl)) &&
      directivesOf(module).testsVersions);
  const unsure = taken.find(mayLack);
  if (unsure) return `it may not export \`${unsure.definition.name}\` in every build`;
  const readers = usage.configurations.filter((names) =>
    names.module.imports.some((each) => keyOf(each) === keyOf(decl)),
  );
  const isIdleIn = (names: ModuleNames, { definition }: Taken): boolean =>
    names.usesOf([definition.name]).every(({ occurrence }) => occurrence.role === "import");
  const occasional = taken.find(
    (each) => each.isConditional && readers.some((names) => isIdleIn(names, each)),
  );
  if (occasional)
    return `\`${occasional.definition.name}\` would be redundant in the builds that do not use it`;
  // `T (..)` could bring back a name that the import hides.
  const items = itemsFor(scope, importOf(decl), taken, !decl.importList && writesAllMembers(module));
  if (typeof items === "string") return items;
  const listing = readImport(
    `M (${itemTexts(decl.importList ? items : abridged(items)).join(", ")})`,
    "tidy-imports",
  );
  const harmful = lackingIn([listing], scope.extensions).find(({ extension }) =>
    wouldChange(module, extension),
  );
  if (harmful) return `its list needs ${harmful.extension}, which would change how this module is read`;
  const { importList } = listing;
  return (edited) => ({
    ...edited,
    imports: edited.imports.map((each) => (keyOf(each) === keyOf(decl) ? { ...each, importList } : each)),
  });
}

/** Why each open import that is needed cannot have a list, by its key. */
export function reasonsToStayOpen(
  usage: ImportUsage,
  imports: readonly ImportDecl[],
): Map<number | undefined, string> {
  return new Map(
    imports
      .filter((decl) => wantsList(decl) && usage.needs(decl))
      .flatMap((decl) => {
        const listing = explicitList(usage, decl);
        return typeof listing === "string" ? [[keyOf(decl), listing] as const] : [];
      }),
  );
}
