// A term as text, for people and for JSON. `write.ts` makes the syntax for code.

import { freshName } from "../../scope/fresh-names.js";
import { remembered } from "../../syntax/collections.js";
import { isOperatorName } from "../../syntax/names.js";
import { isFunction, LIST, PROMOTED_CONS, promotedElements, symbolOf, tupleSort } from "./built-in.js";
import { isPromoted, splitForall } from "./declarations.js";
import type { Constant, Term } from "./model.js";
import { settled } from "./substitute.js";
import { plainName, quantified, resolved } from "./term.js";

/** Gives each variable of a term a name of its own, as near as can be to that in the source. */
export function variableNamer(taken: Iterable<string> = [], mark?: "primes"): (name: string) => string {
  const names = new Map<string, string>();
  const used = new Set(taken);
  return (name) =>
    remembered(names, name, () => {
      const fresh = freshName(plainName(name), (each) => used.has(each), mark);
      used.add(fresh);
      return fresh;
    });
}

const enum Tightness {
  Loose,
  Operand,
  Applied,
  Atom,
}

class Shower {
  private readonly nameOf = variableNamer();

  show(written: Term, place: Tightness): string {
    const [text, tightness] = this.unbracketed(resolved(written));
    return tightness < place ? `(${text})` : text;
  }

  private list(terms: readonly Term[], separator = ", "): string {
    return terms.map((each) => this.show(each, Tightness.Loose)).join(separator);
  }

  private applied(head: string, args: readonly Term[]): [string, Tightness] {
    if (args.length === 0) return [head, Tightness.Atom];
    return [`${head} ${args.map((each) => this.show(each, Tightness.Atom)).join(" ")}`, Tightness.Applied];
  }

  private unbracketed(term: Term): [string, Tightness] {
    if (term.form === "unknown" || term.form === "meta") return ["_", Tightness.Atom];
    if (term.form === "variable") return this.applied(this.nameOf(term.name), term.args);
    if (term.form === "constant") return this.constant(term);
    const { variables, context, body, isVisible } = term;
    const binders =
      variables.length > 0 ? `forall ${variables.map(this.nameOf).join(" ")}${isVisible ? " ->" : "."} ` : "";
    const isSingle = context.length === 1 && implicitParameterOf(context[0]) === undefined;
    const constraints =
      context.length === 0
        ? ""
        : isSingle
          ? `${this.show(context[0], Tightness.Operand)} => `
          : `(${this.list(context)}) => `;
    return [binders + constraints + this.show(body, Tightness.Loose), Tightness.Loose];
  }

  private constant(term: Constant): [string, Tightness] {
    const { entity, args } = term;
    const [left, right] = args;
    if (isFunction(term))
      return [
        `${this.show(left, Tightness.Operand)} -> ${this.show(right, Tightness.Loose)}`,
        Tightness.Loose,
      ];
    const sort = tupleSort(term);
    if (sort === "boxed") return [`(${this.list(args)})`, Tightness.Atom];
    if (sort === "promoted") return [`'(${afterTick(this.list(args))})`, Tightness.Atom];
    if (sort) return [`(# ${this.list(args, sort === "sum" ? " | " : ", ")} #)`, Tightness.Atom];
    if (entity === LIST && args.length === 1) return [`[${this.list(args)}]`, Tightness.Atom];
    const elements = promotedElements(term);
    if (elements) return [`'[${afterTick(this.list(elements))}]`, Tightness.Atom];
    const parameter = implicitParameterOf(term);
    if (parameter !== undefined)
      return [`?${parameter} :: ${this.show(right, Tightness.Loose)}`, Tightness.Loose];
    const name = isPromoted(entity) ? `'${entity.name}` : entity.name;
    if (!isOperatorName(entity.name) && entity !== PROMOTED_CONS) return this.applied(name, args);
    if (args.length !== 2) return this.applied(name.replace(/^('?)(.*)/, "$1($2)"), args);
    return [
      `${this.show(left, Tightness.Applied)} ${name} ${this.show(right, Tightness.Applied)}`,
      Tightness.Operand,
    ];
  }
}

/** `'['A]` would begin with a character literal. */
function afterTick(text: string): string {
  return text.startsWith("'") ? ` ${text}` : text;
}

export const IMPLICIT_PARAMETER_ID = "ghc-prim:GHC.Classes type IP";

/** The `x` of the constraint `?x :: t`. */
export function implicitParameterOf(term: Term): string | undefined {
  return term.form === "constant" && term.entity.id === IMPLICIT_PARAMETER_ID && term.args.length === 2
    ? symbolOf(resolved(term.args[0]))
    : undefined;
}

/** With no qualifiers, and with no `forall` in front, as people write it. */
export function showType(term: Term): string {
  const whole = settled(term);
  const { context, body } = splitForall(whole);
  return new Shower().show(
    whole.form === "forall" && whole.isVisible ? whole : quantified([], context, body),
    Tightness.Loose,
  );
}

/** For a message, in backticks. */
export function quoteType(term: Term): string {
  return `\`${showType(term)}\``;
}
