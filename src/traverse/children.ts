import { childFields } from "../syntax/kinds.js";
import type { Kind, Node } from "../syntax/nodes/index.js";

/** A child field, or for a list the items of it from `start` up to `end`. */
export interface ChildRange {
  readonly field: string;
  readonly start: number;
  readonly end: number;
}

/** Where a child stands in its parent. The index is undefined for a field that is not a list. */
export interface Slot {
  readonly field: string;
  readonly index: number | undefined;
  readonly node: Node;
}

interface Orders {
  readonly prefix: readonly ChildRange[];
  readonly infix: readonly ChildRange[] | undefined;
}

const TO_THE_END = 2 ** 30 - 1;
const OPERAND_FIELDS = ["patterns", "parameters", "arguments"];
const ordersByKind = new Map<Kind, Orders>();

function ordersOf(kind: Kind): Orders {
  if (typeof kind !== "string") throw new TypeError("expected a node, such as the `ast` of a parse");
  const fields = childFields(kind);
  const prefix = fields.map((field) => ({ field, start: 0, end: TO_THE_END }));
  const name = fields.indexOf("name");
  const field = fields[name + 1];
  const infix =
    name >= 0 && OPERAND_FIELDS.includes(field)
      ? prefix.toSpliced(name, 2, { field, start: 0, end: 1 }, prefix[name], {
          field,
          start: 1,
          end: TO_THE_END,
        })
      : undefined;
  ordersByKind.set(kind, { prefix, infix });
  return { prefix, infix };
}

/** Where a node keeps its children, in source order. Every traversal derives from this. */
export function childRangesOf(node: Node): readonly ChildRange[] {
  const { prefix, infix } = ordersByKind.get(node.kind) ?? ordersOf(node.kind);
  return infix !== undefined && "infix" in node && node.infix ? infix : prefix;
}

export type FieldValue = Node | readonly Node[] | undefined;

/** What a child field holds. */
export function fieldOf(node: Node, field: string): FieldValue {
  return (node as unknown as Record<string, FieldValue>)[field];
}

/** `Array.isArray`, which by itself does not narrow readonly arrays. */
export const isList: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** The children of a node with their places, in source order. */
export function slotsOf(node: Node): Slot[] {
  const slots: Slot[] = [];
  for (const { field, start, end } of childRangesOf(node)) {
    const value = fieldOf(node, field);
    if (isList(value)) {
      for (let index = start; index < end && index < value.length; index++) {
        slots.push({ field, index, node: value[index] });
      }
    } else if (value) slots.push({ field, index: undefined, node: value });
  }
  return slots;
}

/** Pushes a node's children last first, so that they pop in source order. */
export function pushChildren(stack: Node[], node: Node): void {
  const stretches = childRangesOf(node);
  for (let at = stretches.length - 1; at >= 0; at--) {
    const { field, start, end } = stretches[at];
    const value = fieldOf(node, field);
    if (isList(value)) {
      for (let index = Math.min(end, value.length) - 1; index >= start; index--) stack.push(value[index]);
    } else if (value) stack.push(value);
  }
}

/** The nodes directly below a node, in source order. */
export function children(node: Node): Node[] {
  const found: Node[] = [];
  pushChildren(found, node);
  return found.reverse();
}

/** The node and all below it, in source order. */
export function descendants(root: Node): Node[] {
  const found: Node[] = [];
  const stack = [root];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    found.push(node);
    pushChildren(stack, node);
  }
  return found;
}
