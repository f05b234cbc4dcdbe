import { TokenSpan } from "../annotations/parsed-source.js";
import { Mark } from "../annotations/token-table.js";
import type { AnnKeywordId } from "../syntax/keywords.js";
import type { Node } from "../syntax/nodes/index.js";
import { cursor } from "./cursor.js";

type Spanned = Pick<Node, "span">;

export const here = (): number => cursor.index;
export const finish = (first: number): TokenSpan => cursor.finish(first);
export const firstOf = ({ span }: Spanned): number => (span as TokenSpan).first;
export const lastOf = ({ span }: Spanned): number => (span as TokenSpan).last;

/** A span that owns no keyword yet. */
export function spanOf(first: number, last = first): TokenSpan {
  return new TokenSpan(cursor.source, first, last);
}

export function addAnnotation(owner: Spanned, token: number, keyword?: AnnKeywordId): void {
  if (keyword) cursor.name(token, keyword);
  cursor.tokens.addAnnotation(firstOf(owner), lastOf(owner), token);
}

/** Files the keyword just read under an earlier node, as a comma goes to the element before it. */
export function giveLastKeywordTo(owner: Spanned): void {
  addAnnotation(owner, cursor.pending.pop() ?? 0);
}

/** Hands keywords whose node has been dissolved to the node being parsed. */
export function reclaim(...tokens: number[]): void {
  cursor.pending.push(...tokens);
}

export function markLoose(token: number): void {
  cursor.tokens.mark(token, Mark.Loose);
}

/** The parentheses of this node mean nothing, and it leaves the tree. */
export function dissolveParentheses(node: Spanned): void {
  markLoose(firstOf(node));
  markLoose(lastOf(node));
  reclaim(firstOf(node), lastOf(node));
}

export const NONE: readonly never[] = Object.freeze([]);

/** The list without the spare room that pushing left in it. */
export function tight<T>(items: readonly T[]): readonly T[] {
  return items.length === 0 ? NONE : items.length === 1 ? [items[0]] : items.slice();
}
