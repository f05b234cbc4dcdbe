import { describe, expect, it } from "vitest";
import { parseDeclaration, parseExpression, parseModule } from "../../src/parser/index.js";
import type { Node } from "../../src/syntax/nodes/index.js";
import { generatedSpan } from "../../src/syntax/span.js";
import {
  children,
  computeAttributes,
  descendants,
  findAll,
  findFirst,
  fold,
  nodeAt,
  replaceNode,
  transform,
  zipper,
} from "../../src/traverse/index.js";

const expression = (text: string) => parseExpression(text).ast;
const namesIn = (nodes: readonly Node[]) =>
  nodes.flatMap((node) => (node.kind === "RdrName" ? node.name : [])).join(" ");

describe("source order", () => {
  it.each([
    ["f x y = z", "f x y z"],
    ["x <+> y = z", "x <+> y z"],
    ["(x <+> y) w = z", "x <+> y w z"],
    ["f (a : b) = a", "f a : b a"],
    ["data a :+: b = a `C` b", "a :+: b a C b"],
    ["f = [r | x <- xs]", "f r x xs"],
  ])("holds in every walk of %s", (text, names) => {
    const { ast } = parseDeclaration(text);
    const visited: Node[] = [];
    transform(ast, { down: (node) => void visited.push(node) });
    expect(namesIn(descendants(ast))).toBe(names);
    expect(visited).toEqual(descendants(ast));
    expect(fold<Node[]>(ast, [], (all, node) => [...all, node])).toEqual(visited);
  });

  it("holds among children", () => {
    expect(children(expression("if a then 1 else [b]")).map(({ kind }) => kind)).toEqual([
      "HsVar",
      "HsOverLit",
      "ExplicitList",
    ]);
  });
});

describe("find", () => {
  const tree = expression("f 1 (g 'c' 2)");

  it("selects by kind and test", () => {
    expect(findAll(tree, ["HsOverLit", "HsLit"]).map(({ text }) => text)).toEqual(["1", "'c'", "2"]);
    expect(findFirst(tree, "HsOverLit", ({ text }) => text !== "1")?.text).toBe("2");
    expect(findFirst(tree, "HsLet")).toBeUndefined();
  });

  it("refuses a misspelt kind", () => {
    expect(() => findAll(tree, "HsVariable")).toThrow('"HsVariable" is not a kind of node');
  });
});

describe("nodeAt", () => {
  const { ast } = parseModule("f =\n\tgo  '😀' end\n");

  it("finds the innermost node, by position or by offset", () => {
    expect(nodeAt(ast, { line: 2, column: 9 })).toMatchObject({ kind: "RdrName", name: "go" });
    expect(nodeAt(ast, { line: 2, column: 11 })?.kind).toBe("HsApp");
    expect(nodeAt(ast, { line: 2, column: 17 })).toMatchObject({ name: "end" });
    expect(nodeAt(ast, 0)).toMatchObject({ name: "f" });
    expect(nodeAt(ast, { line: 9, column: 1 })).toBeUndefined();
  });

  it("looks through generated nodes", () => {
    const [literal] = findAll(ast, "HsLit");
    const wrapped = replaceNode(ast, literal, { kind: "HsPar", span: generatedSpan("test"), expr: literal });
    expect(nodeAt(wrapped, literal.span.startOffset)).toBe(literal);
  });
});

describe("computeAttributes", () => {
  it("passes values down, then up", () => {
    const tree = expression("\\x -> (\\y -> x y z)");
    const { root, byNode } = computeAttributes<string[], string[]>(tree, {
      initial: [],
      down: (node, bound) =>
        node.kind === "HsLam"
          ? [...bound, ...findAll(node.patterns[0], "RdrName").map(({ name }) => name)]
          : bound,
      up: (node, bound, free) =>
        node.kind === "HsVar" && !bound.includes(node.name.name) ? [node.name.name] : free.flat(),
    });
    expect(root).toEqual(["z"]);
    expect(findAll(tree, "HsApp").map((node) => byNode.get(node))).toEqual([["z"], []]);
  });
});

describe("a tree 50,000 deep", () => {
  it("overflows no walk", () => {
    const span = generatedSpan("test");
    const leaf = expression("x");
    let tree = leaf;
    for (let depth = 0; depth < 50_000; depth++) tree = { kind: "HsPar", span, expr: tree };
    expect(descendants(tree)).toHaveLength(50_002);
    expect(fold(tree, 0, (count) => count + 1)).toBe(50_002);
    expect(
      computeAttributes<number, number>(tree, { initial: 0, up: (_, __, [below = 0]) => below + 1 }).root,
    ).toBe(50_002);
    expect(namesIn(descendants(replaceNode(tree, leaf, expression("y"))))).toBe("y");
    const root = zipper(tree)
      .find((node) => node === leaf)
      ?.replace(expression("z"))
      .root();
    expect(root && namesIn(descendants(root))).toBe("z");
  });
});
