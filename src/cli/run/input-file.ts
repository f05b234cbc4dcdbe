import type { DiskTree } from "../../node/disk-tree.js";
import { optionsFor } from "../../node/project-options.js";
import type { SourceFile } from "../../node/read-source.js";
import type { ParseResult } from "../../parser/index.js";
import { lineEndFault } from "../../project/text-search.js";
import type { LayoutOptions, ParseOptions } from "../../syntax/options.js";
import {
  diagnostic,
  type Diagnostic,
  diagnosticOf,
  type DiagnosticPlace,
  type Severity,
} from "../report/diagnostic.js";
import type { CommonFlags } from "../arguments/flags.js";

/** What `-X`, `-D`, `-U` and `--tolerant` add to the options that a file's package gives it. */
export type SourceFlags = Pick<
  CommonFlags,
  "extension" | "define" | "undefine" | "tolerant" | "fixity" | keyof LayoutOptions
>;

/** The parse options that the flags stand for. */
export function flagOptions({
  extension,
  define = [],
  undefine = [],
  tolerant,
  fixity,
  width,
  indent,
  realign,
}: SourceFlags): ParseOptions {
  const undefinitions = undefine.map((name) => [name, false] as const);
  const defines = Object.fromEntries<string | false>([...define, ...undefinitions]);
  const layout = { width, indent, realign };
  return { extensions: extension, defines, tolerant, fixities: fixity, inferExtensions: true, layout };
}

/** A file that a command works on, and what there is to say about it. */
export class InputFile {
  readonly diagnostics: Diagnostic[] = [];
  private readonly said = new Set<string>();
  private cachedOptions: ParseOptions | undefined;

  constructor(
    readonly source: SourceFile,
    private readonly flags: SourceFlags,
    private readonly tree?: DiskTree,
  ) {
    const fault = lineEndFault(source.text);
    if (fault) this.report("warning", fault);
  }

  get path(): string {
    return this.source.path;
  }

  get text(): string {
    return this.source.text;
  }

  /** How to parse it: its package's options, then the command line's. */
  get options(): ParseOptions {
    return (this.cachedOptions ??= optionsFor(this.path, flagOptions(this.flags), this.tree, this.text));
  }

  /** Tells the user something about a place, once however many CPP branches repeat it. */
  report(severity: Severity, message: string, place?: DiagnosticPlace): void {
    this.add(diagnostic(severity, this.path, message, place));
  }

  /** Reports something that was thrown. */
  reportError(error: unknown, severity: Severity = "error"): void {
    this.add(diagnosticOf(error, this.path, severity));
  }

  /** Reports the parts that a parse left as text. `severity` is that of syntax errors in tolerant mode. */
  reportUnparsed(
    parsed: Pick<ParseResult<unknown>, "errors" | "warnings" | "notes">,
    severity: Severity = "warning",
  ): void {
    for (const error of parsed.errors) this.reportError(error, severity);
    for (const warning of parsed.warnings) this.reportError(warning, "warning");
    for (const note of parsed.notes ?? []) this.reportError(note, "note");
  }

  private add(found: Diagnostic): void {
    const key = `${found.path}:${found.line}:${found.column}: ${found.message}`;
    if (!this.said.has(key)) this.diagnostics.push(found);
    this.said.add(key);
  }
}
