import { sourceOf } from "../annotations/index.js";
import { cppConfigurations, fallThroughConfiguration } from "../lexer/preprocess/index.js";
import { parseModule, type ParseResult } from "../parser/index.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { mergeConfigurations } from "./branches-merge.js";
import { parseIfPossible } from "./branches-verify.js";
import { printChecked } from "./safety-net.js";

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
  const versions = readings.map(({ options, parsed }, index) => ({
    options,
    text: edited[index] === parsed.ast ? text : printChecked(edited[index]),
  }));
  const first = versions[0].text;
  return versions.every((version) => version.text === first) ? first : mergeConfigurations(text, versions);
}

/** Parses one configuration at a time, so that a caller need not hold every tree at once. */
export function* readEveryBranch(text: string, options: ParseOptions): Generator<Reading> {
  let parsed: ParseResult<HsModule> | undefined = parseModule(text, options);
  const [usesCpp, usualFaults] = [sourceOf(parsed.ast)?.extensions.CPP, faultCount(parsed)];
  yield { options, parsed };
  if (!usesCpp) return;
  const configurations = cppConfigurations(text, options);
  for (const each of configurations.slice(1)) {
    parsed = parseModule(text, each);
    yield { options: each, parsed };
  }
  const fallThrough = fallThroughConfiguration(text, configurations);
  if (!fallThrough) return;
  parsed = parseIfPossible(text, fallThrough);
  // A configuration that has no code of its own may be one that nobody builds, so its faults do not count.
  if (parsed && faultCount(parsed) <= usualFaults) yield { options: fallThrough, parsed };
}

function faultCount({ errors, warnings }: ParseResult<HsModule>): number {
  return errors.length + warnings.length;
}
