import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  ResponseError,
} from "vscode-languageserver/node";
import { UNUSED_IMPORT } from "../change/refactoring/actions.js";
import type { ProjectFile } from "../project/file.js";
import { findingsIn } from "../refactor/lint/index.js";
import { unusedImportsIn } from "../refactor/tidy-imports/index.js";
import { distinctBy } from "../syntax/collections.js";
import { orFault, SourceError } from "../syntax/errors.js";
import type { Chore } from "./chores.js";
import type { Session } from "./session.js";
import type { OpenBuffer } from "./workspace/buffers.js";
import type { Workspace } from "./workspace/index.js";

const SOURCE = "exactprint";

/** What was last worked out for a buffer. */
interface Report {
  readonly lines: OpenBuffer["lines"];
  readonly generation: number;
  readonly sent: string;
}

function parseFaults(workspace: Workspace, file: ProjectFile): Diagnostic[] {
  const { errors, configurations } = workspace.readingOf(file);
  const lines = workspace.linesOf(file);
  const as = (severity: DiagnosticSeverity, faults: readonly SourceError[]): Diagnostic[] =>
    distinctBy(faults, ({ message }) => message).map(({ span, reason }) => ({
      // A fault in an included header is shown at the top.
      range: lines.rangeOf(span.file === file.path ? span : { startOffset: 0, endOffset: 0 }),
      message: reason,
      severity,
      source: SOURCE,
      code: "parse",
    }));
  const warnings = configurations.flatMap(({ parsed }) => parsed.warnings);
  const notes = configurations.flatMap(({ parsed }) => parsed.notes ?? []);
  return [
    ...as(DiagnosticSeverity.Error, errors),
    ...as(DiagnosticSeverity.Warning, warnings),
    ...as(DiagnosticSeverity.Information, notes),
  ];
}

function unusedImports(workspace: Workspace, file: ProjectFile): Diagnostic[] {
  const lines = workspace.linesOf(file);
  const { configurations } = workspace.readingOf(file);
  return unusedImportsIn(workspace.model, file, configurations).map(({ span, module, name }) => ({
    range: lines.rangeOf(span),
    message: name
      ? `\`${name}\` is imported from ${module}, and not used`
      : `the import of ${module} is not used`,
    severity: DiagnosticSeverity.Hint,
    tags: [DiagnosticTag.Unnecessary],
    source: SOURCE,
    code: UNUSED_IMPORT,
  }));
}

function ruleFindings(workspace: Workspace, file: ProjectFile): Diagnostic[] {
  const lines = workspace.linesOf(file);
  const findings = orFault(() =>
    findingsIn(
      workspace.model,
      file,
      workspace.readingOf(file).configurations.map(({ parsed }) => parsed.ast),
    ),
  );
  if (findings instanceof SourceError)
    return [
      {
        range: lines.rangeOf({ startOffset: 0, endOffset: 0 }),
        message: findings.message,
        severity: DiagnosticSeverity.Warning,
        source: SOURCE,
        code: "rules",
      },
    ];
  return findings.map(({ span, message, severity, rule }) => ({
    range: lines.rangeOf(span),
    message,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    code: rule,
  }));
}

/** Keeps the diagnostics of the open modules up to date, those whose own text has changed first. */
export function diagnosing({ workspace, connection }: Session): Chore {
  const reports = new Map<OpenBuffer, Report>();

  return () => {
    const { files } = workspace.model;
    const { generation, buffers } = workspace;
    for (const closed of [...reports.keys()].filter((each) => buffers.at(each.location) !== each)) {
      reports.delete(closed);
      void connection.sendDiagnostics({ uri: closed.uri, diagnostics: [] });
    }
    const open = buffers.all.filter(({ isHaskell }) => isHaskell);
    const buffer =
      open.find((each) => reports.get(each)?.lines !== each.lines) ??
      open.find((each) => reports.get(each)?.generation !== generation);
    if (!buffer) return false;
    const { uri, version, lines, location } = buffer;
    const file = files.at(location) as ProjectFile;
    const old = reports.get(buffer);
    reports.set(buffer, { lines, generation, sent: old?.sent ?? "" });
    const publish = (diagnostics: Diagnostic[], reached: number): void => {
      const sent = JSON.stringify([version, diagnostics]);
      if (sent !== old?.sent) void connection.sendDiagnostics({ uri, version, diagnostics });
      reports.set(buffer, { lines, generation: reached, sent });
    };
    let faults: Diagnostic[] = [];
    try {
      faults = parseFaults(workspace, file);
      publish(
        [
          ...faults,
          ...(file.isLibrary ? [] : [...unusedImports(workspace, file), ...ruleFindings(workspace, file)]),
        ],
        generation,
      );
    } catch (error) {
      const isInterrupted = error instanceof ResponseError;
      if (!isInterrupted) publish(faults, generation);
      else if (old) reports.set(buffer, old);
      else reports.delete(buffer);
      throw error;
    }
    return true;
  };
}
