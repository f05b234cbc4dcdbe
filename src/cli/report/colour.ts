import { Chalk, type ChalkInstance } from "chalk";
import type { ProcessEnvironment } from "../environment.js";
import type { CommonFlags } from "../arguments/flags.js";

/** The colours for a stream. The flags decide, then NO_COLOR, then FORCE_COLOR, then whether it is a terminal. */
export function paletteFor(
  stream: "stdout" | "stderr",
  flags: CommonFlags,
  environment: ProcessEnvironment,
): ChalkInstance {
  const { NO_COLOR, FORCE_COLOR, TERM } = environment.variables;
  const forced = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : undefined;
  const wanted =
    flags.color ?? (!NO_COLOR && (forced ?? (environment[stream].isTerminal && TERM !== "dumb")));
  return new Chalk({ level: wanted ? 1 : 0 });
}

/** Colours the unified diff of one file. */
export function colourDiff(diff: string, palette: ChalkInstance): string {
  const byMark: Partial<Record<string, ChalkInstance>> = {
    "+": palette.green,
    "-": palette.red,
    "@": palette.cyan,
  };
  // By position, since a removed comment line also begins with `---`.
  const headerLines = diff.split("\n@@", 1)[0].split("\n").length;
  const paint = (line: string, index: number): string =>
    (index < headerLines ? palette.bold : byMark[line[0]])?.(line) ?? line;
  return diff.split("\n").map(paint).join("\n");
}
