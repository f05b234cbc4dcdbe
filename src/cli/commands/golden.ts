import { encode } from "../../node/encoding.js";
import type { GoldenResult } from "../../testing/cases.js";
import { runGolden } from "../../testing/golden.js";
import { CODEMOD_ARGUMENT, codemodFromArgument } from "../arguments/codemod.js";
import type { CommandDefinition } from "../command.js";
import { type Diagnostic, diagnostic } from "../report/diagnostic.js";
import { flagOptions } from "../run/input-file.js";
import { countOf, type FileReport } from "../report/reporter.js";

function failureOf({ file, message }: GoldenResult): Diagnostic {
  const parts = /^(.*?):(\d+):(\d+): (.*)$/s.exec(message);
  if (!parts) return diagnostic("error", file, message);
  const [, path, line, column, reason] = parts;
  return diagnostic("error", path, reason, { startLine: Number(line), startCol: Number(column) });
}

function reportOf(result: GoldenResult): FileReport {
  const { file, status, diff } = result;
  return {
    path: file,
    diagnostics: status === "failed" ? [failureOf(result)] : [],
    changed: status === "updated",
    patch: diff ? { text: diff, bytes: () => encode(diff) } : undefined,
    output: status === "updated" ? `Updated ${file}.expected\n` : undefined,
  };
}

export const command: CommandDefinition<{ readonly update?: boolean }> = {
  flags: ["parse", "project"],
  configure: (command) =>
    command
      .argument(...CODEMOD_ARGUMENT)
      .argument("<folder>", "holds pairs of X.hs and X.hs.expected, or of folders X and X.expected")
      .option("-u, --update", "write the expected files that are missing or differ"),
  examples: [
    "golden codemods/use-pure.ts codemods/cases",
    "golden codemods/use-pure.ts codemods/cases --update",
  ],
  async run({ reporter, flags }, [path, folder], { update }) {
    const codemod = await codemodFromArgument(path);
    for (const result of runGolden(codemod, folder, {
      update,
      parseOptions: flagOptions(flags),
      libraries: flags.library,
    })) {
      reporter.file(reportOf(result));
    }
    const { files, ok, changed, failed } = reporter.counts;
    const updated = update ? `, ${changed} updated` : "";
    reporter.closingLine(
      "stdout",
      `Ran ${countOf(files, "case")}: ${ok} passed${updated}, ${failed} failed.`,
    );
  },
};
