// The imports that new code needs, as they are added to a module.

import { addImport } from "../edit/header/imports.js";
import type { Import, ListedName, Offer } from "../scope/imports.js";
import { groupBy } from "../syntax/collections.js";
import { isConstructorName, prefixForm } from "../syntax/names.js";
import type { HsModule } from "../syntax/nodes/index.js";

const sorted = (texts: readonly string[]): string[] => [...new Set(texts)].sort();

/** The item that lets a definition in. A constructor stands inside its type. */
export function itemFor({ name, namespace, parent }: Offer): ListedName {
  const isMember = namespace === "value" && isConstructorName(name) && parent !== undefined;
  return isMember
    ? { name: parent, namespace: "type", members: [name], hasAllMembers: false }
    : { name, namespace, members: [], hasAllMembers: false };
}

function itemText(namesakes: readonly ListedName[]): string {
  const [{ name, namespace }] = namesakes;
  const members = namesakes.some(({ hasAllMembers }) => hasAllMembers)
    ? [".."]
    : sorted(namesakes.flatMap((item) => item.members.map(prefixForm)));
  const isPlain = isConstructorName(name) === (namespace === "type");
  const keyword = isPlain ? "" : namespace === "type" ? "type " : "pattern ";
  return `${keyword}${prefixForm(name)}${members.length > 0 ? ` (${members.join(", ")})` : ""}`;
}

/** The entries of a list: words before operators. */
export function itemTexts(items: readonly ListedName[]): string[] {
  const texts = sorted(
    [...groupBy(items, ({ name, namespace }) => `${namespace} ${name}`).values()].map(itemText),
  );
  return [...texts.filter((text) => !text.startsWith("(")), ...texts.filter((text) => text.startsWith("("))];
}

function headText({ module, qualifier, isQualified, package: from, hiding, level }: Import): string {
  const words = [
    "import",
    level,
    isQualified && "qualified",
    from && `"${from}"`,
    module,
    qualifier !== module && `as ${qualifier}`,
    hiding && "hiding",
  ];
  return words.filter(Boolean).join(" ");
}

/** The text of each import, with those of one form joined. */
export function importTexts(imports: readonly Import[]): string[] {
  const byModule = imports.toSorted((a, b) =>
    a.module === b.module ? Number(!!a.isQualified) - Number(!!b.isQualified) : a.module < b.module ? -1 : 1,
  );
  return Array.from(groupBy(byModule, headText), ([head, group]) =>
    group.every(({ items }) => items)
      ? `${head} (${itemTexts(group.flatMap(({ items = [] }) => items)).join(", ")})`
      : head,
  );
}

export function withImports(module: HsModule, imports: readonly Import[]): HsModule {
  return importTexts(imports).reduce((edited, text) => addImport(edited, text), module);
}
