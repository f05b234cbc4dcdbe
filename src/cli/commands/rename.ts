import type { ProjectFile } from "../../project/file.js";
import { ClashError, DoubtError, InvalidNameError, RenameError } from "../../refactor/rename/errors.js";
import { renameIn, type RenameOptions } from "../../refactor/rename/rename.js";
import { type CommandDefinition, PATHS_ARGUMENT, UsageError } from "../command.js";
import { canReadAll, NAME_HELP, nameOrPlace, namespaceOption, reportRefusal } from "../name-argument.js";
import { applyProjectChange, RunProject } from "../project-task.js";

export const command: CommandDefinition<RenameOptions> = {
  flags: ["edit", "source", "project", "jobs"],
  configure: (command) =>
    command
      .argument("<old>", NAME_HELP)
      .argument("<new>", "the new name")
      .argument(...PATHS_ARGUMENT)
      .addOption(namespaceOption("rename"))
      .option("--force", "where it cannot tell what a use means, guess and warn")
      .option("--qualify", "qualify the uses that would clash, instead of refusing")
      .option("--no-comments", "leave Haddock links and doctests as they are"),
  examples: [
    "rename parseRow readRow src test",
    "rename Data.Queue.push enqueue . --write",
    "rename '<+>' '<++>' .",
    "rename Config Settings . --namespace type",
    "rename src/Main.hs:12:7 total src/Main.hs",
  ],
  async run(runner, [old, newName, ...paths], options) {
    const run = RunProject.of(runner.project(await runner.findFiles(paths)));
    const { model } = run;
    if (!canReadAll(runner, model)) return;
    const target = nameOrPlace(old);
    if (
      typeof target !== "string" &&
      !model.files.given.includes(model.files.named(target.path) as ProjectFile)
    )
      throw new UsageError(`${target.path} is not among the files to change`);
    try {
      const { changes, warnings } = renameIn(model, target, newName, options);
      await applyProjectChange(runner, run, {
        changes: changes.map((change) => ({ kind: "edit", ...change })),
        warnings,
      });
    } catch (error) {
      if (!(error instanceof RenameError)) throw error;
      if (error instanceof InvalidNameError) throw new UsageError(error.reason);
      const advice =
        error instanceof ClashError && !options.qualify
          ? "; --qualify writes such uses with a qualifier"
          : "";
      reportRefusal(
        runner,
        model,
        error,
        error instanceof DoubtError ? "; --force goes on with the best guess" : advice,
      );
    }
  },
};
