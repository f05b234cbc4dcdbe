import type { Node, Pat, PatternNode, RdrName } from "../syntax/nodes/index.js";
import { boundByParts, freeTypeVariables, patternParts, variableOf, wildcardOf } from "./binders.js";
import type { Environment } from "./environment.js";
import type { Walk } from "./walk.js";

/** The type variables in these nodes that are not in scope yet, and so are bound by being mentioned. */
export function unboundTypeVariables(nodes: readonly Node[], environment: Environment): RdrName[] {
  return freeTypeVariables(nodes).filter(({ name }) => !environment.lookup(name, "type").binder);
}

function typeBinders(parts: readonly PatternNode[], outer: Environment): RdrName[] {
  const binders: RdrName[] = [];
  for (const part of parts) {
    if (part.kind === "SigPat") binders.push(...unboundTypeVariables([part.type], outer));
    else if (part.kind === "InvisPat" || part.kind === "EmbTyPat")
      binders.push(...freeTypeVariables([part.type]));
  }
  return binders;
}

/** Visits patterns that bind side by side, and returns the environment after them. */
export function bindPatterns(patterns: readonly Pat[], outer: Environment, walk: Walk): Environment {
  if (patterns.length === 0) return outer;
  const parts = patternParts(patterns);
  const after = (seen: readonly PatternNode[]): Environment => {
    const { values, wildcards } = boundByParts(seen);
    return outer.extend({ values, wildcards, types: typeBinders(seen, outer) });
  };
  const inner = after(parts);
  parts.forEach((part, index) => {
    // A view function sees the variables to its left.
    const before = part.kind === "ViewPat" ? after(parts.slice(0, index)) : outer;
    visitPart(part, before, inner, walk);
  });
  return inner;
}

/** Visits a pattern whose variables are in scope already, as they are in a recursive group. */
export function visitBoundPattern(pattern: Pat, environment: Environment, walk: Walk): void {
  for (const part of patternParts([pattern])) visitPart(part, environment, environment, walk);
}

function visitPart(part: PatternNode, before: Environment, environment: Environment, walk: Walk): void {
  walk.pass(part, before);
  const name = variableOf(part);
  if (name)
    walk.record({
      name,
      role: "binder",
      namespace: "value",
      environment,
      punned: part.kind === "HsRecPatField",
    });
  if (part.kind === "ViewPat") walk.visit(before, part.view);
  else if (part.kind === "SplicePat") walk.visit(before, part.splice);
  else if ("type" in part) walk.visit(environment, part.type);
  else if (part.kind === "ConPat") {
    walk.names(before, "use", "value", part.name);
    for (const field of part.fields ?? []) {
      if (field.kind === "RecordWildcard") continue;
      walk.record({ name: field.name, role: "field", namespace: "value", environment, owner: part.name });
    }
    const wildcard = wildcardOf(part);
    if (wildcard) walk.wildcards.push({ ...wildcard, environment });
  }
}
