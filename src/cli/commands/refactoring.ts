// Makes a command from the description of a refactoring.
import { InvalidArgumentError, Option } from "commander";
import type { Refactoring } from "../../change/refactoring/index.js";
import type { CommandLine, CommandOption, Parameter } from "../../change/refactoring/parameters.js";
import { orFault, SourceError } from "../../syntax/errors.js";
import { EDIT_FLAGS, repeatable } from "../arguments/flags.js";
import { UsageError } from "../arguments/usage-error.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { performerOf } from "../run/perform.js";

/** The fields of a request that is yet to be read. */
type Fields = Record<string, unknown>;

export function optionOf({ flag, help, choices, read = (text) => text, repeats }: CommandOption): Option {
  const option = new Option(flag, help);
  const parse = (text: string): unknown => {
    const value = orFault(() => read(text));
    if (value instanceof SourceError) throw new InvalidArgumentError(value.reason);
    return value;
  };
  if (choices) return option.choices(choices);
  return repeats ? option.argParser(repeatable(parse)) : option.required ? option.argParser(parse) : option;
}

export function commandFor(name: string, refactoring: Refactoring<unknown>): CommandDefinition<Fields> {
  const line = refactoring.command as CommandLine<Fields>;
  const parameters = Object.entries(line.arguments ?? {}) as [string, Parameter<unknown>][];
  const options = Object.entries(line.options ?? {}).map(
    ([field, each]) => [field, optionOf(each as CommandOption)] as const,
  );
  const perform = performerOf(name, refactoring);
  return {
    flags: "eachFile" in refactoring ? EDIT_FLAGS : EDIT_FLAGS.filter((group) => group !== "shard"),
    examples: line.examples,
    configure(command) {
      for (const [field, { label = field, help }] of parameters) command.argument(`<${label}>`, help);
      if (!line.fileOf) command.argument(...PATHS_ARGUMENT);
      for (const [, option] of options) command.addOption(option);
    },
    async run(runner, args, flags) {
      const request = Object.fromEntries([
        ...parameters.map(([field, { read }], index) => [field, read(args[index])]),
        ...options.map(([field, option]) => [field, flags[option.attributeName()]]),
      ]) as Fields;
      const only = line.fileOf?.(request);
      const paths = await runner.findFiles(only === undefined ? args.slice(parameters.length) : [only]);
      if (only !== undefined && paths.length > 1)
        throw new UsageError(`this works on one file, and ${only} names several`);
      await perform(runner, runner.project(paths), request);
    },
  };
}
