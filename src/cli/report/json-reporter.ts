import type { Diagnostic } from "./diagnostic.js";
import type { Output } from "../environment.js";
import { type FileReport, Reporter, type Status } from "./reporter.js";

function withoutFrame({ severity, path, line, column, endLine, endColumn, message }: Diagnostic): Diagnostic {
  return { severity, path, line, column, endLine, endColumn, message };
}

/** Prints one JSON document, a file to a line as they come, so that a large run is never held in memory. */
export class JsonReporter extends Reporter {
  private readonly generalDiagnostics: Diagnostic[] = [];
  private hasBegun = false;

  constructor(
    private readonly command: string,
    private readonly writes: boolean,
    private readonly output: Output,
  ) {
    super();
  }

  closingLine(): void {
    // The summary that `end` prints says the same.
  }

  end(): void {
    const diagnostics = JSON.stringify(this.generalDiagnostics.map(withoutFrame));
    const summary = JSON.stringify({
      ...this.counts,
      written: this.writes && this.counts.changed > 0,
      ...(this.unchecked > 0 && { unchecked: this.unchecked }),
    });
    this.output.write(`${this.opening("")}\n],"diagnostics":${diagnostics},"summary":${summary}}\n`);
  }

  protected showFile({ path, diagnostics, patch, fields }: FileReport, status: Status): void {
    const entry = { path, status, diagnostics: diagnostics.map(withoutFrame), diff: patch?.text, ...fields };
    this.output.write(`${this.opening(",")}\n${JSON.stringify(entry)}`);
  }

  protected showGeneral(diagnostic: Diagnostic): void {
    this.generalDiagnostics.push(diagnostic);
  }

  /** The document opens only when there is something to put in it: a wrong call prints no JSON at all. */
  private opening(otherwise: string): string {
    if (this.hasBegun) return otherwise;
    this.hasBegun = true;
    return `{"command":${JSON.stringify(this.command)},"files":[`;
  }
}
