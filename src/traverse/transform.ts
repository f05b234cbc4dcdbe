// Registered symbols, so that a codemod may import another copy of the library than the one that runs it.

import { SourceError } from "../syntax/errors.js";
import { childFields } from "../syntax/kinds.js";
import type { Kind, Node, NodeOfKind } from "../syntax/nodes/index.js";
import { isList } from "./children.js";
import { type Context, Cursor } from "./cursor.js";
import { checkReplacement, Draft, isHollow } from "./draft.js";
import { isNode, type Replacement } from "./sorts.js";

/** From a hook: takes the node out of its list, or out of an optional field. */
export const REMOVE: unique symbol = Symbol.for("hs-exactprint.remove");
/** From a `down` hook: keeps the node and visits nothing below it. */
export const SKIP: unique symbol = Symbol.for("hs-exactprint.skip");
/** From a hook: keeps the node and the changes so far, and calls no more hooks. */
export const STOP: unique symbol = Symbol.for("hs-exactprint.stop");

// With `N extends Node`, the compiler would need a million types to check the table in `Hooks`.
/** A node to replace with, an array to splice in, a signal, or `undefined` to keep the node. */
export type HookResult<N = Node> = N | readonly N[] | typeof REMOVE | typeof SKIP | typeof STOP | undefined;

/** The context of a hook. Its methods do what `SKIP` and `STOP` do, for a hook that also returns a change. */
export interface TransformContext extends Context {
  skip(): void;
  stop(): void;
}

type Hook = (node: Node, context: TransformContext) => HookResult;

/** One function for every node, or a table of functions by kind. */
export type Hooks =
  | Hook
  | {
      readonly [K in Kind]?: (
        node: NodeOfKind<K>,
        context: TransformContext,
      ) => HookResult<Replacement<NodeOfKind<K>>>;
    };

/** `down` sees a node before its children, and `up` after them, with their changes in place. */
export interface Visitor {
  readonly down?: Hooks;
  readonly up?: Hooks;
}

const NOTHING: readonly Node[] = [];

/** Far deeper than any real tree, and reached well before memory runs out. */
const MOST_NESTED_REPLACEMENTS = 250_000;

/** The nodes that `down` returned for one child, which are walked in turn. */
interface Splice {
  readonly waiting: Node[];
  readonly done: Node[];
}

class Level extends Cursor<Level> implements TransformContext {
  /** The node that stood here before the walk. */
  readonly original = this.node;
  draft: Draft | undefined = undefined;
  splice: Splice | undefined = undefined;
  signal: typeof SKIP | typeof STOP | undefined = undefined;

  skip(): void {
    this.signal ??= SKIP;
  }

  stop(): void {
    this.signal = STOP;
  }

  /** Records what became of the child visited last. */
  put(result: Node | readonly Node[]): void {
    (this.draft ??= new Draft(this.node)).set(this.childField, this.childIndex, result);
  }
}

class Transformation {
  private stopped = false;
  /** Nodes that `down` replaced and that may turn up again inside their replacements. */
  private readonly replaced = new Set<Node>();

  constructor(
    private readonly down: Hook | undefined,
    private readonly up: Hook | undefined,
  ) {}

  run(root: Node): Node | readonly Node[] {
    let level = new Level(root, undefined);
    const several = this.enter(level);
    if (several) return several;
    for (;;) {
      const child = this.stopped || level.signal ? undefined : level.nextChild();
      if (child !== undefined) {
        level = this.descend(level, child);
        continue;
      }
      const result = this.leave(level);
      const { above, original } = level;
      if (above === undefined) return result;
      if (above.splice) level = this.continueSplice(above, above.splice, result, level);
      else {
        if (result !== original) above.put(result);
        if (level.node !== original) this.replaced.delete(original);
        level = above;
      }
    }
  }

  private descend(above: Level, child: Node): Level {
    const level = new Level(child, above);
    const several = this.enter(level);
    if (several === undefined) return level;
    if (level.signal) {
      above.put(several);
      this.replaced.delete(child);
      return above;
    }
    above.splice = { waiting: several.toReversed(), done: [] };
    return this.continueSplice(above, above.splice, NOTHING, level);
  }

  private continueSplice(above: Level, splice: Splice, result: Node | readonly Node[], last: Level): Level {
    for (const node of isList(result) ? result : [result]) splice.done.push(node);
    const next = splice.waiting.pop();
    if (next) {
      const level = new Level(last.original, above);
      level.node = next;
      return level;
    }
    above.put(splice.done);
    above.splice = undefined;
    this.replaced.delete(last.original);
    return above;
  }

  /** Runs `down`. Returns the nodes to splice in, unless one node is left to descend into. */
  private enter(level: Level): readonly Node[] | undefined {
    const { node } = level;
    if (this.down === undefined || (this.replaced.size > 0 && this.replaced.has(node))) return undefined;
    const result = this.interpret(this.down(node, level), node, level);
    if (result === node) return undefined;
    if (this.replaced.add(node).size > MOST_NESTED_REPLACEMENTS) {
      throw new SourceError(
        "`down` keeps replacing its own results: use `up`, or call context.skip()",
        node.span,
      );
    }
    if (isList(result)) return result;
    level.node = result;
    return undefined;
  }

  private leave(level: Level): Node | readonly Node[] {
    const node = level.draft ? level.draft.finish() : level.node;
    if (node === undefined) return NOTHING;
    return this.up === undefined || this.stopped ? node : this.interpret(this.up(node, level), node, level);
  }

  private interpret(result: HookResult, node: Node, level: Level): Node | readonly Node[] {
    if (result === undefined && level.signal === undefined) return node;
    if (result === SKIP) level.skip();
    if (result === STOP || level.signal === STOP) this.stopped = true;
    if (result === undefined || result === SKIP || result === STOP) return node;
    if (result === REMOVE) return NOTHING;
    if (!isList(result)) {
      checkReplacement(node, result, level.field);
      return result;
    }
    for (const item of result) checkReplacement(node, item, level.field);
    return result.length === 1 ? result[0] : result;
  }
}

function asFunction(hooks: Hooks | undefined): Hook | undefined {
  if (hooks === undefined || typeof hooks === "function") return hooks;
  const table = new Map(Object.entries(hooks) as [Kind, Hook | undefined][]);
  // A misspelt kind throws here, where it would otherwise never match.
  for (const kind of table.keys()) childFields(kind);
  return (node, context) => table.get(node.kind)?.(node, context);
}

/**
 * Rebuilds a tree through `down` and `up` hooks. Subtrees without a change keep their identity.
 *
 * The walk continues into what `down` returns, and not into what `up` returns. `down` may wrap a node in
 * another: it is not called on the wrapped node a second time.
 */
export function transform<N extends Node>(root: N, visitor: Visitor): Replacement<N> {
  const unknown = Object.keys(visitor).find((key) => key !== "down" && key !== "up");
  if (typeof visitor === "function" || (unknown !== undefined && !visitor.down && !visitor.up)) {
    throw new TypeError("transform takes its hooks as { down, up }");
  }
  const result = new Transformation(asFunction(visitor.down), asFunction(visitor.up)).run(root);
  if (isList(result)) throw new SourceError("the root of a transform must remain one node", root.span);
  return result as Replacement<N>;
}

/** The tree with one node, found by identity, replaced by another or by several. */
export function replaceNode<N extends Node, Old extends Node>(
  root: N,
  old: Old,
  replacement: Replacement<Old> | readonly Replacement<Old>[],
): Replacement<N> {
  let found = false;
  const down: Hook = (node, context) => {
    if (node !== old) return undefined;
    found = true;
    context.stop();
    return isNode(replacement) && isHollow(replacement) ? REMOVE : replacement;
  };
  const result = transform(root, { down });
  if (!found)
    throw new SourceError(
      `this ${old.kind} is not in the tree; an earlier edit may have rebuilt it`,
      old.span,
    );
  return result;
}
