import { describe, expect, it } from "vitest";
import {
  exactPrint,
  generatedSpan,
  parseModule,
  printChecked,
  relayout,
  sameTree,
  transform,
} from "../../src/index.js";
import { corpus } from "../parser/helpers.js";

const respelt = (module, spell: (name: string) => string) =>
  transform(module, { up: { RdrName: (node) => ({ ...node, name: spell(node.name) }) } });

describe.each(corpus)("$file", ({ file, text }) => {
  const parse = (source: string) => parseModule(source, { file }).ast;
  const module = parse(text);

  it("prints the same when every node is a copy", () => {
    expect(exactPrint(transform(module, { up: (node) => ({ ...node }) }))).toBe(text);
  });

  it("stays the same program when its variables grow", () => {
    const longer = respelt(module, (name) => (/^[a-z]/.test(name) ? `${name[0]}_long_${name}` : name));
    expect(printChecked(longer).length).toBeGreaterThanOrEqual(text.length);
  });

  it("prints with no annotations at all", () => {
    const bare = transform(module, { up: (node) => ({ ...node, span: generatedSpan("test") }) });
    const reread = parseModule(exactPrint(bare), { file: file.replace(/\.lhs$/, ".hs") }).ast;
    expect(sameTree(reread, module, { ignoreParentheses: true })).toBe(true);
  });

  it("keeps its default layout once it has it", () => {
    const tidy = printChecked(relayout(module));
    expect(exactPrint(relayout(parse(tidy)))).toBe(tidy);
  });
});
