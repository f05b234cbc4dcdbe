import type { ProjectFile } from "../../project/file.js";
import { type FileUses, usesOfFile } from "../../refactor/unused/file-uses.js";
import { UseGraph } from "../../refactor/unused/graph.js";
import { removeUnreached } from "../../refactor/unused/index.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { diagnostic } from "../report/diagnostic.js";
import { repeatable } from "../arguments/flags.js";
import { nameOrPlace } from "../arguments/name.js";
import { defineProjectTask, refactorProject } from "../run/project-task.js";

const usesTask = defineProjectTask("unused/survey", (_: undefined, { model }) => ({
  process: (file) => ({ uses: usesOfFile(model, file, true), summaries: model.summariesOf(file) }),
}));

export const command: CommandDefinition<{ readonly root?: readonly string[] }> = {
  flags: ["edit", "source", "project", "jobs"],
  configure: (command) =>
    command
      .argument(...PATHS_ARGUMENT)
      .option("--root <name>", "also keep this name, or all that this module exports", repeatable(String)),
  examples: ["unused .", "unused . --root Plugin.plugin --write", "unused . --check"],
  run: (runner, paths, { root = [] }) =>
    refactorProject(runner, paths, async ({ model }, run) => {
      const roots = root.map(nameOrPlace);
      const known = new Map<ProjectFile, FileUses>();
      for (const [file, { uses, summaries }] of await run.inWorkers(
        runner,
        model.files.given,
        usesTask(run.request, undefined),
      )) {
        model.adopt(file, summaries);
        known.set(file, uses);
      }
      const result = removeUnreached(model, new UseGraph(model, known), roots);
      for (const { name, sort, span, module } of result.unused)
        runner.report(diagnostic("note", span?.file ?? module, `the ${sort} \`${name}\` is unused`, span));
      return result;
    }),
};
