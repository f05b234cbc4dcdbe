import { NAME_PARAMETER, nameOrPlace, namespaceOption } from "../../change/refactoring/parameters.js";
import { lineFrom } from "../../lexer/preprocess/masked.js";
import { type Reference, referencesIn, useFilter } from "../../types/search/references.js";
import { type FilePlace, findTarget } from "../../types/search/target.js";
import type { Namespace } from "../../syntax/names.js";
import { lineStartAt } from "../../syntax/source.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { type LineRange, rangeOf } from "../report/diagnostic.js";
import { READ_FLAGS } from "../arguments/flags.js";
import { defineProjectTask } from "../run/project-task.js";
import { printable } from "../report/code-frame.js";
import { paletteFor } from "../report/colour.js";
import { countOf } from "../report/reporter.js";
import { optionOf } from "./refactoring.js";

interface Settings {
  readonly wanted: string | FilePlace;
  readonly namespace?: Namespace;
}

type Hit = LineRange & Omit<Reference, "span"> & { readonly text: string };

const referencesTask = defineProjectTask("references/find", ({ wanted, namespace }: Settings, { model }) => {
  const definitions = findTarget(model, wanted, { namespace, anywhere: true });
  const mayUse = useFilter(model, definitions);
  return {
    parses: mayUse,
    process(file, input): Hit[] {
      if (!mayUse(file)) return [];
      const reading = model.read(file);
      for (const error of reading.errors) input.reportError(error, "warning");
      return referencesIn(model, file, definitions, reading).map(({ span, ...reference }) => {
        const line = lineFrom(file.text, lineStartAt(file.text, span.startOffset));
        return {
          ...rangeOf(span),
          ...reference,
          text: file.text.slice(line.start, Math.min(line.end, span.endOffset + 200)).trim(),
        };
      });
    },
  };
});

function labelOf({ role, unspelt, doubt }: Hit): string {
  return `${role}${unspelt ? ` by ${unspelt}` : ""}${doubt ? ` (perhaps: ${doubt})` : ""}`;
}

export const command: CommandDefinition<{ readonly namespace?: Namespace }> = {
  flags: [...READ_FLAGS, "project"],
  configure: (command) =>
    command
      .argument("<name>", NAME_PARAMETER.help)
      .argument(...PATHS_ARGUMENT)
      .addOption(optionOf(namespaceOption("list"))),
  examples: [
    "references Data.Queue.push .",
    "references Data.Maybe.fromJust src --json",
    "references src/Main.hs:12:7 src",
  ],
  async run(runner, [name, ...args], { namespace }) {
    const paths = await runner.findFiles(args);
    if (paths.length === 0) return;
    const request = runner.project(paths);
    const palette = paletteFor("stdout", runner.flags, runner.environment);
    const total = { references: 0, files: 0 };
    await runner.inspect(
      paths,
      referencesTask(request, { wanted: nameOrPlace(name), namespace }),
      (references, path) => {
        total.references += references.length;
        total.files += Math.min(references.length, 1);
        const lines = references.map(
          (hit) =>
            `${palette.bold(printable(`${path}:${hit.line}:${hit.column}:`))} ${printable(`${labelOf(hit)}: ${hit.text}`)}\n`,
        );
        return { output: lines.join(""), fields: { references } };
      },
    );

    const files = countOf(runner.reporter.counts.files, "file");
    runner.reporter.closingLine(
      "stderr",
      `${countOf(total.references, "reference")} in ${total.files} of ${files}.`,
    );
  },
};
