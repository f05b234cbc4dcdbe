import { STANDARD_INPUT } from "../../node/read-source.js";
import { applyHintsIn } from "../../refactor/hlint/apply-hints.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { EDIT_FLAGS, repeatable } from "../arguments/flags.js";
import { skippedHints } from "../hlint/messages.js";
import { runHlintWithRetry } from "../hlint/retry.js";
import { type FileHints, keyOf } from "../hlint/run-hlint.js";
import { defineEditTask, RunProject } from "../run/project-task.js";
import type { Runner } from "../run/runner.js";

interface Flags {
  readonly only?: readonly string[];
  readonly ignore?: readonly string[];
  readonly hint?: readonly string[];
}

const applyTask = defineEditTask(
  "hlint/apply",
  (byPath: ReadonlyMap<string, FileHints | undefined>, { model }) => ({
    process(file, input) {
      const { hints = [], failure } = byPath.get(file.path) ?? {};
      if (failure)
        input.report("warning", `hlint could not read this file: ${failure.message}`, failure.place);
      const result = applyHintsIn(model, file, hints, true);
      for (const { message, place } of skippedHints(result)) input.report("warning", message, place);
      return result.text;
    },
  }),
);

function hlintOptions({ flags: { extension = [], define = [], jobs } }: Runner, flags: Flags): string[] {
  return [
    jobs ? `--threads=${jobs}` : "--threads",
    ...extension.map((name) => `--language=${name}`),
    ...define.map(([name, value]) => `--cpp-define=${name}=${value}`),
    ...(["only", "ignore", "hint"] as const).flatMap((flag) =>
      (flags[flag] ?? []).map((value) => `--${flag}=${value}`),
    ),
  ];
}

export const command: CommandDefinition<Flags> = {
  flags: EDIT_FLAGS,
  configure: (command) =>
    command
      .argument(...PATHS_ARGUMENT)
      .option("--only <hint>", "apply only the hint with this name", repeatable(String))
      .option("--ignore <hint>", "leave out the hint with this name", repeatable(String))
      .option("--hint <file>", "use this hlint configuration", repeatable(String)),
  examples: ["hlint src", "hlint --only 'Redundant bracket' src --write"],
  async run(runner, args, flags) {
    const paths = await runner.findFiles(args);
    const asArgument = (path: string): string => (runner.isStandardInput(path) ? STANDARD_INPUT : path);
    const piped = paths.find((path) => runner.isStandardInput(path));
    const call = {
      options: hlintOptions(runner, flags),
      variables: runner.environment.variables,
      standardInput: piped && runner.read(piped).text,
    };
    const request = runner.project(paths);
    const { files } = RunProject.of(request).model;
    const found = runHlintWithRetry(
      runner.shardOf(paths).map(asArgument),
      call,
      (argument) =>
        files.named(piped && argument === STANDARD_INPUT ? piped : argument)?.options.extensions ?? [],
    );
    await runner.edit(
      paths,
      applyTask(request, new Map(paths.map((path) => [path, found.get(keyOf(asArgument(path)))]))),
    );
  },
};
