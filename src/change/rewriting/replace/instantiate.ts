import { freshName } from "../../../scope/fresh-names.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import type { FunBind, Node, Pat, PatBind, RdrName } from "../../../syntax/nodes/index.js";
import { findAll, findFirst, SKIP, transform } from "../../../traverse/index.js";
import { withMeaning } from "../../compare-uses.js";
import { BUILT } from "../forms.js";
import { boundWithin, carriedNames, openNames } from "./capture.js";
import { withOperator } from "./operators.js";
import type { RewritePlan } from "./plan.js";
import type { RuleSpelling } from "./spelling.js";

/** The name for each variable that the right side binds: the code's own, or one that captures nothing. */
function binderNames(
  { match, right, placements, spellings, typeVariables, shadows }: RewritePlan,
  current: (code: Node) => Node,
  module: ModuleNames,
): Map<string, string> {
  const own = new Set(right.binders.map(({ name }) => name));
  const names = new Map<string, string>();
  if (own.size === 0) return names;
  const outer = [
    ...[...own].flatMap((name) => carriedNames(match, name) ?? []),
    ...right.globals.flatMap(({ name, isLabel }) =>
      isLabel || spellings.get(name)?.qualifier ? [] : name.name,
    ),
    ...typeVariables.filter((name) =>
      right.binders.some((each) => each.name === name && right.scope.resolve(each)?.namespace === "type"),
    ),
  ];
  const exposed = placements.map(({ code, under }) => ({
    under,
    free:
      under.length > 0
        ? [
            ...openNames(code.map(current)).map(({ name }) => name),
            ...code.flatMap((each) => module.unspeltNamesIn(current(each))),
          ]
        : [],
  }));
  const inner = new Set(
    placements.flatMap(({ code, under }) => (under.length > 0 ? code.map(current).flatMap(boundWithin) : [])),
  );
  const taken = new Set([...own, ...outer, ...exposed.flatMap(({ free }) => free)]);
  for (const name of own) {
    const captures =
      outer.includes(name) || exposed.some(({ under, free }) => under.includes(name) && free.includes(name));
    const isValue = right.binders.some(
      (each) => each.name === name && right.scope.resolve(each)?.namespace !== "type",
    );
    // A rewrite within the matched code may have brought variables too.
    const isTaken = (each: string): boolean =>
      isValue && (shadows(each) || (match.rule.origin !== undefined && inner.has(each)));
    const chosen =
      carriedNames(match, name)?.[0] ??
      (captures || isTaken(name) ? freshName(name, (each) => taken.has(each) || isTaken(each)) : name);
    names.set(name, chosen);
    taken.add(chosen);
  }
  return names;
}

/** `let p = e` parses as a function, but a variable of the rule may stand for any pattern there. */
function asPatternBinding(
  bind: FunBind,
  { match, right }: RewritePlan,
  current: (code: Node) => Node,
): PatBind | undefined {
  const [{ span, patterns, rhs, decls }] = bind.matches;
  const name = findFirst(right.root, "Match", (clause) => clause.span === span)?.name;
  const pattern = name && patterns.length === 0 ? match.patterns.get(name.name) : undefined;
  if (!pattern || pattern.kind === "VarPat") return undefined;
  return { kind: "PatBind", span: BUILT, pattern: current(pattern) as Pat, rhs, decls };
}

/** Builds the right side of a rule for one match. Matched code is reused as it is, with its layout and comments. */
export function instantiate(plan: RewritePlan, current: (code: Node) => Node, module: ModuleNames): Node {
  const { match, right, spellings } = plan;
  const names = binderNames(plan, current, module);
  const respell = (node: RdrName): RdrName => {
    const name = right.binderOf(node) ? (names.get(node.name) ?? node.name) : node.name;
    const { qualifier, definitions }: RuleSpelling = spellings.get(node) ?? { qualifier: node.qualifier };
    if (definitions) return withMeaning({ ...node, qualifier }, definitions);
    return name === node.name && qualifier === node.qualifier ? node : { ...node, name, qualifier };
  };
  const values = new Map<Node, Node | undefined>([
    ...[...right.holes].map(([hole, name]) => [hole, match.values.get(name)] as const),
    ...findAll(right.root, "VarPat").map((node) => [node, match.patterns.get(node.name.name)] as const),
  ]);
  const valueOf = (node: Node): Node | undefined => values.get(node);
  const isNew = (binder: RdrName): boolean =>
    right.binders.includes(binder) &&
    !carriedNames(match, binder.name) &&
    !right.usedBinders.has(binder.name);
  return transform(right.root, {
    down: (node) => (valueOf(node) ? SKIP : undefined),
    up(node, context) {
      if (node.kind === "RdrName") return respell(node);
      const value = context.field === "operator" ? undefined : valueOf(node);
      if (value) return current(value);
      // A variable that only the new pattern has could hide another, and nothing uses it.
      if (node.kind === "VarPat" && right.sort === "pattern" && isNew(node.name))
        return { kind: "WildPat", span: BUILT };
      if (node.kind === "FunBind") return asPatternBinding(node, plan, current);
      const operator = "operator" in node && valueOf(node.operator);
      // As a new node, it gets the parentheses that the fixity of its new operator calls for.
      return operator ? withOperator({ ...node, span: BUILT }, current(operator)) : node;
    },
  });
}
