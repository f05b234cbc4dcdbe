import type { Node } from "../syntax/nodes/index.js";
import { fieldOf, isList, type ChildRange, childRangesOf } from "./children.js";

/** Where a node stands in the tree being walked. It stays valid after the walk has moved on. */
export interface Context {
  /** The node above, before any change to its children. Undefined at the root. */
  readonly parent: Node | undefined;
  /** The parent's field that holds the node. */
  readonly field: string | undefined;
  /** The node's place in that field, if it is a list. */
  readonly index: number | undefined;
  /** The nodes above, nearest first. */
  readonly ancestors: readonly Node[];
  /** The fields and indices that lead here from the root: `["decls", 0, "matches", 1]`. */
  readonly path: readonly (string | number)[];
}

/** One level of a walk: a node's context, and how far the walk has come through its children. */
export class Cursor<Self extends Cursor<Self>> implements Context {
  /** The place of the child that `nextChild` returned last. */
  childField = "";
  childIndex: number | undefined = undefined;
  readonly field: string | undefined;
  readonly index: number | undefined;
  private stretches: readonly ChildRange[] | undefined = undefined;
  private stretchAt = 0;
  private itemAt = 0;

  constructor(
    public node: Node,
    readonly above: Self | undefined,
  ) {
    this.field = above?.childField;
    this.index = above?.childIndex;
  }

  get parent(): Node | undefined {
    return this.above?.node;
  }

  get ancestors(): Node[] {
    const nodes: Node[] = [];
    for (let level = this.above; level; level = level.above) nodes.push(level.node);
    return nodes;
  }

  get path(): (string | number)[] {
    const steps = [this.index, this.field];
    for (let level = this.above; level; level = level.above) steps.push(level.index, level.field);
    return steps.filter((step) => step !== undefined).reverse();
  }

  nextChild(): Node | undefined {
    const stretches = (this.stretches ??= childRangesOf(this.node));
    while (this.stretchAt < stretches.length) {
      const { field, start, end } = stretches[this.stretchAt];
      const value = fieldOf(this.node, field);
      this.childField = field;
      if (isList(value)) {
        const index = start + this.itemAt++;
        if (index < end && index < value.length) return value[(this.childIndex = index)];
        this.itemAt = 0;
        this.stretchAt++;
      } else {
        this.stretchAt++;
        this.childIndex = undefined;
        if (value) return value;
      }
    }
    return undefined;
  }
}
