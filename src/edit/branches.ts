import { sourceOf } from "../annotations/index.js";
import { cppConfigurations, fallThroughConfiguration } from "../lexer/preprocess/index.js";
import { parseModule, type ParseResult } from "../parser/index.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { ParseOptions } from "../syntax/options.js";
import { mergeConfigurations } from "./branches-merge.js";
import { parseIfPossible } from "./branches-verify.js";
import { printChecked } from "./safety-net.js";

interface Reading {
  readonly options: ParseOptions;
  readonly parsed: ParseResult<HsModule>;
}

/**
 * Parses a text in a few CPP configurations that together hold every live branch. The first is what
 * `parseModule` returns; a text without conditionals has no other.
 */
export function parseEveryBranch(text: string, options: ParseOptions = {}): ParseResult<HsModule>[] {
  return readEveryBranch(text, options).map(({ parsed }) => parsed);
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
  const versions = readEveryBranch(text, options).map(({ options, parsed }) => {
    const edited = edit(parsed.ast, parsed);
    return { options, text: edited === parsed.ast ? text : printChecked(edited) };
  });
  const first = versions[0].text;
  return versions.every((version) => version.text === first) ? first : mergeConfigurations(text, versions);
}

function readEveryBranch(text: string, options: ParseOptions): Reading[] {
  const first = { options, parsed: parseModule(text, options) };
  if (!sourceOf(first.parsed.ast)?.extensions.CPP) return [first];
  const configurations = cppConfigurations(text, options);
  const others = configurations.slice(1).map((each) => ({ options: each, parsed: parseModule(text, each) }));
  return [first, ...others, ...readIfSound(text, fallThroughConfiguration(text, configurations), first)];
}

/** A configuration that has no code of its own may be one that nobody builds, so its faults do not count. */
function readIfSound(text: string, options: ParseOptions | undefined, standard: Reading): Reading[] {
  if (!options) return [];
  const parsed = parseIfPossible(text, options);
  return parsed && faultCount(parsed) <= faultCount(standard.parsed) ? [{ options, parsed }] : [];
}

function faultCount({ errors, warnings }: ParseResult<HsModule>): number {
  return errors.length + warnings.length;
}
