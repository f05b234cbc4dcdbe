// Sites change as text, after the tree has been printed. The result is parsed again, and has to expand as planned.

import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import type { Reading } from "../../edit/branches/index.js";
import { findDifference } from "../../edit/tree/equality.js";
import { isBlank, startsIn } from "../../lexer/preprocess/masked.js";
import { directivesIn } from "../../lexer/preprocess/text-directives.js";
import { parseModule } from "../../parser/index.js";
import type { ProjectFile } from "../../project/file.js";
import { isRules, ruleCode } from "../../semantics/names/grammar-rules.js";
import { Refusal } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import type { Header, ParseOptions } from "../../syntax/options.js";
import { withReplacements } from "../../syntax/replacements.js";
import { advanceColumn } from "../../syntax/source.js";
import type { Renaming } from "./edit.js";
import type { WrittenPlace } from "./written-places.js";

function withNewName(text: string, offsets: readonly number[], { from, to }: Renaming): string {
  return withReplacements(
    text,
    Array.from(new Set(offsets), (start) => ({ start, end: start + from.length, text: to })),
  );
}

/** The text of a header with the new name at those of the sites that are in it. */
export function renamedHeader(
  { path, text }: Header,
  sites: readonly WrittenPlace[],
  names: Renaming,
): Header {
  const offsets = sites.filter(({ header }) => header === path).map(({ offset }) => offset);
  return { path, text: withNewName(text, offsets, names) };
}

function offsetsOf(part: string, text: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) found.push(at);
  return found;
}

/** As `withNewName`. The lines that follow a site and begin to the right of it move with the end of its name. */
function withLinesShifted(
  text: string,
  offsets: readonly number[],
  names: Renaming,
  options: ParseOptions,
): string {
  const { directives } = directivesIn(text, options);
  const growth = [...names.to].length - [...names.from].length;
  let columns: number[] = [];
  let start = 0;
  const lines = text.split("\n").map((line) => {
    const own = [...new Set(offsets)]
      .map((offset) => offset - start)
      .filter((at) => at >= 0 && at < line.length);
    const isDirective = startsIn(directives, start);
    start += line.length + 1;
    const renamed = withNewName(line, own, names);
    const [lead, track] = /^(>?)[ \t]*/.exec(line) as RegExpExecArray;
    if (isBlank(line.slice(track.length)) || isDirective) return renamed;
    const indent = advanceColumn(line, 0, lead.length, 1);
    columns = columns.filter((column) => column < indent);
    const margin = track.padEnd(Math.max(indent - 1 + growth * columns.length, 0));
    const shifted = columns.length > 0 ? margin + renamed.slice(lead.length) : renamed;
    columns.push(...own.map((at) => advanceColumn(line, 0, at, 1)));
    return shifted;
  });
  return lines.join("\n");
}

/**
 * A printed text with the new name at the sites. `faultOf` tells if a text is wrong, as when the name has pushed
 * the first line of a block out of its column.
 */
export function withSitesRenamed(
  file: ProjectFile,
  printed: string,
  sites: readonly WrittenPlace[],
  names: Renaming,
  faultOf: (text: string) => Refusal | undefined,
): string {
  // The printer keeps the text that holds a site as it is, and in its order. So the nth copy is still the nth.
  const offsets = sites.flatMap(({ within, offset }) => {
    if (!within) return [];
    const holder = file.text.slice(within.start, within.end);
    const [before, after] = [file.text, printed].map((text) => offsetsOf(holder, text));
    if (before.length !== after.length)
      throw new Refusal(
        "this has to move with the code around it, and to change too",
        file.spanOf(within.start, within.end),
      );
    return after[before.indexOf(within.start)] + offset - within.start;
  });
  const text = withNewName(printed, offsets, names);
  const fault = faultOf(text);
  if (!fault) return text;
  const shifted = withLinesShifted(printed, offsets, names, file.options);
  if (faultOf(shifted)) throw fault;
  return shifted;
}

/** A macro may put its argument in a string, which then follows the name. */
function bothLiterals(a: Node, b: Node): [] | undefined {
  return a.kind === "HsLit" && b.kind === "HsLit" ? [] : undefined;
}

/** Where the rules of a grammar, which are text to the tree, differ in more than the name. */
function faultInRules(before: Node, after: Node, { from, to }: Renaming): boolean {
  const [old, renamed] = [before, after].map((node) => {
    const source = sourceOf(node) as ParsedSource;
    return ruleCode(source.text, { start: node.span.startOffset, end: node.span.endOffset }, source);
  });
  const pairUp = (a: Node, b: Node): [] | undefined =>
    a.kind === "RdrName" && b.kind === "RdrName" && a.name === from && b.name === to ? [] : undefined;
  return old.some(({ tree }, index) => {
    const other = renamed.at(index)?.tree;
    return tree && (!other || findDifference(tree, other, { pairUp }));
  });
}

/** Where the new text, with its headers changed, does not read as one of the planned trees. */
export function misreading(
  text: string,
  configurations: readonly Reading[],
  planned: readonly HsModule[],
  sites: readonly WrittenPlace[],
  names: Renaming,
): Refusal | undefined {
  for (const [index, { options }] of configurations.entries()) {
    const headers = Object.entries(options.headers ?? {}).map(([name, header]): [string, Header] => [
      name,
      renamedHeader(header, sites, names),
    ]);
    const { ast } = parseModule(text, { ...options, headers: Object.fromEntries(headers), tolerant: true });
    const pairUp = (a: Node, b: Node): [] | undefined =>
      a.kind === "Unparsed" && b.kind === "Unparsed" && !(isRules(a) && faultInRules(a, b, names))
        ? []
        : bothLiterals(a, b);
    const [ours, theirs] = [planned[index], ast].map((module) => ({ ...module, imports: [] }));
    const [node] = findDifference(ours, theirs, { ignoreParentheses: true, pairUp }) ?? [];
    if (!node) continue;
    const reason = isRules(node)
      ? "with the new name in it, an action of this grammar would be read in another way"
      : `with \`${names.to}\` written in the macros, this would be read in another way`;
    return new Refusal(reason, node.span);
  }
  return undefined;
}
