import type { Command } from "commander";
import type { FlagGroup } from "./arguments/flags.js";
import type { Runner } from "./run/runner.js";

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
