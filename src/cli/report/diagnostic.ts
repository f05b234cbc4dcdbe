import { Refusal, SourceError, UncheckedPlace } from "../../syntax/errors.js";
import { SourceSpan, type Span } from "../../syntax/span.js";
import { codeFrame } from "./code-frame.js";

/** Only an error fails a file. A warning is something not understood; a note, something left undone. */
export type Severity = "error" | "warning" | "note";

/** Where a diagnostic points. A `Span` is one. */
export interface DiagnosticPlace {
  readonly startLine: number;
  readonly startCol: number;
  readonly endLine?: number;
  readonly endCol?: number;
}

/** A range of a file as `--json` gives it: GHC's lines and columns, from 1, end exclusive. */
export interface LineRange {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A message about a place, as plain data that can leave a worker. */
export interface Diagnostic extends LineRange {
  readonly severity: Severity;
  readonly path: string;
  readonly message: string;
  /** The source line with the place marked. */
  readonly frame?: string;
  /** It tells of a place where types could not be checked. */
  readonly unchecked?: true;
}

const START_OF_FILE: DiagnosticPlace = { startLine: 1, startCol: 1 };

/** The range of a span or a place, for JSON. */
export function rangeOf({
  startLine,
  startCol,
  endLine = startLine,
  endCol = startCol,
}: DiagnosticPlace): LineRange {
  return { line: startLine, column: startCol, endLine, endColumn: endCol };
}

/** A diagnostic at a place of a file, or about the file as a whole. */
export function diagnostic(
  severity: Severity,
  path: string,
  message: string,
  place = START_OF_FILE,
): Diagnostic {
  const hasText = place instanceof SourceSpan && place.source.text !== "";
  const frame = severity === "error" && hasText ? codeFrame(place) : undefined;
  return { severity, path, ...rangeOf(place), message, frame };
}

function isInFile(span: Span): span is Span & { readonly file: string } {
  return span.file !== undefined && span.generatedBy === undefined;
}

function adviceOn(error: SourceError): string {
  return error instanceof Refusal && error.remedy ? `; --${error.remedy.option} ${error.remedy.effect}` : "";
}

/** For an error that nothing was meant to throw. */
export function internalError(error: unknown): Diagnostic {
  return diagnostic(
    "error",
    "<arguments>",
    `internal error, which is a fault of exactprint: ${String(error)}`,
  );
}

/** Describes anything that was thrown during work on the file at `path`. */
export function diagnosticOf(error: unknown, path: string, severity: Severity = "error"): Diagnostic {
  if (error instanceof SourceError && isInFile(error.span)) {
    const found = diagnostic(
      severity,
      error.span.file,
      error.reason + (severity === "error" ? adviceOn(error) : ""),
      error.span,
    );
    return error instanceof UncheckedPlace ? { ...found, unchecked: true } : found;
  }
  if (error instanceof Refusal && error.span.endOffset === 0) return diagnostic(severity, path, error.reason);
  return diagnostic(severity, path, error instanceof Error ? error.message : String(error));
}

/** Whether any of the diagnostics fails its file. */
export function hasError(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
