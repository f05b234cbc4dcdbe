// An argument is evaluated once, however often the body uses its parameter.
import { freshName } from "../../../scope/fresh-names.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { ancestorsOf } from "../../../semantics/places.js";
import { groupBy } from "../../../syntax/collections.js";
import { isOperatorName } from "../../../syntax/names.js";
import type { Expr } from "../../../syntax/nodes/expressions.js";
import type { Node } from "../../../syntax/nodes/index.js";
import type { HsModule } from "../../../syntax/nodes/module.js";
import { children } from "../../../traverse/children.js";
import { findAll } from "../../../traverse/find.js";
import { transform } from "../../../traverse/transform.js";
import { isCheckedPolymorphically } from "../../../types/questions.js";
import { BUILT, insideParentheses, unparenthesized, variable } from "../forms.js";
import { fresh } from "../rules/convert.js";
import { wouldShadow } from "./capture.js";
import type { Firing } from "./pass.js";
import { localBinding } from "./reductions.js";

/** An argument, and the variable that a `let` is to bind it to. */
interface Shared {
  readonly code: Node;
  readonly name: string;
}

function isAtom(code: Node): boolean {
  const node = unparenthesized(code);
  if (node.kind === "NegApp") return node.expr.kind === "HsOverLit";
  if (node.kind === "ExplicitList") return node.elements.length === 0;
  return ["HsVar", "HsLit", "HsOverLit", "HsOverLabel", "HsProjection"].includes(node.kind);
}

/** Evaluating it again costs nothing. */
function isValue(code: Node): boolean {
  const node = unparenthesized(code);
  if (node.kind === "SectionL" || node.kind === "SectionR") return children(node).every(isAtom);
  return node.kind === "HsLam" || node.kind === "HsLamCase";
}

/** The nodes of a body that may be evaluated many times: those in a function or a comprehension. */
function repeatedIn(root: Node): Set<Node> {
  const functions = findAll(root, ["HsLam", "HsLamCase", "Match", "HsDo"]).flatMap(
    (node): readonly Node[] => {
      if (node.kind === "Match") return node.name && node.patterns.length > 0 ? [node] : [];
      if (node.kind !== "HsDo") return [node];
      return node.result ? [node.result, ...node.statements.slice(1)] : [];
    },
  );
  return new Set(functions.flatMap((node) => findAll(node, "HsVar")));
}

/** The arguments of a call that would be evaluated more than once, but for those that must stay polymorphic. */
export function sharedArguments(
  { plan: { match, right }, node }: Firing,
  names: ModuleNames,
  avoids: readonly string[] = [],
): Shared[] {
  if (right.sort !== "expression" || match.rule.origin?.isBackward !== false) return [];
  const holes = groupBy(right.holes, ([, variable]) => variable);
  const repeated = repeatedIn(right.root);
  const taken = new Set([
    ...avoids,
    ...findAll(node, "RdrName").map(({ name }) => name),
    ...right.globals.map(({ name }) => name.name),
    ...right.binders.map(({ name }) => name),
    ...[node, right.root].flatMap((code) => names.unspeltNamesIn(code)),
  ]);
  const inOrder = [...match.values].sort(([, a], [, b]) => a.span.startOffset - b.span.startOffset);
  return inOrder.flatMap(([variable, code]) => {
    const places = holes.get(variable) ?? [];
    const isRepeated = places.length > 1 || (places.some(([hole]) => repeated.has(hole)) && !isValue(code));
    if (!isRepeated || isAtom(code) || isCheckedPolymorphically(names, code)) return [];
    const name = freshName(
      isOperatorName(variable) ? "op" : variable,
      (each) => taken.has(each) || wouldShadow(names, node, each),
      "primes",
    );
    taken.add(name);
    return { code, name };
  });
}

function bare(code: Expr): Expr {
  return insideParentheses(code) && !unparenthesized(code).kind.startsWith("Section")
    ? unparenthesized(code)
    : code;
}

/** The module with a `let` around each call that repeats an argument. The same places match in it. */
export function withSharedArguments(firings: readonly Firing[], names: ModuleNames): HsModule {
  const all: { readonly firing: Firing; readonly shared: Shared[] }[] = [];
  for (const firing of firings) {
    const { span } = firing.node;
    const inner = all.filter(
      ({ firing: { node } }) =>
        span.startOffset <= node.span.startOffset && node.span.endOffset <= span.endOffset,
    );
    all.push({
      firing,
      shared: sharedArguments(
        firing,
        names,
        inner.flatMap(({ shared }) => shared.map(({ name }) => name)),
      ),
    });
  }
  const variables = new Map(
    all.flatMap(({ shared }) => shared.map(({ code, name }) => [code, name] as const)),
  );
  if (variables.size === 0) return names.module;
  // A section cannot be parted from its parentheses.
  const holderOf = (node: Node): Node =>
    node.kind.startsWith("Section") ? ancestorsOf(names, node)[0] : node;
  const lets = new Map(all.map(({ firing, shared }) => [holderOf(firing.node), shared]));
  const values = new Map<Node, Expr>();
  const originals: Node[] = [];
  return transform(names.module, {
    down: (node) => void originals.push(node),
    up(node) {
      const original = originals.pop() as Node;
      const name = variables.get(original);
      const decls = (lets.get(original) ?? []).map((each) =>
        localBinding([each.name, values.get(each.code) as Expr]),
      );
      const code: Expr =
        decls.length > 0 ? { kind: "HsLet", span: BUILT, decls, body: node as Expr } : (node as Expr);
      if (name === undefined) return code;
      values.set(original, bare(code));
      return variable(fresh({ name }));
    },
  });
}
