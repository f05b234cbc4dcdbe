import { resolve } from "node:path";
import { InvalidArgumentError } from "commander";
import { Deriver, type DeriveSelection } from "../../refactor/derive/deriver.js";
import type { ProjectSource } from "../../refactor/project/source.js";
import { SourceError } from "../../syntax/errors.js";
import { isConstructorName, isOperatorName, withoutQualifier } from "../../syntax/names.js";
import { type CommandDefinition, PATHS_ARGUMENT, UsageError } from "../command.js";
import { editModule } from "../edit-module.js";
import { EDIT_FLAGS, repeatable } from "../flags.js";
import type { Runner } from "../runner.js";
import { importedFiles } from "../surroundings.js";
import { defineEditTask } from "../task.js";

interface Settings {
  readonly sources: readonly ProjectSource[];
  readonly selection: DeriveSelection;
}

const deriveTask = defineEditTask("derive/edit", ({ sources, selection }: Settings) => {
  const deriver = new Deriver(sources);
  const texts = new Map(sources.map(({ path, text }) => [path, text]));
  return {
    mayMatch: (text) => text.includes("deriving"),
    process(file) {
      if (file.text !== texts.get(file.path)) throw new Error("the file has changed since it was read");
      const { edit, skipped } = deriver.plan(file.path, selection);
      for (const { className, typeName, reason, span } of skipped) {
        file.report("note", `${className} of ${typeName} stays as it is: ${reason}`, span);
      }
      return editModule(file, edit);
    },
  };
});

/** The files of the run and those that they import. One that cannot be read fails later, if it is to be changed. */
function readProject(runner: Runner, paths: readonly string[]): ProjectSource[] {
  const sources: ProjectSource[] = [];
  const found = new Map(paths.map((path) => [resolve(path), path]));
  for (const path of found.values()) {
    try {
      const { text, options } = runner.read(path);
      const source = { path, text, options };
      sources.push(source);
      for (const imported of importedFiles(source)) {
        if (!found.has(resolve(imported))) found.set(resolve(imported), imported);
      }
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
  }
  return sources;
}

function typeName(text: string): string {
  if ((isConstructorName(text) || isOperatorName(text)) && /^[^\s,]+$/.test(text)) return text;
  throw new InvalidArgumentError("Expected one name, such as Show or Tree; repeat the flag for more.");
}

/** A misspelt type would otherwise look like one that has nothing to expand. */
function checkMentioned(types: readonly string[], sources: readonly ProjectSource[]): void {
  for (const type of types) {
    const name = withoutQualifier(type);
    if (!sources.some(({ text }) => text.includes(name)))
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
    const sources = readProject(runner, paths);
    checkMentioned(flags.type ?? [], sources);
    await runner.edit(paths, deriveTask({ sources, selection }));
  },
};
