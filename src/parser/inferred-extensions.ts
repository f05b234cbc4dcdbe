// A Makefile or a test driver may turn extensions on where no file that we read says so.

import { ParseError } from "../syntax/errors.js";
import { Extensions, type SyntaxExtension } from "../syntax/extensions/index.js";
import type { ParseOptions } from "../syntax/options.js";
import type { Span } from "../syntax/span.js";
import { Failure, inferableAt, RETRY_BUDGET, withExtension } from "./missing-extensions.js";
import type { ParseResult } from "./run.js";

/** An extension, and the place that calls for it. */
type Need = readonly [SyntaxExtension, Span];

/** `'a` may be a character that lacks a quote, but `''T` and `'name` are Template Haskell. */
function quotedName({ warnings }: ParseResult<unknown>): Span | undefined {
  return warnings.find(
    ({ reason, span }) => reason.includes("quoted name") && span.endOffset - span.startOffset > 2,
  )?.span;
}

/** What `parse` gives with the fewest extensions that make it succeed, or else its failure without any. */
export function parseInferring<Tree>(
  text: string,
  options: ParseOptions,
  parse: (options: ParseOptions) => ParseResult<Tree> | Failure,
): ParseResult<Tree> | Failure {
  const first = parse(options);
  if (!options.inferExtensions) return first;
  let budget = RETRY_BUDGET;
  const parseWith = (needs: readonly Need[]): ParseResult<Tree> | Failure =>
    (budget -= text.length) < 0
      ? first
      : parse(needs.reduce((all, [name]) => withExtension(all, name), options));
  let needs: Need[] = [];
  let outcome = first;
  while (outcome instanceof Failure) {
    const { span } = outcome.error;
    const steps = inferableAt(text, outcome)
      .filter((name) => !needs.some(([known]) => known === name))
      .map((name): [Need[], ParseResult<Tree> | Failure] => {
        const more: Need[] = [...needs, [name, span]];
        return [more, parseWith(more)];
      });
    const step =
      steps.find(([, result]) => !(result instanceof Failure)) ??
      steps.find(
        ([, result]) => result instanceof Failure && result.error.span.startOffset !== span.startOffset,
      );
    if (!step) return first;
    [needs, outcome] = step;
  }
  for (const need of needs.slice(0, -1)) {
    const fewer = needs.filter((each) => each !== need);
    const result = parseWith(fewer);
    if (!(result instanceof Failure)) [needs, outcome] = [fewer, result];
  }
  const quote = quotedName(outcome);
  if (quote && !Extensions.of(options.extensions ?? []).forbids("TemplateHaskell")) {
    const more: Need[] = [...needs, ["TemplateHaskell", quote]];
    const result = parseWith(more);
    if (!(result instanceof Failure) && !quotedName(result)) [needs, outcome] = [more, result];
  }
  const notes = needs.map(
    ([name, span]) =>
      new ParseError(`read with the ${name} extension, which this needs though nothing turns it on`, span),
  );
  return notes.length > 0 ? { ...outcome, notes } : outcome;
}
