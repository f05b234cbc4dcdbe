import { encode } from "../../node/encoding.js";
import { realPath, shownPath } from "../../node/paths.js";
import { withSignalsHeld } from "../../node/signals.js";
import type { FileWrite } from "../../node/writer/steps.js";
import type { ProcessEnvironment } from "../environment.js";
import { diagnostic, type Diagnostic, diagnosticOf, hasError } from "../report/diagnostic.js";
import type { CommonFlags } from "../arguments/flags.js";
import type { Inputs } from "./inputs.js";
import type { ChangeOutcome } from "./outcome.js";
import { patchOf } from "../report/patch.js";
import { countOf, type FileReport, type Reporter } from "../report/reporter.js";

function failing({ path, diagnostics }: ChangeOutcome, fault: Diagnostic): ChangeOutcome {
  return { path, diagnostics: [...diagnostics, fault] };
}

function unchanged({ path, diagnostics }: ChangeOutcome): ChangeOutcome {
  return { path, diagnostics };
}

/** Turns changes into diffs or, with `--write`, into writes, and reports them. */
export class ChangeApplier {
  constructor(
    private readonly command: string,
    private readonly flags: CommonFlags,
    private readonly inputs: Inputs,
    private readonly reporter: Reporter,
    private readonly environment: ProcessEnvironment,
  ) {}

  /** A file with an error is left alone. Unless the files are independent, so are all the others. */
  async apply(given: readonly ChangeOutcome[], areIndependent: boolean): Promise<void> {
    const { flags, reporter } = this;
    const isFailed = ({ diagnostics }: ChangeOutcome): boolean => hasError(diagnostics);
    const isRefused = !areIndependent && (reporter.hasFailed || given.some(isFailed));
    let outcomes = given.map((each) => (isRefused || isFailed(each) ? unchanged(each) : each));
    if (flags.format !== undefined) {
      const { formatted } = await import("./format.js");
      for (const [index, each] of outcomes.entries())
        outcomes[index] = await formatted(each, flags, this.environment);
      if (outcomes.some((each, index) => isFailed(each) && !isFailed(given[index])))
        outcomes = outcomes.map(unchanged);
    }
    const hasGitHeaders = outcomes.some(({ value }) => value?.kind);
    if (flags.write) outcomes = await this.write(outcomes, areIndependent);
    for (const [index, outcome] of outcomes.entries()) {
      const [report, { shown }] = [await this.describe(outcome, hasGitHeaders), given[index]];
      reporter.file(
        shown ? { output: shown.output, ...report, fields: { ...shown.fields, ...report.fields } } : report,
      );
    }
  }

  /** Says how many files changed. */
  summarise(): void {
    const { files, changed, failed } = this.reporter.counts;
    const verb = this.flags.write ? "changed" : "would change";
    const failures = failed > 0 ? `, ${failed} failed` : "";
    const { unchecked } = this.reporter;
    const doubts = unchecked > 0 ? ` Types could not be checked in ${countOf(unchecked, "place")}.` : "";
    const advice = changed > 0 && !this.flags.write ? " Add --write to apply the diff." : "";
    this.reporter.closingLine(
      "stderr",
      `${changed} of ${countOf(files, "file")} ${verb}${failures}.${doubts}${advice}`,
    );
  }

  /** Gives the outcomes as they stand after the attempt. */
  private async write(given: readonly ChangeOutcome[], areIndependent: boolean): Promise<ChangeOutcome[]> {
    const { planSteps } = await import("../../node/writer/steps.js");
    const { Transaction, describeUnrestored } = await import("../../node/writer/index.js");
    const { writeAndVerify } = await import("./verify.js");
    const writesOf = ({ path, value }: ChangeOutcome): FileWrite[] =>
      value && !this.inputs.isStandardInput(path) ? [value] : [];
    const outcomes = given.map((each) => {
      try {
        if (areIndependent) planSteps(writesOf(each));
        return each;
      } catch (error) {
        return failing(each, diagnosticOf(error, each.path));
      }
    });
    const [writes, command, build] = [
      outcomes.flatMap(writesOf),
      `exactprint ${this.command}`,
      this.flags.verify,
    ];
    try {
      if (build === undefined) {
        withSignalsHeld(() => new Transaction(writes, { command }).close());
        return outcomes;
      }
      const { undone, stuck } = await writeAndVerify(
        writes,
        { command, build, areIndependent },
        this.environment,
      );
      for (const each of stuck)
        this.reporter.general(
          diagnostic("error", shownPath(each.path), `--verify failed${describeUnrestored([each])}`),
        );
      return outcomes.map((each) => {
        const reason = undone.get(each.path);
        const isStuck = stuck.some(({ path }) => path === realPath(each.path));
        return reason && !isStuck
          ? failing(each, diagnostic("error", each.path, `put back, since ${reason}`))
          : each;
      });
    } catch (error) {
      const fault = diagnosticOf(error, writes[0].source.path);
      const isAbout = ({ path, value }: ChangeOutcome): boolean =>
        [path, value?.destination].includes(fault.path);
      if (!outcomes.some(isAbout)) this.reporter.general(fault);
      return outcomes.map((each) => (isAbout(each) ? failing(each, fault) : unchanged(each)));
    }
  }

  private async describe(
    { path, value, diagnostics }: ChangeOutcome,
    hasGitHeader: boolean,
  ): Promise<FileReport> {
    const { write, json } = this.flags;
    const patch = value && (json || !write) ? await patchOf(value, hasGitHeader) : undefined;
    const fields = value?.kind && { change: value.kind, destination: value.destination };
    const report = { path, diagnostics, changed: value !== undefined, patch, fields };
    if (!write || !this.inputs.isStandardInput(path) || hasError(diagnostics)) return report;
    // Writing to standard input's file means acting as a filter, whether or not the text changed.
    const source = this.inputs.read(path).source;
    const text = value?.text ?? source.text;
    return { ...report, output: encode(text, source.encoding), fields: { text } };
  }
}
