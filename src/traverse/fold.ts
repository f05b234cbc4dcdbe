import type { Node } from "../syntax/nodes/index.js";
import { type Context, Cursor } from "./cursor.js";

class Place extends Cursor<Place> {}

/** Combines every node into one value, in source order. */
export function fold<Value>(
  root: Node,
  initial: Value,
  step: (value: Value, node: Node, context: Context) => Value,
): Value {
  let place: Place | undefined = new Place(root, undefined);
  let value = step(initial, root, place);
  while (place) {
    const child: Node | undefined = place.nextChild();
    if (child) value = step(value, child, (place = new Place(child, place)));
    else place = place.above;
  }
  return value;
}

/** How to compute a value for each node: first from the root down, then from the leaves up. */
export interface AttributeRules<Down, Up> {
  /** What the root receives from above. */
  readonly initial: Down;
  /** A node's own value, from its parent's. Without this, every node's is `initial`. */
  readonly down?: (node: Node, fromParent: Down, context: Context) => Down;
  /** A node's result, from its own `down` value and its children's results in source order. */
  readonly up: (node: Node, own: Down, fromChildren: readonly Up[], context: Context) => Up;
}

/** The results of `computeAttributes`. */
export interface Attributes<Up> {
  /** The result at the root. */
  readonly root: Up;
  /** The result at each node. A node that stands in the tree twice has that of its last place. */
  readonly byNode: ReadonlyMap<Node, Up>;
}

class AttributedPlace<Down, Up> extends Cursor<AttributedPlace<Down, Up>> {
  readonly own: Down;
  readonly results: Up[] = [];

  constructor(node: Node, above: AttributedPlace<Down, Up> | undefined, rules: AttributeRules<Down, Up>) {
    super(node, above);
    const fromParent = above ? above.own : rules.initial;
    this.own = rules.down ? rules.down(node, fromParent, this) : fromParent;
  }
}

/** Computes a value of the caller's own type for every node, passed down and then up. */
export function computeAttributes<Down, Up>(root: Node, rules: AttributeRules<Down, Up>): Attributes<Up> {
  const byNode = new Map<Node, Up>();
  let place = new AttributedPlace(root, undefined, rules);
  for (;;) {
    const child = place.nextChild();
    if (child) {
      place = new AttributedPlace(child, place, rules);
      continue;
    }
    const result = rules.up(place.node, place.own, place.results, place);
    byNode.set(place.node, result);
    if (!place.above) return { root: result, byNode };
    place = place.above;
    place.results.push(result);
  }
}
