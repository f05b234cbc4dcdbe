import { withReadings } from "../../change/refactoring/index.js";
import { isImplied, unparenthesized } from "../../change/rewriting/forms.js";
import { Finder } from "../../change/rewriting/match/finder.js";
import type { RuleMatch } from "../../change/rewriting/match/match.js";
import { MatchedModule } from "../../change/rewriting/match/target.js";
import type { RuleSet } from "../../change/rewriting/rule-set.js";
import type { Reading } from "../../edit/branches/index.js";
import type { ParseResult } from "../../parser/index.js";
import type { ProjectFile } from "../../project/file.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { distinctBy } from "../../syntax/collections.js";
import type { SourceError } from "../../syntax/errors.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { Source } from "../../syntax/source.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";
import { type Context, SKIP, transform } from "../../traverse/index.js";

/** A place where a pattern matches. */
export interface SearchMatch {
  readonly span: Span;
  /** The matched code, as written. */
  readonly text: string;
  /** The code that each variable of the pattern stands for. */
  readonly variables: Readonly<Record<string, string>>;
}

/** The written range of some code. A section includes its parentheses, which `parent` is. */
function rangeOf(code: readonly Node[], parent?: Node): readonly [number, number] {
  const [first, last] = [code[0], code[code.length - 1]];
  if (isImplied(first)) return [first.argument.span.startOffset, first.fn.span.endOffset];
  if (parent && (first.kind === "SectionL" || first.kind === "SectionR")) return rangeOf([parent]);
  return [first.span.startOffset, last.span.endOffset];
}

function textOfValue(text: string, value: Node): string {
  if (isImplied(value))
    return [value.fn, value.argument]
      .map((part) => text.slice(...rangeOf([part])).replace(/^`|`$/g, ""))
      .join(" ");
  return text.slice(...rangeOf([unparenthesized(value)], value));
}

function matchesIn(
  names: ModuleNames,
  rules: RuleSet,
  found: (match: RuleMatch, parent?: Node) => void,
): readonly SourceError[] {
  const target = new MatchedModule(rules.model, names);
  const finder = new Finder(target, rules.rulesFor(target));
  const down = (node: Node, { field, parent }: Context): typeof SKIP | undefined => {
    if (finder.passesOver(node, parent) || finder.isBarren(node)) return SKIP;
    const [match] = finder.at(node, field);
    if (match) found(match, parent);
    else if (node.kind === "HsDo") {
      for (const run of node.statements.flatMap((_, index) => finder.from(node, index))) found(run);
    }
    return undefined;
  };
  transform(names.module, { down });
  return target.notes;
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
  const notes = readings.flatMap(({ parsed }) =>
    matchesIn(rules.model.namesIn(parsed.ast, file), rules, ({ code, values, patterns }, parent) => {
      const range = rangeOf(code, parent);
      const variables = Object.fromEntries(
        [...patterns, ...values].map(([name, value]) => [name, textOfValue(text, value)]),
      );
      matches.set(range.join(), {
        span: new OffsetSpan(source, ...range),
        text: text.slice(...range),
        variables,
      });
    }),
  );
  for (const note of distinctBy(notes, ({ message }) => message)) onNote?.(note);
  return [...matches.values()].sort(
    ({ span: a }, { span: b }) => a.startOffset - b.startOffset || b.endOffset - a.endOffset,
  );
}
