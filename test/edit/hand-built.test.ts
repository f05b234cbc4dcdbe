import { describe, expect, it } from "vitest";
import { exactPrint, generatedSpan, parseModule, relayout, sameTree, transform } from "../../src/index.js";
import { corpus } from "../parser/helpers.js";

const span = generatedSpan("test");

/** The same tree as if built by hand: no node leads to any annotation. */
const handBuilt = (root) => transform(root, { up: (node) => ({ ...node, span }) });

// The corpus has every kind of node.
describe.each(corpus)("$file", ({ file, text }) => {
  const { ast } = parseModule(text, { file });

  it("prints with no annotations at all", () => {
    // Nothing says that the text was literate.
    const reread = parseModule(exactPrint(handBuilt(ast)), { file: file.replace(/\.lhs$/, ".hs") }).ast;
    // Nor which fixities and extensions held, so the printer plays safe.
    expect(sameTree(reread, ast, { ignoreParentheses: true })).toBe(true);
  });

  it("is not changed by a second relayout", () => {
    const tidy = exactPrint(relayout(ast));
    expect(exactPrint(relayout(parseModule(tidy, { file }).ast))).toBe(tidy);
  });
});
