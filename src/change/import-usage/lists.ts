// The import list that brings some names.

import type { Import, ListedName } from "../../scope/imports.js";
import { offerOf, type Provision } from "../../semantics/modules/exports.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { isConstructorName } from "../../syntax/names.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import { itemFor } from "../imports.js";

/** Whether a module's imports say `T (..)` more often than `T (A, B)`. */
export function writesAllMembers({ imports }: HsModule): boolean {
  const kinds = imports.flatMap(({ importList }) => importList?.items.map(({ kind }) => kind) ?? []);
  return (
    kinds.filter((kind) => kind === "IEThingAll").length >
    kinds.filter((kind) => kind === "IEThingWith").length
  );
}

/** The items that let some of a module's exports in, or why there are none. A member goes inside its type if that is listed. */
export function itemsFor(
  scope: ModuleScope,
  imported: Import,
  provisions: readonly Provision[],
  allMembers: boolean,
): ListedName[] | string {
  const offered = (name: string): readonly Provision[] =>
    scope.offeredBy({ ...imported, items: undefined }, name);
  const isConstructor = ({ definition: { name, namespace } }: Provision): boolean =>
    namespace === "value" && isConstructorName(name);
  const types = new Set(
    provisions.flatMap((each) =>
      isConstructor(each) ? each.parent : each.definition.namespace === "type" ? each.definition.name : [],
    ),
  );
  const items: ListedName[] = [];
  for (const provision of provisions) {
    const { parent, definition } = provision;
    const { name, namespace, sort } = definition;
    const hasParent =
      parent !== undefined && offered(parent).some((each) => each.definition.namespace === "type");
    const isAmbiguous = offered(name).some(
      (each) => each.definition.namespace === namespace && each.definition.id !== definition.id,
    );
    if (hasParent && (types.has(parent) || isAmbiguous || definition.declared?.lacksSelector))
      items.push({ name: parent, namespace: "type", members: [name], hasAllMembers: allMembers });
    else if (isConstructor(provision) && sort !== "pattern synonym")
      return `the constructor \`${name}\` cannot be listed without its type`;
    else items.push(itemFor({ ...offerOf(provision), parent: undefined }));
  }
  return items;
}
