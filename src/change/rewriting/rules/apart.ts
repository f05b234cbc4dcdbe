// Whether a value, as it is written, can be seen to match a pattern, or not to.

import { firstCharacterOf } from "../../../syntax/literals.js";
import { isConstructorName } from "../../../syntax/names.js";
import type { HsLit, RecordCon } from "../../../syntax/nodes/expressions.js";
import type { Expr, Kind, Node, RdrName } from "../../../syntax/nodes/index.js";
import type { ConPat, LitPat } from "../../../syntax/nodes/patterns.js";
import { applicationOf, BUILT, unparenthesized } from "../forms.js";
import { canonicalLiteral } from "../match/literals.js";
import type { Shapes } from "./shapes.js";

/** The constructor or literal that a pattern tests for or an expression builds, and the parts within it. */
type Shape = readonly [head: string, parts: readonly (Node | undefined)[]];

const LITERALS: ReadonlySet<Kind> = new Set<Kind>(["NPat", "HsOverLit", "NegApp", "LitPat", "HsLit"]);

/** Whether some code is evaluated already, so that a strict field may hold it unasked. */
function isEvaluated(code: Node | undefined, shapes: Shapes): boolean {
  return (
    code !== undefined &&
    (unparenthesized(code).kind.startsWith("HsLam") || shapeOf(code, shapes) !== undefined)
  );
}

/** A constructor evaluates its strict fields, so it is known to be built only if they are. */
function constructed(
  name: RdrName,
  parts: readonly (Node | undefined)[],
  isPattern: boolean,
  shapes: Shapes,
): Shape | undefined {
  const strict = shapes.constructorOf(name)?.strict;
  if (!strict || (!isPattern && strict.some((isStrict, at) => isStrict && !isEvaluated(parts[at], shapes))))
    return undefined;
  return [name.name.replace(/^\(,+\)$/, "(,)"), parts];
}

/** What record syntax gives each field, in the constructor's order. A pun or a `..` leaves a part unknown. */
function recordParts(record: ConPat | RecordCon, order: readonly string[]): (Node | undefined)[] {
  const written: readonly Node[] = record.fields ?? [];
  const hasWildcard = written.some(({ kind }) => kind === "RecordWildcard");
  return order.map((name) => {
    for (const field of written) {
      if (field.kind === "HsRecPatField" && field.name.name === name) return field.pattern;
      if (field.kind === "HsRecField" && field.name.name === name) return field.value;
    }
    return record.kind === "ConPat" && !hasWildcard ? { kind: "WildPat", span: BUILT } : undefined;
  });
}

function numberShape(text: string, isNegated: boolean | undefined): Shape | undefined {
  const value = Number(canonicalLiteral(text)) * (isNegated ? -1 : 1);
  return Number.isNaN(value) ? undefined : [String(value), []];
}

/** A string is a list of characters. */
function literalShape(literal: HsLit | LitPat): Shape | undefined {
  const { text } = literal;
  if (text === '""') return ["[]", []];
  const [character, end] = (/^['"](?!"")/.test(text) && !text.endsWith("#") && firstCharacterOf(text)) || [];
  if (!character) return undefined;
  if (text.startsWith("'")) return [`'${character}'`, []];
  const first = { ...literal, text: `'${character === "'" ? "\\'" : text.slice(1, end)}'` };
  return [":", [first, { ...literal, text: `"${text.slice(end)}` }]];
}

/** A call as its function and its arguments. */
export function callOf(code: Node, isDollar: (operator: RdrName) => boolean): [Node, Node[]] {
  const args: Node[] = [];
  let fn = unparenthesized(code);
  for (let call = applicationOf(fn, isDollar); call; call = applicationOf(fn, isDollar)) {
    args.unshift(call.argument);
    fn = unparenthesized(call.fn);
  }
  return [fn, args];
}

function shapeOf(written: Node, shapes: Shapes): Shape | undefined {
  const node = unparenthesized(written);
  switch (node.kind) {
    case "AsPat":
    case "BangPat":
      return shapeOf(node.pattern, shapes);
    case "ConPat":
    case "RecordCon": {
      const order = shapes.constructorOf(node.name)?.labels ?? [];
      const isPlain = node.kind === "ConPat" && !node.fields?.length;
      return constructed(
        node.name,
        isPlain ? node.arguments : recordParts(node, order),
        node.kind === "ConPat",
        shapes,
      );
    }
    case "ListPat":
    case "ExplicitList":
      if (!shapes.areFaithful(node)) return undefined;
      return node.elements.length === 0
        ? ["[]", []]
        : [":", [node.elements[0], { ...node, elements: node.elements.slice(1) } as Node]];
    case "TuplePat":
    case "ExplicitTuple":
      return ["(,)", node.elements];
    case "NPat":
      return numberShape(node.text, node.negated);
    case "HsOverLit":
      return numberShape(node.text, false);
    case "NegApp":
      return node.expr.kind === "HsOverLit" ? numberShape(node.expr.text, true) : undefined;
    case "LitPat":
    case "HsLit":
      return literalShape(node);
    default: {
      const [fn, args] = callOf(node, () => true);
      const name = fn.kind === "HsVar" && isConstructorName(fn.name.name) ? fn.name : undefined;
      return name && constructed(name, args, false, shapes);
    }
  }
}

/** Whether nothing that `values` stand for, be they patterns or expressions, can match the patterns. */
export function areApart(
  patterns: readonly (Node | undefined)[],
  values: readonly (Node | undefined)[],
  shapes: Shapes,
): boolean {
  return patterns.some((pattern, index) => {
    const value = values.at(index);
    const [a, b] = pattern && value ? [shapeOf(pattern, shapes), shapeOf(value, shapes)] : [];
    if (!pattern || !value || !a || !b || (a[0] === b[0] && !areApart(a[1], b[1], shapes))) return false;
    const sides = [value, pattern].map(unparenthesized);
    return sides.some(({ kind }) => !LITERALS.has(kind)) || shapes.areFaithful(...sides);
  });
}

/** A variable of a pattern, and the code that it takes. */
export type Binding = readonly [name: string, value: Expr];

/** What some patterns bind, if these values can be seen to match them all. */
export function bindingsOf(
  patterns: readonly (Node | undefined)[],
  values: readonly (Node | undefined)[],
  shapes: Shapes,
): Binding[] | undefined {
  const found = patterns.map((written, index): Binding[] | undefined => {
    const [pattern, value] = [written && unparenthesized(written), values.at(index)];
    if (!pattern || !value) return undefined;
    if (pattern.kind === "WildPat") return [];
    if (pattern.kind === "VarPat") return [[pattern.name.name, unparenthesized(value) as Expr]];
    if (pattern.kind === "AsPat") {
      const inner = bindingsOf([pattern.pattern], [value], shapes);
      return inner && [[pattern.name.name, unparenthesized(value) as Expr], ...inner];
    }
    if (pattern.kind === "BangPat") return undefined;
    const [wanted, given] = [shapeOf(pattern, shapes), shapeOf(value, shapes)];
    if (pattern.kind === "ConPat" && pattern.fields?.length && wanted?.[1].length === 0) return undefined;
    return wanted && wanted[0] === given?.[0] ? bindingsOf(wanted[1], given[1], shapes) : undefined;
  });
  return found.every((each) => each !== undefined) ? found.flat() : undefined;
}
