import { TokenSpan } from "../annotations/parsed-source.js";
import type { HsModule, Node } from "../syntax/nodes/index.js";
import { fieldOf, isList } from "../traverse/children.js";

const NONE: readonly Node[] = [];

/** An import that did not parse is among the declarations, and has to print where it stood. */
function topLevelItems({ imports, decls }: HsModule): readonly Node[] {
  const items: Node[] = [];
  let next = 0;
  for (const each of imports) {
    while (decls.at(next)?.kind === "Unparsed" && comesBefore(decls[next], each)) items.push(decls[next++]);
    items.push(each);
  }
  return items.concat(decls.slice(next));
}

function comesBefore({ span: a }: Node, { span: b }: Node): boolean {
  return a instanceof TokenSpan && b instanceof TokenSpan && a.source === b.source && a.first < b.first;
}

/** The nodes of a list field, in the order they print. A module's `decls` include its imports. */
export function itemsOf(node: Node, field: string): readonly Node[] {
  if (field === "decls" && node.kind === "HsModule") return topLevelItems(node);
  const value = fieldOf(node, field);
  return isList(value) ? value : NONE;
}

/** The node in a field that holds at most one. */
export function childOf(node: Node, field: string): Node | undefined {
  return fieldOf(node, field) as Node | undefined;
}
