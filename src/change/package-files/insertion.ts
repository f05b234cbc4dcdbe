// A new module in a field's list, written like its neighbours.

import { sortedIndex } from "../../edit/header/placement.js";
import { isModuleName } from "../../syntax/names.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";
import { type Field, wordsOf } from "./fields.js";

export function lineEndAt(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/);
}

/** In order if the list is, or else after the module whose name is most like it. */
function indexFor(names: readonly string[], module: string, beside: string): number {
  const shared = (name: string): number => {
    const differing = module.split(".").findIndex((part, index) => part !== name.split(".")[index]);
    return differing + (name === beside ? 0.5 : 0);
  };
  const best = Math.max(...names.map(shared));
  const afterKin =
    best < 1 && module.includes(".")
      ? names.length
      : names.findLastIndex((name) => shared(name) === best) + 1;
  return sortedIndex(names, module, [(name) => name]) ?? afterKin;
}

/** Whatever a line has before a word, as the start of another line. */
function marginOf(text: string, start: number): string {
  const before = text.slice(lineStartAt(text, start), start);
  return before.includes(":")
    ? before.replace(/\S/g, (mark, at: number) => (mark === "," && at > before.indexOf(":") ? mark : " "))
    : before;
}

function edit(start: number, text: string): TextReplacement {
  return { start, end: start, text };
}

/** The insertions that add a module to a field which lists `beside`. */
export function insertionsInto(
  text: string,
  field: Field,
  module: string,
  beside: string,
  isYaml: boolean,
): TextReplacement[] {
  const quoted = (word: TextReplacement): TextReplacement => {
    const quote = /["']/.test(text[word.start - 1]) ? text[word.start - 1] : "";
    return {
      start: word.start - quote.length,
      end: word.end + quote.length,
      text: quote + word.text + quote,
    };
  };
  const words = wordsOf(field).filter((word) => isModuleName(word.text));
  const index = indexFor(
    words.map((word) => word.text),
    module,
    beside,
  );
  const near = quoted(words[Math.max(index - 1, 0)]);
  return entryInsertions(
    text,
    field,
    words.map(quoted),
    index,
    near,
    near.text.replace(/[^"'].*[^"']|[^"']/, module),
    isYaml,
    false,
  );
}

/** The insertions that put an entry at an index of a field's list. `near` is the one before it, or else the first. */
export function entryInsertions(
  text: string,
  field: Field,
  entries: readonly TextReplacement[],
  index: number,
  { start, end }: TextReplacement,
  added: string,
  isYaml: boolean,
  needsCommas: boolean,
): TextReplacement[] {
  const [lineStart, lineEnd] = [lineStartAt(text, start), lineEndAt(text, end)];
  const isOnLine = (entry: TextReplacement): boolean => entry.start >= lineStart && entry.end <= lineEnd;
  const isBlock = /^\s*(?:&\S+\s+)?- /.test(field.value);
  const hasCommas = field.value.includes(",") || (needsCommas && !isYaml);
  if (isYaml && !isBlock && entries.length === 1 && !field.value.includes("["))
    return [edit(start, index === 0 ? `[${added}, ` : "["), edit(end, index === 0 ? "]" : `, ${added}]`)];
  const isBraced =
    !isBlock &&
    /[[\]]|^\s*\{|\}\s*$/.test(
      field.value.slice(Math.max(lineStart - field.start, 0), lineEnd - field.start),
    );
  if (
    isBraced ||
    entries.filter(isOnLine).length > 1 ||
    (needsCommas && !isYaml && entries.length === 1 && lineStart < field.start)
  ) {
    const separator = hasCommas || field.value.includes("[") ? ", " : " ";
    return [index === 0 ? edit(start, added + separator) : edit(end, separator + added)];
  }
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const margin = marginOf(text, entries[Math.min(Math.max(index, 1), entries.length - 1)].start);
  const trails = hasCommas && !isBlock && !margin.includes(",");
  if (index === 0) return [edit(start, `${added}${trails ? "," : ""}${newline}${margin}`)];
  const hasOwnComma = /^\s*,/.test(text.slice(end, lineEnd));
  return [
    ...(trails && !hasOwnComma ? [edit(end, ",")] : []),
    edit(lineEnd, `${newline}${margin}${added}${hasOwnComma ? "," : ""}`),
  ];
}

/** The insertion of a field below another, with its value in the same column. */
export function newField(
  text: string,
  { start, value }: Field,
  name: string,
  entry: string,
): TextReplacement {
  const line = text.slice(lineStartAt(text, start), start) + (/^[ \t]*/.exec(value)?.[0] ?? "");
  const label = `${/^[ \t]*/.exec(line)?.[0]}${name}: `;
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  return edit(
    lineEndAt(text, start + value.length),
    `${newline}${label.padEnd(/^[ \t]*\S/.test(value) ? line.length : 0)}${entry}`,
  );
}
