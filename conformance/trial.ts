// What a check of one file is given, and what it yields.
import type { HsModule, ParseOptions, ParseResult } from "hs-exactprint";
import type { GhcReading } from "./judge.js";

export interface Fault {
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
}

/** One thing that was compared: undefined if it holds. */
export type Trial = Fault | undefined;

export interface TriedFile {
  readonly text: string;
  readonly options: ParseOptions;
  /** Throws if the file does not parse. */
  parsed(): ParseResult<HsModule>;
  parsedIfPossible(): ParseResult<HsModule> | undefined;
}

/** One that GHC accepts. */
export interface JudgedFile extends TriedFile {
  readonly ghc: GhcReading;
  judgeText(step: string, edited: string): Promise<GhcReading | undefined>;
}
