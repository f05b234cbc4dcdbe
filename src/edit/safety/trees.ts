// Checks that the new text reads as the edited tree.
import { sourceOf } from "../../annotations/parsed-source.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { fold } from "../../traverse/fold.js";
import { findDifference, type NodePair } from "../tree/equality.js";
import { normalize } from "./normalize.js";
import { respeltChains } from "./operator-chains.js";
import { UnsafeEditError } from "./unsafe-edit-error.js";
import type { Versions } from "./versions.js";

/** Flags that the printer may overrule, since a node's place decides them. */
const DECIDED_BY_PLACE: ReadonlySet<string> = new Set(["bracketed", "omitsFamily", "omitsInstance", "bare"]);

/** The span of a node, or of the nearest node above it that has a place in the module's file. */
function placeOf(node: Node, root: Node): Span {
  const isOwn = (candidate: Node): boolean => sourceOf(candidate) === sourceOf(root);
  if (isOwn(node)) return node.span;
  return fold(root, root, (nearest, candidate, context) =>
    candidate === node ? (context.ancestors.find(isOwn) ?? root) : nearest,
  ).span;
}

function describeDifference([ours, theirs]: NodePair): string {
  const place = `${theirs.span.startLine}:${theirs.span.startCol} of the new text`;
  const other = ours.kind === theirs.kind ? `a different ${theirs.kind}` : theirs.kind;
  return `the edit would change meaning when printed: ${ours.kind} reads back as ${other} at ${place}`;
}

export function checkTree({ edited: module, reread: parsed, text }: Versions): void {
  const comparison = { ignoreParentheses: true, ignoredFields: DECIDED_BY_PLACE };
  if (!findDifference(module, parsed, comparison)) return;
  // Rare, so only now is it worth rebuilding both trees.
  const fixities = sourceOf(parsed)?.fixities;
  const ours = normalize(module);
  const difference = findDifference(ours, normalize(parsed), {
    ...comparison,
    pairUp: fixities && respeltChains(fixities),
  });
  if (difference)
    throw new UnsafeEditError(describeDifference(difference), placeOf(difference[0], ours), text);
}
