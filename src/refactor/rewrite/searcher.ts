import { withReadings } from "../../change/refactoring/index.js";
import { isImplied, unparenthesized } from "../../change/rewriting/forms.js";
import { findMatches, rangeOfCode } from "../../change/rewriting/match/all-matches.js";
import type { RuleSet } from "../../change/rewriting/rule-set.js";
import type { Reading } from "../../edit/branches/index.js";
import type { ParseResult } from "../../parser/index.js";
import type { ProjectFile } from "../../project/file.js";
import { distinctBy } from "../../syntax/collections.js";
import type { SourceError } from "../../syntax/errors.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";

/** A place where a pattern matches. */
export interface SearchMatch {
  readonly span: Span;
  /** The matched code, as written. */
  readonly text: string;
  /** The code that each variable of the pattern stands for. */
  readonly variables: Readonly<Record<string, string>>;
}

function textOfValue(text: string, value: Node): string {
  if (isImplied(value))
    return [value.fn, value.argument]
      .map((part) => text.slice(...rangeOfCode([part])).replace(/^`|`$/g, ""))
      .join(" ");
  return text.slice(...rangeOfCode([unparenthesized(value)], value));
}

/** Every match in every CPP branch of a file, in source order. A match within another counts too. */
export function searchFile(
  rules: RuleSet,
  file: ProjectFile,
  onParse?: (parsed: ParseResult<HsModule>) => void,
  onNote?: (note: SourceError) => void,
): SearchMatch[] {
  const { text } = file;
  if (!rules.mayMatch(text)) return [];
  return withReadings(rules.model, file, onParse, (readings) => matchesInFile(rules, file, readings, onNote));
}

function matchesInFile(
  rules: RuleSet,
  file: ProjectFile,
  readings: readonly Reading[],
  onNote?: (note: SourceError) => void,
): SearchMatch[] {
  const { text } = file;
  const source = new Source(text, file.options.file, undefined);
  const matches = new Map<string, SearchMatch>();
  const configurations = readings.map(({ parsed }) => rules.model.namesIn(parsed.ast, file));
  const notes = findMatches(configurations, rules, ([{ code, values, patterns }], _, parent) => {
    const range = rangeOfCode(code, parent);
    const variables = Object.fromEntries(
      [...patterns, ...values].map(([name, value]) => [name, textOfValue(text, value)]),
    );
    matches.set(range.join(), {
      span: new OffsetSpan(source, ...range),
      text: text.slice(...range),
      variables,
    });
  });
  for (const note of distinctBy(notes, ({ message }) => message)) onNote?.(note);
  return [...matches.values()].sort(
    ({ span: a }, { span: b }) => a.startOffset - b.startOffset || b.endOffset - a.endOffset,
  );
}
