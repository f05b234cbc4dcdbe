// Writes a call with its arguments rearranged, in the plainest form that will do.

import {
  type Argument,
  type Call,
  callAround,
  isUsualVariable,
  type OpenArgument,
  type UsualTest,
} from "../../change/calls.js";
import { Level, levelOf } from "../../exactprint/arrange/precedence.js";
import { freshName } from "../../scope/fresh-names.js";
import { groupBy } from "../../syntax/collections.js";
import { isOperatorName } from "../../syntax/names.js";
import type { Expr, HsVar, OpApp } from "../../syntax/nodes/expressions.js";
import type { Node } from "../../syntax/nodes/index.js";
import { STOP, transform } from "../../traverse/transform.js";
import { applied, binding, NEW, variableNamed } from "./nodes.js";
import type { Plan } from "./plan.js";

/** What a call needs to know of the place where it stands. */
export interface CallSite {
  readonly isUsual: UsualTest;
  /** A function of the Prelude, if it can be used here. */
  usual(name: string): Expr | undefined;
  /** What the new parameter is given. */
  added(): Expr;
  /** A name like this one that hides nothing. */
  fresh(name: string): string;
  /** Is told of code that goes. */
  drop(node: Node): void;
}

/** A node to replace, and what makes its replacement. */
export type NodeEdit = readonly [Node, (node: Node) => Node];

/** The function applied to some arguments, in the form and on the lines that the call has. */
function inOldForm({ fn, links, arguments: old }: Call, args: readonly Expr[]): Expr {
  const [first, last] = [links.at(0), links.at(-1)];
  const isInfix = first !== undefined && "operator" in first && first.operator === fn;
  if (
    isInfix &&
    args.length === 2 &&
    fn.kind === "HsVar" &&
    (first.kind === "OpApp" || isOperatorName(fn.name.name))
  )
    return {
      kind: "OpApp",
      span: first.kind === "OpApp" ? first.span : NEW,
      left: args[0],
      operator: fn,
      right: args[1],
    };
  if (
    isInfix &&
    args.length === 1 &&
    fn.kind === "HsVar" &&
    isOperatorName(fn.name.name) &&
    first.kind !== "OpApp"
  )
    return { kind: "HsPar", span: NEW, expr: { kind: "SectionL", span: NEW, left: args[0], operator: fn } };
  const models = links.filter((link) => link.kind === "HsApp" && old.includes(link.argument));
  const prefix = (some: readonly Expr[]): Expr =>
    some.reduce<Expr>(
      (call, argument, at) => ({ ...applied(call, argument), span: models.at(at)?.span ?? NEW }),
      { ...fn },
    );
  // `f a $ b` and `b & f a` stay so while `b` comes last.
  const side =
    last?.kind === "OpApp" && last.operator !== fn
      ? (["left", "right"] as const).find((each) => last[each] === args.at(-1))
      : undefined;
  return side
    ? { ...(last as OpApp), [side === "left" ? "right" : "left"]: prefix(args.slice(0, -1)) }
    : prefix(args);
}

function rearranged(plan: Plan, call: Call, site: CallSite): Expr {
  const missing = Array.from(
    { length: Math.max(plan.count - call.arguments.length, 0) },
    (): OpenArgument => ({ kind: "open" }),
  );
  const [old, open] = [
    [...call.arguments, ...missing],
    [...call.open, ...missing],
  ];
  const args = plan.arrange(old, () => site.added());
  const lost = plan.removed === undefined ? undefined : old[plan.removed];
  if (lost && lost.kind !== "open") site.drop(lost);
  while (open.length > 0 && open.at(-1) === args.at(-1))
    [open.length, args.length] = [open.length - 1, args.length - 1];
  const given = args.filter((each) => each.kind !== "open");
  if (open.length === 0) return inOldForm(call, given);
  const { fn } = call;
  const isFlipped = open.length === 2 && args.at(-1) === open[0] && args.at(-2) === open[1];
  const helper =
    open.length === 1 && open[0] === lost ? site.usual("const") : isFlipped ? site.usual("flip") : undefined;
  if (helper) return applied(helper, inOldForm(call, given));
  if (open.length === 1 && args.length === 2 && args[0] === open[0] && fn.kind === "HsVar")
    return {
      kind: "HsPar",
      span: NEW,
      expr: { kind: "SectionR", span: NEW, operator: { ...fn }, right: given[0] },
    };
  const variables = new Map<Argument, string>();
  for (const each of open.filter((one) => one !== lost))
    variables.set(
      each,
      freshName(
        site.fresh(plan.nameOf(old.indexOf(each))),
        (name) => name !== site.fresh(name) || [...variables.values()].includes(name),
      ),
    );
  const body = inOldForm(
    call,
    args.map((each) => (each.kind === "open" ? variableNamed(variables.get(each) as string) : each)),
  );
  return { kind: "HsLam", span: NEW, patterns: open.map((each) => binding(variables.get(each))), body };
}

/** The links of `f <$> a <*> b` that each give the call one more argument. */
function applicativeLinks({ node, above }: Call, isUsual: UsualTest): OpApp[] {
  const links: OpApp[] = [];
  let current: Node = node;
  for (const parent of above) {
    const isLink = (spelling: string): boolean =>
      parent.kind === "OpApp" &&
      parent.left === current &&
      isUsualVariable(parent.operator, spelling, isUsual);
    if (isLink(links.length === 0 ? "<$>" : "<*>")) links.push(parent as OpApp);
    else if (parent.kind !== "HsPar" && !(links.length > 0 && isLink("<*"))) break;
    current = parent;
  }
  return links;
}

// f <$> a <*> b   →   f <$> a <*> b <*> pure d
// f <$> a <*> b   →   f <$> a <* b
/** The effects of such a chain have to keep their order, so only a parameter that comes or goes changes it. */
function applicativeEdit(plan: Plan, call: Call, site: CallSite): NodeEdit | undefined {
  const index = plan.count - call.arguments.length - 1;
  const links = call.open.length === 0 && index >= 0 ? applicativeLinks(call, site.isUsual) : [];
  const link = index >= 0 ? links.at(index) : undefined;
  const operator = (name: string): HsVar | undefined => {
    const found = site.usual(name);
    return link?.operator.kind === "HsVar" && found?.kind === "HsVar"
      ? { ...link.operator, name: found.name }
      : undefined;
  };
  if (link && plan.added) {
    const [star, pure] = [operator("<*>"), site.usual("pure")];
    return (
      star &&
      pure && [
        link,
        (node) => ({
          ...link,
          left: { ...(node as OpApp) },
          operator: star,
          right: applied(pure, site.added()),
        }),
      ]
    );
  }
  if (!link || plan.removed === undefined) return undefined;
  const { right } = link;
  const isPure =
    right.kind === "HsApp" &&
    ["pure", "return"].some((name) => isUsualVariable(right.fn, name, site.isUsual));
  if (isPure && index > 0) {
    site.drop(right);
    return [link, () => link.left];
  }
  const discarding = operator(index === 0 ? "<$" : "<*");
  return discarding && [link, () => ({ ...link, operator: discarding })];
}

/** The edit for a use of the definition in an expression. `ancestors` are those of `head`. */
export function callEdit(plan: Plan, head: HsVar, ancestors: readonly Node[], site: CallSite): NodeEdit {
  const call = callAround(head, ancestors, site.isUsual, plan.count);
  const chained = applicativeEdit(plan, call, site);
  if (chained) return chained;
  const result = rearranged(plan, call, site);
  const parent = call.above.at(0);
  // Parentheses that held the call go if it no longer needs them.
  return [parent?.kind === "HsPar" && levelOf(result) === Level.Atom ? parent : call.node, () => result];
}

/** A tree with some edits made, each before those of the code inside it. */
export function withNodeEdits<Root extends Node>(root: Root, edits: readonly NodeEdit[]): Root {
  const pending = groupBy(edits, ([node]) => node);
  const edited = (node: Node): Node => {
    const own = pending.get(node);
    pending.delete(node);
    return own ? edited(own.reduce((each, [, edit]) => edit(each), node)) : node;
  };
  return transform(root, {
    down: (node) => (pending.size === 0 ? STOP : pending.has(node) ? edited(node) : undefined),
  }) as Root;
}
