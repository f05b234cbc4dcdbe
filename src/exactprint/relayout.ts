import { isComment } from "../annotations/trivia.js";
import type { Node } from "../syntax/nodes/index.js";
import type { LayoutOptions } from "../syntax/options.js";
import { SKIP, transform } from "../traverse/index.js";
import { isDeclaration } from "./arrange/neighbours.js";
import { isParsed } from "./arrange/twins.js";
import { checkedOptions } from "./habits.js";
import { withDirections } from "./directions.js";

/** Whether CPP or prose cuts through a node, or an inactive branch after it may continue it. */
function isInterrupted(node: Node): boolean {
  if (!isParsed(node) || node.span.source.hidden.length === 0) return false;
  const { source, first, last } = node.span;
  const { tokens } = source;
  for (let token = first + 1; token <= last; token++) {
    if (!tokens.gapBefore(token).trivia.every(isComment)) return true;
  }
  return tokens
    .gapBefore(last + 1)
    .trivia.some(({ kind, text }) => kind === "inactive" && /^\s+\S/.test(text));
}

/**
 * The same tree and comments, to be printed in default layout. The code around the node stays as it is. So does
 * a declaration with CPP lines inside, whose other branches depend on its layout.
 */
export function relayout<N extends Node>(node: N, options: Omit<LayoutOptions, "realign">): N;
export function relayout<N extends Node>(node: N): N;
export function relayout<N extends Node>(node: N, given?: LayoutOptions): N {
  // `nodes.map(relayout)` passes an index.
  const options = typeof given === "object" ? checkedOptions(given) : undefined;
  const kept = new Set<Node>();
  return transform(node, {
    down(each) {
      if (!(isDeclaration(each) || each.kind === "ImportDecl") || !isInterrupted(each)) return undefined;
      kept.add(each);
      return SKIP;
    },
    up: (each) => (kept.has(each) ? undefined : withDirections(each, { defaultLayout: true, options })),
  }) as N;
}
