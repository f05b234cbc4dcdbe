import { fileErrorAtLine } from "../../node/file-errors.js";
import { STANDARD_INPUT } from "../../node/read-source.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { EDIT_FLAGS, repeatable } from "../arguments/flags.js";
import { runHlintWithRetry } from "../hlint/retry.js";
import { type FileHints, keyOf } from "../hlint/run-hlint.js";
import { defineEditTask } from "../run/perform.js";
import { RunProject } from "../run/project-task.js";
import type { Runner } from "../run/runner.js";

import { refactoring } from "../../refactor/hlint/index.js";

interface Flags {
  readonly only?: readonly string[];
  readonly ignore?: readonly string[];
  readonly hint?: readonly string[];
}

const applyTask = defineEditTask(
  "hlint/apply",
  (byPath: ReadonlyMap<string, FileHints | undefined>, project) => {
    const editor = refactoring.eachFile(
      project,
      new Map(Array.from(byPath, ([path, found]) => [path, found?.hints ?? []])),
    );
    return {
      edit(file) {
        const { failure } = byPath.get(file.path) ?? {};
        if (!failure) return editor.edit(file);
        const { message, place } = failure;
        return {
          text: file.text,
          warnings: [
            fileErrorAtLine(
              file.path,
              place.startLine,
              place.startCol - 1,
              `hlint could not read this file: ${message}`,
            ),
          ],
        };
      },
    };
  },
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
