import type { ChalkInstance } from "chalk";
import type { Diagnostic } from "./diagnostic.js";
import type { ProcessEnvironment } from "../environment.js";
import type { CommonFlags } from "../arguments/flags.js";
import { printable } from "./code-frame.js";
import { colourDiff, paletteFor } from "./colour.js";
import type { Patch } from "./patch.js";
import { type FileReport, Reporter } from "./reporter.js";

const SEVERITY_COLOURS = { error: "red", warning: "yellow", note: "cyan" } as const;

/** `path:line:col: message`, and under it the code frame if there is one. */
function formatDiagnostic(diagnostic: Diagnostic, palette: ChalkInstance): string {
  const { severity, path, line, column, message, frame } = diagnostic;
  const paint = palette[SEVERITY_COLOURS[severity]];
  const label = severity === "error" ? "" : paint(`${severity}: `);
  const heading = `${palette.bold(printable(`${path}:${line}:${column}:`))} ${label}${printable(message)}\n`;
  if (frame === undefined) return heading;
  const marked = frame.replace(/\^+$/, (carets) => paint.bold(carets));
  return `${heading}${marked.replace(/^[ \d]+\|/gm, (gutter) => palette.dim(gutter))}\n`;
}

/** Prints results on standard output and diagnostics on standard error. */
export class TextReporter extends Reporter {
  constructor(
    private readonly flags: CommonFlags,
    private readonly environment: ProcessEnvironment,
  ) {
    super();
  }

  closingLine(stream: "stdout" | "stderr", line: string): void {
    const palette = paletteFor(stream, this.flags, this.environment);
    this.environment[stream].write(`${(this.hasFailed ? palette.red : palette.green)(line)}\n`);
  }

  end(): void {
    // Everything was printed as it came.
  }

  protected showFile({ diagnostics, patch, output }: FileReport): void {
    for (const diagnostic of diagnostics) this.showGeneral(diagnostic);
    if (patch) this.showPatch(patch);
    if (output) this.environment.stdout.write(output);
  }

  protected showGeneral(diagnostic: Diagnostic): void {
    this.environment.stderr.write(
      formatDiagnostic(diagnostic, paletteFor("stderr", this.flags, this.environment)),
    );
  }

  /** A pipe gets the file's own bytes, for `git apply`; a person gets text that is safe to show. */
  private showPatch(patch: Patch): void {
    const { stdout } = this.environment;
    const palette = paletteFor("stdout", this.flags, this.environment);
    if (!stdout.isTerminal && palette.level === 0) stdout.write(patch.bytes());
    else stdout.write(colourDiff(printable(patch.text.replaceAll("\r\n", "\n")), palette));
  }
}
