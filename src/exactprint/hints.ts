import type { Node } from "../syntax/nodes/index.js";
import type { Span } from "../syntax/span.js";

/** What a node asks of the printer beyond its fields. It rides on the span, so that copies of the node keep it. */
export interface Hints {
  readonly defaultLayout?: boolean;
  /** On a module: the comments of a deleted declaration stay too. */
  readonly keepsComments?: boolean;
  /** On an operator application: it is a link of the chain around it, whatever fixities are unknown. */
  readonly isChained?: boolean;
  /** Comments to print before the node, in place of those it had. */
  readonly leading?: readonly string[];
  /** Comments to print after the node, in place of those it had. */
  readonly trailing?: readonly string[];
  /** New texts for comments inside the node, by offset. An empty text removes the comment. */
  readonly rewritten?: ReadonlyMap<number, string>;
}

const HINTS = Symbol("hints");

type HintedSpan = Span & { readonly [HINTS]?: Hints };

export function hintsOf({ span }: Node): Hints | undefined {
  return (span as HintedSpan | undefined)?.[HINTS];
}

export function withHints<N extends Node>(node: N, hints: Hints): N {
  const copy = Object.create(Object.getPrototypeOf(node.span) as object) as Span;
  return { ...node, span: Object.assign(copy, node.span, { [HINTS]: { ...hintsOf(node), ...hints } }) };
}
