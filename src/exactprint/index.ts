import type { ApiAnns } from "../annotations/parsed-source.js";
import { sourceOf } from "../annotations/parsed-source.js";
import type { Node } from "../syntax/nodes/index.js";
import type { LayoutOptions } from "../syntax/options.js";
import { BYTE_ORDER_MARK } from "../syntax/source.js";
import { type Printed, printEdited, type PrintRequest } from "./edited.js";
import { printUnedited } from "./unedited.js";

export { relayout } from "./relayout.js";

/** A byte-order mark is in no gap. */
function markOf(node: Node): string {
  return node.kind === "HsModule" && sourceOf(node)?.text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
}

/** The text of a node, and the comments that it should hold. */
export function printWithComments(node: Node, request: PrintRequest = {}): Printed {
  const printed = printEdited(node, request);
  const mark = markOf(node);
  for (const run of printed.quiet) run.offset += mark.length;
  return { ...printed, text: mark + printed.text };
}

/**
 * The text of any node. What was parsed prints as it was written, wherever it now stands, and the rest in
 * default layout. `anns` replaces the annotations of the source that they came from.
 */
export function exactPrint(node: Node, anns?: ApiAnns, layout?: LayoutOptions): string {
  if (typeof node?.kind !== "string")
    throw new TypeError("exactPrint takes a node, such as the `ast` of a parse");
  const source = sourceOf(node);
  const hasRemovals = anns !== undefined && anns.removedComments.size + anns.removedKeywords.size > 0;
  if (node.kind === "HsModule" && source?.root === node && !hasRemovals) {
    const text = printUnedited(node, source);
    if (text !== undefined) return markOf(node) + text;
  }
  return printWithComments(node, { anns, options: layout }).text;
}
