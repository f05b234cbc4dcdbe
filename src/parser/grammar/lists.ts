import { Mark } from "../../annotations/token-table.js";
import * as T from "../../lexer/tokens.js";
import type { Node } from "../../syntax/nodes/index.js";
import { cursor, NO_LAYOUT } from "../cursor.js";
import { isRecording, many, option, rule, type Production, take } from "../dsl.js";
import { giveLastKeywordTo, lastOf, markLoose, NONE, tight } from "../spans.js";

/** Reads a separator, which belongs to the element before it. */
export function separator(token: T.Token, before: Node | undefined): number {
  const index = take(token);
  if (before) giveLastKeywordTo(before);
  return index;
}

/** `a, b, c`: one or more. */
export function separated<Item extends Node>(
  item: Production<Item>,
  token = T.Comma,
): Production<readonly Item[]> {
  return rule(() => {
    const items = [item()];
    many(0, () => {
      separator(token, items.at(-1));
      items.push(item());
    });
    return items.length > 1 ? tight(items) : items;
  });
}

/** `a b c`: none or more. */
export function repeated<Item>(item: Production<Item>): Production<readonly Item[]> {
  return rule(() => {
    const items: Item[] = [];
    many(0, () => items.push(item()));
    return tight(items);
  });
}

/** `, a,, b,`: none or more, with spare commas anywhere. */
export function looselySeparated<Item extends Node>(item: Production<Item>): Production<readonly Item[]> {
  return rule(() => {
    const items: Item[] = [];
    const add = (): void => {
      const previous = items.at(-1);
      if (previous) cursor.tokens.unmark(lastOf(previous) + 1, Mark.Loose);
      items.push(item());
    };
    option(0, add);
    many(0, () => {
      markLoose(separator(T.Comma, items.at(-1)));
      option(1, add);
    });
    return tight(items);
  });
}

/** `{ ... }`: the layout rule does not look inside. */
export function braced<Result>(body: Production<Result>): Result {
  take(T.OpenBrace);
  const outer = cursor.enter(NO_LAYOUT);
  const result = body();
  take(T.CloseBrace);
  cursor.leave(outer);
  return result;
}

/** Reads a `;`, written or implied by the layout. */
export function semicolon(before: Node | undefined): void {
  const written = cursor.next === T.Semicolon.id;
  const index = take(T.Separator);
  if (!written) return;
  cursor.record(T.Semicolon);
  markLoose(index);
  if (before) giveLastKeywordTo(before);
}

/** Runs the parser of an item, which may find none. */
export type Attempt<Item> = (parse: Production<Item | undefined>) => Item | undefined;

/** `a; b;; c`: none or more. */
export function items<Item extends Node>(
  item: Production<Item>,
  attempt?: Attempt<Item>,
): Production<readonly Item[]> {
  return rule(() => {
    const found: Item[] = [];
    const first = attempt ? attempt(() => option(0, item)) : option(0, item);
    if (first) found.push(first);
    many(0, () => {
      semicolon(found.at(-1));
      const next = attempt ? attempt(() => option(1, item)) : option(1, item);
      if (next) found.push(next);
    });
    return tight(found);
  });
}

/** A brace opens a block even if it stands at or left of the margin. */
function seeBrace(): void {
  if (cursor.typeAt(cursor.index) === T.OpenBrace) cursor.next = T.OpenBrace.id;
}

/** Opens an implicit block and returns the margin around it, or -1 if the block is empty. */
function openBlock(mayLineUp: boolean): number {
  if (isRecording()) return NO_LAYOUT;
  const margin = cursor.tokens.column(cursor.index) * 2;
  // Below an unfinished top-level `do`, a tolerant parse expects the next declaration.
  const { extensions, options } = cursor.source;
  const linesUp = margin === cursor.margin && mayLineUp;
  if (linesUp && (margin > 2 || extensions.NondecreasingIndentation || !options.tolerant))
    cursor.tokens.mark(cursor.index, Mark.OnMargin);
  else if (margin <= cursor.margin) return -1;
  return cursor.enter(margin);
}

/**
 * `{ a; b }`, or the same by layout. An implicit block ends at any token that cannot continue it, which is the
 * Report's parse-error rule. With `mayLineUp`, it may start at the column of the block around it.
 */
export function block<Item extends Node>(
  body: Production<readonly Item[]>,
  mayLineUp = false,
): Production<readonly Item[]> {
  const explicit = (): readonly Item[] => {
    markLoose(cursor.index);
    const found = braced(body);
    markLoose(cursor.index - 1);
    return found;
  };
  const ifExplicit = rule(() => {
    seeBrace();
    return option(0, explicit);
  });
  return () => {
    const written = ifExplicit();
    if (written && !isRecording()) return written;
    const outer = openBlock(mayLineUp);
    if (outer === -1) return NONE;
    const found = body();
    cursor.leave(outer);
    return found;
  };
}

/** `where` and its block. With nothing in the block, the tree has no trace of it. */
export function whereBlock<Item>(occurrence: number, body: Production<readonly Item[]>): readonly Item[] {
  return (
    option(occurrence, () => {
      const keyword = take(T.Where);
      const found = body();
      if (found.length === 0) markLoose(keyword);
      return found;
    }) ?? NONE
  );
}
