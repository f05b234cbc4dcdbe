import type { ChalkInstance } from "chalk";
import { childFields } from "../../syntax/kinds.js";
import type { Node } from "../../syntax/nodes/index.js";
import { fieldOf, isList, slotsOf } from "../../traverse/children.js";
import { formatSpan } from "./view-command.js";

/** Deeper lines give their depth as a number: indenting a long operator chain would take quadratic space. */
const MAX_INDENTED_DEPTH = 60;

/** The fields of a node that are neither its kind, its span nor its children. */
function attributesOf(node: Node): [string, unknown][] {
  const others = ["kind", "span", ...childFields(node.kind)];
  return Object.entries(node).filter(([field, value]) => value !== undefined && !others.includes(field));
}

function indentation(depth: number): string {
  return depth <= MAX_INDENTED_DEPTH ? "  ".repeat(depth) : `${indentation(MAX_INDENTED_DEPTH)}(${depth}) `;
}

/** A line for each node, in source order, indented under its parent. */
export function* treeText(root: Node, palette: ChalkInstance): Generator<string> {
  const stack = [{ node: root, label: "", depth: 0 }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { node, label, depth } = next;
    const attributes = attributesOf(node).map(
      ([field, value]) => ` ${field}=${palette.green(JSON.stringify(value))}`,
    );
    const heading = `${palette.bold(node.kind)} ${palette.dim(formatSpan(node.span))}`;
    yield `${indentation(depth)}${label}${heading}${attributes.join("")}\n`;
    for (const { field, index, node: child } of slotsOf(node).reverse()) {
      stack.push({
        node: child,
        label: index === undefined ? `${field}: ` : `${field}[${index}]: `,
        depth: depth + 1,
      });
    }
  }
}

/** A node's JSON, with its children still to be written. */
function jsonPieces(node: Node): (string | Node)[] {
  const own = { kind: node.kind, span: node.span, ...Object.fromEntries(attributesOf(node)) };
  const children = childFields(node.kind).flatMap((field) => {
    const value = fieldOf(node, field);
    if (!isList(value)) return value ? [`,"${field}":`, value] : [];
    return [`,"${field}":[`, ...value.flatMap((item, index) => (index > 0 ? [",", item] : [item])), "]"];
  });
  return [JSON.stringify(own).slice(0, -1), ...children, "}"];
}

/** The tree as JSON. `JSON.stringify` alone would overflow the stack on a deep one. */
export function* treeJson(root: Node): Generator<string> {
  const stack: (string | Node)[] = ["\n", root];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (typeof next === "string") yield next;
    else for (const piece of jsonPieces(next).reverse()) stack.push(piece);
  }
}
