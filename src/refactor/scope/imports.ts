import { importQualifier } from "../../syntax/names.js";
import type {
  IEModuleContents,
  ImportDecl,
  ImportExportItem,
  NamespaceKeyword,
} from "../../syntax/nodes/index.js";
import type { Namespace } from "./binders.js";

export type NamedListItem = Exclude<ImportExportItem, IEModuleContents>;

/** A name as a module offers it to its importers. */
export interface Offer {
  readonly name: string;
  readonly namespace: Namespace;
  /** The `T` for which `T (..)` includes it. */
  readonly parent?: string;
}

/** The namespace that the keyword `type`, `data` or `pattern` picks. */
export function namespaceAfter(keyword: NamespaceKeyword | undefined): Namespace | undefined {
  return keyword && (keyword === "type" ? "type" : "value");
}

/** The namespace of an item's own name. `hiding (T)` hides a type and a constructor alike. */
export function itemNamespace(item: NamedListItem, hiding: boolean): Namespace | undefined {
  if (item.namespace) return namespaceAfter(item.namespace);
  if (item.kind === "IEVar") return "value";
  return hiding && item.kind === "IEThingAbs" ? undefined : "type";
}

/** Whether an item has `..` for its members. */
export function listsAllMembers(item: ImportExportItem): boolean {
  if (item.kind !== "IEThingWith") return item.kind === "IEThingAll";
  return item.members.some(({ kind }) => kind === "IEWildcard");
}

/** Whether an item spells out this name among its members. */
export function listsMember(item: ImportExportItem, name: string): boolean {
  return (
    item.kind === "IEThingWith" &&
    item.members.some((member) => member.kind === "IEName" && member.name.name === name)
  );
}

function covers(item: ImportExportItem, { name, namespace, parent }: Offer, hiding: boolean): boolean {
  if (item.kind === "IEModuleContents") return false;
  if (item.name.name === name && (itemNamespace(item, hiding) ?? namespace) === namespace) return true;
  return item.name.name === parent && (listsAllMembers(item) || listsMember(item, name));
}

/** Whether an import's list lets in a name that its module exports. */
export function admits({ importList }: ImportDecl, offer: Offer): boolean {
  if (!importList) return true;
  const hiding = importList.hiding ?? false;
  return importList.items.some((item) => covers(item, offer, hiding)) !== hiding;
}

/** Whether the names of an import can be written with this qualifier, or with none. */
export function servesQualifier(decl: ImportDecl, qualifier: string | undefined): boolean {
  return qualifier ? importQualifier(decl) === qualifier : !decl.qualified;
}

/** The name, as an import's list spells it out. That proves the module to export it. */
export function listedOffers({ importList }: ImportDecl, name: string): Offer[] {
  if (!importList || importList.hiding) return [];
  return importList.items.flatMap((item): Offer[] => {
    if (item.kind === "IEModuleContents") return [];
    const own: Offer[] =
      item.name.name === name ? [{ name, namespace: itemNamespace(item, false) ?? "type" }] : [];
    return listsMember(item, name) ? [...own, { name, namespace: "value", parent: item.name.name }] : own;
  });
}

/** Whether an import could bring in a name without spelling it out, for all that its own text tells. */
export function mayAdmitUnlisted(decl: ImportDecl, name: string, namespace: Namespace): boolean {
  if (!decl.importList || decl.importList.hiding) return admits(decl, { name, namespace });
  return namespace === "value" && decl.importList.items.some(listsAllMembers);
}
