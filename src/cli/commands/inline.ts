import { inline, InlineError, type InlineOptions } from "../../refactor/inline/index.js";
import { NameError } from "../../semantics/search/target.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { UsageError } from "../arguments/usage-error.js";
import { NAME_HELP, nameOrPlace, namespaceOption } from "../arguments/name.js";
import { canReadAll, reportRefusal } from "../run/refusals.js";
import { applyProjectChange, RunProject } from "../run/project-task.js";

export const command: CommandDefinition<InlineOptions> = {
  flags: ["edit", "source", "project", "jobs"],
  configure: (command) =>
    command
      .argument("<name>", NAME_HELP)
      .argument(...PATHS_ARGUMENT)
      .addOption(namespaceOption("inline"))
      .option("--keep", "leave the definition where it is"),
  examples: [
    "inline Geometry.scale src test",
    "inline src/Main.hs:12:7 src/Main.hs --write",
    "inline Table . --keep",
  ],
  async run(runner, [name, ...args], options) {
    const wanted = nameOrPlace(name);
    const paths = await runner.findFiles(args);
    if (paths.length === 0) return;
    const run = RunProject.of(runner.project(paths));
    if (!canReadAll(runner, run.model)) return;
    try {
      await applyProjectChange(runner, run, inline(run.project, wanted, options));
    } catch (error) {
      if (error instanceof NameError && error.isInvalid) throw new UsageError(error.reason);
      if (!(error instanceof InlineError || error instanceof NameError)) throw error;
      reportRefusal(runner, error);
    }
  },
};
