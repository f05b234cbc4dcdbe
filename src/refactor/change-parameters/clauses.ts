// The patterns that take a definition's parameters: in its clauses, and where it is matched.

import { isUsualVariable } from "../../change/calls.js";
import { expressionOf } from "../../change/rewriting/rules/convert.js";
import { freshName } from "../../scope/fresh-names.js";
import { Refusal } from "../../syntax/errors.js";
import type { Match, PatSynBind } from "../../syntax/nodes/declarations.js";
import type { Expr } from "../../syntax/nodes/expressions.js";
import type { Pat } from "../../syntax/nodes/patterns.js";
import { transform } from "../../traverse/transform.js";
import type { CallSite } from "./calls.js";
import { applied, binding, named, NEW, variableNamed } from "./nodes.js";
import type { Plan } from "./plan.js";

/** What patterns need to know of the place where they stand. */
export interface PatternSite extends Pick<CallSite, "fresh" | "isUsual" | "usual" | "added"> {
  /** Is told of a pattern that goes, and refuses it if it is still of use. */
  dropPattern(pattern: Pat): void;
}

/** `@a` comes before the patterns of the parameters. */
export function rearrangedPatterns(
  plan: Plan,
  patterns: readonly Pat[],
  site: PatternSite,
  added?: string,
): Pat[] {
  const types = patterns.filter(({ kind }) => kind === "InvisPat");
  const terms = patterns.slice(types.length);
  if (plan.removed !== undefined) site.dropPattern(terms[plan.removed]);
  return [...types, ...plan.arrange(terms, () => binding(added))];
}

// f = g . h   →   f x = g . h $ x
function appliedTo(body: Expr, names: readonly string[], site: PatternSite): Expr {
  const [first, ...rest] = names.map(variableNamed);
  const isComposed =
    body.kind === "OpApp" && rest.length === 0 && isUsualVariable(body.operator, ".", site.isUsual);
  const dollar = isComposed ? site.usual("$") : undefined;
  if (dollar?.kind === "HsVar")
    return { kind: "OpApp", span: NEW, left: body, operator: dollar, right: first };
  const isCase = body.kind === "HsLamCase" && body.keyword === "case";
  return rest.reduce<Expr>(
    applied,
    isCase ? { kind: "HsCase", span: NEW, scrutinee: first, matches: body.matches } : applied(body, first),
  );
}

/** A clause with a pattern for each parameter that changes. */
function withEnoughPatterns(plan: Plan, clause: Match, isOnly: boolean, site: PatternSite): Match {
  const { patterns, rhs, decls } = clause;
  const have = patterns.filter(({ kind }) => kind !== "InvisPat").length;
  if (have >= plan.count) return clause;
  const [{ body, guards }] = rhs;
  if (isOnly && body.kind === "HsLam" && guards.length + decls.length === 0)
    return withEnoughPatterns(
      plan,
      { ...clause, patterns: [...patterns, ...body.patterns], rhs: [{ ...rhs[0], body: body.body }] },
      isOnly,
      site,
    );
  if (plan.removed !== undefined)
    throw new Refusal("the parameter is still used: this clause passes it on to its right side", body.span);
  const names: string[] = [];
  while (have + names.length < plan.count)
    names.push(
      freshName(
        site.fresh(plan.nameOf(have + names.length)),
        (name) => name !== site.fresh(name) || names.includes(name),
      ),
    );
  return {
    ...clause,
    patterns: [...patterns, ...names.map(binding)],
    rhs: rhs.map((each) => ({ ...each, body: appliedTo(each.body, names, site) })),
  };
}

/** `added` is what the clause calls a new parameter. */
export function rebuiltClause(
  plan: Plan,
  clause: Match,
  isOnly: boolean,
  site: PatternSite,
  added?: string,
): Match {
  const whole = withEnoughPatterns(plan, clause, isOnly, site);
  const patterns = rearrangedPatterns(plan, whole.patterns, site, added);
  if (patterns.length === 0 && !isOnly)
    throw new Refusal("without parameters there can be only one clause", clause.span);
  return {
    ...whole,
    patterns,
    infix: clause.infix && (patterns.length === 2 || patterns.length === clause.patterns.length),
  };
}

// pattern P a = Just a   →   pattern P a b <- ((,) d -> (b, Just a)) where P a _ = Just a
export function rebuiltSynonym(plan: Plan, synonym: PatSynBind, site: PatternSite): PatSynBind {
  const fresh = plan.addedField ?? site.fresh(plan.added?.name ?? "x");
  const parameters = plan.arrange(synonym.parameters, () => named(fresh));
  const rearranged = { ...synonym, parameters, infix: synonym.infix && parameters.length === 2 };
  if (plan.removed !== undefined) {
    const { name, span } = synonym.parameters[plan.removed];
    if (synonym.direction === "=")
      throw new Refusal("the parameter is still used: the synonym builds a value with it", span);
    const pattern = transform(synonym.pattern, {
      down: (node) =>
        (node.kind === "VarPat" || node.kind === "AsPat") && node.name.name === name
          ? node.kind === "AsPat"
            ? node.pattern
            : binding(undefined)
          : undefined,
    });
    return { ...rearranged, pattern, isRecord: synonym.isRecord && parameters.length > 0 };
  }
  if (!plan.added) return rearranged;
  const pair: Pat = { kind: "TuplePat", span: NEW, elements: [binding(fresh), synonym.pattern] };
  const pattern: Pat = {
    kind: "ParPat",
    span: NEW,
    pattern: { kind: "ViewPat", span: NEW, view: applied(variableNamed("(,)"), site.added()), pattern: pair },
  };
  if (synonym.direction === "<-") return { ...rearranged, pattern };
  const body = expressionOf(synonym.pattern);
  if (!body) throw new Refusal("no expression builds what this pattern matches", synonym.pattern.span);
  const patterns = plan.arrange(
    synonym.parameters.map(({ name }) => binding(name)),
    () => binding(undefined),
  );
  const builder: Match = {
    kind: "Match",
    span: NEW,
    name: named(synonym.name.name),
    patterns,
    rhs: [{ kind: "GRHS", span: NEW, guards: [], body }],
    decls: [],
  };
  return { ...rearranged, direction: "<-", pattern, matches: [builder] };
}
