import type { Fixity, FixityLookup, ModuleHeader } from "./fixity.js";

/** How edits are laid out. What is left out follows the file's own habits. */
export interface LayoutOptions {
  /** The number of columns that new code keeps within. */
  readonly width?: number;
  /** How far new blocks and continued lines are indented. */
  readonly indent?: number;
  /** `false` leaves all padding as it is, even where an edit takes a token out of its column. */
  readonly realign?: boolean;
}

export interface ParseOptions {
  /** Names the source in spans and errors. An ending of `.lhs` selects literate Haskell. */
  readonly file?: string;
  /** As after `-X`: `"Arrows"`, `"NoStarIsType"`, `"GHC2021"`. The file's own pragmas come after these. */
  readonly extensions?: readonly string[];
  /** Fixities of imported operators, by unqualified name. */
  readonly fixities?: Readonly<Record<string, Fixity>>;
  /**
   * Tells the fixities that a module's imports bring. A project sets it.
   * @internal
   */
  readonly importedFixities?: (header: ModuleHeader) => FixityLookup;
  /** CPP macros: a value as with `-D`, or `false` as with `-U`. They choose the branches that are parsed. */
  readonly defines?: Readonly<Record<string, string | false>>;
  /** The files that `#include` may name, by the name as it is written there. Only their macros are read. */
  readonly headers?: Readonly<Record<string, Header>>;
  /** Reads a text that parses only with some extension as if that were on, and says so in `notes`. */
  readonly inferExtensions?: boolean;
  /**
   * Extensions that may be on from outside. No edit may depend on their being off.
   * @internal
   */
  readonly uncertainExtensions?: readonly string[];
  /**
   * Expands every macro, even one that reads well as it is written.
   * @internal
   */
  readonly fullExpansion?: boolean;
  /** Turns a declaration that does not parse into an `Unparsed` node, and lists the errors in the result. */
  readonly tolerant?: boolean;
  /**
   * With `tolerant`, takes a fault as it is, and does not look for an extension that would mend it. That saves several parses.
   * @internal
   */
  readonly skipsRetries?: boolean;
  /** Parses the right side of a clause when it is first looked at. Use it through `withBodiesOnDemand`. @internal */
  readonly bodiesOnDemand?: boolean;
  /** Marks the text as made by a tool: its spans carry this name as `generatedBy`. */
  readonly generatedBy?: string;
  /** How later edits of this text are laid out. */
  readonly layout?: LayoutOptions;
  /**
   * For each CPP conditional in source order, the index of its active branch or -1. Overrides `defines`.
   * @internal
   */
  readonly branches?: readonly number[];
  /**
   * Reads a spaced `@` or `!`, and Unicode arrows, as the Haskell Report does. The parser tries it on a text that fails.
   * @internal
   */
  readonly reportSigns?: boolean;
}

/** A file that CPP includes. */
export interface Header {
  readonly path: string;
  readonly text: string;
}
