import { existsSync } from "node:fs";
import { refactoring } from "../../refactor/rewrite/index.js";
import { type Command, Option } from "commander";
import { readSource } from "../../node/read-source.js";
import { splitRules } from "../../change/rewriting/rules/rules-file.js";
import { type DeclarationRule, locateDeclaration, type WrittenRule } from "../../change/rewriting/sources.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { parseArgument, UsageError } from "../arguments/usage-error.js";
import { EDIT_FLAGS, positiveInteger, repeatable } from "../arguments/flags.js";
import { adviceAboutNoMatch } from "../../refactor/rewrite/advice.js";
import { flagOptions } from "../run/input-file.js";
import { performerOf } from "../run/perform.js";
import { RunProject } from "../run/project-task.js";
import { fixityOption } from "../arguments/rules.js";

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
type RetrieFlag = "adhoc" | "adhocType" | "adhocPattern" | "target" | "targetFile";

type Flags = { readonly iterate?: number; readonly checkTypes?: boolean; readonly pruneImports?: boolean } & {
  readonly [Flag in DeclarationFlag | RetrieFlag | "rule" | "rules" | "import"]?: readonly string[];
};

const SHORT_FLAGS: Readonly<Record<string, string | undefined>> = {
  unfold: "-u, ",
  fold: "-f, ",
  ruleForward: "-l, ",
  ruleBackward: "-r, ",
};

/** For each flag of retrie's that is not accepted, what to do instead. */
const RETRIE_ADVICE: Readonly<Record<string, string>> = {
  search: "to list the matches, use: exactprint search PATTERN PATH...",
  extract: "to list what the variables match, use: exactprint search --json PATTERN PATH...",
  "single-threaded": "to work on one thread, use: --jobs 1",
};

/** retrie's spellings, which `--help` does not show. */
function retrieOptions(): Option[] {
  const withValues = ["--adhoc", "--adhoc-type", "--adhoc-pattern", "-t, --target", "--target-file"];
  return [
    ...withValues.map((flag) => new Option(`${flag} <value>`).argParser(repeatable(String))),
    new Option("--dry-run").conflicts("write"),
    ...Object.keys(RETRIE_ADVICE).map((flag) => new Option(`--${flag}`)),
  ].map((option) => option.hideHelp());
}

const perform = performerOf("rewrite", refactoring);

function configure(command: Command): void {
  command
    .usage("[options] [equation...] <paths...>")
    .argument("[paths...]", `any equations, then ${PATHS_ARGUMENT[1]}`)
    .option("-e, --rule <equation>", "an equation (may be repeated)", repeatable(String))
    .option("--rules <file>", "a file of equations, one to a line", repeatable(String));
  for (const [key, [, , description]] of Object.entries(DECLARATION_FLAGS)) {
    const flag = key.replace(/[A-Z]/, (initial) => `-${initial.toLowerCase()}`);
    command.option(`${SHORT_FLAGS[key] ?? ""}--${flag} <name>`, description, repeatable(String));
  }
  command
    .option("--import <import>", "add this import wherever a rule fired", repeatable(String))
    .option("-i, --iterate <n>", "repeat until nothing changes, at most n times in all", positiveInteger)
    .option("--check-types", "skip a match that would not type-check, or would change a type")
    .option("--prune-imports", "remove the imports that the rewrite leaves unused")
    .addOption(fixityOption());
  for (const option of retrieOptions()) command.addOption(option);
  for (const [flag, advice] of Object.entries(RETRIE_ADVICE))
    command.on(`option:${flag}`, () => {
      throw new UsageError(advice);
    });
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
    const written = [
      ...(flags.rule ?? []),
      ...(flags.adhoc ?? []),
      ...(flags.adhocType ?? []).map((text) => `type ${text}`),
      ...(flags.adhocPattern ?? []).map((text) => `pattern ${text}`),
    ];
    const flagged = [...written.map((text) => ({ text })), ...(flags.rules ?? []).flatMap(rulesInFile)];
    const equations = args.slice(0, countEquations(args, declared.length + flagged.length > 0));
    const paths = await runner.findFiles([
      ...args.slice(equations.length),
      ...(flags.targetFile ?? flags.target ?? []),
    ]);
    const request = runner.project(paths);
    const located = declared.map((rule) =>
      parseArgument(() => locateDeclaration(rule, RunProject.of(request).model)),
    );
    const sources = [...equations.map((text) => ({ text })), ...flagged, ...located];
    if (sources.length === 0)
      throw new UsageError("give an equation before the paths, or a flag such as --unfold");
    const { extensions, fixities } = flagOptions(runner.flags);
    await perform(runner, request, {
      sources,
      imports: flags.import,
      iterate: flags.iterate,
      pruneImports: flags.pruneImports,
      checkTypes: flags.checkTypes,
      extensions,
      fixities,
    });
    const advice =
      runner.reporter.counts.changed === 0 && adviceAboutNoMatch([...equations, ...written], "rewrite");
    if (advice) runner.reporter.closingLine("stderr", advice);
  },
};
