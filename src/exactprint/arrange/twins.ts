// A node's twin is the node that was parsed at its span. It tells which tokens were the node's own.
import { type ParsedSource, TokenSpan } from "../../annotations/parsed-source.js";
import { groupBy, remembered } from "../../syntax/collections.js";
import { childFields } from "../../syntax/kinds.js";
import type { Node } from "../../syntax/nodes/index.js";
import { SourceMemo } from "../../syntax/source-memo.js";
import { children, descendants, pushChildren } from "../../traverse/children.js";

export type ParsedNode = Node & OfTokens;

/** Guards narrow to this and not to `ParsedNode`: the compiler takes minutes to intersect two unions of all kinds. */
export interface OfTokens {
  readonly span: TokenSpan;
}

/** So many searches of a region cost about as much as an index of it. */
const SEARCHES_BEFORE_INDEX = 40;

/** A module's children are each searched by themselves, since an edit touches few of them. */
const regionsBySource = new SourceMemo<ParsedSource, Region[]>();

interface Region {
  readonly roots: readonly Node[];
  readonly firstToken: number;
  searches?: number;
  nodesByFirstToken?: ReadonlyMap<number, readonly ParsedNode[]>;
}

export function isParsed<N extends Node>(node: N | undefined): node is N & OfTokens {
  return node?.span instanceof TokenSpan;
}

export function haveSameSpan({ span: a }: Node, { span: b }: ParsedNode): boolean {
  return a instanceof TokenSpan && a.first === b.first && a.last === b.last && a.source === b.source;
}

function regionsOf({ root, roots }: ParsedSource): Region[] {
  if (root?.kind !== "HsModule" || roots.length > 1) return [{ roots, firstToken: 0 }];

  const items = [...root.imports, ...root.decls].filter(isParsed);
  const header = children(root).slice(0, children(root).length - items.length);
  return [
    { roots: header, firstToken: 0 },
    ...items.map((item) => ({ roots: [item], firstToken: item.span.first })),
  ];
}

function searchDown(roots: readonly Node[], token: number): ParsedNode[] {
  const found: ParsedNode[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isParsed(node) && node.span.first === token) found.push(node);
    // An empty child may lie just past its parent's last token.
    if (!isParsed(node) || (node.span.first <= token && token <= node.span.last + 1))
      pushChildren(pending, node);
  }
  return found;
}

function nodesStartingAt(source: ParsedSource, token: number): readonly ParsedNode[] {
  const regions = remembered(regionsBySource, source, () => regionsOf(source));
  let [low, high] = [0, regions.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (regions[middle].firstToken <= token) low = middle;
    else high = middle - 1;
  }
  const region = regions[low];
  region.searches = (region.searches ?? 0) + 1;
  if (region.searches <= SEARCHES_BEFORE_INDEX) return searchDown(region.roots, token);
  region.nodesByFirstToken ??= groupBy(
    region.roots.flatMap(descendants).filter(isParsed),
    ({ span }) => span.first,
  );
  return region.nodesByFirstToken.get(token) ?? [];
}

/** The twin of a node. `occupant` is what was parsed at the node's place, and is the likeliest. */
export function twinOf(node: Node, occupant: ParsedNode | undefined): ParsedNode | undefined {
  if (occupant && (node === occupant || (node.kind === occupant.kind && haveSameSpan(node, occupant)))) {
    return occupant;
  }
  if (!isParsed(node)) return undefined;
  const { source, first } = node.span;
  const { root } = source;
  if (isParsed(root) && root.kind === node.kind && haveSameSpan(node, root)) return root;
  const spanning = nodesStartingAt(source, first).filter((each) => haveSameSpan(node, each));
  const fields = childFields(node.kind).join();
  return (
    spanning.find(({ kind }) => kind === node.kind) ??
    spanning.find(({ kind }) => childFields(kind).join() === fields)
  );
}
