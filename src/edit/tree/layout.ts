// Lets a formatter read and set whitespace. These are wishes: the printer overrules any that would change the code.
import type { ParsedSource } from "../../annotations/parsed-source.js";
import { isParsed, twinOf } from "../../exactprint/arrange/twins.js";
import { commentsBefore } from "../../exactprint/comments/attachment.js";
import { directionsOf, type ListLayout, withDirections } from "../../exactprint/directions.js";
import { itemsOf } from "../../exactprint/items.js";
import { stretchBefore } from "../../exactprint/leads.js";
import type { Space, Wish } from "../../exactprint/model.js";
import { isVariantOf } from "../../exactprint/spelling.js";
import { countBreaks, hasBreak } from "../../exactprint/whitespace.js";
import { SourceError } from "../../syntax/errors.js";
import { type AnnKeywordId, KEYWORD_SPELLINGS } from "../../syntax/keywords.js";
import type { Node } from "../../syntax/nodes/index.js";
import { children } from "../../traverse/children.js";
import { replaceNode } from "../../traverse/transform.js";

/** Where a node is lined up: at a keyword, or at the node inside it that a function picks, or at a keyword of that. */
export type LineUpPlace<N extends Node> =
  AnnKeywordId | ((node: N) => Node | readonly [Node, AnnKeywordId] | undefined);

const LIST_LAYOUTS: readonly ListLayout[] = ["one line", "filled", "one item a line"];
const GREATEST_SPACE = 10_000;

/** The `|`, `=` and `->` of a binding or an alternative belong to its right-hand sides. */
function isOfRightHandSide(node: Node, keyword: AnnKeywordId): boolean {
  return /^Ann(Vbar|Equal|RarrowU?)$/.test(keyword) && (node.kind === "FunBind" || "rhs" in node);
}

/** A node's first token that is this keyword and is in none of its children. */
function ownToken(node: Node, keyword: AnnKeywordId): number | undefined {
  const twin = twinOf(node, undefined);
  if (!twin) return undefined;
  const { source, first, last } = twin.span;
  const ends = new Map(
    children(twin)
      .filter(isParsed)
      .map(({ span }) => [span.first, span.last]),
  );
  for (let token = first; token <= last; token++) {
    const end = ends.get(token) ?? -1;
    if (end >= token) token = end;
    else if (isVariantOf(source.tokens.keyword(token), keyword)) return token;
  }
  return undefined;
}

function spaceAt(source: ParsedSource, token: number): Space {
  const { tokens } = source;
  const { space } = stretchBefore(source, token);
  const [startsLine, column] = [hasBreak(space), tokens.column(token)];
  const isLed = !startsLine && /^Ann(Comma|Vbar)$/.test(tokens.keyword(token - 1) ?? "");
  const above = commentsBefore(source, isLed ? token - 1 : token);
  const vertical = above.notes.find((note) => hasBreak(note.space))?.space ?? above.space ?? "";
  const spaces = startsLine ? column - 1 : column - source.columnAt(tokens.start(token) - space.length);
  return { startsLine, emptyLines: Math.max(countBreaks(vertical) - 1, 0), spaces, column };
}

/**
 * The whitespace before a node or before its first such keyword: as it was parsed, with what has been set since.
 * Undefined where there is no such keyword, or the node was built by hand.
 */
export function spaceBefore(node: Node, keyword?: AnnKeywordId): Space | undefined {
  if (keyword && isOfRightHandSide(node, keyword)) {
    const side = children(node).find(({ kind }) => kind === "Match" || kind === "GRHS");
    return side && spaceBefore(side, keyword);
  }
  if (!isParsed(node)) return undefined;
  const token = keyword ? ownToken(node, keyword) : Math.max(node.span.first, 1);
  if (token === undefined) return undefined;
  const directions = directionsOf(node);
  const wish = (keyword ? directions?.keywordSpaces?.get(keyword) : directions?.space) ?? {};
  const parsed = spaceAt(node.span.source, token);
  const { startsLine = parsed.startsLine, emptyLines = parsed.emptyLines } = wish;
  return {
    startsLine,
    emptyLines,
    spaces: wish.spaces ?? parsed.spaces,
    column: wish.column ?? parsed.column,
  };
}

function withWish<N extends Node>(node: N, wish: Wish, keyword: AnnKeywordId | undefined): N {
  const directions = directionsOf(node);
  // The two ways to say how far right it stands exclude each other.
  const after = (old: Wish | undefined): Wish =>
    (wish.spaces ?? wish.column ?? wish.linedUpWith) === undefined
      ? { ...old, ...wish }
      : { startsLine: old?.startsLine, emptyLines: old?.emptyLines, ...wish };
  if (!keyword) return withDirections(node, { space: after(directions?.space) });
  if (!Object.hasOwn(KEYWORD_SPELLINGS, keyword))
    throw new SourceError(`${JSON.stringify(keyword)} is not a keyword, such as "AnnDcolon"`, node.span);
  if (isOfRightHandSide(node, keyword)) {
    const field = node.kind === "FunBind" ? "matches" : "rhs";
    return { ...node, [field]: itemsOf(node, field).map((each) => withWish(each, wish, keyword)) };
  }
  const keywordSpaces = new Map(directions?.keywordSpaces);
  return withDirections(node, {
    keywordSpaces: keywordSpaces.set(keyword, after(keywordSpaces.get(keyword))),
  });
}

/** The node with other whitespace before it, or before each such keyword of its own. What is left out stays. */
export function withSpaceBefore<N extends Node>(node: N, space: Partial<Space>, keyword?: AnnKeywordId): N {
  const wish: { -readonly [Name in keyof Space]?: Space[Name] } = {};
  for (const name of ["emptyLines", "spaces", "column"] as const) {
    const [value, least] = [space[name], name === "column" ? 1 : 0];
    if (value === undefined) continue;
    if (!Number.isInteger(value) || value < least || value > GREATEST_SPACE)
      throw new SourceError(
        `${name} is a whole number from ${least} to ${GREATEST_SPACE}, not ${value}`,
        node.span,
      );
    wish[name] = value;
  }
  if (space.startsLine !== undefined) wish.startsLine = space.startsLine;
  return withWish(node, wish, keyword);
}

/** The nodes, with one place in each lined up in a column that is as far left as it can be. */
export function lineUp<N extends Node>(nodes: readonly N[], place?: LineUpPlace<N>): N[] {
  const wish: Wish = { linedUpWith: {} };
  return nodes.map((node) => {
    if (typeof place !== "function") return withWish(node, wish, place);
    const picked = place(node);
    if (!picked) return node;
    const [inner, keyword] = "kind" in picked ? [picked] : picked;
    const wished = withWish(inner, wish, keyword);
    return (inner === node ? wished : replaceNode(node, inner, wished as never)) as N;
  });
}

/** The node with its list of commas or bars laid out anew. The items keep their own layout. */
export function withListLayout<N extends Node>(node: N, layout: ListLayout): N {
  if (!LIST_LAYOUTS.includes(layout)) {
    const choices = LIST_LAYOUTS.map((each) => JSON.stringify(each)).join(", ");
    throw new SourceError(
      `${JSON.stringify(layout)} is not a list layout: choose from ${choices}`,
      node.span,
    );
  }
  return withDirections(node, { listLayout: layout });
}
