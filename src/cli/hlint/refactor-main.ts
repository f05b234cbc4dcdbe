import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { repeatable } from "../arguments/flags.js";
import type { ProcessEnvironment } from "../environment.js";
import type { RefactorFlags } from "./refactor-run.js";

/** The release of apply-refact whose interface this is. hlint refuses anything below v0.9.1.0. */
const PROTOCOL_VERSION = "v0.15.0.0";

function position(text: string): [number, number] {
  const match = /^\(?\s*(\d+)\s*,\s*(\d+)\s*\)?$/.exec(text);
  if (!match) throw new InvalidArgumentError("Expected a line and a column, such as 12,5.");
  return [Number(match[1]), Number(match[2])];
}

function verbosity(text: string): number {
  return text === "0" || text === "2" ? Number(text) : 1;
}

function createProgram({ stdout, stderr }: ProcessEnvironment): Command {
  return new Command("refactor")
    .description("Apply the hints that hlint --serialise prints. hlint --refactor runs this command.")
    .argument("[target]", "a file or a folder (default: standard input)")
    .option("--refact-file <file>", "read the hints from this file (default: standard input)")
    .option("-i, --inplace", "overwrite the target")
    .option("-o, --output <file>", "write to this file (default: standard output)")
    .option("-v, --verbosity <n>", "0: only what was skipped; 1: a count too; 2: every hint", verbosity, 1)
    .option("-s, --step", "ask before each hint")
    .option("-X, --language <name>", "turn on a language extension", repeatable(String))
    .option("--pos <line,column>", "apply only the hints at this position", position)
    .version(PROTOCOL_VERSION, "--version", "show the version of apply-refact's interface")
    .addOption(new Option("--debug").hideHelp())
    .addOption(new Option("--roundtrip").hideHelp())
    .exitOverride()
    .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: (text) => stderr.write(text) });
}

/** Runs the `refactor` command with the given arguments, and gives its exit code. */
export async function refactorMain(
  args: readonly string[],
  environment: ProcessEnvironment,
): Promise<number> {
  const program = createProgram(environment);
  try {
    program.parse(args, { from: "user" });
    const flags = program.opts<RefactorFlags>();
    const target = program.args.at(0);
    if ((target ?? "-") === "-" && (flags.refactFile ?? "-") === "-") {
      program.error("error: name a target or --refact-file: only one of them can come from standard input");
    }
    // hlint asks for the version before every run, so that call does not load the parser.
    const { refactor } = await import("./refactor-run.js");
    return refactor(target, flags, environment);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    throw error;
  }
}
