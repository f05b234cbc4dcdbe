import { type ParsedSource, sourceOf, TokenSpan } from "../../annotations/parsed-source.js";
import type { Origin } from "../../annotations/respelling.js";
import { type MacroDefinition, macroDefinitions } from "../../lexer/preprocess/index.js";
import { distinctBy, groupBy, remembered } from "../../syntax/collections.js";
import { qualifiedName, type WrittenName } from "../../syntax/names.js";
import type { Node, RdrName } from "../../syntax/nodes/index.js";
import type { Header, ParseOptions } from "../../syntax/options.js";
import { OffsetSpan, type Span } from "../../syntax/span.js";
import { type Word, wordsIn } from "./words.js";

/** A `#define`. */
export interface Macro {
  readonly name: string;
  /** The names in its body, less its parameters. The offset of each is that of the name after any qualifier. */
  readonly words: readonly Word[];
  readonly start: number;
  readonly end: number;
  /** The header that holds it, if the module does not. */
  readonly header: Header | undefined;
}

const described = new WeakMap<MacroDefinition, Macro>();

/** The names in some code, each at the offset that follows its qualifier. */
export function namesInCode(code: string): Word[] {
  const bare = code.replace(/"(?:[^"\\]|\\.)*"/g, (literal) => " ".repeat(literal.length));
  return wordsIn(bare).map((word) => ({
    ...word,
    offset: word.offset + qualifiedName(word).length - word.name.length,
  }));
}

function describe(definition: MacroDefinition): Macro {
  const { name, parameters = [], body, directive, header } = definition;
  return remembered(described, definition, () => ({
    name,
    words: namesInCode(body.text)
      .filter((word) => !parameters.includes(word.name))
      .map((word) => ({ ...word, offset: body.originOf(word.offset, word.offset + 1)?.offset ?? -1 })),
    start: directive?.start ?? 0,
    end: directive?.end ?? 0,
    header,
  }));
}

/** The macros that a text and its headers define, in any of their branches.  */
export function macrosIn(text: string, options: ParseOptions = {}): Macro[] {
  return macroDefinitions(text, options).map(describe);
}

/** Where a name from an expansion is written. None for a name that is pasted together, or that is in no expansion. */
export function originOf({ span }: RdrName): Origin | "pasted" | undefined {
  if (!(span instanceof TokenSpan)) return undefined;
  // A name in parentheses or backticks is the middle one of three tokens.
  const respelling = span.source.tokens.respellings.get((span.first + span.last) >> 1);
  return respelling && (respelling.origin ?? "pasted");
}

/** The span of a node; for a name in the argument of a macro, that of the name there. */
export function writtenSpan(node: Node): Span {
  const origin = node.kind === "RdrName" ? originOf(node) : undefined;
  const [source, { span }] = [sourceOf(node), node];
  if (!source || typeof origin !== "object" || origin.header || origin.offset < span.startOffset) return span;
  return new OffsetSpan(source, origin.offset, origin.offset + (node as RdrName).name.length);
}

/** All that one use of a macro expands to has the same offset. This tells its names apart, and is empty for others. */
export function placeInExpansion(node: Node): string {
  const origin = node.kind === "RdrName" ? originOf(node) : undefined;
  if (!origin) return "";
  const { source, first } = node.span as TokenSpan;
  let index = 0;
  while (first - index > 1 && source.tokens.start(first - index - 1) === node.span.startOffset) index++;
  return `+${index}@${origin === "pasted" ? "" : origin.offset}`;
}

/** Tells binders apart. One in a macro's argument has the same place whether or not the macro is expanded. */
export function placeOfBinder(binder: Node): string {
  const span = writtenSpan(binder);
  return `${span.startOffset}${span === binder.span ? placeInExpansion(binder) : ""}`;
}

/** The names that the expansions in a part of a module, or just after it, have only in other builds. */
export function namesOfOtherBuilds(
  part: Node,
  macros: ReadonlyMap<string, readonly WrittenName[]>,
): (WrittenName & { readonly offset: number })[] {
  const { span } = part;
  if (!(span instanceof TokenSpan) || span.source.expansions.length === 0) return [];
  const { expansions, text, tokens }: ParsedSource = span.source;
  const limit = tokens.start(span.last + 1);
  const within = expansions.filter(({ start }) => span.startOffset <= start && start < limit);
  const spelt = new Set<string>();
  for (let token = span.first; within.length > 0 && token <= span.last; token++)
    spelt.add(`${tokens.start(token)} ${tokens.respellings.get(token)?.means}`);
  return within.flatMap(({ start, end }) => {
    const isShared = tokens.start(span.first - 1) === start || limit === start;
    const written = namesInCode(text.slice(start, end));
    const words = written.some(({ name }) => macros.has(name)) && !isShared ? written : [];
    return words
      .flatMap((word) => macros.get(word.name) ?? word)
      .filter((word) => !spelt.has(`${start} ${qualifiedName(word)}`))
      .map(({ name, qualifier }) => ({ name, qualifier, offset: start }));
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
