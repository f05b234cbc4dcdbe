import { sourceOf } from "../../../annotations/index.js";
import { namePattern } from "../../../project/text-search.js";
import { isBuiltInSyntax } from "../../../syntax/names.js";
import type { Span } from "../../../syntax/span.js";
import type { Rule } from "../rules/rule.js";

/** The names that code must spell to match a rule. It can do without `$`, and may write `( )` for `()`. */
function requiredNames({ left }: Rule): string[] {
  const names = new Set(left.globals.map(({ name }) => name.name));
  return [...names].filter((name) => name !== "$" && !isBuiltInSyntax(name));
}

/** A quick test of a text that is false only if none of the rules can match in it. */
export function textFilter(rules: readonly Rule[]): (text: string) => boolean {
  const requirements = rules.map((rule) =>
    requiredNames(rule).map((name) => ({ name, use: new RegExp(namePattern(name), "u") })),
  );
  return (text) =>
    requirements.some((names) => names.every(({ name, use }) => text.includes(name) && use.test(text)));
}

/** A test of whether a text shows that some parsed code holds no match. With macros, it shows nothing. */
export function barrenTest(rules: readonly Rule[], text: string): (span: Span) => boolean {
  const mayHoldMatch = rangeFilter(rules, text);
  return (span) =>
    sourceOf({ span })?.expansions.length === 0 && !mayHoldMatch(span.startOffset, span.endOffset);
}

/** A test of whether a stretch of a text may hold a match. It costs a search of the offsets, not of the text. */
function rangeFilter(rules: readonly Rule[], text: string): (start: number, end: number) => boolean {
  const signs = rules.map((rule) => requiredNames(rule).at(0));
  if (!signs.every((name) => name !== undefined)) return () => true;
  const pattern = new RegExp([...new Set(signs)].map(namePattern).join("|"), "gu");
  // An operator may begin within the one that was found, so each counts in all its length.
  const hits = Array.from(text.matchAll(pattern), ({ 0: { length }, index }) => ({
    from: index,
    to: index + length,
  }));
  return (start, end) => {
    let [low, high] = [0, hits.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (hits[middle].to <= start) low = middle + 1;
      else high = middle;
    }
    return low < hits.length && hits[low].from < end;
  };
}
