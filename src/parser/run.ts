import * as T from "../lexer/tokens.js";
import type { ApiAnns } from "../annotations/parsed-source.js";
import { Cell } from "../annotations/token-table.js";
import { tokenize } from "../lexer/index.js";
import type { Overrides } from "../lexer/preprocess/index.js";
import { ParseError } from "../syntax/errors.js";
import type { Fixity } from "../syntax/fixity.js";
import type { Node } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { Source } from "../syntax/source.js";
import { OffsetSpan } from "../syntax/span.js";
import { refuse, unexpected } from "./complaints.js";
import { cursor, TokenCursor, withCursor } from "./cursor.js";
import { buildParser, type Production } from "./dsl.js";
import { scanFixities } from "./fixity-scan.js";
import { type ParseAttempt, LONGEST_TEXT, withMacrosThatHelp } from "./macro-retries.js";
import { Nesting } from "./nesting.js";
import { refuseStrays } from "./recovery.js";
import { readSignsAsTheReport } from "./report-signs.js";
import { spanOf } from "./spans.js";

export interface ParseResult<Tree> {
  readonly ast: Tree;
  readonly anns: ApiAnns;
  /** With `tolerant`, the errors behind the `Unparsed` nodes. Otherwise the first error is thrown. */
  readonly errors: readonly ParseError[];
  /** Code that was read on trust, and declarations left `Unparsed` because they need a CPP macro expanded. */
  readonly warnings: readonly ParseError[];
  /** With `inferExtensions`, each extension that was taken to be on, at the place that needs it. */
  readonly notes?: readonly ParseError[];
}

let isBuilt = false;

/** Parses a whole text by one rule of the grammar. @internal */
export function run<Tree extends Node | readonly Node[]>(
  text: string,
  options: ParseOptions,
  start: Production<Tree>,
): ParseResult<Tree> {
  if (typeof text !== "string") throw new TypeError("The Haskell source must be a string.");
  if (text.length > LONGEST_TEXT) {
    const source = new Source("", options.file, options.generatedBy);
    throw new ParseError(
      `the text is longer than the limit of ${LONGEST_TEXT} characters`,
      new OffsetSpan(source, 0, 0),
    );
  }
  if (!isBuilt) buildParser();
  isBuilt = true;
  return withMacrosThatHelp((overrides) => attempt(text, options, start, overrides));
}

function attempt<Tree extends Node | readonly Node[]>(
  text: string,
  options: ParseOptions,
  start: Production<Tree>,
  overrides: Overrides,
  corrections?: ReadonlyMap<number, Fixity>,
): ParseAttempt<ParseResult<Tree>> {
  const lexed = tokenize(text, options, overrides);
  const active = new TokenCursor(lexed);
  const { source, errors, warnings, macroUses, unparsed } = active;
  if (options.reportSigns) readSignsAsTheReport(active);
  active.nesting = new Nesting(source, scanFixities(active), corrections);
  let ast: Tree;
  try {
    ast = withCursor(active, () => withinStack(start));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { outcome: error, macroUses, unparsed: [] };
  }
  for (const [token, column] of lexed.printedColumns)
    source.tokens.cells[token * Cell.Count + Cell.Column] = column;
  source.roots = Array.isArray(ast) ? ast : [ast];
  const wrong = active.nesting.settle(source.roots);
  if (wrong.size > 0 && !corrections) return attempt(text, options, start, overrides, wrong);
  return { outcome: { ast, anns: source.anns, errors, warnings }, macroUses, unparsed };
}

function withinStack<Tree>(start: Production<Tree>): Tree {
  try {
    const tree = start();
    if (cursor.typeAt(cursor.index) !== T.Edge) unexpected();
    refuseStrays();
    return tree;
  } catch (error) {
    // Browsers differ in what they throw when the stack runs out.
    const ranOut = error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
    if (!ranOut) throw error;
    return refuse("this is nested too deeply to parse", spanOf(cursor.index));
  }
}
