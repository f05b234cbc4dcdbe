import type { Expr, Pat, RdrName } from "../../../syntax/nodes/index.js";
import { apply, BUILT, variable } from "../forms.js";

/** A function or constructor with its arguments, written between them if `infix` is set. */
export function call(name: RdrName, args: readonly Expr[], infix = false): Expr {
  if (!infix || args.length < 2)
    return args.reduce((fn, argument) => apply(fn, argument) as Expr, variable(name));
  const [left, right, ...rest] = args;
  const operation: Expr = {
    kind: "OpApp",
    span: BUILT,
    left,
    operator: { kind: "HsVar", span: BUILT, name },
    right,
  };
  return rest.reduce((fn, argument) => apply(fn, argument) as Expr, operation);
}

/** The expressions for all these patterns, or undefined if one of them has none. */
export function expressionsOf(patterns: readonly Pat[], wildcard?: Expr): Expr[] | undefined {
  const expressions = patterns.flatMap((pattern) => expressionOf(pattern, wildcard) ?? []);
  return expressions.length === patterns.length ? expressions : undefined;
}

/** The expression that builds what a pattern matches, if there is one. `wildcard` stands in for `_`. */
export function expressionOf(pattern: Pat, wildcard?: Expr): Expr | undefined {
  switch (pattern.kind) {
    case "WildPat":
      return wildcard;
    case "VarPat":
      return variable(fresh(pattern.name));
    case "ParPat":
      return expressionOf(pattern.pattern, wildcard);
    case "LitPat":
      return { kind: "HsLit", span: BUILT, text: pattern.text };
    case "NPat": {
      const expr: Expr = { kind: "HsOverLit", span: BUILT, text: pattern.text };
      return pattern.negated ? { kind: "NegApp", span: BUILT, expr } : expr;
    }
    case "ListPat":
    case "TuplePat": {
      const elements = expressionsOf(pattern.elements, wildcard);
      if (pattern.kind === "ListPat") return elements && { kind: "ExplicitList", span: BUILT, elements };
      return elements && { kind: "ExplicitTuple", span: BUILT, unboxed: pattern.unboxed, elements };
    }
    case "ConPat": {
      const args = pattern.fields ? undefined : expressionsOf(pattern.arguments, wildcard);
      return args && call(fresh(pattern.name), args, pattern.infix);
    }
    default:
      return undefined;
  }
}

/** A copy of a name, free of the place where it was written. */
export function fresh({ name, qualifier }: Pick<RdrName, "name" | "qualifier">): RdrName {
  return { kind: "RdrName", span: BUILT, name, qualifier };
}
