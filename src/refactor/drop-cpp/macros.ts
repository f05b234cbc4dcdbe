// The macros that a module defines for itself, once the conditions around them are gone.

import { lineRemovals } from "../../edit/text/line-removal.js";
import { isConditional } from "../../lexer/preprocess/conditionals.js";
import { tolerantOutline } from "../../lexer/preprocess/configurations.js";
import { type Directive, macroName } from "../../lexer/preprocess/directive.js";
import { codeInHeader } from "../../lexer/preprocess/headers.js";
import { directivesIn, isPredefinedMacro } from "../../lexer/preprocess/text-directives.js";
import type { ProjectFile } from "../../project/file.js";
import { optionsGivenBy } from "../../project/packages/options.js";
import { mentions } from "../../project/text-search.js";
import { macrosIn } from "../../semantics/names/macros.js";
import { groupBy } from "../../syntax/collections.js";
import type { ParseOptions } from "../../syntax/options.js";
import { withReplacements } from "../../syntax/replacements.js";
import type { KnownMacros } from "./knowledge.js";

function definersIn(text: string, options: ParseOptions): Directive[] {
  return directivesIn(text, options).directives.filter(({ word }) => word === "define" || word === "undef");
}

function isUnconditional(text: string, options: ParseOptions, { start }: Directive): boolean {
  return tolerantOutline(text, options).items.some((item) => !isConditional(item) && item.start === start);
}

/** The macros that only a condition defined, and that are now always defined before an offset, or never. */
export function settledMacros(file: ProjectFile, text: string, offset: number): KnownMacros {
  const { options } = file;
  const now = groupBy(definersIn(text, options), ({ argument }) => macroName(argument));
  const elsewhere = directivesIn("", options);
  const configured = optionsGivenBy(file.owner?.component.settings ?? [], "").defines ?? {};
  const hasUnseenHeader = directivesIn(text, options).includes.some(({ name }) => !options.headers?.[name]);
  const settled = new Map<string, string | false>();
  for (const old of definersIn(file.text, options).filter(
    (each) => !isUnconditional(file.text, options, each),
  )) {
    const name = macroName(old.argument);
    const [only, ...others] = now.get(name) ?? [undefined];
    if (
      elsewhere.defines(name) ||
      Object.hasOwn(configured, name) ||
      isPredefinedMacro(name) ||
      others.length > 0
    )
      continue;
    if (!only && !hasUnseenHeader) settled.set(name, false);
    else if (only?.word === "define" && only.start < offset && isUnconditional(text, options, only))
      settled.set(name, only.argument.slice(name.length));
  }
  return settled;
}

/** A text without each `#define`, and each `#include` of macros alone, that had a use in the file and has none now. */
export function withoutIdleMacros(file: ProjectFile, text: string): string {
  const { options } = file;
  const isUsedIn = (some: string, names: readonly string[], byHeaders: boolean): boolean => {
    const own = definersIn(some, options).filter(({ argument }) => names.includes(macroName(argument)));
    const rest = withReplacements(
      some,
      own.map(({ start, end }) => ({ start, end, text: "" })),
    );
    return names.some(
      (name) =>
        mentions(rest, name) || (byHeaders && file.headers.some((header) => mentions(header.text, name))),
    );
  };
  const hasLostUse = (names: readonly string[], byHeaders: boolean): boolean =>
    isUsedIn(file.text, names, byHeaders) && !isUsedIn(text, names, byHeaders);
  const { includes } = directivesIn(text, options);
  if (includes.some(({ name }) => !options.headers?.[name])) return text;
  const macros = macrosIn("", options).map(({ name }) => name);
  const addsNoCode = file.headers.every((header) => codeInHeader(header).trim() === "");
  const idle = [
    ...definersIn(text, options).filter(({ argument }) => hasLostUse([macroName(argument)], true)),
    ...(addsNoCode && hasLostUse(macros, false) ? includes : []),
  ];
  return withReplacements(text, lineRemovals(text, idle));
}
