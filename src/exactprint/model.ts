// The types that the three steps of printing share. docs/printer.md defines their words and follows one edit.
import type { ParsedSource } from "../annotations/parsed-source.js";
import type { Trivia } from "../annotations/trivia.js";
import type { Kind, Node } from "../syntax/nodes/index.js";
import type { LayoutOptions } from "../syntax/options.js";
import type { Spacing } from "./writer.js";

/** A comment or a pinned line, at one of the places where it may print. */
export interface Note {
  /** Absent for the hole that a removed item left. */
  readonly trivia: Trivia | undefined;
  readonly source: ParsedSource | undefined;
  /** Where it stood in that source. A reworded comment keeps this. */
  readonly offset?: number;
  /** The whitespace before it. */
  space: string;
  /** The old column of the token that it keeps its distance from, or 0 to line up with the code around it. */
  anchor: number;
  /** If it goes, what follows takes its space unchanged. */
  readonly givesUpSpace?: boolean;
  /** In default layout, a comment below the code that it is about goes this far right of that code's line. */
  readonly hangsBy?: number;
}

/** Notes and the whitespace after them. Undefined whitespace stands for the default. */
export interface Stretch {
  notes: readonly Note[];
  space: string | undefined;
}

/** What goes before a piece. */
export interface Lead extends Stretch {
  readonly spacing: Spacing;
  /** The frame of the node whose gap this is. */
  readonly frame: Frame;
  /** With `token`, the place in a source that the piece takes. */
  source: ParsedSource | undefined;
  token: number;
  /** Whether a line that it starts had that token's column, whatever the whitespace says. */
  keepsColumn: boolean;
  /** Whether the stretch is just what the source has before that token. */
  isIntact: boolean;
  /** Whether the whitespace tells only where lines end, and not where they start. */
  isTidied: boolean;
  /** Whether the piece has to start a line at its block's margin. */
  onMargin: boolean;
  /** The opening bracket to line up under. */
  bracket: Piece | undefined;
  /** Comments that came with the piece, and go just before it. */
  above: Stretch | undefined;
  /** How many empty lines to leave, unless notes remain. */
  blankLines: number | undefined;
  /** What is asked for in place of the stretch's whitespace. The layout grants as much as is legal. */
  wish: Wish | undefined;
  /** The filled list that may break its line here. */
  fill: Fill | undefined;
}

/** The whitespace before a node or a keyword. */
export interface Space {
  readonly startsLine: boolean;
  /** The empty lines above it and its comments. */
  readonly emptyLines: number;
  /** The spaces between it and the token before it, or the indentation of the line that it starts. */
  readonly spaces: number;
  /** Counted from 1, as in spans. */
  readonly column: number;
}

export interface Wish extends Partial<Space> {
  /** The pieces that have the same object here are lined up. */
  readonly linedUpWith?: object;
  /** A line that it starts goes under this piece. */
  readonly under?: Piece;
  /** And so far right of it. */
  readonly offset?: number;
}

/** A list with as many items on each line as fit. */
export interface Fill {
  /** How far a line may run before the list is filled anew from there on. */
  readonly limit: number;
  /** The width to fill to, or undefined if the old line breaks mean something and only a long line is parted. */
  readonly width: number | undefined;
  /** Whether it is filled anew from its start. */
  readonly isReflowed: boolean;
  /** The space where no line breaks. */
  readonly flat: string;
  /** Where its later lines start: so far right of its first item, or at an old column that hangs from the line. */
  readonly start: { readonly offset: number } | { readonly oldColumn: number };
  /** The lead of its first item. */
  readonly first: Lead;
}

/** A token of the output. */
export interface Piece {
  readonly text: string;
  lead: Lead;
  readonly frame: Frame;
  /** With `token`, where it was parsed from. */
  readonly source: ParsedSource | undefined;
  readonly token: number;
  readonly isOperator: boolean;
  /** Comments for the end of its line. */
  after: readonly Note[];
  /** Where it was printed. */
  column: number;
  /** The untouched declarations that it stands for, if it is more than a token. */
  readonly run?: QuietRun;
}

/** Items of a block that no edit comes near. The quick writer prints them, with the gaps between them, as one piece. */
export interface QuietRun {
  /** The node whose block it is. */
  readonly holder: Node;
  readonly items: readonly Node[];
  /** The items as they were parsed, which may have had other names in them. */
  readonly parsed: readonly Node[];
  readonly firstToken: number;
  readonly lastToken: number;
  readonly text: string;
  /** Where it begins in the printed text. */
  offset: number;
}

export interface Block {
  /** Has braces, so that indentation means nothing. */
  readonly isExplicit: boolean;
  /** Has no semicolons, so that a line at the margin starts no item. */
  readonly isGuards: boolean;
}

export const NO_NOTES: readonly Note[] = [];

/** The pieces of a node, of a chain of nodes such as `a + b + c`, or of a block. `arrange` alone writes to it. */
export class Frame {
  /** The source whose layout it keeps. Undefined in default layout. */
  source: ParsedSource | undefined = undefined;
  firstToken = 0;
  lastToken = 0;
  /** It does not stand where it was parsed. */
  isMoved = false;
  /** It is in a node that came from another list or file, and may be a copy. */
  isAdopted: boolean;
  /** It is in a node of any kind that stands in another's place, or in a new one. */
  isDisplaced: boolean;
  /** The width and the indentation of default layout inside it, if `relayout` was given any. */
  options: LayoutOptions | undefined;
  /** Its lines follow its first token, if none starts further left. */
  isBox = false;
  /** It stands in padded parentheses, so its lines hang from its first token as they did from its line. */
  isEnclosed = false;
  /** It is the items of this block. */
  block: Block | undefined = undefined;
  enclosing: Block | undefined;
  /** The indexes of its first and last pieces. */
  first = 0;
  last = 0;

  constructor(
    readonly parent: Frame | undefined,
    readonly kind: Kind | undefined,
  ) {
    this.enclosing = parent?.enclosing;
    this.isAdopted = parent?.isAdopted ?? false;
    this.isDisplaced = parent?.isDisplaced ?? false;
    this.options = parent?.options;
  }
}
