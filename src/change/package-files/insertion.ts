// A new module in a field's list, written like its neighbours.

import { sortedIndex } from "../../edit/header/placement.js";
import { isModuleName } from "../../syntax/names.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";
import { type Field, wordsOf } from "./fields.js";

function lineEndAt(text: string, offset: number): number {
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
  const words = wordsOf(field).filter((word) => isModuleName(word.text));
  const index = indexFor(
    words.map((word) => word.text),
    module,
    beside,
  );
  const near = words[Math.max(index - 1, 0)];
  const quoteOf = (word: TextReplacement): string =>
    /["']/.test(text[word.start - 1]) ? text[word.start - 1] : "";
  const quote = quoteOf(near);
  const [start, end, added] = [
    near.start - quote.length,
    near.end + quote.length,
    `${quote}${module}${quote}`,
  ];
  const [lineStart, lineEnd] = [lineStartAt(text, start), lineEndAt(text, end)];
  const isOnLine = (word: TextReplacement): boolean => word.start >= lineStart && word.end <= lineEnd;
  const isBlock = /^\s*(?:&\S+\s+)?- /.test(field.value);
  const hasCommas = field.value.includes(",");
  if (isYaml && !isBlock && words.length === 1 && !field.value.includes("["))
    return [edit(start, index === 0 ? `[${added}, ` : "["), edit(end, index === 0 ? "]" : `, ${added}]`)];
  const isBraced = /[[\]{}]/.test(
    field.value.slice(Math.max(lineStart - field.start, 0), lineEnd - field.start),
  );
  if (isBraced || words.filter(isOnLine).length > 1) {
    const separator = hasCommas || field.value.includes("[") ? ", " : " ";
    return [index === 0 ? edit(start, added + separator) : edit(end, separator + added)];
  }
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const model = words[Math.min(Math.max(index, 1), words.length - 1)];
  const margin = marginOf(text, model.start - quoteOf(model).length);
  const trails = hasCommas && !margin.includes(",");
  if (index === 0) return [edit(start, `${added}${trails ? "," : ""}${newline}${margin}`)];
  const hasOwnComma = /^\s*,/.test(text.slice(end, lineEnd));
  return [
    ...(trails && !hasOwnComma ? [edit(end, ",")] : []),
    edit(lineEnd, `${newline}${margin}${added}${hasOwnComma ? "," : ""}`),
  ];
}

/** The insertion of an `other-modules` field below another field of a .cabal file, with its value in the same column. */
export function newCabalField(text: string, { start, value }: Field, module: string): TextReplacement {
  const line = text.slice(lineStartAt(text, start), start) + (/^[ \t]*/.exec(value)?.[0] ?? "");
  const label = `${/^[ \t]*/.exec(line)?.[0]}other-modules: `;
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  return edit(lineEndAt(text, start + value.length), `${newline}${label.padEnd(line.length)}${module}`);
}
