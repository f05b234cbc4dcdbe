import { expect, test } from "vitest";
import {
  exactPrint,
  expr,
  parseModule,
  transform,
  type Visitor,
  withComments,
  withListLayout,
} from "../../src/index.js";
import { lines } from "../support/editing.js";

const edited = (text: string, visitor: Visitor) => exactPrint(transform(parseModule(text).ast, visitor));
const remark: Visitor = {
  up: {
    HsVar: (node) => (node.name.name === "b" ? withComments(node, { trailing: ["-- why"] }) : undefined),
  },
};

test.each([
  ["leading", ["  [ 1", "  , 2", "  ]"], ["  [ a", "  , b -- why", "  , c", "  ]"]],
  ["trailing", ["  [ 1,", "    2", "  ]"], ["  [ a,", "    b, -- why", "    c", "  ]"]],
])("a list that gains a line comment is broken with the file's %s commas", (_, model, result) => {
  expect(edited(lines("xs = [a, b, c]", "ys =", ...model), remark)).toBe(
    lines("xs =", ...result, "ys =", ...model),
  );
});

test("a list that outgrows the width is broken as the file's are", () => {
  const long = "x".repeat(75);
  const grow: Visitor = {
    up: {
      ExplicitList: (node) =>
        node.span.startLine === 1 ? { ...node, elements: [...node.elements, expr`${long}`] } : undefined,
    },
  };
  expect(edited(lines("xs = [a]", "ys = [ 1", "     , 2", "     ]"), grow)).toContain(
    lines("xs = [ a", `     , ${long}`, "     ]"),
  );
});

test("a deriving clause keeps its indentation when the constructors are laid out anew", () => {
  const text = lines("data T = A", "       | B", "       deriving Eq");
  expect(edited(text, { up: { DataDecl: (node) => withListLayout(node, "one line") } })).toBe(
    lines("data T = A | B", "       deriving Eq"),
  );
});

test("new parentheses of several lines are padded in a file that a formatter has set", () => {
  const text = lines("f =", "  a", "    <> x", "    <> b", "  where", "    x = case c of", "      A -> d");
  const { ast } = parseModule(text);
  let found;
  transform(ast, { up: { HsCase: (node) => void (found = node) } });
  const result = transform(ast, { up: { HsVar: (node) => (node.name.name === "x" ? found : undefined) } });
  expect(exactPrint(result)).toContain(
    lines("    <> ( case c of", "           A -> d", "       )", "    <> b"),
  );
});
