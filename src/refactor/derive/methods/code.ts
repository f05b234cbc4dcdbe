/**
 * The pieces that methods are built from. Templates here name library functions and locals as they please:
 * ../names/site.ts fits those names to the module afterwards, and passes over the ones made by `verbatim`.
 */
import { type HoleValue, type Template, templates } from "../../../edit/template/index.js";
import { indentStepAt, lineWidthAt } from "../../../exactprint/habits.js";
import { exactPrint } from "../../../exactprint/index.js";
import { isOperatorName, prefixForm } from "../../../syntax/names.js";
import type { Decl, Expr, Node, Pat } from "../../../syntax/nodes/index.js";
import { findAll, transform } from "../../../traverse/index.js";
import type { Constructor } from "../constructors.js";
import { generatedBy, span } from "../nodes.js";
import type { HostModule } from "./subject.js";

export const { expr, pat, stmt, decl } = templates({
  generatedBy,
  extensions: ["MagicHash", "TemplateHaskellQuotes"],
});

/** Fills a template whose number of holes is known only now. */
export function fill<T>(template: Template<T>, pieces: readonly string[], values: readonly HoleValue[]): T {
  return template(Object.assign([...pieces], { raw: pieces }), ...values);
}

/** One expression in several layouts, the flattest first. */
export type Layouts = readonly Expr[];

function joined(operands: readonly Expr[], separator: (index: number) => string): Expr {
  if (operands.length === 1) return operands[0];
  return fill(expr, ["", ...operands.slice(1).map((_, index) => separator(index)), ""], operands);
}

/** `a op b op c`, on one line or with one operand to a line. The last operator serves for all the rest. */
export function chain(operands: readonly Expr[], ...operators: string[]): Layouts {
  const operator = (index: number): string => operators[Math.min(index, operators.length - 1)];
  return [" ", indentedLine()].map((gap) => joined(operands, (index) => `${gap}${operator(index)} `));
}

/** `f a b`, on one line or with one argument to a line. */
export function application(fn: Expr, args: readonly Expr[]): Layouts {
  return [" ", indentedLine()].map((gap) => joined([fn, ...args], () => gap));
}

/** `[a, b]`, on one line or with one element to a line. */
export function list(elements: readonly Expr[]): Layouts {
  if (elements.length === 0) return [expr`[]`];
  const commas = elements.slice(1).map(() => "\n, ");
  return [expr`[${elements}]`, fill(expr, ["[ ", ...commas, "\n]"], elements)];
}

/** The ways of the file that methods are being written for. Nearly every builder of code asks, so none passes it on. */
let habits = { width: Infinity, indent: 2 };

/** Builds code for the file that a node is from. */
export function writingAt<Code>(place: Node, build: () => Code): Code {
  const outer = habits;
  habits = { width: lineWidthAt(place), indent: indentStepAt(place) };
  try {
    return build();
  } finally {
    habits = outer;
  }
}

/** A line break, and one step of indentation. */
export function indentedLine(): string {
  return `\n${" ".repeat(habits.indent)}`;
}

function fitsOnLine(node: Node, indent = habits.indent): boolean {
  const text = exactPrint(node);
  return !text.includes("\n") && indent + text.length <= habits.width;
}

/** The first layout that fits on a line after so many columns, or else the last. */
export function fitting(layouts: Layouts, indent: number): Expr {
  return layouts.find((layout) => fitsOnLine(layout, indent)) ?? layouts[layouts.length - 1];
}

/** `fn $`, with the argument on the next line of a body that has lines of its own. */
export function appliedBelow(fn: Expr, argument: Layouts): Expr {
  return fill(expr, ["", ` $${indentedLine()}`, ""], [fn, fitting(argument, 3 * habits.indent)]);
}

/** Blanks the variables that a clause binds and never uses. No two of its variables share a name. */
function withoutUnused(whole: Decl): Decl {
  const used = new Set(findAll(whole, "HsVar").map(({ name }) => name.name));
  return transform(whole, { up: { VarPat: ({ name }) => (used.has(name.name) ? undefined : pat`_`) } });
}

/** One clause of a method. A body that is too long goes on the next line, in the first layout that fits. */
export function clause(name: string, patterns: readonly Pat[], ...layouts: Layouts): Decl {
  const isInfix = isOperatorName(name) && patterns.length === 2;
  const prefix = prefixForm(name);
  const head = isInfix ? ["", ` ${name} `] : patterns.map((_, index) => (index === 0 ? `${prefix} ` : " "));
  const withBody = (gap: string, body: Expr): Decl =>
    withoutUnused(
      fill(decl, [...head, `${patterns.length === 0 ? prefix : ""} =${gap}`, ""], [...patterns, body]),
    );
  const line = withBody(" ", layouts[0]);
  return fitsOnLine(line) ? line : withBody(indentedLine(), fitting(layouts, 2 * habits.indent));
}

/** The clauses as one function. */
export function method(clauses: readonly Decl[]): Decl {
  const matches = clauses.flatMap((each) => (each.kind === "FunBind" ? each.matches : []));
  return { kind: "FunBind", span, matches };
}

/** `a` for one, `a1 a2` for more. */
export function variableNames(stem: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => (count === 1 ? stem : `${stem}${index + 1}`));
}

export const use = (name: string): Expr => expr`${name}`;
export const bind = (name: string): Pat => pat`${name}`;
export const text = (value: string): Expr => expr`"${value}"`;

export function lambda(patterns: readonly Pat[], body: Expr): Expr {
  return { kind: "HsLam", span, patterns, body };
}

export function constructorExpr(constructor: Constructor, site: HostModule): Expr {
  return { kind: "HsVar", span, name: site.nameOf(constructor) };
}

/** The constructor applied to its fields, in the form that it was declared in. */
export function construct(constructor: Constructor, site: HostModule, fields: readonly Expr[]): Layouts {
  const name = site.nameOf(constructor);
  const operator = { kind: "HsVar", span, name } as const;
  if (!constructor.infix || fields.length !== 2) return application(operator, fields);
  return [{ kind: "OpApp", span, left: fields[0], operator, right: fields[1] }];
}

/** A pattern for the constructor that binds its fields to these names, of which any may be `_`. */
export function destructure(constructor: Constructor, site: HostModule, names: readonly string[]): Pat {
  const name = site.nameOf(constructor);
  if (names.length > 1 && names.every((each) => each === "_")) {
    return { kind: "ConPat", span, name, arguments: [], fields: [] };
  }
  const bare: Pat = { kind: "ConPat", span, name, arguments: names.map(bind) };
  return constructor.infix ? pat`(${{ ...bare, infix: true }})` : bare;
}

/** A pattern for the constructor that binds nothing. */
export function recognize(constructor: Constructor, site: HostModule): Pat {
  const blanks = constructor.fields.map(() => "_");
  return destructure(constructor, site, blanks);
}

/** The constructor's pattern and the variables that it binds, named after `stem`. */
export function takeApart(constructor: Constructor, site: HostModule, stem = "a"): [Pat, Expr[]] {
  const names = variableNames(stem, constructor.fields.length);
  return [destructure(constructor, site, names), names.map(use)];
}

/** A method over an empty type, whose last argument cannot be there. */
export function absurd(name: string, arity: number): Decl {
  const ignored = Array.from({ length: arity - 1 }, () => pat`_`);
  return clause(name, [...ignored, pat`a`], expr`case a of {}`);
}
