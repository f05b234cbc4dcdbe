// What inference knows of the code at the cursor.

import { sourceOf } from "../../annotations/parsed-source.js";
import { nodesAround } from "../../edit/tree/ranges.js";
import { lookupLocal } from "../../scope/analysis.js";
import type { Definition } from "../../semantics/definition.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import { hasSort } from "../../traverse/sorts.js";
import { typesOf } from "../index.js";
import { showType } from "../terms/show.js";
import { settled } from "../terms/substitute.js";
import { resolved } from "../terms/term.js";
import type { Caret, NameAt } from "./caret.js";

/** The type of the name at a place: as it is declared or inferred, and as it is used there if that is narrower. */
export function typeLinesOf(
  { configurations }: Caret,
  { uses }: NameAt,
  definition: Definition,
): { readonly own?: string; readonly here?: string } {
  const use = uses.find((each) => each.definitions.some(({ id }) => id === definition.id));
  const names = configurations.find(({ scope }) => scope === use?.scope) ?? configurations[0];
  if (definition.namespace !== "value") return {};
  const types = typesOf(names);
  const typing =
    use && names.partAround(use.node)?.kind !== "ImportDecl" ? types.typingAround(use.node) : undefined;
  const binder = use && lookupLocal(use.occurrence).binder;
  const used = use && typing?.has(use.node) ? typing.typeAt(use.node) : undefined;
  const general =
    definition.sort === "local"
      ? binder && types.locals.get(binder)
      : (definition.file === names.scope.file && types.inferredValue(definition.name)) ||
        types.typeOf(definition);
  const [own, here] = [general ?? used, used]
    .map((type) => type && settled(type))
    .map((type) => (type && type.form !== "unknown" ? showType(type) : undefined));
  const isNarrower = general !== undefined && resolved(general).form === "forall" && used?.form !== "forall";
  return { own, here: isNarrower && here !== own ? here : undefined };
}

/** The smallest expression or pattern at a place that is no name, and its type. */
export function typedCodeAt({
  configurations,
  offset,
}: Caret): { readonly node: Node; readonly type: string } | undefined {
  for (const names of configurations) {
    const around = nodesAround(names.module, { start: offset, end: offset + 1 });
    const node = around.findLast((each) => hasSort(each, "expression") || hasSort(each, "pattern"));
    const type = node && typesOf(names).typingAround(node)?.typeAt(node);
    if (node && type && type.form !== "unknown" && isInToken(names.module, offset))
      return { node, type: showType(type) };
  }
  return undefined;
}

/** A comment or a space within an expression is no part of it. */
function isInToken(module: HsModule, offset: number): boolean {
  const tokens = sourceOf(module)?.tokens;
  for (let token = 0; tokens && token < tokens.count && tokens.start(token) <= offset; token++)
    if (offset < tokens.end(token)) return true;
  return false;
}
