// A call with its arguments, however it is written: `f a b`, `f a $ b`, ``a `f` b``, ``(`f` b)``, `flip f b`.

import { isAmong } from "../semantics/definition.js";
import { libraryDefinition, usualHomeOf } from "../semantics/library/index.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { RdrName } from "../syntax/nodes/common.js";
import type { Expr, HsVar } from "../syntax/nodes/expressions.js";
import type { Node } from "../syntax/nodes/index.js";

/** An argument that the code around has yet to give. */
export interface OpenArgument {
  readonly kind: "open";
}

export type Argument = Expr | OpenArgument;

export interface Call {
  /** All of it, as far as it was followed. */
  readonly node: Expr;
  /** The function, with any type arguments. */
  readonly fn: Expr;
  /** In the order of the function's parameters. */
  readonly arguments: readonly Argument[];
  /** The open ones, in the order in which `node` takes them. */
  readonly open: readonly OpenArgument[];
  /** The applications that it is made of, the innermost first. */
  readonly links: readonly Expr[];
  /** What is around `node`, the nearest first. */
  readonly above: readonly Node[];
}

/** Whether a name is the function of base that it is spelt as, such as `$`. */
export type UsualTest = (name: RdrName) => boolean;

export function usualIn(names: ModuleNames): UsualTest {
  return (name) => {
    const home = usualHomeOf(name.name, "value");
    const usual = home && libraryDefinition(home, name.name, "value");
    return !!usual && isAmong(usual, names.useOf(name)?.definitions ?? []);
  };
}

export function isUsualVariable(node: Node, spelling: string, isUsual: UsualTest): boolean {
  return node.kind === "HsVar" && node.name.name === spelling && isUsual(node.name);
}

/** Follows a variable outwards through `ancestors`, until it has `wanted` arguments or the code gives no more. */
export function callAround(
  head: HsVar,
  ancestors: readonly Node[],
  isUsual: UsualTest,
  wanted = Infinity,
): Call {
  const [args, open, links]: [Argument[], OpenArgument[], Expr[]] = [[], [], []];
  const opened = (): OpenArgument => args[args.push({ kind: "open" }) - 1] as OpenArgument;
  const give = (argument: Expr): void => {
    const next = open.shift();
    args[next ? args.indexOf(next) : args.length] = argument;
  };
  let [fn, node, current, depth]: [Expr, Expr, Expr, number] = [head, head, head, 0];
  for (const [at, parent] of ancestors.entries()) {
    const isOperator = "operator" in parent && parent.operator === current;
    const isSection = current.kind === "SectionL" || current.kind === "SectionR";
    if (parent.kind === "HsAppType" && parent.fn === current && args.length === 0) fn = parent;
    else if (args.length >= wanted && open.length === 0 && !isOperator && !isSection) break;
    else if (parent.kind === "HsApp" && parent.fn === current) give(parent.argument);
    else if (parent.kind === "HsApp" && isUsualVariable(parent.fn, "flip", isUsual))
      open.unshift(...[open.shift() ?? opened(), open.shift() ?? opened()].reverse());
    else if (parent.kind === "OpApp" && isOperator) args.push(parent.left, parent.right);
    else if (parent.kind === "SectionL" && isOperator) args.push(parent.left);
    else if (parent.kind === "SectionR" && isOperator) {
      open.push(opened());
      args.push(parent.right);
    } else if (
      parent.kind === "OpApp" &&
      parent.left === current &&
      isUsualVariable(parent.operator, "$", isUsual)
    )
      give(parent.right);
    else if (
      parent.kind === "OpApp" &&
      parent.right === current &&
      isUsualVariable(parent.operator, "&", isUsual)
    )
      give(parent.left);
    else if (parent.kind !== "HsPar") break;
    current = parent as Expr;
    if (parent.kind === "HsPar" && !isSection) continue;
    if (current !== fn) links.push(current);
    [node, depth] = [current, at + 1];
  }
  return { node, fn, arguments: args, open, links, above: ancestors.slice(depth) };
}
