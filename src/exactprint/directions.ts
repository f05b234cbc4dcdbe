import type { AnnKeywordId } from "../syntax/keywords.js";
import type { Node } from "../syntax/nodes/index.js";
import type { LayoutOptions } from "../syntax/options.js";
import type { Span } from "../syntax/span.js";
import type { Wish } from "./model.js";

/** The ways to lay out a list that commas or bars part. */
export type ListLayout = "one line" | "filled" | "one item a line";

/** What a node asks of the printer beyond its fields. It rides on the span, so that copies of the node keep it. */
export interface Directions {
  readonly defaultLayout?: boolean;
  /** What `relayout` was given. */
  readonly options?: LayoutOptions;
  /** The whitespace before the node. */
  readonly space?: Wish;
  /** The whitespace before keywords of its own. */
  readonly keywordSpaces?: ReadonlyMap<AnnKeywordId, Wish>;
  readonly listLayout?: ListLayout;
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

const DIRECTIONS = Symbol("directions");

type DirectedSpan = Span & { readonly [DIRECTIONS]?: Directions };

export function directionsOf({ span }: Node): Directions | undefined {
  return (span as DirectedSpan | undefined)?.[DIRECTIONS];
}

export function withDirections<N extends Node>(node: N, directions: Directions): N {
  const copy = Object.create(Object.getPrototypeOf(node.span) as object) as Span;
  return {
    ...node,
    span: Object.assign(copy, node.span, { [DIRECTIONS]: { ...directionsOf(node), ...directions } }),
  };
}
