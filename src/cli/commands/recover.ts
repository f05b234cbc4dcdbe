import { shownPath } from "../../node/paths.js";
import { recover } from "../../node/writer/recover.js";
import type { CommandDefinition } from "../command.js";
import { printable } from "../report/code-frame.js";
import { diagnostic } from "../report/diagnostic.js";
import { countOf } from "../report/reporter.js";

export const command: CommandDefinition = {
  flags: [],
  configure: (command) => command.argument("[path]", "a file or a folder of the project (default: .)"),
  examples: ["recover", "recover packages/core"],
  async run({ reporter }, [path = "."]) {
    const recoveries = recover(path);
    for (const { journal, restored, stuck } of recoveries) {
      for (const each of restored.map(shownPath))
        reporter.file({
          path: each,
          diagnostics: [],
          changed: true,
          output: `Put back ${printable(each)}\n`,
        });
      for (const { path: real, reason, backup } of stuck) {
        const old = backup ? `; its old text is in ${shownPath(backup)}` : "";
        const message = `not put back, since ${reason}${old}. Delete ${shownPath(journal.folder)} to keep it as it is`;
        reporter.file({
          path: shownPath(real),
          diagnostics: [diagnostic("error", shownPath(real), message)],
        });
      }
    }
    const { changed, failed } = reporter.counts;
    const summary = `${countOf(changed, "file")} put back${failed > 0 ? `, ${failed} failed` : ""}.`;
    reporter.closingLine("stderr", recoveries.length > 0 ? summary : "No write was cut off here.");
  },
};
