// Import and export lists as plain data, and what they let through.

import { listHas, narrowingBy, remembered, SHORT_LIST } from "../syntax/collections.js";
import type { Extensions } from "../syntax/extensions/index.js";
import { importQualifier, type Namespace, type WrittenName } from "../syntax/names.js";
import type { NamespaceKeyword } from "../syntax/nodes/common.js";
import type { ImportDecl, ImportExportItem } from "../syntax/nodes/index.js";
import type { IEModuleContents } from "../syntax/nodes/module.js";

/** A name as a module offers it to its importers. */
export interface Offer {
  readonly name: string;
  readonly namespace: Namespace;
  /** The `T` for which `T (..)` includes it. */
  readonly parent?: string;
}

/** `f`, `T` or `T (A, ..)` in an import or export list. */
export interface ListedName extends WrittenName {
  /** Absent where it stands for both: `hiding (T)` hides a type and a constructor alike. */
  readonly namespace?: Namespace;
  readonly members: readonly string[];
  readonly hasAllMembers: boolean;
}

/** An import declaration. */
export interface Import {
  readonly module: string;
  /** Its alias, or else the module's name. */
  readonly qualifier: string;
  readonly isQualified?: boolean;
  readonly package?: string;
  readonly isSource?: boolean;
  readonly level?: "splice" | "quote";
  readonly hiding?: boolean;
  /** Absent if it has no list. */
  readonly items?: readonly ListedName[];
}

export type NamedListItem = Exclude<ImportExportItem, IEModuleContents>;

const IMPLICIT_PRELUDE: Import = { module: "Prelude", qualifier: "Prelude" };

const NO_MEMBERS: readonly string[] = [];

/** The namespace that the keyword `type`, `data` or `pattern` picks. */
export function namespaceAfter(keyword: NamespaceKeyword | undefined): Namespace | undefined {
  return keyword && (keyword === "type" ? "type" : "value");
}

/** The namespace of an item's own name. */
export function itemNamespace(item: NamedListItem, hiding: boolean): Namespace | undefined {
  if (item.namespace) return namespaceAfter(item.namespace);
  if (item.kind === "IEVar") return "value";
  return hiding && item.kind === "IEThingAbs" ? undefined : "type";
}

export function listedName(item: NamedListItem, hiding = false): ListedName {
  const members = item.kind === "IEThingWith" ? item.members : undefined;
  return {
    name: item.name.name,
    qualifier: item.name.qualifier,
    namespace: itemNamespace(item, hiding),
    members: members?.flatMap((member) => (member.kind === "IEName" ? member.name.name : [])) ?? NO_MEMBERS,
    hasAllMembers: members?.some(({ kind }) => kind === "IEWildcard") ?? item.kind === "IEThingAll",
  };
}

/** Each name in a list asks for its import, which for a long list must not be read each time. */
const longImports = new WeakMap<ImportDecl, Import>();

export function importOf(decl: ImportDecl): Import {
  const isLong =
    (decl.importList?.items.length ?? 0) > SHORT_LIST ||
    decl.importList?.items.some((item) => item.kind === "IEThingWith" && item.members.length > SHORT_LIST);
  return isLong ? remembered(longImports, decl, () => readImportDecl(decl)) : readImportDecl(decl);
}

/** The items of a list that may spell a name, as their own or as a member's. */
export const itemsSpelling = narrowingBy<ListedName>(({ name, members }) => [name, ...members]);

function readImportDecl(decl: ImportDecl): Import {
  const { moduleName, qualified, packageName, isSource, level, importList } = decl;
  return {
    module: moduleName.name,
    qualifier: importQualifier(decl),
    isQualified: qualified !== undefined,
    package: packageName?.text.slice(1, -1),
    isSource,
    level,
    hiding: importList?.hiding,
    items: importList?.items.flatMap((item) => ("name" in item ? listedName(item, importList.hiding) : [])),
  };
}

/** A module's imports, with that of the Prelude if it is implicit. */
export function withImplicitPrelude(imports: readonly Import[], extensions: Extensions): readonly Import[] {
  const isImplicit = extensions.has("ImplicitPrelude") && !imports.some(({ module }) => module === "Prelude");
  return isImplicit ? [...imports, IMPLICIT_PRELUDE] : imports;
}

export function covers(item: ListedName, { name, namespace, parent }: Offer): boolean {
  if (item.name === name && (item.namespace ?? namespace) === namespace) return true;
  return item.name === parent && (item.hasAllMembers || listHas(item.members, name));
}

/** Whether an import's list lets in a name that its module exports. */
export function admits({ items, hiding = false }: Import, offer: Offer): boolean {
  if (!items) return true;
  const isCoveredAs = (name: string | undefined): boolean =>
    name !== undefined && itemsSpelling(items, name).some((item) => covers(item, offer));
  return (isCoveredAs(offer.name) || (items.length > SHORT_LIST && isCoveredAs(offer.parent))) !== hiding;
}

/** Whether the names of an import can be written with this qualifier, or with none. */
export function servesQualifier(imported: Import, qualifier: string | undefined): boolean {
  return qualifier ? imported.qualifier === qualifier : !imported.isQualified;
}

/** The name, as an import's list spells it out. That proves the module to export it. */
export function listedOffers({ items, hiding }: Import, name: string): Offer[] {
  const offers: Offer[] = [];
  for (const item of !hiding && items ? itemsSpelling(items, name) : []) {
    if (item.name === name) offers.push({ name, namespace: item.namespace ?? "type" });
    if (listHas(item.members, name)) offers.push({ name, namespace: "value", parent: item.name });
  }
  return offers;
}

/** Whether an import could bring in a name without spelling it out, for all that its own text tells. */
export function mayAdmitUnlisted(imported: Import, name: string, namespace: Namespace): boolean {
  if (!imported.items || imported.hiding) return admits(imported, { name, namespace });
  return namespace === "value" && imported.items.some(({ hasAllMembers }) => hasAllMembers);
}
