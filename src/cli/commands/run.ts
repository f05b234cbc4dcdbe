import { applyCodemod } from "../../change/apply-codemod.js";
import type { Codemod } from "../../change/codemod.js";
import type { ProjectCodemod, ProjectContext } from "../../change/project.js";
import type { ProjectChange } from "../../change/project.js";
import type { FileEditor } from "../../change/refactoring/index.js";
import { NameError } from "../../types/search/target.js";
import { remembered } from "../../syntax/collections.js";
import { CODEMOD_ARGUMENT, codemodFromArgument } from "../arguments/codemod.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { UsageError } from "../arguments/usage-error.js";
import { diagnosticOf } from "../report/diagnostic.js";
import { EDIT_FLAGS } from "../arguments/flags.js";
import { applyProjectChange, canReadAll, defineEditTask } from "../run/perform.js";
import { RunProject } from "../run/project-task.js";
import type { Runner } from "../run/runner.js";

const codemodTask = defineEditTask("run/edit", async (path: string, project): Promise<FileEditor> => {
  const codemod = (await codemodAt(path)) as Codemod<ProjectContext>;
  return {
    edit: (file, onParse) =>
      applyCodemod(codemod, project, file, file.options.tolerant ? onParse : undefined),
  };
});

/** The main thread loads a codemod to learn its kind, and must not run its top level again. */
const loaded = new Map<string, ReturnType<typeof codemodFromArgument>>();

function codemodAt(path: string): ReturnType<typeof codemodFromArgument> {
  return remembered(loaded, path, () => codemodFromArgument(path));
}

async function runOnProject(
  runner: Runner,
  run: RunProject,
  { run: describe }: ProjectCodemod,
  codemodPath: string,
): Promise<void> {
  if (runner.flags.shard)
    throw new UsageError("a projectCodemod changes its files together, and so cannot be sharded");
  if (!canReadAll(runner, run.model)) return;
  let change: ProjectChange;
  try {
    change = run.project.change((changes) => describe(run.project, changes));
  } catch (error) {
    // What has no place in a module is the codemod's own fault.
    const isBareName = error instanceof NameError && error.span.file === undefined;
    return runner.report(diagnosticOf(isBareName ? error.reason : error, codemodPath));
  }
  await applyProjectChange(runner, run, change);
}

export const command: CommandDefinition = {
  flags: EDIT_FLAGS,
  configure: (command) => command.argument(...CODEMOD_ARGUMENT).argument(...PATHS_ARGUMENT),
  examples: ["run codemods/use-pure.ts src", "run codemods/use-pure.ts src test --write"],
  async run(runner, [path, ...args]) {
    const paths = await runner.findFiles(args);
    const request = runner.project(paths);
    loaded.delete(path);
    const codemod = await codemodAt(path);
    if (typeof codemod === "function") await runner.edit(paths, codemodTask(request, path));
    else await runOnProject(runner, RunProject.of(request), codemod, path);
  },
};
