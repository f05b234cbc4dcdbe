// What a generator is given, as the values for its name templates.

import type { TemplateValues } from "../../project/config/name-templates.js";
import { definitionsOf } from "../../scope/definitions.js";
import { isConstructorName } from "../../syntax/names.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Span } from "../../syntax/span.js";
import { type Word, wordsIn } from "../names/words.js";
import type { CodeGenerator } from "./table.js";

/** Some values, and where the last of them is written. */
export interface GeneratorInput {
  readonly values: TemplateValues;
  readonly span: Span;
}

/** A type with its constructors and fields. */
export function inputsOfType(decl: Decl): GeneratorInput[] {
  const defined = definitionsOf(decl);
  const type = defined.find(({ namespace }) => namespace === "type")?.binder.name;
  return defined.flatMap(({ binder: { name, span }, sort }) =>
    sort === "type" || sort === "constructor" || sort === "field"
      ? { values: { type, [sort]: name }, span }
      : [],
  );
}

function linesOfTable(text: string): { readonly indent: number; readonly words: string[] }[] {
  return text
    .replace(/(?:^|\s)--.*/gm, "")
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map((line) => ({ indent: line.search(/\S/), words: line.trim().split(/\s+/) }));
}

/** Yesod's `/path/#Int NameR GET POST`. A route with no method has one handler for all; a subsite and a group have none. */
function inputsOfRoutes(text: string, span: Span): GeneratorInput[] {
  return linesOfTable(text.replace(/#?\{[^}\n]*\}/g, "x")).flatMap(
    ({ words: [, written = "", ...more] }): GeneratorInput[] => {
      const route = written.replace(/:$/, "");
      const rest = more.filter((word) => !word.startsWith("!"));
      const hasHandlers = route === written && rest.every((word) => /^[A-Z]+$/.test(word));
      const methods = hasHandlers ? (rest.length > 0 ? rest : ["handle"]) : [undefined];
      return isConstructorName(route)
        ? methods.map((method) => ({ values: { route, method: method?.toLowerCase() }, span }))
        : [];
    },
  );
}

/** Persistent's entities, each with its fields and uniqueness constraints indented below it. */
function inputsOfEntities(text: string, span: Span): GeneratorInput[] {
  const lines = linesOfTable(text);
  let type = "";
  return lines.flatMap(({ indent, words: [first] }): GeneratorInput | [] => {
    const name = first.replace(/^[+!~]/, "");
    if (indent <= lines[0].indent) return { values: { type: (type = name) }, span };
    if (!/^[\w']+$/.test(name) || /^(?:deriving|Id|Primary|Foreign)$/.test(name)) return [];
    return { values: { type, [isConstructorName(name) ? "constructor" : "field"]: name }, span };
  });
}

export function inputsOfLanguage(
  language: NonNullable<CodeGenerator["language"]>,
  text: string,
  span: Span,
): GeneratorInput[] {
  return (language === "routes" ? inputsOfRoutes : inputsOfEntities)(text, span);
}

/** The words in those parts of a text that a pattern finds. */
export function wordsInCode(text: string, code: RegExp): Word[] {
  return [...text.matchAll(code)].flatMap(({ 0: part, index }) =>
    wordsIn(part).map((word) => ({ ...word, offset: word.offset + index })),
  );
}
