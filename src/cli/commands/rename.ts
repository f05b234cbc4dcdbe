import type { ProjectFile } from "../../project/file.js";
import { ClashError, DoubtError, InvalidNameError, RenameError } from "../../refactor/rename/errors.js";
import { beginRename, finishRename } from "../../refactor/rename/rename.js";
import { type RenameOptions, type RenameResult } from "../../refactor/rename/settings.js";
import { Renamer } from "../../refactor/rename/renamer.js";
import type { FilePlace } from "../../semantics/search/target.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { UsageError } from "../arguments/usage-error.js";
import { NAME_HELP, nameOrPlace, namespaceOption } from "../arguments/name.js";
import { canReadAll, reportRefusal } from "../run/refusals.js";
import { applyProjectChange, defineProjectTask, RunProject } from "../run/project-task.js";
import type { Runner } from "../run/runner.js";

interface Settings {
  readonly target: string | FilePlace;
  readonly newName: string;
  readonly options: RenameOptions;
}

const renameTask = defineProjectTask("rename/file", ({ target, newName, options }: Settings, { model }) => {
  const renamer = beginRename(model, target, newName, options) as Renamer;
  return { process: (file) => renamer.renamePlainly(file) };
});

async function renameWithWorkers(runner: Runner, run: RunProject, settings: Settings): Promise<RenameResult> {
  const begun = beginRename(run.model, settings.target, settings.newName, settings.options);
  if (!(begun instanceof Renamer)) return begun;
  return finishRename(begun, await run.inWorkers(runner, begun.concerned, renameTask(run.request, settings)));
}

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
      const { changes, warnings } = await renameWithWorkers(runner, run, { target, newName, options });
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
        error,
        error instanceof DoubtError ? "; --force goes on with the best guess" : advice,
      );
    }
  },
};
