// What a move is, and what the two modules come to export.

import type { MovedDeclarations } from "../../change/carry/moved-declarations.js";
import { allNeedsOf } from "../../change/import-usage/index.js";
import { provisionsFor } from "../../change/import-usage/needs.js";
import { itemFor, itemTexts } from "../../change/imports.js";
import { type Enclosure, enclosureOf } from "../../edit/branches/conditional-entries.js";
import type { ProjectFile } from "../../project/file.js";
import type { ListedName } from "../../scope/imports.js";
import { type Definition, distinct, hasOneNamed, isAmong } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { Availability } from "../../semantics/modules/exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { groupBy, remembered } from "../../syntax/collections.js";
import type { Decl, Node } from "../../syntax/nodes/index.js";

/** The items that name some definitions. A member stands inside its type or class, if that is listed or has to be. */
export function itemsNaming(
  definitions: readonly Definition[],
  hasAllMembers: (parent: string) => boolean,
): ListedName[] {
  const listed = new Set(
    definitions.map(({ name, namespace, sort, parent }) =>
      namespace === "type" ? name : sort === "constructor" && parent,
    ),
  );
  const whole = new Map<string, boolean>();
  return definitions.map(({ name, namespace, parent, declared }): ListedName => {
    if (parent !== undefined && (listed.has(parent) || declared?.lacksSelector))
      return {
        name: parent,
        namespace: "type",
        members: [name],
        hasAllMembers: remembered(whole, parent, () => hasAllMembers(parent)),
      };
    return itemFor({ name, namespace });
  });
}

/** The module's own definitions that some of its parts need. */
function ownNeeds(names: ModuleNames, parts: readonly Node[]): Definition[] {
  return allNeedsOf(names, parts).flatMap((need) =>
    provisionsFor(names.scope, need).flatMap(({ via, definition }) => (via ? [] : definition)),
  );
}

export class MovePlan {
  readonly home: ProjectFile;
  /** What the moved code needs of its old module, which did not export it. */
  readonly opened: readonly Definition[];
  /** Whether the new module has to import the old one. */
  readonly needsHome: boolean;
  /** The part of the moved code that its old module exported. */
  readonly offered: readonly Definition[];
  /** The part of the moved code that its new module has to export. */
  readonly exported: readonly Definition[];

  constructor(
    readonly model: Model,
    readonly moving: MovedDeclarations,
    targets: readonly Definition[],
    readonly module: string,
    /** Absent if the module is new. */
    readonly existing: ProjectFile | undefined,
    readonly reexports: boolean,
    /** The definition there that the user wants the code to follow. */
    readonly after?: string,
  ) {
    const { byConfiguration, definitions } = moving;
    this.home = byConfiguration[0].names.scope.file;
    const isExported = (definition: Definition, least?: Availability): boolean =>
      model.exportsDefinition(this.home, definition, least);
    // What only some builds define can be exported by no more.
    const isEverywhere = ({ name }: Definition): boolean =>
      byConfiguration.every(({ names }) => names.scope.own(name).length > 0);
    const isOpen = (each: Definition): boolean =>
      isExported(each, isEverywhere(each) ? Availability.Always : Availability.Sometimes);
    const needed = byConfiguration.flatMap(({ names, parts }) => ownNeeds(names, [...parts.keys()]));
    this.opened = distinct(needed.filter((each) => !this.moves(each) && !isOpen(each)));
    this.needsHome = !needed.every(this.moves);
    this.offered = definitions.filter((each) => isExported(each));
    const kept = byConfiguration.flatMap(({ names }) =>
      ownNeeds(
        names,
        names.module.decls.filter((decl) => this.stays(decl)),
      ),
    );
    this.exported = definitions.filter(
      (each) => isAmong(each, targets) || isAmong(each, this.offered) || isAmong(each, kept),
    );
  }

  readonly moves = this.isMoving.bind(this);

  private isMoving(definition: Definition): boolean {
    return isAmong(definition, this.moving.definitions);
  }

  /** The conditions under which the old module defines something, unless it always does. */
  conditionsOf({ name, parent }: Definition): Enclosure | undefined {
    const defined = this.moving.byConfiguration.map(({ names }) => names.scope.own(parent ?? name));
    if (defined.every(({ length }) => length > 0)) return undefined;
    return enclosureOf(
      this.moving.byConfiguration[0].names.module,
      defined.flatMap(([first]) => first?.span?.startOffset ?? []),
    );
  }

  /** Whether a part of the old module is still there afterwards, if only in part. */
  stays(part: Node): boolean {
    return this.moving.byConfiguration.every(({ parts }) => parts.get(part as Decl) !== part);
  }

  /** As they are written in an export list, in the order of the code. */
  exportTexts(definitions: readonly Definition[]): string[] {
    return [
      ...groupBy(this.exportItems(definitions), ({ name, namespace }) => `${namespace} ${name}`).values(),
    ].flatMap((items) => itemTexts(items));
  }

  /** The items for an export list, with `T (..)` where that is no more than these. */
  exportItems(definitions: readonly Definition[]): ListedName[] {
    const members = this.model.scopesOf(this.home).flatMap(({ summary }) => summary.definitions);
    return itemsNaming(definitions, (parent) =>
      members.every((each) => each.parent !== parent || hasOneNamed(definitions, each.name)),
    );
  }
}
