import type { Header } from "../../syntax/options.js";
import { type Directive, piecesOf } from "./directive.js";
import { Traced } from "./traced.js";

/** What stands for a C comment in a macro's body. It parts two words until the arguments are in, and then joins them. */
export const JOINT = "\0";

/** A `#define`, or a `-D` option. */
export interface MacroDefinition {
  readonly name: string;
  /** Absent for a macro that takes no arguments. */
  readonly parameters: readonly string[] | undefined;
  readonly body: Traced;
  /** Absent for an option. */
  readonly directive?: Directive;
  /** Absent if it is the text's own. */
  readonly header?: Header;
}

const known = new WeakMap<Directive, MacroDefinition>();

/** `text` is that which holds the directive. */
export function definitionOf(directive: Directive, text: string, header?: Header): MacroDefinition {
  const remembered = known.get(directive);
  if (remembered && remembered.header === header) return remembered;
  const whole = Traced.join(
    piecesOf(directive, directive.argumentStart).flatMap(({ start, end, endsInComment }) => [
      Traced.written(text.slice(start, end), start, header?.path),
      Traced.made(endsInComment ? JOINT : ""),
    ]),
  );
  const [opening = "", name = "", list] = /^[\s\0]*(\w*)(?:\(([^)]*)\))?[\s\0]*/.exec(whole.text) ?? [];
  let end = whole.text.length;
  while (end > opening.length && /[\s\0]/.test(whole.text[end - 1])) end--;
  const parameters = list === undefined ? undefined : (list.match(/\w+/g) ?? []);
  const definition = { name, parameters, body: whole.slice(opening.length, end), directive, header };
  known.set(directive, definition);
  return definition;
}

export function definitionByOption(name: string, value: string): MacroDefinition {
  return { name, parameters: undefined, body: Traced.made(value) };
}
