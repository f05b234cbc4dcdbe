import { describe, expect, it } from "vitest";
import { sameTree } from "../../src/edit/tree/equality.js";
import { parseExpression, parseModule, parsePattern } from "../../src/parser/index.js";
import {
  type Context,
  findAll,
  REMOVE,
  replaceNode,
  SKIP,
  STOP,
  transform,
  type Visitor,
} from "../../src/traverse/index.js";

const expression = (text: string) => parseExpression(text).ast;

function expectTransform(before: string, visitor: Visitor, after: string) {
  expect(sameTree(transform(expression(before), visitor), expression(after)), after).toBe(true);
}

const shout: Visitor["up"] = { RdrName: (node) => ({ ...node, name: `${node.name}'` }) };
const on = (name: string, result: (node, context) => unknown) => ({
  HsVar: (node, context) => (node.name.name === name ? result(node, context) : undefined),
});

describe("transform", () => {
  it("calls down before the children and up after them", () => {
    const calls: string[] = [];
    transform(expression("-1"), {
      down: (node) => void calls.push(`down ${node.kind}`),
      up: (node) => void calls.push(`up ${node.kind}`),
    });
    expect(calls).toEqual(["down NegApp", "down HsOverLit", "up HsOverLit", "up NegApp"]);
  });

  it("keeps the identity of what did not change, and leaves its input alone", () => {
    const text = "a = 1\nb = x\nc = 3\n";
    const { ast } = parseModule(text);
    const result = transform(ast, { up: on("x", () => expression("y")) });
    expect(result.decls.map((decl, index) => decl === ast.decls[index])).toEqual([true, false, true]);
    expect(result.imports).toBe(ast.imports);
    expect(transform(ast, { down: (node) => node, up: (node) => [node] })).toBe(ast);
    expect(sameTree(ast, parseModule(text).ast)).toBe(true);
  });

  it.each(["down", "up"])("removes and splices from %s", (hook) => {
    expectTransform("[x, a, x, b]", { [hook]: on("x", () => REMOVE) }, "[a, b]");
    expectTransform("[x, a, x]", { [hook]: on("x", (node) => [node, expression("1")]) }, "[x, 1, a, x, 1]");
    expectTransform("[a .. x]", { [hook]: on("x", () => REMOVE) }, "[a ..]");
  });

  it("walks into what down returns, and not into what up returns", () => {
    expectTransform(
      "[x]",
      { down: on("x", () => [expression("a"), expression("f b")]), up: shout },
      "[a', f' b']",
    );
    expectTransform("[x]", { up: on("x", () => expression("f x")) }, "[f x]");
  });

  it("lets down wrap a node, wherever it stands", () => {
    const shared = expression("x");
    const list = { ...expression("[a]"), elements: [shared, shared] };
    const wrapped = transform(list, { down: on("x", (node) => ({ ...expression("f a"), argument: node })) });
    expect(sameTree(wrapped, expression("[f x, f x]"))).toBe(true);
  });

  it("reports a down hook that never ends", () => {
    const call = expression("f a");
    const down = on("x", (node) => ({ ...call, argument: { ...node } }));
    expect(() => transform(expression("x"), { down })).toThrow("keeps replacing its own results");
  });

  it("skips a subtree", () => {
    expectTransform("f (a) b", { down: { HsPar: () => SKIP }, up: shout }, "f' (a) b'");
    const down = on("x", (_, context) => (context.skip(), expression("g a")));
    expectTransform("[x, b]", { down, up: shout }, "[g a, b']");
  });

  it("stops, keeping the changes so far", () => {
    expectTransform("[a, x, b]", { down: on("x", () => STOP), up: shout }, "[a', x, b]");
    expectTransform("[x, x]", { up: on("x", (_, context) => (context.stop(), REMOVE)) }, "[x]");
    const down = on("x", () => [expression("a"), expression("1"), expression("b")]);
    expectTransform("[x, c]", { down, up: { ...shout, HsOverLit: () => STOP } }, "[a', 1, b, c]");
  });

  it("gives contexts that outlive the walk", () => {
    const { ast } = parseModule("f = 1\ng = [a, x]\n");
    const contexts: Context[] = [];
    transform(ast, { up: on("x", (_, context) => void contexts.push(context)) });
    const [{ parent, field, index, path, ancestors }] = contexts;
    expect([parent?.kind, field, index]).toEqual(["ExplicitList", "elements", 1]);
    expect(path).toEqual(["decls", 1, "matches", 0, "rhs", 0, "body", "elements", 1]);
    expect(ancestors.map(({ kind }) => kind)).toEqual([
      "ExplicitList",
      "GRHS",
      "Match",
      "FunBind",
      "HsModule",
    ]);
  });

  it("removes a node with the last of what it consists of", () => {
    const { ast } = parseModule("f 1 = 1\nf 2 = 2\ndata T\n");
    expect(transform(ast, { up: { Match: () => REMOVE } }).decls).toEqual([ast.decls[1]]);
    expectTransform("do { let { a = 1 }; b }", { up: { FunBind: () => REMOVE } }, "do { b }");
  });

  it.each([
    [() => REMOVE, "<input>:1:3: cannot remove HsApp.argument: it is required"],
    [(node) => [node, node], "cannot splice into HsApp.argument: it is not a list"],
    [() => parsePattern("p").ast, "cannot replace an expression (HsVar) with a pattern (VarPat)"],
    [() => "y", "with a value of type string: it is not a node"],
    [() => null, "with null: it is not a node"],
  ])("refuses a result that does not fit (%#)", (result, message) => {
    expect(() => transform(expression("f x"), { up: on("x", result) })).toThrow(message);
  });

  it("refuses other misuse", () => {
    const tree = expression("a + b");
    expect(() => transform(tree, { up: on("+", () => expression("f x")) })).toThrow(
      "cannot replace an operator",
    );
    expect(() => transform(tree, { up: { OpApp: () => REMOVE } })).toThrow("must remain one node");
    expect(() => transform(tree, { up: { HsVariable: () => REMOVE } })).toThrow("is not a kind of node");
    expect(() => transform(tree, { HsVar: () => REMOVE })).toThrow("takes its hooks as { down, up }");
  });
});

describe("replaceNode", () => {
  it("goes by identity", () => {
    const tree = expression("[x, x]");
    expect(
      sameTree(replaceNode(tree, findAll(tree, "HsVar")[1], expression("y")), expression("[x, y]")),
    ).toBe(true);
    expect(() => replaceNode(tree, expression("x"), [])).toThrow("this HsVar is not in the tree");
  });
});
