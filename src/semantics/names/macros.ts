import { distinctBy, groupBy } from "../../syntax/collections.js";
import { qualifiedName, type WrittenName } from "../../syntax/names.js";
import { wordsIn } from "./words.js";

/** A `#define`. */
export interface Macro {
  readonly name: string;
  /** The names in its body, less its parameters. */
  readonly words: readonly WrittenName[];
  readonly start: number;
  readonly end: number;
}

const DEFINITION = /^#[ \t]*define[ \t]+(\w+)(\([^)\n]*\))?((?:.*\\\r?\n)*.*)/gm;

/** The macros that a text defines, in any of its branches. */
export function macrosIn(text: string): Macro[] {
  if (!text.includes("define")) return [];
  return Array.from(text.matchAll(DEFINITION), ({ 0: whole, 1: name, 2: list = "", 3: body, index }) => {
    const parameters: readonly string[] = list.match(/\w+/g) ?? [];
    const code = body.replace(/"(?:[^"\\]|\\.)*"|\\\r?\n/g, " ");
    return {
      name,
      words: wordsIn(code).filter((word) => !parameters.includes(word.name)),
      start: index,
      end: index + whole.length,
    };
  });
}

/** For each macro, the names that a use of it may come to, through other macros too. */
export function expansionsOf(macros: readonly Macro[]): Map<string, WrittenName[]> {
  const byName = groupBy(macros, ({ name }) => name);
  const expand = (start: string): WrittenName[] => {
    const reached = new Set([start]);
    const words: WrittenName[] = [];
    for (const name of reached) {
      for (const word of byName.get(name)?.flatMap((macro) => macro.words) ?? []) {
        if (byName.has(word.name)) reached.add(word.name);
        else words.push(word);
      }
    }
    return distinctBy(words, qualifiedName);
  };
  return new Map(Array.from(byName.keys(), (name) => [name, expand(name)]));
}
