import { Mark, type TokenTable } from "../../annotations/token-table.js";
import type { AnnKeywordId } from "../../syntax/keywords.js";
import { fieldOf, isList, childRangesOf } from "../../traverse/children.js";
import { itemsOf } from "../items.js";
import { isVariantOf } from "../spelling.js";
import type { ParsedNode } from "./twins.js";

/** The tokens of a parsed node that are neither in a child nor between two items of a list. */
function ownTokens(node: ParsedNode): number[] {
  if (node.kind === "Unparsed") return [node.span.first];
  const own: number[] = [];
  let next = Math.max(node.span.first, 1);
  const pass = (first: ParsedNode, last: ParsedNode): void => {
    while (next < first.span.first) own.push(next++);
    next = Math.max(next, last.span.last + 1);
  };
  for (const { field, start, end } of childRangesOf(node)) {
    if (field === "imports") continue;
    const value = node.kind === "HsModule" && field === "decls" ? itemsOf(node, field) : fieldOf(node, field);
    if (!isList(value)) {
      if (value) pass(value as ParsedNode, value as ParsedNode);
      continue;
    }
    const items = value.slice(start, end) as ParsedNode[];
    // The dots of a projection, and the parenthesis after `(a + b`, are not separators of a list.
    const singles = node.kind === "HsProjection" || field === "path" ? items.length : start;
    for (const item of items.slice(0, singles)) pass(item, item);
    if (items.length > singles) pass(items[singles], items[items.length - 1]);
  }
  while (next <= node.span.last) own.push(next++);
  return own;
}

/** Finds, for each token that a rule asks for, the one that the node had. */
export class OwnTokens {
  private readonly unused: number[];
  private readonly tokens: TokenTable;

  constructor(twin: ParsedNode) {
    this.unused = ownTokens(twin);
    this.tokens = twin.span.source.tokens;
  }

  /** The first unused token that is this keyword, or 0. */
  takeKeyword(keyword: AnnKeywordId): number {
    return this.take((recorded) => isVariantOf(recorded, keyword));
  }

  /** The first unused token that a node spells itself, or 0. */
  takeText(): number {
    return this.take((recorded) => recorded === undefined || /^Ann(Val|PackageName)/.test(recorded));
  }

  /** The unused tokens before `limit` that the tree does not call for. */
  takeLoose(limit: number): number[] {
    const { unused, tokens } = this;
    const loose: number[] = [];
    for (let at = 0; at < unused.length && unused[at] < limit;) {
      if (tokens.hasMark(unused[at], Mark.Loose)) loose.push(...unused.splice(at, 1));
      else at++;
    }
    return loose;
  }

  /** The run of such tokens that starts at `from`. */
  takeLooseRun(from: number): number[] {
    const start = this.unused.indexOf(from);
    if (start < 0) return [];
    let count = 0;
    while (this.unused[start + count] === from + count && this.tokens.hasMark(from + count, Mark.Loose))
      count++;
    return this.unused.splice(start, count);
  }

  /** The first unused token after `token`, if it is one that the tree does not call for. */
  nextLoose(token: number): number | undefined {
    const next = this.unused.find((each) => each > token);
    return next !== undefined && this.tokens.hasMark(next, Mark.Loose) ? next : undefined;
  }

  hasLooseParentheses(): boolean {
    const { tokens } = this;
    return this.unused.some(
      (each) => tokens.hasMark(each, Mark.Loose) && tokens.keyword(each) === "AnnOpenP",
    );
  }

  private take(matches: (recorded: AnnKeywordId | undefined) => boolean): number {
    const { unused, tokens } = this;
    for (let at = 0; at < unused.length; at++) {
      const token = unused[at];
      if (matches(tokens.keyword(token)) && !tokens.hasMark(token, Mark.Loose))
        return unused.splice(at, 1)[0];
    }
    return 0;
  }
}
