import { removeUnused } from "../../refactor/unused/index.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { diagnostic } from "../diagnostic.js";
import { repeatable } from "../flags.js";
import { nameOrPlace } from "../name-argument.js";
import { refactorProject } from "../project-task.js";

export const command: CommandDefinition<{ readonly root?: readonly string[] }> = {
  flags: ["edit", "source", "project", "jobs"],
  configure: (command) =>
    command
      .argument(...PATHS_ARGUMENT)
      .option("--root <name>", "also keep this name, or all that this module exports", repeatable(String)),
  examples: ["unused .", "unused . --root Plugin.plugin --write", "unused . --check"],
  run: (runner, paths, { root = [] }) =>
    refactorProject(runner, paths, (project) => {
      const result = removeUnused(project, { roots: root.map(nameOrPlace) });
      for (const { name, sort, span, module } of result.unused)
        runner.report(diagnostic("note", span?.file ?? module, `the ${sort} \`${name}\` is unused`, span));
      return result;
    }),
};
