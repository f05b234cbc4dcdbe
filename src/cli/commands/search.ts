import { searchFile, type SearchMatch } from "../../refactor/rewrite/searcher.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { type LineRange, rangeOf } from "../report/diagnostic.js";
import { READ_FLAGS } from "../arguments/flags.js";
import { adviceAboutNoMatch } from "../../refactor/rewrite/advice.js";
import { defineProjectTask } from "../run/project-task.js";
import { printable } from "../report/code-frame.js";
import { paletteFor } from "../report/colour.js";
import { countOf } from "../report/reporter.js";
import { fixityOption, ruleSetFor } from "../arguments/rules.js";

type Hit = LineRange & Omit<SearchMatch, "span">;

/** The most characters of a match that spans lines to show on its one line. */
const EXCERPT_LENGTH = 160;
/** Nested matches on one generated line would each repeat most of it. */
const LONGEST_WHOLE_MATCH = 2000;

const searchTask = defineProjectTask("search/find", (text: string, run) => {
  const rules = ruleSetFor(run, [{ text, isSearch: true }]);
  return {
    parses: ({ text }) => rules.mayMatch(text),
    process: (file, input): Hit[] =>
      searchFile(
        rules,
        file,
        (parsed) => input.reportUnparsed(parsed),
        (note) => input.reportError(note, "note"),
      ).map(({ span, ...match }) => ({
        ...rangeOf(span),
        ...match,
      })),
  };
});

function excerptOf({ text, line, endLine }: Hit): string {
  if (line === endLine && text.length <= LONGEST_WHOLE_MATCH) return text;
  const characters = [...text.slice(0, LONGEST_WHOLE_MATCH).replace(/\s*\n\s*/g, " ")];
  return characters.slice(0, EXCERPT_LENGTH).join("") + (characters.length > EXCERPT_LENGTH ? " ..." : "");
}

export const command: CommandDefinition<{ readonly check?: boolean }> = {
  flags: [...READ_FLAGS, "project"],
  configure: (command) =>
    command
      .argument("<pattern>", "the left side of a rewrite rule")
      .argument(...PATHS_ARGUMENT)
      .option("--check", "exit 1 if anything matches")
      .addOption(fixityOption()),
  examples: [
    "search 'forall x. fromJust x' src",
    "search 'length _ == 0' . --check",
    "search 'type Either String a' src --json",
    "search 'forall m x. x <- m; return x' src",
  ],
  async run(runner, [text, ...args], flags) {
    const paths = await runner.findFiles(args);

    const palette = paletteFor("stdout", runner.flags, runner.environment);
    const total = { matches: 0, files: 0 };
    await runner.inspect(paths, searchTask(runner.project(paths), text), (matches, path) => {
      total.matches += matches.length;
      total.files += Math.min(matches.length, 1);
      const lines = matches.map((hit) => {
        const place = palette.bold(printable(`${path}:${hit.line}:${hit.column}:`));
        return `${place} ${printable(excerptOf(hit))}\n`;
      });
      return { output: lines.join(""), fields: { matches } };
    });
    if (flags.check && total.matches > 0) runner.reporter.hasFailed = true;
    const files = countOf(runner.reporter.counts.files, "file");
    runner.reporter.closingLine(
      "stderr",
      `${countOf(total.matches, "match", "matches")} in ${total.files} of ${files}.`,
    );
    const advice = total.matches === 0 && !flags.check && adviceAboutNoMatch([text], "search");
    if (advice) runner.reporter.closingLine("stderr", advice);
  },
};
