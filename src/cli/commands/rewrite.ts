import { existsSync } from "node:fs";
import type { Command } from "commander";
import { readSource } from "../../node/read-source.js";
import { Rewriter, type RewriteOptions } from "../../refactor/rewrite/rewriter.js";
import type { Survey } from "../../refactor/rewrite/rule-set.js";
import { splitRules } from "../../refactor/rewrite/rules/rules-file.js";
import { type DeclarationRule, locateDeclaration, type WrittenRule } from "../../refactor/rewrite/sources.js";
import { type CommandDefinition, PATHS_ARGUMENT, parseArgument, UsageError } from "../command.js";
import { EDIT_FLAGS, positiveInteger, repeatable } from "../flags.js";
import { hintAboutNoMatch } from "../hints.js";
import { type FixityFlag, fixityOption, surveyFor } from "../rule-options.js";
import { withSurroundings } from "../surroundings.js";
import { defineEditTask } from "../task.js";

/** The flags that name a declaration, by the keys that commander gives them. */
const DECLARATION_FLAGS = {
  unfold: ["function", "forward", "replace calls of a function by its body"],
  fold: ["function", "backward", "replace the body of a function by a call"],
  ruleForward: ["rule", "forward", "apply a rule from a RULES pragma"],
  ruleBackward: ["rule", "backward", "apply it from right to left"],
  typeForward: ["type synonym", "forward", "expand a type synonym"],
  typeBackward: ["type synonym", "backward", "use a type synonym where its expansion stands"],
  patternForward: ["pattern synonym", "forward", "expand a pattern synonym"],
  patternBackward: ["pattern synonym", "backward", "use a pattern synonym where its expansion stands"],
} as const;

type DeclarationFlag = keyof typeof DECLARATION_FLAGS;
type Flags = FixityFlag & { readonly iterate?: number } & {
  readonly [Flag in DeclarationFlag | "rule" | "rules" | "import"]?: readonly string[];
};

const rewriteTask = defineEditTask(
  "rewrite/edit",
  ({ survey, ...settings }: RewriteOptions & { survey: Survey }) => {
    const rewriter = parseArgument(() => new Rewriter(survey, settings));
    return {
      mayMatch: (text) => rewriter.rules.mayMatch(text),
      process(file) {
        const { text, warnings } = rewriter.rewrite(file.text, file.options, (parsed) =>
          file.reportUnparsed(parsed),
        );
        for (const warning of warnings) file.reportError(warning, "warning");
        return text;
      },
    };
  },
);

function configure(command: Command): void {
  command
    .usage("[options] [equation...] <paths...>")
    .argument(PATHS_ARGUMENT[0], `any equations, then ${PATHS_ARGUMENT[1]}`)
    .option("-e, --rule <equation>", "an equation (may be repeated)", repeatable(String))
    .option("--rules <file>", "a file of equations, one to a line", repeatable(String));
  for (const [key, [, , description]] of Object.entries(DECLARATION_FLAGS)) {
    const flag = key.replace(/[A-Z]/, (initial) => `-${initial.toLowerCase()}`);
    command.option(`--${flag} <name>`, description, repeatable(String));
  }
  command
    .option("--import <import>", "add this import wherever a rule fired", repeatable(String))
    .option("--iterate <n>", "repeat until nothing changes, at most n times in all", positiveInteger)
    .addOption(fixityOption());
}

function declarationRules(flags: Flags): DeclarationRule[] {
  return Object.entries(DECLARATION_FLAGS).flatMap(([key, [use, direction]]) =>
    (flags[key as DeclarationFlag] ?? []).map((name) => ({ use, name, direction })),
  );
}

function rulesInFile(file: string): WrittenRule[] {
  const rules = splitRules(parseArgument(() => readSource(file)).text);
  if (rules.length === 0) throw new UsageError(`${file} holds no rules`);
  return rules.map((text) => ({ text, file }));
}

/** Equations come before paths. The first argument is one unless a flag gives a rule. */
function countEquations(args: readonly string[], hasOtherRules: boolean): number {
  const isEquation = (arg: string, index: number): boolean =>
    !existsSync(arg) && (arg.includes("=") || (index === 0 && !hasOtherRules));
  const firstPath = args.findIndex((arg, index) => !isEquation(arg, index));
  if (firstPath === 0 && !hasOtherRules)
    throw new UsageError("give an equation before the paths, or a flag such as --unfold");
  return firstPath < 0 ? args.length : firstPath;
}

export const command: CommandDefinition<Flags> = {
  flags: EDIT_FLAGS,
  configure,
  examples: [
    "rewrite 'forall f g xs. map f (map g xs) = map (f . g) xs' src",
    "rewrite 'forall d m. maybe d id m = fromMaybe d m' --import 'Data.Maybe (fromMaybe)' src --write",
    "rewrite 'type Either String a = Result a' src",
    "rewrite 'forall m x. x <- m; return x = m' src",
    "rewrite --rules cleanup.rules --iterate 10 .",
    "rewrite --unfold Data.Queue.singleton .",
  ],
  async run(runner, args, flags) {
    const declared = declarationRules(flags);
    const flagged = [
      ...(flags.rule ?? []).map((text) => ({ text })),
      ...(flags.rules ?? []).flatMap(rulesInFile),
    ];
    const equations = args.slice(0, countEquations(args, declared.length + flagged.length > 0));
    const paths = await runner.findFiles(args.slice(equations.length));
    const project = withSurroundings(runner, paths);
    const located = declared.map((rule) => parseArgument(() => locateDeclaration(rule, project)));
    const sources = [...equations.map((text) => ({ text })), ...flagged, ...located];
    const survey = surveyFor(runner, sources, project, flags);
    await runner.edit(paths, rewriteTask({ survey, imports: flags.import, iterate: flags.iterate }));
    const hint =
      runner.reporter.counts.changed === 0 &&
      hintAboutNoMatch([...equations, ...(flags.rule ?? [])], "rewrite");
    if (hint) runner.reporter.closingLine("stderr", hint);
  },
};
