import { readEveryBranch } from "../../edit/branches/index.js";
import { exactPrint } from "../../exactprint/index.js";
import { allocateYoung, limitHeapGrowth } from "../../node/engine.js";
import type { SourceChange } from "../../node/writer/steps.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { READ_FLAGS } from "../arguments/flags.js";
import type { InputFile } from "../run/input-file.js";
import { patchOf } from "../report/patch.js";
import { countOf } from "../report/reporter.js";
import { defineTask } from "../run/task.js";

function firstDifference({ path, text }: InputFile, printed: string): Span {
  let offset = 0;
  while (offset < text.length && text[offset] === printed[offset]) offset++;
  return new OffsetSpan(new Source(text, path, undefined), offset, offset);
}

/** Round-trips every CPP branch, and gives the first printed text that is not the file. */
function roundTrip(file: InputFile): SourceChange | undefined {
  for (const { parsed } of readEveryBranch(file.text, file.options)) {
    file.reportUnparsed(parsed);
    const printed = exactPrint(parsed.ast);
    if (printed === file.text) continue;
    file.report("error", "the printed text differs from the file", firstDifference(file, printed));
    return { source: file.source, text: printed };
  }
  return undefined;
}

const checkTask = defineTask("check/round-trip", () => {
  allocateYoung();
  limitHeapGrowth();
  return { process: roundTrip };
});

export const command: CommandDefinition = {
  flags: READ_FLAGS,
  configure: (command) => command.argument(...PATHS_ARGUMENT),
  examples: ["check src test", "check -XQuasiQuotes 'src/**/*.hs'", "check --shard 2/4 --json ."],
  async run(runner, paths) {
    await runner.inspect(await runner.findFiles(paths), checkTask(undefined), async (mismatch) => ({
      patch: mismatch && (await patchOf(mismatch)),
    }));
    const { files, ok, failed, warnings } = runner.reporter.counts;
    const warned = warnings > 0 ? `, ${countOf(warnings, "warning")}` : "";
    runner.reporter.closingLine(
      "stdout",
      `Checked ${countOf(files, "file")}: ${ok} ok, ${failed} failed${warned}.`,
    );
  },
};
