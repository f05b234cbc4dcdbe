import { isAbsolute } from "node:path";
import { Option } from "commander";
import type { Codemod } from "../../change/codemod.js";
import { type RuleCodemods, rulesOf } from "../../change/house-rules/index.js";
import type { ProjectContext } from "../../change/project.js";
import { requireWithinProject } from "../../node/project-bounds.js";
import type { SourceChange } from "../../node/writer/steps.js";
import { CONFIG_FILE } from "../../project/config/index.js";
import type { ProjectRule } from "../../project/config/rules.js";
import { locationIn } from "../../project/locations.js";
import { failedExamples } from "../../refactor/lint/examples.js";
import { linterOf } from "../../refactor/lint/index.js";
import type { Model } from "../../semantics/model.js";
import { SourceError } from "../../syntax/errors.js";
import { codemodFromArgument } from "../arguments/codemod.js";
import { EDIT_FLAGS } from "../arguments/flags.js";
import { UsageError } from "../arguments/usage-error.js";
import { type CommandDefinition, PATHS_ARGUMENT } from "../command.js";
import { paletteFor } from "../report/colour.js";
import { diagnosticOf } from "../report/diagnostic.js";
import {
  findingLine,
  githubAnnotation,
  sarifLog,
  type ShownFinding,
  shownFinding,
} from "../report/findings.js";
import { countOf, type Finding } from "../report/reporter.js";
import { defineProjectTask, RunProject } from "../run/project-task.js";
import type { Runner } from "../run/runner.js";
import { packageVersion } from "../version.js";

interface Flags {
  readonly sarif?: boolean;
  readonly github?: boolean;
  readonly test?: boolean;
  readonly codemods?: boolean;
}

interface Linted {
  /** With `--write`, those that the fixes have left. */
  readonly findings: readonly ShownFinding[];
  readonly change?: SourceChange;
}

/** A codemod is the project's code, so it is loaded only when the command line asks. */
async function codemodsOf({ files }: Model, isAllowed = false): Promise<RuleCodemods> {
  const loaded = new Map<ProjectRule, Codemod<ProjectContext>>();
  for (const rule of isAllowed ? files.configs.flatMap(({ rules }) => rules) : []) {
    if (rule.body.kind !== "codemod") continue;
    const { text, span } = rule.body.path;
    const location = isAbsolute(text) ? files.tree.locate(text) : locationIn(rule.folder, text);
    if (!files.tree.isFile(location)) throw new SourceError(`there is no ${text}`, span);
    const codemod = await codemodFromArgument(files.tree.pathOf(location));
    if (typeof codemod !== "function")
      throw new SourceError("a rule's codemod is a function on one module, and not a projectCodemod", span);
    loaded.set(rule, codemod);
  }
  return loaded;
}

const lintTask = defineProjectTask(
  "lint/find",
  async (allowsCodemods: boolean | undefined, { model, request }) => {
    const codemods = await codemodsOf(model, allowsCodemods);
    return {
      parses: (file) => linterOf(model, file, codemods).mayFind(file.text),
      process(file, input): Linted {
        const linter = linterOf(model, file, codemods);
        const { text, warnings } = request.flags.write ? linter.fix() : { text: file.text, warnings: [] };
        const { findings, notes } = linter.inspectText(text, (parsed) => input.reportUnparsed(parsed));
        for (const warning of warnings) input.reportError(warning, "warning");
        for (const note of notes) input.reportError(note, "note");
        if (text !== file.text) requireWithinProject(model, file.path);
        return {
          findings: findings.map((each) => shownFinding(input.path, text, each)),
          change: text === file.text ? undefined : { source: input.source, text },
        };
      },
    };
  },
);

async function testRules(
  runner: Runner,
  model: Model,
  rules: readonly ProjectRule[],
  flags: Flags,
): Promise<void> {
  const codemods = await codemodsOf(model, flags.codemods);
  const tested = rules.filter((rule) => rule.body.kind !== "codemod" || codemods.has(rule));
  const faults = tested.flatMap((rule) => failedExamples(model, rule, codemods));
  for (const fault of faults) runner.report(diagnosticOf(fault, CONFIG_FILE));
  runner.reporter.closingLine(
    "stdout",
    `Ran ${countOf(tested.flatMap(({ examples }) => examples).length, "example")}: ${faults.length} failed.`,
  );
}

export const command: CommandDefinition<Flags> = {
  flags: EDIT_FLAGS,
  configure: (command) =>
    command
      .argument("[paths...]", `${PATHS_ARGUMENT[1]} (default: .)`)
      .addOption(new Option("--sarif", "print the findings as SARIF 2.1.0").conflicts(["json", "github"]))
      .addOption(new Option("--github", "print them as annotations for GitHub Actions").conflicts("json"))
      .addOption(
        new Option("--test", "run the rules on their examples instead").conflicts([
          "write",
          "sarif",
          "github",
        ]),
      )
      .option("--codemods", "also run the rules that name a codemod, which is the project's code"),
  examples: ["lint .", "lint src --write", "lint . --sarif > exactprint.sarif", "lint --test"],
  async run(runner, args, flags) {
    const { reporter, environment } = runner;
    const paths =
      flags.test && args.length === 0 ? ["Main.hs"] : await runner.findFiles(args.length > 0 ? args : ["."]);
    const request = runner.project(paths);
    const { model } = RunProject.of(request);
    const rules = model.files.configs.flatMap((config) => rulesOf(model, config).rules);
    if (rules.length === 0 && paths.length > 0)
      throw new UsageError(`there is no ${CONFIG_FILE} with \`rules\` above these files`);
    for (const warning of model.files.configs.flatMap((config) => rulesOf(model, config).unresolvedNames()))
      runner.report(diagnosticOf(warning, CONFIG_FILE, "warning"));
    for (const { id, span } of rules.filter(({ body }) => body.kind === "codemod" && !flags.codemods))
      runner.report(
        diagnosticOf(
          new SourceError(`the rule ${id} is a codemod, and runs only with --codemods`, span),
          CONFIG_FILE,
          "note",
        ),
      );
    if (flags.test) return testRules(runner, model, rules, flags);
    const palette = paletteFor("stdout", runner.flags, environment);
    const all: ShownFinding[] = [];
    const show = ({ findings }: Linted): Finding => {
      all.push(...findings);
      const lines = flags.sarif
        ? []
        : findings.map((each) => (flags.github ? githubAnnotation(each) : findingLine(each, palette)));
      return {
        output: lines.join(""),
        fields: { findings: findings.map((each) => ({ ...each, characters: undefined })) },
      };
    };
    const job = lintTask(request, flags.codemods);
    if (runner.flags.write) {
      const outcomes = await runner.collect(runner.shardOf(paths), job);
      await runner.applyOutcomes(
        outcomes.map(({ value, ...outcome }) => ({
          ...outcome,
          value: value?.change,
          shown: value && show(value),
        })),
        true,
      );
    } else await runner.inspect(paths, job, show);
    if (flags.sarif) environment.stdout.write(sarifLog(rules, all, packageVersion(), !reporter.hasFailed));
    const [errors, fixable] = [
      all.filter(({ severity }) => severity === "error").length,
      all.filter((each) => each.fixable).length,
    ];
    reporter.hasFailed ||= errors > 0 || (runner.flags.check === true && all.length > 0);
    const advice = fixable > 0 && !runner.flags.write ? ` --write fixes up to ${fixable}.` : "";
    reporter.closingLine(
      "stderr",
      `${countOf(errors, "error")} and ${countOf(all.length - errors, "warning")} in ${countOf(reporter.counts.files, "file")}.${advice}`,
    );
  },
};
