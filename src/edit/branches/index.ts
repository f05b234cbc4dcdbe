import { type ParsedSource, sourceOf } from "../../annotations/index.js";
import { Configurations, fallThroughConfiguration, type Range } from "../../lexer/preprocess/index.js";
import { parseModule, type ParseResult } from "../../parser/index.js";
import { ParseError } from "../../syntax/errors.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { OffsetSpan } from "../../syntax/span.js";
import { checkGuesses } from "./guesses.js";
import { printWithMacros } from "./macros.js";
import { mergeConfigurations } from "./merge.js";
import { type Edit, isSameEdit } from "./same-edit.js";
import type { Version } from "./verify.js";

/** One CPP configuration of a text, and the options that select it. */
export interface Reading {
  readonly options: ParseOptions;
  readonly parsed: ParseResult<HsModule>;
}

/**
 * Parses a text in a few CPP configurations that together hold every live branch. The first is what
 * `parseModule` returns; a text without conditionals has no other.
 */
export function parseEveryBranch(text: string, options: ParseOptions = {}): ParseResult<HsModule>[] {
  return Array.from(readEveryBranch(text, options), ({ parsed }) => parsed);
}

/**
 * Edits a text in every CPP branch, and returns the new text. `edit` is called on each result of
 * `parseEveryBranch` in turn, always with the original code, so a place that several configurations share
 * is changed once. Throws an `UnsafeEditError` if no text is right in all of them.
 */
export function editEveryBranch(
  text: string,
  edit: (module: HsModule, parsed: ParseResult<HsModule>) => HsModule,
  options: ParseOptions = {},
): string {
  const readings = [...readEveryBranch(text, options)];
  return printEveryBranch(
    text,
    readings,
    readings.map(({ parsed }) => edit(parsed.ast, parsed)),
  );
}

/** The one text that holds the edited tree of each configuration. Throws an `UnsafeEditError` if there is none. */
export function printEveryBranch(
  text: string,
  readings: readonly Reading[],
  edited: readonly HsModule[],
): string {
  readings.forEach(({ parsed }, index) => checkGuesses(parsed.ast, edited[index]));
  const versions: (Version & Edit)[] = [];
  for (const [index, { options, parsed }] of readings.entries()) {
    const edit = { original: parsed.ast, edited: edited[index] };
    const print = (): string =>
      versions.find((earlier) => isSameEdit(earlier, edit))?.text ??
      printWithMacros(edit.original, edit.edited);
    versions.push({ ...edit, options, text: edit.edited === edit.original ? text : print() });
  }
  const first = versions[0].text;
  return versions.every((version) => version.text === first) ? first : mergeConfigurations(text, versions);
}

/** Parses one configuration at a time, so that a caller need not hold every tree at once. */
export function* readEveryBranch(text: string, options: ParseOptions): Generator<Reading> {
  // Each is held back until the next is known, to take the warnings of those that fail in between.
  let held = readingOf(text, options);
  if (!sourceOf(held.parsed.ast)?.extensions.CPP) return yield held;
  const usual = { options: held.options, errors: held.parsed.errors.length, faults: faultCount(held.parsed) };
  const usualErrors = new Set(held.parsed.errors.map(({ span }) => span.startOffset));
  const attempt = (tried: ParseOptions): Reading | ParseError => {
    try {
      const reading = readingOf(text, tried);
      const { errors } = reading.parsed;
      const added =
        errors.length > usual.errors && errors.find(({ span }) => !usualErrors.has(span.startOffset));
      return added || reading;
    } catch (error) {
      if (error instanceof ParseError) return error;
      throw error;
    }
  };
  const parses = (tried: ParseOptions): boolean => !(attempt(tried) instanceof ParseError);
  const configurations = new Configurations(text, usual.options);
  const taken = [usual.options];
  for (let next = configurations.next(); next; next = configurations.next()) {
    const outcome = attempt(next);
    if (outcome instanceof ParseError) {
      held = withBrokenBranch(held, configurations.reject(next, outcome.span.startOffset, parses), outcome);
      continue;
    }
    configurations.accept(next);
    taken.push(next);
    yield held;
    held = outcome;
  }
  yield held;
  const fallThrough = fallThroughConfiguration(text, taken);
  const last = fallThrough && attempt(fallThrough);
  // A configuration that has no code of its own may be one that nobody builds, so its faults do not count.
  if (last && !(last instanceof ParseError) && faultCount(last.parsed) <= usual.faults) yield last;
}

/** Its options have any extension that the parse inferred. */
function readingOf(text: string, options: ParseOptions): Reading {
  const parsed = parseModule(text, options);
  const extensions = parsed.notes && sourceOf(parsed.ast)?.options.extensions;
  return { options: extensions ? { ...options, extensions } : options, parsed };
}

/** The warning for a branch that no configuration reads, since it is not Haskell. Its span is the branch. */
export class BrokenBranch extends ParseError {}

function withBrokenBranch({ options, parsed }: Reading, { start, end }: Range, fault: ParseError): Reading {
  const { startLine, startCol } = fault.span;
  const warning = new BrokenBranch(
    `this branch stays as text: with it the file does not parse (${startLine}:${startCol}: ${fault.reason})`,
    new OffsetSpan(sourceOf(parsed.ast) as ParsedSource, start, end),
  );
  return { options, parsed: { ...parsed, warnings: [...parsed.warnings, warning] } };
}

function faultCount({ errors, warnings }: ParseResult<HsModule>): number {
  return errors.length + warnings.length;
}
