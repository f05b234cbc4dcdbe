import type { AnnKeywordId } from "../syntax/keywords.js";
import type { Kind, ListField, Node, NodeField, NodeOfKind } from "../syntax/nodes/index.js";

/** What goes before a token that has no recorded position. A token with none stated gets `Space`. */
export const enum Spacing {
  Space,
  /** Nothing, by custom. */
  Tight,
  /** Nothing, since a space would change the meaning: `!x`, `r.x`. */
  Glued,
  /** A space, or an indented line if the node is too long. */
  Line,
  /** A space, or an indented line if what follows, up to the node's next line, is too long. */
  LineIfNeeded,
  /** After an opening bracket: nothing, or a space if the node is too long. */
  Pad,
  /** Nothing, or a line that starts under the opening bracket if the node is too long. */
  UnderBracket,
  /** The same, but a space where the node fits. */
  SpaceOrUnderBracket,
  /** A space, or a line that starts under the node's first token if the node is too long. */
  UnderStart,
  /** Like `Line`, but under the `::` before the node if that starts a line. */
  UnderSignature,
  /** A line indented from the node's first. */
  Indented,
  /** Before the `where` of a binding. */
  Where,
  /** After that `where`: a line indented from it, or a space if the file has that habit. */
  Deeper,
  /** A line at the margin. */
  NewLine,
  /** A line at the margin, after an empty one. */
  BlankLine,
}

/** Whether a token touches the one before it, when both are on one line in default layout. */
export function isTight(spacing: Spacing): boolean {
  return (
    spacing === Spacing.Tight ||
    spacing === Spacing.Glued ||
    spacing === Spacing.Pad ||
    spacing === Spacing.UnderBracket
  );
}

/** What a node's place means for its spelling. */
export const enum Role {
  Plain,
  /** A name between operands: `+` or `` `div` ``. */
  Operator,
  /** A `case` alternative, or its right-hand side with `->`. */
  Alternative,
  /** An alternative of `\cases`. */
  Alternatives,
  /** A declaration in a class or an instance. */
  Member,
  /** A splice that is a declaration. */
  Declaration,
  /** A statement in a guard. */
  Guard,
}

export interface BlockStyle {
  /** What goes before the first item. */
  readonly first: Spacing;
  /** What goes before a `where` that comes and goes with the items. */
  readonly where?: Spacing;
  /** Whether an empty block needs `{}`. */
  readonly bracesIfEmpty?: boolean;
  /** Whether the items stand without semicolons, as the guards of a multi-way `if` do. */
  readonly isGuards?: boolean;
  readonly role?: Role;
}

/** What a print rule writes to. The rule says which tokens a node has; the writer knows where they go. */
export interface Writer {
  /** States the default spacing before the next token. */
  gap(spacing: Spacing): this;
  keyword(keyword: AnnKeywordId, spelling?: string): this;
  /** A token that the node spells itself. */
  text(text: string): this;
  /** The opening of a pragma, such as `{-# INLINE`. */
  pragma(name: string): this;
  /** Does nothing if the field is empty. */
  child<N extends Node>(node: N, field: NodeField<N>, role?: Role): this;
  item<N extends Node>(node: N, field: ListField<N>, index: number): this;
  /** The items from `start` on, side by side. */
  each<N extends Node>(node: N, field: ListField<N>, spacing: Spacing, role?: Role, start?: number): this;
  /** `before` is the spacing before each separator. */
  separated<N extends Node>(
    node: N,
    field: ListField<N>,
    separator: AnnKeywordId,
    before: Spacing,
    role?: Role,
  ): this;
  /** Items that count as items of the enclosing block, such as a function's clauses. */
  clauses<N extends Node>(node: N, field: ListField<N>, joint: "line" | "semicolon"): this;
  /** A layout block. For a module, the field `decls` stands for the imports too. */
  block<N extends Node>(node: N, field: ListField<N>, style: BlockStyle): this;
}

export type PrintRule<N extends Node> = (node: N, out: Writer, role: Role) => unknown;

export type PrintRules<K extends Kind> = { readonly [Each in K]: PrintRule<NodeOfKind<Each>> };
