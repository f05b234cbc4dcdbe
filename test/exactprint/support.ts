import { expect, it } from "vitest";
import { findAll, parseExpression, replaceNode, transform } from "../../src/index.js";
import { edited } from "../support/editing.js";

export const parsed = (text: string) => parseExpression(text).ast;

export const renaming = (from: string, to: string) => (module) =>
  transform(module, { up: { RdrName: (node) => (node.name === from ? { ...node, name: to } : undefined) } });

/** Puts an expression in the place of each use of a variable. */
export const replacing = (name: string, make) => (module) =>
  transform(module, {
    up: {
      HsVar: (node) =>
        node.name.name !== name ? undefined : typeof make === "string" ? parsed(make) : make(module),
    },
  });

/** Changes the first node of a kind. */
export const changing = (kind, change) => (module) => {
  const [first] = findAll(module, kind);
  return first === module ? change(module) : replaceNode(module, first, change(first));
};

/** Changes a list in the first node of a kind. */
export const listing = (kind, field: string, change) =>
  changing(kind, (node) => ({ ...node, [field]: change(node[field]) }));

/** Each case: what it shows, the text before, the edit, and the text after. */
export function prints(cases: [string, string, (module) => unknown, string][]) {
  it.each(cases.map(([title, ...rest]) => ({ title, rest })))("$title", ({ rest: [before, edit, after] }) => {
    expect(edited(`${before}\n`, edit)).toBe(`${after}\n`);
  });
}
