import type { Header, ParseOptions } from "../../syntax/options.js";
import { type Choices, followBranches } from "./choose.js";
import { liveDirectives, type Outline } from "./conditionals.js";
import { tolerantOutline } from "./configurations.js";
import { definitionByOption, definitionOf, type MacroDefinition } from "./definitions.js";
import { type Directive, macroName } from "./directive.js";
import { headerOutline } from "./headers.js";
import { isHsc } from "./hsc.js";

/** The macros that a header defines, in any branch that a build can take. */
function definitionsInHeader(header: Header): MacroDefinition[] {
  return definitionsAmong(headerOutline(header), header.text, header);
}

/** The directives of an hsc2hs file are for its C, unless they begin with `##`. */
export function reachesHaskell({ start }: Directive, text: string, options: ParseOptions): boolean {
  return !isHsc(options) || text.startsWith("##", start);
}

/** The macros that a text and its headers define, in any branch. */
export function macroDefinitions(text: string, options: ParseOptions): MacroDefinition[] {
  const own = text.includes("define") ? definitionsAmong(tolerantOutline(text, options), text) : [];
  const inHaskell = own.filter(({ directive }) => directive && reachesHaskell(directive, text, options));
  return [...inHaskell, ...Object.values(options.headers ?? {}).flatMap(definitionsInHeader)];
}

function definitionsAmong(outline: Outline, text: string, header?: Header): MacroDefinition[] {
  return liveDirectives(outline)
    .filter(({ word }) => word === "define")
    .map((directive) => definitionOf(directive, text, header));
}

/** The macros at each place of one configuration of a text. */
export class MacroTable {
  private readonly histories = new Map<string, { from: number; definition: MacroDefinition | undefined }[]>();

  constructor(text: string, outline: Outline, choices: Choices, options: ParseOptions) {
    for (const [name, value] of Object.entries(options.defines ?? {}))
      if (value !== false) this.set(name, 0, definitionByOption(name, value));

    followBranches(outline, options, choices, (directive, from, header) => {
      if (!header && !reachesHaskell(directive, text, options)) return;
      if (directive.word === "undef") this.set(macroName(directive.argument), from, undefined);
      if (directive.word !== "define") return;
      const definition = definitionOf(directive, header?.text ?? text, header);
      this.set(definition.name, from, definition);
    });
  }

  get names(): string[] {
    return [...this.histories.keys()].filter((name) => /^[A-Za-z_]\w*$/.test(name));
  }

  at(offset: number, name: string): MacroDefinition | undefined {
    return this.histories.get(name)?.findLast(({ from }) => from <= offset)?.definition;
  }

  private set(name: string, from: number, definition: MacroDefinition | undefined): void {
    const history = this.histories.get(name) ?? [];
    history.push({ from, definition });
    this.histories.set(name, history);
  }
}
