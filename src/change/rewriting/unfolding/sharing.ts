// An argument is evaluated once, however often the body uses its parameter.
import { unparenthesized } from "../forms.js";
import type { Firing } from "../replace/pass.js";
import { freshName } from "../../../scope/fresh-names.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import { groupBy } from "../../../syntax/collections.js";
import { isOperatorName } from "../../../syntax/names.js";
import type { Node } from "../../../syntax/nodes/index.js";
import { children } from "../../../traverse/children.js";
import { findAll } from "../../../traverse/find.js";

/** An argument, and the variable that a `let` is to bind it to. */
export interface Shared {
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

/** The arguments of a call that would be evaluated more than once, but for those in `except`. */
export function sharedArguments(
  { plan: { match, right }, node }: Firing,
  names: ModuleNames,
  except: readonly Node[],
): Shared[] {
  if (right.sort !== "expression") return [];
  const holes = groupBy(right.holes, ([, variable]) => variable);
  const repeated = repeatedIn(right.root);
  const taken = new Set([
    ...findAll(node, "RdrName").map(({ name }) => name),
    ...right.globals.map(({ name }) => name.name),
    ...right.binders.map(({ name }) => name),
    ...[node, right.root].flatMap((code) => names.unspeltNamesIn(code)),
  ]);
  const inOrder = [...match.values].sort(([, a], [, b]) => a.span.startOffset - b.span.startOffset);
  return inOrder.flatMap(([variable, code]) => {
    const places = holes.get(variable) ?? [];
    const isRepeated = places.length > 1 || (places.some(([hole]) => repeated.has(hole)) && !isValue(code));
    if (!isRepeated || isAtom(code) || except.includes(code)) return [];
    const name = freshName(isOperatorName(variable) ? "op" : variable, (each) => taken.has(each), "primes");
    taken.add(name);
    return { code, name };
  });
}
