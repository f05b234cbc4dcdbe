import type { Command } from "commander";
import { SourceError } from "../syntax/errors.js";
import type { FlagGroup } from "./flags.js";
import type { Runner } from "./runner.js";

/** What a file in ./commands exports as `command`. `Flags` are the options that it declares itself. */
export interface CommandDefinition<Flags = object> {
  /** The common flags that it takes, besides `--json` and the colour flags. */
  readonly flags: readonly FlagGroup[];
  /** Declares its arguments and its own options. */
  readonly configure: (command: Command) => unknown;
  /** Its `--json` is a document of its own rather than the common report, so diagnostics stay text. */
  readonly printsOwnJson?: boolean;
  /** Command lines for `--help`, without the leading `exactprint`. */
  readonly examples: readonly string[];
  /** `args` are the positional arguments as typed. */
  readonly run: (runner: Runner, args: readonly string[], flags: Flags) => Promise<void>;
}

/** The arguments to `command.argument` for the files that a command works on. */
export const PATHS_ARGUMENT = ["<paths...>", "files, folders or globs; - for standard input"] as const;

/** The command was called wrongly. It ends the run with exit code 2. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

/** Rethrows an error, as a `UsageError` if it is a `SourceError`. */
export function refuseCall(error: unknown): never {
  throw error instanceof SourceError ? new UsageError(error.message, { cause: error }) : error;
}

/** Reads Haskell that was typed on the command line: a fault in it is a wrong call, not a failed file. */
export function parseArgument<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    return refuseCall(error);
  }
}
