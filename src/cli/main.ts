import { Command, CommanderError } from "commander";
import { type CommandDefinition } from "./command.js";
import { UsageError } from "./arguments/usage-error.js";
import { COMMANDS } from "./commands/index.js";
import type { ProcessEnvironment } from "./environment.js";
import { type CommonFlags, commonOptions } from "./arguments/flags.js";

import { packageVersion } from "./version.js";

const WRONG_CALL = 2;

const OVERVIEW_EXAMPLES = [
  "check src",
  "rewrite 'forall f xs. concat (map f xs) = concatMap f xs' src",
  "rename Data.Queue.push enqueue . --write",
  "help rewrite",
];

function examplesHelp(examples: readonly string[]): string {
  return ["\nExamples:", ...examples.map((example) => `  exactprint ${example}`)].join("\n");
}

function createProgram({ stdout, stderr }: ProcessEnvironment): Command {
  return new Command("exactprint")
    .description(
      "Parse and refactor Haskell, keeping every untouched byte.\nCommands print a diff unless given --write.",
    )
    .exitOverride()
    .enablePositionalOptions()
    .showHelpAfterError("A command, such as rewrite, comes before its flags. See exactprint --help.")
    .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: (text) => stderr.write(text) })
    .addHelpText("after", examplesHelp(OVERVIEW_EXAMPLES))
    .option("-V, --version", "show the version")
    .on("option:version", () => {
      stdout.write(`${packageVersion()}\n`);
      throw new CommanderError(0, "commander.version", "");
    });
}

async function execute(
  command: Command,
  definition: CommandDefinition<never>,
  environment: ProcessEnvironment,
): Promise<number> {
  const { Runner } = await import("./run/runner.js");
  const flags = command.opts<CommonFlags>();
  const json = flags.json && !definition.printsOwnJson;
  const runner = new Runner(command.name(), { ...flags, json }, environment);
  return runner.complete(() => definition.run(runner, command.args, command.opts<never>()));
}

/** Runs the `exactprint` command with the given arguments, and gives its exit code. */
export async function main(args: readonly string[], environment: ProcessEnvironment): Promise<number> {
  const program = createProgram(environment);
  const called = args[0] === "help" ? args[1] : args[0];
  let exitCode = 0;
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name !== called) continue;
    const definition = (await load()).command;
    definition.configure(command);
    for (const option of commonOptions(definition.flags)) command.addOption(option);
    command.addHelpText("after", examplesHelp(definition.examples));
    command.showHelpAfterError(`See exactprint ${name} --help.`);
    command.action(async () => {
      exitCode = await execute(command, definition, environment);
    });
  }
  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
    if (!(error instanceof UsageError)) throw error;
    environment.stderr.write(`${error.cause ? "" : "error: "}${error.message}\n`);
    return WRONG_CALL;
  }
}
