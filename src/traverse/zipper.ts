import { SourceError } from "../syntax/errors.js";
import type { Node } from "../syntax/nodes/index.js";
import { type Slot, slotsOf } from "./children.js";
import { checkReplacement, Draft } from "./draft.js";

/** A place in a tree. Every move and edit returns a new zipper and leaves this one as it was. */
export interface Zipper<Root extends Node = Node> {
  /** The node in focus. */
  readonly node: Node;
  /** The parent's field that holds it. Undefined at the root. */
  readonly field: string | undefined;
  /** To the first child, or to the child in a field and at an index of it. */
  down(field?: string, index?: number): Zipper<Root> | undefined;
  up(): Zipper<Root> | undefined;
  /** To the sibling before, in source order. */
  left(): Zipper<Root> | undefined;
  /** To the sibling after, in source order. */
  right(): Zipper<Root> | undefined;
  /** To the first node that passes the test: this one or one below it. */
  find(test: (node: Node) => boolean): Zipper<Root> | undefined;
  replace(node: Node): Zipper<Root>;
  /** Adds to the list that holds the focus. The focus stays. */
  insertBefore(...nodes: readonly Node[]): Zipper<Root>;
  insertAfter(...nodes: readonly Node[]): Zipper<Root>;
  /** Removes the focus, and moves to the sibling after it, or else before it, or else to the parent. */
  remove(): Zipper<Root>;
  /** The whole tree, with every edit made. */
  root(): Root;
}

/** A sibling, and through `next` those beyond it. Its slot is its own, or that of the node it was put beside. */
interface Siblings {
  readonly node: Node;
  readonly slot: Slot;
  readonly next: Siblings | undefined;
}

interface Surroundings<Root extends Node> {
  readonly parent: TreeZipper<Root>;
  /** The parent's children as they were on the way down. */
  readonly slots: readonly Slot[];
  readonly slot: Slot;
  readonly before: Siblings | undefined;
  readonly after: Siblings | undefined;
  readonly edited: boolean;
}

function chain(slots: readonly Slot[]): Siblings | undefined {
  return slots.reduce<Siblings | undefined>((next, slot) => ({ node: slot.node, slot, next }), undefined);
}

/** The parent with the given children, or undefined if nothing is left of it. */
function rebuild<Root extends Node>(around: Surroundings<Root>, focus: readonly Node[]): Node | undefined {
  const bySlot = new Map(around.slots.map((slot): [Slot, Node[]] => [slot, []]));
  for (let left = around.before; left; left = left.next) bySlot.get(left.slot)?.push(left.node);
  for (const nodes of bySlot.values()) nodes.reverse();
  bySlot.get(around.slot)?.push(...focus);
  for (let right = around.after; right; right = right.next) bySlot.get(right.slot)?.push(right.node);
  const draft = new Draft(around.parent.node);
  for (const [slot, nodes] of bySlot) {
    if (nodes.length !== 1 || nodes[0] !== slot.node) draft.set(slot.field, slot.index, nodes);
  }
  return draft.finish();
}

class TreeZipper<Root extends Node> implements Zipper<Root> {
  constructor(
    readonly node: Node,
    private readonly around?: Surroundings<Root>,
  ) {}

  get field(): string | undefined {
    return this.around?.slot.field;
  }

  down(field?: string, index = 0): TreeZipper<Root> | undefined {
    const slots = slotsOf(this.node);
    const at = slots.findIndex(
      (slot) => field === undefined || (slot.field === field && (slot.index ?? 0) === index),
    );
    if (at < 0) return undefined;
    const before = chain(slots.slice(0, at));
    const after = chain(slots.slice(at + 1).reverse());
    return new TreeZipper(slots[at].node, {
      parent: this,
      slots,
      slot: slots[at],
      before,
      after,
      edited: false,
    });
  }

  up(): TreeZipper<Root> | undefined {
    return this.around?.edited ? TreeZipper.ascend(this.around, [this.node]) : this.around?.parent;
  }

  left(): TreeZipper<Root> | undefined {
    if (!this.around?.before) return undefined;
    const { node, slot, next } = this.around.before;
    const after = { node: this.node, slot: this.around.slot, next: this.around.after };
    return new TreeZipper(node, { ...this.around, slot, before: next, after });
  }

  right(): TreeZipper<Root> | undefined {
    if (!this.around?.after) return undefined;
    const { node, slot, next } = this.around.after;
    const before = { node: this.node, slot: this.around.slot, next: this.around.before };
    return new TreeZipper(node, { ...this.around, slot, before, after: next });
  }

  find(test: (node: Node) => boolean): TreeZipper<Root> | undefined {
    if (test(this.node)) return this;
    const waiting = [this.down()];
    while (waiting.length > 0) {
      const place = waiting.pop();
      if (!place) continue;
      if (test(place.node)) return place;
      waiting.push(place.right(), place.down());
    }
    return undefined;
  }

  replace(node: Node): TreeZipper<Root> {
    if (node === this.node) return this;
    checkReplacement(this.node, node, this.field);
    return new TreeZipper(node, this.around && { ...this.around, edited: true });
  }

  insertBefore(...nodes: readonly Node[]): TreeZipper<Root> {
    return this.insert("before", nodes);
  }

  insertAfter(...nodes: readonly Node[]): TreeZipper<Root> {
    return this.insert("after", nodes.toReversed());
  }

  remove(): TreeZipper<Root> {
    if (!this.around) throw new SourceError("cannot remove the root", this.node.span);
    const { parent, slot, before, after } = this.around;
    // A required child is refused now, rather than on the way up.
    if (slot.index === undefined) new Draft(parent.node).set(slot.field, undefined, []);
    const around = { ...this.around, edited: true };
    if (after) return new TreeZipper(after.node, { ...around, slot: after.slot, after: after.next });
    if (before) return new TreeZipper(before.node, { ...around, slot: before.slot, before: before.next });
    return TreeZipper.ascend(around, []);
  }

  root(): Root {
    let { node } = this as Zipper<Root>;
    for (let place = this.up(); place; place = place.up()) node = place.node;
    return node as Root;
  }

  private insert(side: "before" | "after", nodes: readonly Node[]): TreeZipper<Root> {
    if (this.around?.slot.index === undefined) {
      throw new SourceError(
        `cannot insert beside this ${this.node.kind}: it is not in a list`,
        this.node.span,
      );
    }
    const { slot } = this.around;
    let siblings = this.around[side];
    for (const node of nodes) {
      checkReplacement(this.node, node, slot.field);
      siblings = { node, slot, next: siblings };
    }
    return new TreeZipper(this.node, { ...this.around, [side]: siblings, edited: true });
  }

  private static ascend<Root extends Node>(
    around: Surroundings<Root>,
    focus: readonly Node[],
  ): TreeZipper<Root> {
    const node = rebuild(around, focus);
    return node ? around.parent.replace(node) : around.parent.remove();
  }
}

/** A zipper with its focus on the root. */
export function zipper<Root extends Node>(root: Root): Zipper<Root> {
  return new TreeZipper<Root>(root);
}
