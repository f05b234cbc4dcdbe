// Puts an export or an import of a printed module under CPP conditions, which no tree can hold.
import { isBlank, nextLineStart } from "../../lexer/preprocess/masked.js";
import { parseModule } from "../../parser/index.js";
import { distinctBy } from "../../syntax/collections.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { HsModule, ImportDecl } from "../../syntax/nodes/module.js";
import type { ParseOptions } from "../../syntax/options.js";
import { withReplacements } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";
import { inStyleOf } from "../header/import-style.js";
import { Conditionals, joinLines } from "./conditionals.js";
import { editEveryBranch } from "./index.js";

/** The lines that put some code under conditions: the directives, and the code once in each branch that is to have it. */
export type Enclosure = (code: string) => string;

/** The conditions of some places in the text that a node was parsed from. Undefined if one place has none. */
export function enclosureOf(root: Node, offsets: readonly number[]): Enclosure | undefined {
  const conditionals = new Conditionals(root);
  if (offsets.length === 0 || offsets.some((offset) => conditionals.openAt(offset).length === 0))
    return undefined;
  const branchOf = (offset: number): number | undefined => conditionals.between(0, offset).at(-1)?.start;
  const starts = distinctBy(offsets, branchOf);
  return (code) =>
    joinLines(conditionals.around(starts.map((start) => ({ start, text: code }))), () => false);
}

function withLines(text: string, start: number, end: number, lines: string): string {
  return withReplacements(text, [
    { start, end, text: text.includes("\r\n") ? lines.replace(/\r?\n/g, "\r\n") : lines },
  ]);
}

function headerOf(text: string, options: ParseOptions): HsModule {
  return parseModule(text, { ...options, tolerant: true, importedFixities: undefined }).ast;
}

/** A text in which the export of a name stands under conditions, with the comma that it would leave over. */
export function withExportEnclosed(
  text: string,
  options: ParseOptions,
  name: string,
  enclose: Enclosure,
): string {
  const module = headerOf(text, options);
  const { exportList } = module;
  const conditionals = new Conditionals(module);
  const item = exportList?.items.find(
    (each) => "name" in each && each.name.name === name && conditionals.isClear(each),
  );
  if (!exportList || !item) return text;
  const { startOffset, endOffset } = item.span;
  const [before, after] = [text.slice(0, startOffset), text.slice(endOffset)];
  const follows = exportList.items.some(
    (each) => each.span.startOffset < startOffset && conditionals.isClear(each),
  );
  // The list has to be whole without it, so it takes the comma that it has a line with, or else the one on its inner side.
  const [leading, trailing] = [/,\s*$/.exec(before), /^\s*,/.exec(after)];
  const takesLeading = follows && leading !== null && !(leading[0].includes("\n") && trailing);
  const [from, to] = takesLeading
    ? [leading.index, endOffset]
    : [startOffset, endOffset + (trailing?.[0].length ?? 0)];
  const [head, tail] = [
    text.slice(lineStartAt(text, from), from),
    /^[ \t]*(--.*)?(\r?\n)?/.exec(text.slice(to)) as RegExpExecArray,
  ];
  const [beginsLine, endsLine] = [isBlank(head), tail.at(2) !== undefined];
  const margin = beginsLine ? head : " ".repeat(isBlank(head.slice(0, -2)) ? head.length : 2);
  const written = text.slice(startOffset, endOffset);
  const entry = takesLeading ? `, ${written}` : trailing ? `${written},` : written;
  const lines = enclose(margin + entry + (tail.at(1) ? tail[0].trimEnd() : ""));
  const start = beginsLine ? from - head.length : text.slice(0, from).trimEnd().length;
  return withLines(
    text,
    start,
    to + tail[0].length,
    `${beginsLine ? "" : "\n"}${lines}${endsLine ? "" : "  "}`,
  );
}

/** A text with one more import, below the others and under conditions. */
export function withEnclosedImport(
  text: string,
  options: ParseOptions,
  added: ImportDecl,
  enclose: Enclosure,
): string {
  const longer = editEveryBranch(text, (module) => withLastImport(module, added), options);
  const decl = headerOf(longer, options).imports.findLast(
    ({ moduleName }) => moduleName.name === added.moduleName.name,
  ) as ImportDecl;
  const [start, end] = [
    lineStartAt(longer, decl.span.startOffset),
    nextLineStart(longer, decl.span.endOffset),
  ];
  return withLines(longer, start, end, enclose(longer.slice(start, end).trimEnd()));
}

/** A module with an import after the last that is outside every `#if`. */
export function withLastImport(module: HsModule, decl: ImportDecl): HsModule {
  const { imports } = module;
  const last = new Conditionals(module).indexOutside(imports, imports.length);
  return { ...module, imports: imports.toSpliced(last, 0, inStyleOf(imports, decl)) };
}
