import type { ChalkInstance } from "chalk";
import { parseModule, type ParseResult } from "../../parser/index.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import type { CommandDefinition } from "../command.js";
import type { Output } from "../environment.js";
import { RunProject } from "../run/project-task.js";
import { paletteFor } from "../report/colour.js";

const CHUNK_LENGTH = 1 << 16;

/** Two ways to show one parsed file. Each gives its text in pieces. */
export interface View {
  readonly text: (parsed: ParseResult<HsModule>, palette: ChalkInstance) => Iterable<string>;
  readonly json: (parsed: ParseResult<HsModule>) => Iterable<string>;
}

/** `3:1-3:14` */
export function formatSpan({ startLine, startCol, endLine, endCol }: Span): string {
  return `${startLine}:${startCol}-${endLine}:${endCol}`;
}

function writeInChunks(pieces: Iterable<string>, output: Output): void {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    output.write(chunk);
    chunk = "";
  }
  output.write(chunk);
}

/** A command that parses one file and shows it. */
export function viewCommand(
  view: View,
  examples: readonly string[],
): CommandDefinition<{ readonly json?: boolean }> {
  return {
    flags: ["source", "project"],
    printsOwnJson: true,
    configure: (command) => command.argument("<file>", "a Haskell file; - for standard input"),
    examples,
    async run(runner, [path], { json }) {
      const file = runner.read(path);
      const run = RunProject.of(runner.project([file.path]));
      const parsed = parseModule(file.text, { ...run.model.optionsOf(run.fileOf(file)), ...file.options });
      file.reportUnparsed(parsed);
      for (const diagnostic of file.diagnostics) runner.report(diagnostic);
      const palette = paletteFor("stdout", runner.flags, runner.environment);
      writeInChunks(json ? view.json(parsed) : view.text(parsed, palette), runner.environment.stdout);
    },
  };
}
