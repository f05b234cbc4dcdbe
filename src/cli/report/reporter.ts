import { type Diagnostic, hasError } from "./diagnostic.js";
import type { Patch } from "./patch.js";

/** What a command has to show for one file, in both forms. */
export interface Finding {
  /** For people: printed on standard output as it is. */
  readonly output?: string | Uint8Array;
  /** For `--json`: more fields for the file's entry. */
  readonly fields?: Readonly<Record<string, unknown>>;
  readonly patch?: Patch;
}

/** All that is reported of one file. */
export interface FileReport extends Finding {
  readonly path: string;
  readonly diagnostics: readonly Diagnostic[];
  /** It was written, or would be with `--write`. */
  readonly changed?: boolean;
}

/** `ok` is a file that neither changes nor fails. */
export type Status = "ok" | "changed" | "failed";

/** `1 file`, `2 files`. */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** Tells the user of a run as it goes, and keeps its counts. */
export abstract class Reporter {
  readonly counts = { files: 0, ok: 0, changed: 0, failed: 0, warnings: 0 };
  hasFailed = false;
  /** The places where types could not be checked. */
  unchecked = 0;

  /** Reports a file. Call it once for each. */
  file(report: FileReport): void {
    const status = hasError(report.diagnostics) ? "failed" : report.changed ? "changed" : "ok";
    this.counts.files++;
    this.counts[status]++;
    this.count(report.diagnostics);
    this.showFile(report, status);
  }

  /** Reports something that belongs to no one file's entry. */
  general(diagnostic: Diagnostic): void {
    this.count([diagnostic]);
    this.showGeneral(diagnostic);
  }

  /** A summary for people. `--json` has the counts instead. */
  abstract closingLine(stream: "stdout" | "stderr", line: string): void;

  /** Completes the output. */
  abstract end(): void;

  protected abstract showFile(report: FileReport, status: Status): void;

  protected abstract showGeneral(diagnostic: Diagnostic): void;

  private count(diagnostics: readonly Diagnostic[]): void {
    this.hasFailed ||= hasError(diagnostics);
    this.unchecked += diagnostics.filter(({ unchecked }) => unchecked).length;
    this.counts.warnings += diagnostics.filter(({ severity }) => severity === "warning").length;
  }
}
