import { Option } from "commander";
import { TypeDoubtError, InvalidRequestError } from "../../refactor/extract/errors.js";
import { extract, ExtractError, type ExtractOptions, type FileRange } from "../../refactor/extract/index.js";
import { type CommandDefinition } from "../command.js";
import { UsageError } from "../arguments/usage-error.js";
import { canReadAll, reportRefusal } from "../run/refusals.js";
import { applyProjectChange, RunProject } from "../run/project-task.js";

function readRange(argument: string): FileRange {
  const [, path, ...numbers] = /^(.+):(\d+):(\d+)-(\d+):(\d+)$/.exec(argument) ?? [];
  if (!path) throw new UsageError(`a range is written as src/Main.hs:12:7-12:30, not ${argument}`);
  const [line, column, endLine, endColumn] = numbers.map(Number);
  return { path, start: { line, column }, end: { line: endLine, column: endColumn } };
}

export const command: CommandDefinition<ExtractOptions> = {
  flags: ["edit", "source", "project", "jobs"],
  configure: (command) =>
    command
      .argument("<range>", "path:line:col-line:col, with the end exclusive")
      .argument("<name>", "the name of the new definition")
      .addOption(
        new Option("--to <where>", "where it goes (default: local, and for a type top)").choices([
          "local",
          "top",
        ]),
      )
      .option("--all", "also replace equal code")
      .option("--force", "where only types would tell whether the result compiles, go on and warn"),
  examples: [
    "extract src/Area.hs:4:20-4:40 diagonal",
    "extract src/Main.hs:10:3-14:25 setUp --to top --write",
    "extract src/Store.hs:8:11-8:31 Index --all",
  ],
  async run(runner, [argument, name], options) {
    const range = readRange(argument);
    const paths = await runner.findFiles([range.path]);
    if (paths.length === 0) return;
    if (paths.length > 1) throw new UsageError(`a range is in one file, and ${range.path} names several`);
    const run = RunProject.of(runner.project(paths));
    if (!canReadAll(runner, run.model)) return;
    try {
      await applyProjectChange(
        runner,
        run,
        extract(run.project, { ...range, path: paths[0] }, name, options),
      );
    } catch (error) {
      if (!(error instanceof ExtractError)) throw error;
      if (error instanceof InvalidRequestError) throw new UsageError(error.reason);
      reportRefusal(runner, error, error instanceof TypeDoubtError ? "; --force goes on regardless" : "");
    }
  },
};
