// The few nodes that new code is made of.

import type { RdrName } from "../../syntax/nodes/common.js";
import type { Expr, HsApp, HsVar } from "../../syntax/nodes/expressions.js";
import type { Pat } from "../../syntax/nodes/patterns.js";
import { generatedSpan } from "../../syntax/span.js";

export const NEW = generatedSpan("change-parameters");

export function named(name: string): RdrName {
  return { kind: "RdrName", span: NEW, name };
}

export function variableNamed(name: string): HsVar {
  return { kind: "HsVar", span: NEW, name: named(name) };
}

/** A variable as a pattern, or with no name `_`. */
export function binding(name: string | undefined): Pat {
  return name === undefined
    ? { kind: "WildPat", span: NEW }
    : { kind: "VarPat", span: NEW, name: named(name) };
}

export function applied(fn: Expr, argument: Expr): HsApp {
  return { kind: "HsApp", span: NEW, fn, argument };
}
