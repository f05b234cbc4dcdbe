// A part of a chain such as `f . g . h` is no expression, but means the same as one where the operator is associative.

import { parseIfPossible } from "../../edit/branches/verify.js";
import { sameTree } from "../../edit/tree/equality.js";
import { libraryDefinition } from "../../semantics/library/index.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { BLOCKS } from "../../syntax/extensions/permits.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Node } from "../../syntax/nodes/index.js";
import { operatorOf } from "../../syntax/sole-name.js";
import type { Span } from "../../syntax/span.js";
import { descendants } from "../../traverse/children.js";
import { findAll } from "../../traverse/find.js";
import { contains, type Offsets } from "./selection.js";

/** Those of base that are so by their definitions, or by the laws of their classes. Not `+`, which rounds. */
const ASSOCIATIVE: readonly (readonly [module: string, names: readonly string[]])[] = [
  ["Prelude", [".", "++", "<>", "&&", "||", ">>", "*>", "mappend"]],
  ["Control.Applicative", ["<|>"]],
  ["Control.Monad", [">=>", "<=<", "mplus"]],
  ["Control.Category", [".", ">>>", "<<<"]],
];

function isAssociative(names: ModuleNames, operator: RdrName): boolean {
  const id = names.useOf(operator)?.definitions.at(0)?.id;
  return ASSOCIATIVE.some(
    ([module, all]) =>
      all.includes(operator.name) && libraryDefinition(module, operator.name, "value")?.id === id,
  );
}

/** The text with parentheses around a range, if that is some operands in a row of one associative operator. */
export function withPartEnclosed(names: ModuleNames, range: Offsets): string | undefined {
  const part = names.partAround({ span: range as Span });
  const whole = part && findAll(part, "OpApp", ({ span }) => contains(span, range)).at(-1);
  const operator = whole && operatorOf(whole);
  if (!part || !whole || !operator || !isAssociative(names, operator)) return undefined;
  const operandsOf = (node: Node): Node[] =>
    node.kind === "OpApp" && sameTree(node.operator, whole.operator)
      ? [...operandsOf(node.left), ...operandsOf(node.right)]
      : [node];
  const chosen = operandsOf(whole).filter(({ span }) => contains(range, span));
  if (
    chosen.length < 2 ||
    chosen[0].span.startOffset !== range.startOffset ||
    chosen[chosen.length - 1].span.endOffset !== range.endOffset
  )
    return undefined;
  const { text, options } = names.scope.file;
  const enclosed = `${text.slice(0, range.startOffset)}(${text.slice(range.startOffset, range.endOffset)})${text.slice(range.endOffset)}`;
  // A parenthesis moves what follows it on its line, and so could end a layout block that opens there.
  const lines = [chosen[0].span.startLine, chosen[chosen.length - 1].span.endLine];
  const opensBlock = ({ kind, span }: Node): boolean =>
    BLOCKS.has(kind) &&
    lines.includes(span.startLine) &&
    span.startOffset >= range.startOffset &&
    span.endLine > span.startLine;
  return !descendants(part).some(opensBlock) && parseIfPossible(enclosed, options) ? enclosed : undefined;
}
