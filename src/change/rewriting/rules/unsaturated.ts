// A constructor is also used without its arguments: `C {}` in a pattern, and `map (C 1)` in an expression.
import { freeVariables } from "../../../scope/index.js";
import type { Expr, Node, Pat, RdrName } from "../../../syntax/nodes/index.js";
import { transform } from "../../../traverse/index.js";
import { BUILT, unparenthesized } from "../forms.js";
import { soleName } from "../../../syntax/sole-name.js";
import { fresh } from "./convert.js";
import type { Equation } from "./rule.js";

/** `\x -> body`, or just `f` for `\x -> f x`. */
function abstracted(parameter: RdrName, body: Expr): Expr {
  const isParameter = (node: Node): boolean => soleName(node)?.name === parameter.name;
  if (body.kind === "HsApp" && isParameter(body.argument)) {
    if (!freeVariables(body.fn).some(({ name }) => name === parameter.name)) return body.fn;
  }
  const pattern: Pat = { kind: "VarPat", span: BUILT, name: fresh(parameter) };
  return body.kind === "HsLam"
    ? { ...body, patterns: [pattern, ...body.patterns] }
    : { kind: "HsLam", span: BUILT, patterns: [pattern], body };
}

/** An equation with `C` on its right side for `\x -> C x`. */
export function etaShortened(equation: Equation): Equation {
  const { right } = equation;
  const parameters = right?.kind === "HsLam" ? right.patterns.flatMap((each) => soleName(each) ?? []) : [];
  if (right?.kind !== "HsLam" || parameters.length < right.patterns.length) return equation;
  return {
    ...equation,
    right: parameters.reduceRight((body, parameter) => abstracted(parameter, body), right.body),
  };
}

/** The equation with its last argument taken off, and so on while that argument is a variable. */
function partialApplications({ sort, variables, left, right }: Equation): Equation[] {
  const last = left.kind === "HsApp" ? soleName(left.argument) : undefined;
  if (left.kind !== "HsApp" || !last || !right || !variables.includes(last.name)) return [];
  const shorter: Equation = {
    sort,
    variables: variables.filter((name) => name !== last.name),
    left: left.fn,
    right: abstracted(last, right as Expr),
  };
  return [shorter, ...partialApplications(shorter)];
}

function emptyBraces({ sort, variables, left, right }: Equation): Equation[] {
  const isVariable = (node: Node): boolean => variables.includes(soleName(node)?.name ?? "");
  const pattern = unparenthesized(left);
  if (!right || pattern.kind !== "ConPat" || pattern.fields || !pattern.arguments.every(isVariable))
    return [];
  const braces = ({ name }: { readonly name: RdrName }): Pat => ({
    kind: "ConPat",
    span: BUILT,
    name: fresh(name),
    arguments: [],
    fields: [],
  });
  const bare = unparenthesized(right);
  const takesAnything = bare.kind === "ConPat" && !bare.fields && bare.arguments.every(isVariable);
  const blank: Node = takesAnything
    ? braces(bare)
    : transform(right, { up: { VarPat: () => ({ kind: "WildPat", span: BUILT }) } });
  return [{ sort, variables: [], left: braces(pattern), right: blank }];
}

/** Equations about a constructor, and after them those for its uses with fewer arguments. */
export function withUnsaturated(equations: readonly Equation[]): Equation[] {
  const more = equations.flatMap((each) =>
    each.sort === "pattern" ? emptyBraces(each) : partialApplications(each),
  );
  return [...equations, ...more];
}
