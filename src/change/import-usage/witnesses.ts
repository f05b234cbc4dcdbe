// One use is enough to show that an import is needed, and its text tells where to look for one.

import { partAt } from "../../scope/analysis.js";
import { type Import, servesQualifier } from "../../scope/imports.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { hashOfName } from "../../semantics/modules/name-filter.js";
import { UnknownExports } from "../../semantics/modules/unknown-exports.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import type { ImportDecl, Node } from "../../syntax/nodes/index.js";
import { isOpen } from "./entries.js";

const LETTER = /\w/;

/** The members and items of an import's list, and then the import. */
export function creditedIn(decl: ImportDecl): Node[] {
  const items = isOpen(decl) ? [] : (decl.importList?.items ?? []);
  const membersOf = (item: Node): Node[] =>
    item.kind === "IEThingWith" ? item.members.filter(({ kind }) => kind === "IEName") : [];
  return [...items.flatMap((item) => [...membersOf(item), item]), decl];
}

/** Some of the parts whose text has a word, which may be a qualifier with its dot. */
function* partsSpelling({ parts, scope }: ModuleNames, word: string): Generator<Node> {
  const { text } = scope.file;
  const isJoined = (at: number): boolean => LETTER.test(text.charAt(at - 1)) && LETTER.test(text.charAt(at));
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    const part = isJoined(at) || isJoined(at + word.length) ? undefined : partAt(parts, at);
    if (!part || part.kind === "ImportDecl") continue;
    yield part;
    at = Math.max(at, part.span.endOffset - 1);
  }
}

/** A listed name, and only then its members, which may take a parse of their module. */
function* wordsListed(
  scope: ModuleScope,
  imported: Import,
  name: string,
  hasAll: boolean,
): Generator<string> {
  yield name;
  if (hasAll) yield* scope.memberNamesThrough(imported, name);
}

/** Uses that are likely to be credited to an import, an item or a member. They need not be all. */
export function* witnessesOf(
  names: ModuleNames,
  imported: Import,
  node: Node,
  isPassedOver: (part: Node) => boolean,
): Generator<Use> {
  const { scope } = names;
  const usesIn = (part: Node): readonly Use[] =>
    part.kind === "ImportDecl" || isPassedOver(part) ? [] : names.usesIn(part);
  const isServed = (use: Use): boolean =>
    use.unspelt === undefined && (use.occurrence.role !== "use" || servesQualifier(imported, use.qualifier));
  if (node.kind === "ImportDecl") {
    const parts = imported.isQualified ? partsSpelling(names, `${imported.qualifier}.`) : names.parts;
    const filter = scope.filterOf(imported);
    const mayBringAny = imported.isQualified || filter.modules[0] instanceof UnknownExports;
    const asked = new Set<string>();
    for (const part of parts) {
      for (const use of usesIn(part)) {
        if (!mayBringAny && !filter.mayBring(hashOfName(use.name))) continue;
        if (use.occurrence.role !== "use" || !isServed(use) || asked.has(use.name) || use.isLocal) continue;
        asked.add(use.name);
        if (mayBringAny || scope.broughtBy(imported, use.name).length > 0) yield use;
      }
    }
  } else if ("name" in node && typeof node.name === "object" && node.name.kind === "RdrName") {
    const { name } = node.name;
    for (const word of wordsListed(scope, imported, name, node.kind === "IEThingAll"))
      for (const part of partsSpelling(names, word))
        for (const use of usesIn(part)) if (use.name === word && isServed(use)) yield use;
  }
}
