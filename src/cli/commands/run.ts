import { applyCodemod } from "../../edit/apply-codemod.js";
import { parseEveryBranch } from "../../edit/branches.js";
import { CODEMOD_ARGUMENT, codemodFromArgument } from "../codemod.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { EDIT_FLAGS } from "../flags.js";
import { defineEditTask } from "../task.js";

const codemodTask = defineEditTask("run/edit", async (path: string) => {
  const codemod = await codemodFromArgument(path);
  return {
    process(file) {
      if (file.options.tolerant)
        for (const parsed of parseEveryBranch(file.text, file.options)) file.reportUnparsed(parsed);
      return applyCodemod(codemod, file.text, { ...file.options, file: file.path });
    },
  };
});

export const command: CommandDefinition = {
  flags: EDIT_FLAGS,
  configure: (command) => command.argument(...CODEMOD_ARGUMENT).argument(...PATHS_ARGUMENT),
  examples: ["run codemods/use-pure.ts src", "run codemods/use-pure.ts src test --write"],
  async run(runner, [codemod, ...paths]) {
    await runner.edit(await runner.findFiles(paths), codemodTask(codemod));
  },
};
