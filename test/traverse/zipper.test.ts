import { describe, expect, it } from "vitest";
import { sameTree } from "../../src/edit/tree/equality.js";
import { parseExpression, parseModule } from "../../src/parser/index.js";
import { type Zipper, zipper } from "../../src/traverse/index.js";

const expression = (text: string) => parseExpression(text).ast;
const at = (text: string) => zipper(expression(text));
const [x, y] = ["x", "y"].map(expression);

function expectPlace(place: Zipper | undefined, focus: string, root: string) {
  expect(place && sameTree(place.node, expression(focus)), `focus ${focus}`).toBe(true);
  expect(place && sameTree(place.root(), expression(root)), `root ${root}`).toBe(true);
}

describe("zipper", () => {
  it("moves across fields, and not past the edges", () => {
    const text = "if a then b else c";
    const top = at(text);
    expectPlace(top.down()?.right()?.right()?.left(), "b", text);
    expect(top.down("elseBranch")?.field).toBe("elseBranch");
    expect([
      top.up(),
      top.left(),
      top.down()?.left(),
      top.down("elseBranch")?.right(),
      top.down("body"),
    ]).toEqual(Array(5).fill(undefined));
    expect(top.down()?.down()?.root()).toBe(top.node);
  });

  it("carries edits along as it moves", () => {
    expectPlace(at("[a, (b)]").down()?.replace(x).right()?.down()?.replace(y).up()?.left(), "x", "[x, (y)]");
  });

  it("inserts on either side", () => {
    const middle = at("[a, b, c]").down("elements", 1);
    expectPlace(middle?.insertBefore(x, y), "b", "[a, x, y, b, c]");
    expectPlace(middle?.insertAfter(x, y).right()?.insertBefore(y), "x", "[a, b, y, x, y, c]");
    expectPlace(middle, "b", "[a, b, c]");
  });

  it("after a removal moves right, or else left, or else up", () => {
    expectPlace(at("[a, b]").down()?.remove(), "b", "[b]");
    expectPlace(at("[a, b]").down()?.right()?.remove(), "a", "[a]");
    expect(at("[a]").down()?.remove().node).toMatchObject({ kind: "ExplicitList", elements: [] });
  });

  it("removes a function with its last clause", () => {
    const { ast } = parseModule("f = 1\ng = 2\n");
    expect(zipper(ast).down()?.down()?.remove().root().decls).toEqual([ast.decls[1]]);
  });

  it("finds only below the focus", () => {
    const isLiteral = (node) => node.kind === "HsOverLit";
    expectPlace(at("[f a, g 1, 2]").find(isLiteral), "1", "[f a, g 1, 2]");
    expect(at("[f a, 1]").down()?.find(isLiteral)).toBeUndefined();
  });

  it("refuses edits that leave no tree", () => {
    expect(() => at("f a").down()?.remove()).toThrow("cannot remove HsApp.fn");
    expect(() => at("f a").down()?.insertAfter(x)).toThrow("it is not in a list");
    expect(() => at("a").remove()).toThrow("cannot remove the root");
    expect(() => at("a").down()?.replace(x)).toThrow("cannot replace a RdrName with an expression");
  });
});
