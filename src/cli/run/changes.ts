import { encode } from "../../node/encoding.js";
import { type FileWrite, writeFiles } from "../../node/write-sources.js";
import { diagnosticOf, hasError } from "../report/diagnostic.js";
import type { CommonFlags } from "../arguments/flags.js";
import type { Inputs } from "./inputs.js";
import type { Outcome } from "./outcome.js";
import { patchOf } from "../report/patch.js";
import { countOf, type FileReport, type Reporter } from "../report/reporter.js";

/** The outcome of an edit. It has no value if the file stays as it is. */
export type ChangeOutcome = Outcome<FileWrite | undefined>;

/** Turns changes into diffs or, with `--write`, into writes, and reports them. */
export class ChangeApplier {
  constructor(
    private readonly flags: CommonFlags,
    private readonly inputs: Inputs,
    private readonly reporter: Reporter,
  ) {}

  /** A file with an error is left alone, even if its task gave a text. */
  applyOne(outcome: ChangeOutcome): Promise<void> {
    return this.applyAll([hasError(outcome.diagnostics) ? { ...outcome, value: undefined } : outcome]);
  }

  /** Writes all of the changes or none. */
  async applyAll(outcomes: readonly ChangeOutcome[]): Promise<void> {
    const hasGitHeaders = outcomes.some(({ value }) => value?.kind);
    for (const outcome of this.flags.write ? this.write(outcomes) : outcomes) {
      this.reporter.file(await this.describe(outcome, hasGitHeaders));
    }
  }

  /** Says how many files changed. */
  summarise(): void {
    const { files, changed, failed } = this.reporter.counts;
    const verb = this.flags.write ? "changed" : "would change";
    const failures = failed > 0 ? `, ${failed} failed` : "";
    const advice = changed > 0 && !this.flags.write ? " Add --write to apply the diff." : "";
    this.reporter.closingLine(
      "stderr",
      `${changed} of ${countOf(files, "file")} ${verb}${failures}.${advice}`,
    );
  }

  /** Gives the outcomes as they stand after the attempt. */
  private write(outcomes: readonly ChangeOutcome[]): readonly ChangeOutcome[] {
    const changes = outcomes.flatMap(({ path, value }) =>
      value && !this.inputs.isStandardInput(path) ? [value] : [],
    );
    try {
      writeFiles(changes);
      return outcomes;
    } catch (error) {
      const refusal = diagnosticOf(error, changes[0].source.path);
      return outcomes.map(({ path, value, diagnostics }) => ({
        path,
        diagnostics: [path, value?.destination].includes(refusal.path)
          ? [...diagnostics, refusal]
          : diagnostics,
      }));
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
