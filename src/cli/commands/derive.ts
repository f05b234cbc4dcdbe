import { InvalidArgumentError } from "commander";
import { Deriver, type DeriveSelection } from "../../refactor/derive/deriver.js";
import type { Model } from "../../semantics/model.js";
import { isConstructorName, isOperatorName, readName } from "../../syntax/names.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { UsageError } from "../arguments/usage-error.js";
import { EDIT_FLAGS, repeatable } from "../arguments/flags.js";
import { defineEditTask, RunProject } from "../run/project-task.js";

const deriveTask = defineEditTask("derive/edit", (selection: DeriveSelection, { model }) => {
  const deriver = new Deriver(model);
  return {
    mayMatch: (text) => text.includes("deriving"),
    process(file, input) {
      const { text, skipped } = deriver.expand(file, selection, (parsed) => input.reportUnparsed(parsed));
      for (const { className, typeName, reason, span } of skipped) {
        input.report("note", `${className} of ${typeName} stays as it is: ${reason}`, span);
      }
      return text;
    },
  };
});

function typeName(text: string): string {
  if ((isConstructorName(text) || isOperatorName(text)) && /^[^\s,]+$/.test(text)) return text;
  throw new InvalidArgumentError("Expected one name, such as Show or Tree; repeat the flag for more.");
}

/** A misspelt type would otherwise look like one that has nothing to expand. */
function checkMentioned(types: readonly string[], { files }: Model): void {
  for (const type of types) {
    const { name } = readName(type);
    if (!files.all.some(({ text }) => text.includes(name)))
      throw new UsageError(`no file mentions the type ${name}`);
  }
}

export const command: CommandDefinition<{ readonly class?: string[]; readonly type?: string[] }> = {
  flags: EDIT_FLAGS,
  configure: (command) =>
    command
      .argument(...PATHS_ARGUMENT)
      .option("--class <name>", "expand only this class (may be repeated)", repeatable(typeName))
      .option("--type <name>", "expand only for this type (may be repeated)", repeatable(typeName)),
  examples: [
    "derive src/Shape.hs",
    "derive --class Show --type Shape src --write",
    "derive --class Functor --class Foldable src",
  ],
  async run(runner, args, flags) {
    const paths = await runner.findFiles(args);
    const selection = { classes: flags.class, types: flags.type };
    const request = runner.project(paths);
    checkMentioned(flags.type ?? [], RunProject.of(request).model);
    await runner.edit(paths, deriveTask(request, selection));
  },
};
