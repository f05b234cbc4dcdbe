// An edited tree is printed in three steps, which share these types. `arrange` flattens it into pieces and
// gives each the gap that it inherits, `comments` settles where each comment goes, and `layout` writes it out.
import type { ParsedSource } from "../annotations/parsed-source.js";
import type { Trivia } from "../annotations/trivia.js";
import type { Kind } from "../syntax/nodes/index.js";
import type { Spacing } from "./writer.js";

/** A comment or a pinned line, at one of the places where it may print. */
export interface Note {
  /** Absent for the hole that a removed item left. */
  readonly trivia: Trivia | undefined;
  readonly source: ParsedSource | undefined;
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
  /** The scope of the node whose gap this is. */
  readonly scope: Scope;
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
}

/** A token of the output. */
export interface Piece {
  readonly text: string;
  lead: Lead;
  readonly scope: Scope;
  /** With `token`, where it was parsed from. */
  readonly source: ParsedSource | undefined;
  readonly token: number;
  readonly isOperator: boolean;
  /** Comments for the end of its line. */
  after: readonly Note[];
  /** Where it was printed. */
  column: number;
}

export interface Block {
  /** Has braces, so that indentation means nothing. */
  readonly isExplicit: boolean;
  /** Has no semicolons, so that a line at the margin starts no item. */
  readonly isGuards: boolean;
}

export const NO_NOTES: readonly Note[] = [];

/** The pieces of a node, of a chain of nodes such as `a + b + c`, or of a block. */
export class Scope {
  /** The source whose layout it keeps. Undefined in default layout. */
  source: ParsedSource | undefined = undefined;
  firstToken = 0;
  lastToken = 0;
  /** It does not stand where it was parsed. */
  isMoved = false;
  /** It is in a node that came from another list or file, and may be a copy. */
  isAdopted: boolean;
  /** Its lines follow its first token, if none starts further left. */
  isBox = false;
  /** It is the items of this block. */
  block: Block | undefined = undefined;
  enclosing: Block | undefined;
  first = 0;
  last = 0;

  /** How far its lines move: at its start, and since its latest line. */
  entryShift = 0;
  shift = 0;
  /** The old column of its latest line, or 0. */
  lineColumn = 0;
  /** The first piece and the indentation of the line on which it starts. */
  line: Piece | undefined = undefined;
  indent = 1;
  /** Its latest tokens and children, which later lines may be lined up with. */
  marks: Piece[] | undefined = undefined;
  isBroken: boolean | undefined = undefined;

  constructor(
    readonly parent: Scope | undefined,
    readonly kind: Kind | undefined,
  ) {
    this.enclosing = parent?.enclosing;
    this.isAdopted = parent?.isAdopted ?? false;
  }
}
