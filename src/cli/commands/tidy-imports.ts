import { requireWithinProject } from "../../node/project-bounds.js";
import { tidyFile, type TidyImportsOptions } from "../../refactor/tidy-imports/index.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { parseToEdit } from "../run/edit-module.js";
import { defineEditTask } from "../run/project-task.js";

const tidyTask = defineEditTask("tidy-imports/edit", (options: TidyImportsOptions, { model }) => ({
  process(file, input) {
    const { text, notes } = tidyFile(model, file, parseToEdit(model, file, input), options);
    for (const note of notes) input.reportError(note, "note");
    if (text !== file.text) requireWithinProject(model, file.path);
    return text;
  },
}));

export const command: CommandDefinition<TidyImportsOptions> = {
  flags: ["edit", "source", "project", "jobs", "shard"],
  configure: (command) =>
    command
      .argument(...PATHS_ARGUMENT)
      .option("--explicit", "give open imports the list of what is used")
      .option("--sort", "sort imports within their groups, and the names within each")
      .option("--explain", "say why each import stays that cannot be judged"),
  examples: [
    "tidy-imports src --write",
    "tidy-imports --explicit --sort src/Report.hs",
    "tidy-imports . --check",
  ],
  async run(runner, args, { explicit, sort, explain }) {
    const paths = await runner.findFiles(args);
    await runner.editTogether(
      runner.shardOf(paths),
      tidyTask(runner.project(paths), { explicit, sort, explain }),
    );
  },
};
