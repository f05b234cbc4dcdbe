import { resolve } from "node:path";
import { Option } from "commander";
import { usesElsewhere } from "../../refactor/rename/elsewhere.js";
import { DoubtError, InvalidNameError } from "../../refactor/rename/errors.js";
import { rename, RenameError, type RenameOptions, type RenamePlace } from "../../refactor/rename/index.js";
import { type CommandDefinition, PATHS_ARGUMENT, UsageError } from "../command.js";
import { diagnostic, diagnosticOf } from "../diagnostic.js";
import type { InputFile } from "../input-file.js";
import type { Runner } from "../runner.js";
import { withSurroundings } from "../surroundings.js";

function parsePlace(argument: string): RenamePlace | undefined {
  if (/\.l?hs(-boot)?(:\d+:?)?$/.test(argument) && /[/:]/.test(argument))
    throw new UsageError(`a position needs a line and a column, as in src/Main.hs:12:7, not ${argument}`);
  const [, path, line, column] = /^(.+):(\d+):(\d+):?$/.exec(argument) ?? [];
  return path ? { path, line: Number(line), column: Number(column) } : undefined;
}

/** Reads every file that can be read. One that cannot fails the run, and so holds back the others. */
function readAll(runner: Runner, paths: readonly string[]): InputFile[] {
  return paths.flatMap((path) => {
    try {
      return runner.read(path);
    } catch (error) {
      runner.report(diagnosticOf(error, path));
      return [];
    }
  });
}

/** The place, with its path spelt as the run spells that file. */
function locate(place: RenamePlace, files: readonly InputFile[]): RenamePlace {
  const file = files.find(({ path }) => resolve(path) === resolve(place.path));
  if (!file) throw new UsageError(`${place.path} is not among the files to change`);
  return { ...place, path: file.path };
}

/** The rest of the project is not changed, and would no longer compile where it uses the old name. */
function warnOfFilesLeftOut(
  runner: Runner,
  files: readonly InputFile[],
  old: string | RenamePlace,
  namespace: RenameOptions["namespace"],
): void {
  if (files.some(({ path }) => runner.isStandardInput(path))) return;
  const others = withSurroundings(
    runner,
    files.map(({ path }) => path),
  ).slice(files.length);
  for (const { reason, span } of usesElsewhere(files, others, old, namespace))
    runner.report(diagnostic("warning", span.file ?? "", reason, span));
}

function reportRefusal(runner: Runner, error: RenameError, firstPath: string): void {
  if (error instanceof InvalidNameError) throw new UsageError(error.reason);
  const advice = error instanceof DoubtError ? "; --force goes on with the best guess" : "";
  const { span } = error;
  runner.report(
    diagnostic("error", span.file ?? firstPath, error.reason + advice, span.file ? span : undefined),
  );
}

export const command: CommandDefinition<RenameOptions> = {
  flags: ["edit", "source", "jobs"],
  configure: (command) =>
    command
      .argument("<old>", "name, Module.name, Type.field, or path:line:col of any use")
      .argument("<new>", "the new name")
      .argument(...PATHS_ARGUMENT)
      .addOption(
        new Option(
          "--namespace <which>",
          "of a type and a constructor with one name, rename only this",
        ).choices(["type", "value"]),
      )
      .option("--force", "where it cannot tell what a use means, guess and warn"),
  examples: [
    "rename parseRow readRow src test",
    "rename Data.Queue.push enqueue . --write",
    "rename '<+>' '<++>' .",
    "rename Config Settings . --namespace type",
    "rename src/Main.hs:12:7 total src/Main.hs",
  ],
  async run(runner, [old, newName, ...paths], { namespace, force }) {
    const files = readAll(runner, await runner.findFiles(paths));
    if (runner.reporter.hasFailed) return;
    const place = parsePlace(old);
    try {
      const target = place ? locate(place, files) : old;
      const { changes, warnings } = rename(files, target, newName, { namespace, force });
      for (const warning of warnings)
        files.find(({ path }) => path === warning.span.file)?.reportError(warning, "warning");
      if (changes.length > 0) warnOfFilesLeftOut(runner, files, target, namespace);
      const texts = new Map(changes.map(({ path, text }) => [path, text]));
      await runner.apply(files.map((file) => ({ file, text: texts.get(file.path) ?? file.text })));
    } catch (error) {
      if (!(error instanceof RenameError)) throw error;
      reportRefusal(runner, error, files[0].path);
    }
  },
};
