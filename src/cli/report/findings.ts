// The findings of `lint`, in the forms that people, GitHub and code scanners read.

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { ChalkInstance } from "chalk";
import { type LintFinding, UNUSED_IGNORE } from "../../change/house-rules/index.js";
import { firstLineStart } from "../../lexer/preprocess/masked.js";
import type { ProjectRule } from "../../project/config/rules.js";
import { distinctBy } from "../../syntax/collections.js";
import { lineStartAt } from "../../syntax/source.js";
import { printable } from "./code-frame.js";
import { type LineRange, rangeOf } from "./diagnostic.js";
/** A finding as plain data. */
export interface ShownFinding extends LineRange, Pick<LintFinding, "rule" | "severity" | "message"> {
  readonly path: string;
  readonly fixable: boolean;
  /** Its columns in characters, where GHC's count a tab as up to eight. */
  readonly characters: readonly [start: number, end: number];
}

export function shownFinding(
  path: string,
  text: string,
  { rule, severity, message, span, isFixable }: LintFinding,
): ShownFinding {
  const characterAt = (offset: number): number =>
    [...text.slice(Math.max(lineStartAt(text, offset), firstLineStart(text)), offset)].length + 1;
  return {
    rule,
    severity,
    path,
    ...rangeOf(span),
    message,
    fixable: isFixable,
    characters: [characterAt(span.startOffset), characterAt(span.endOffset)],
  };
}

export function findingLine(
  { path, line, column, severity, message, rule }: ShownFinding,
  palette: ChalkInstance,
): string {
  const label = (severity === "error" ? palette.red : palette.yellow)(`${severity}:`);
  return `${palette.bold(printable(`${path}:${line}:${column}:`))} ${label} ${printable(message.replace(/\s*\n\s*/g, " "))} ${palette.dim(`[${rule}]`)}\n`;
}

/** A workflow command. What would end it, or begin another, is escaped. */
export function githubAnnotation({
  path,
  line,
  endLine,
  characters,
  severity,
  message,
  rule,
}: ShownFinding): string {
  const properties = {
    file: path,
    line,
    endLine,
    ...(line === endLine && { col: characters[0], endColumn: characters[1] }),
    title: rule,
  };
  const written = Object.entries(properties).map(
    ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${severity} ${written.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}

/** A log in SARIF 2.1.0. */
export function sarifLog(
  rules: readonly Pick<ProjectRule, "id" | "message" | "severity">[],
  findings: readonly ShownFinding[],
  version: string,
  isComplete: boolean,
): string {
  const described = distinctBy(
    [...rules, { id: UNUSED_IGNORE, severity: "warning", message: "A comment silences nothing." }],
    ({ id }) => id,
  );
  const uriOf = (path: string): string =>
    isAbsolute(path) ? pathToFileURL(path).href : path.split(/[\\/]/).map(encodeURIComponent).join("/");
  const driver = {
    name: "exactprint",
    version,
    rules: described.map(({ id, message = id, severity }) => ({
      id,
      shortDescription: { text: message },
      defaultConfiguration: { level: severity },
    })),
  };
  const results = findings.map(
    ({ rule, severity, message, path, line, endLine, characters: [startColumn, endColumn] }) => ({
      ruleId: rule,
      level: severity,
      message: { text: message },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: uriOf(path) },
            region: { startLine: line, startColumn, endLine, endColumn },
          },
        },
      ],
    }),
  );
  const run = {
    tool: { driver },
    invocations: [{ executionSuccessful: isComplete }],
    columnKind: "unicodeCodePoints",
    results,
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}
