// Clauses, alternatives and guards.

import type { Decl, GRHS, Match } from "../../syntax/nodes/declarations.js";
import type { Expr, Stmt } from "../../syntax/nodes/expressions.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Pat } from "../../syntax/nodes/patterns.js";
import { wellKnown } from "../environment/well-known.js";
import type { Term } from "../terms/model.js";
import { substitute } from "../terms/substitute.js";
import { uniqueName, variable } from "../terms/term.js";
import type { Skolemized, TypingContext } from "./context.js";
import { bindTypePattern } from "./patterns.js";

/** How the bodies are checked: as expressions, or as the commands of a `proc`. */
export type BodyRule = (body: Expr, type: Term, context: TypingContext) => void;

const AS_EXPRESSION: BodyRule = (body, type, context) => context.check(body, type);

function bindGuards(guards: readonly Stmt[], outer: TypingContext): TypingContext {
  let context = outer;
  for (const guard of guards) {
    if (guard.kind === "BodyStmt") context.check(guard.expr, wellKnown("Bool"));
    else if (guard.kind === "BindStmt") context = context.bind(guard.pattern, context.infer(guard.expr));
    else if (guard.kind === "LetStmt") context = context.declare(guard.decls);
  }
  return context;
}

export function checkRightSide(
  { rhs, decls = [] }: { readonly rhs: readonly GRHS[]; readonly decls?: readonly Decl[] },
  type: Term,
  outer: TypingContext,
  rule = AS_EXPRESSION,
): void {
  const context = outer.declare(decls);
  for (const { guards, body } of rhs) rule(body, type, bindGuards(guards, context));
}

/** A parameter, which is a value of a type or is that type itself. */
interface Parameter {
  readonly type: Term;
  readonly isType: boolean;
}

/** Takes as many parameters off a function's type as some patterns need. */
export function takeParameters(
  node: Node,
  patterns: readonly Pat[],
  whole: Skolemized,
): { parameters: Parameter[]; result: Term; context: TypingContext } {
  const parameters: Parameter[] = [];
  let { context, body } = whole;
  let variables = [...whole.variables];
  for (const [at, pattern] of patterns.entries()) {
    if (at > 0 && context.head(body).form === "forall") {
      const inner = context.skolemize(body);
      ({ context, body } = inner);
      variables = [...inner.variables];
    }
    const shown = context.head(body);
    if (pattern.kind === "InvisPat")
      parameters.push({ type: variables.shift() ?? context.fresh(), isType: true });
    else if (shown.form === "forall") {
      const [name, ...others] = shown.variables;
      context = context.assuming();
      const type = variable(uniqueName(name), context.scope.level);
      body = substitute(
        others.length > 0 ? { ...shown, variables: others } : shown.body,
        new Map([[name, type]]),
      );
      parameters.push({ type, isType: true });
    } else {
      const [type, result] = context.splitFunction(node, body);
      parameters.push({ type, isType: false });
      body = result;
    }
  }
  return { parameters, result: body, context };
}

export function bindParameters(
  patterns: readonly Pat[],
  parameters: readonly Parameter[],
  outer: TypingContext,
): TypingContext {
  return patterns.reduce((context, pattern, at) => {
    const { type, isType } = parameters.at(at) ?? { type: context.fresh(), isType: false };
    return isType ? bindTypePattern(pattern, type, context) : context.bind(pattern, type);
  }, outer);
}

/** The clauses of a function, or the alternatives of a `\case`. */
export function checkClauses(node: Node, matches: readonly Match[], type: Skolemized): void {
  const wildcard: Pat = { kind: "WildPat", span: node.span };
  const { parameters, result, context } = takeParameters(node, matches.at(0)?.patterns ?? [wildcard], type);
  for (const match of matches)
    checkRightSide(match, result, bindParameters(match.patterns, parameters, context));
}

export function checkAlternatives(
  matches: readonly Match[],
  scrutinees: readonly Term[],
  result: Term,
  context: TypingContext,
  rule = AS_EXPRESSION,
): void {
  const parameters = scrutinees.map((type) => ({ type, isType: false }));
  for (const match of matches)
    checkRightSide(match, result, bindParameters(match.patterns, parameters, context), rule);
}
