import { expect, test } from "vitest";
import { descendants, exactPrint, parseModule, transform } from "../../src/index.js";
import { refusal } from "./helpers.js";

const times = (count, item, separator) => Array(count).fill(item).join(separator);
const nested = (depth, open, close = "") => `${open.repeat(depth)}a${close.repeat(depth)}`;

const NESTINGS = [
  ["parentheses", (depth) => `x = ${nested(depth, "(", ")")}`],
  ["lists", (depth) => `x = ${nested(depth, "[", "]")}`],
  ["records", (depth) => `x = ${nested(depth, "R { f = ", " }")}`],
  ["do blocks", (depth) => `x = ${nested(depth, "f $ do ")}`],
  ["callbacks", (depth) => `x = ${nested(depth, "f (\\y -> do b; ", ")")}`],
  ["cases", (depth) => `x = ${nested(depth, "case b of c -> ")}`],
  ["let bindings", (depth) => `x = ${nested(depth, "let b = ", " in b")}`],
  ["where clauses", (depth) => `x = ${nested(depth, "b where b = ")}`],
  ["patterns", (depth) => `x ${nested(depth, "(Just ", ")")} = 1`],
  ["types", (depth) => `x :: ${nested(depth, "(T ", ")")}`],
];

test.each([
  ["a list of 50,000 elements", `x = [${times(50_000, "a", ", ")}]`],
  ["20,000 left-associative operators", `x = ${times(20_001, "a", " + ")}`],
  ["20,000 right-associative operators", `x = ${times(20_001, "a", "\n  : ")}`],
  ["20,000 operators in a pattern", `x (${times(20_001, "a", " : ")}) = 1`],
  ["20,000 operators in a type", `x :: ${times(20_001, "a", " + ")}`],
  ["20,000 arrows in a type", `x :: ${times(20_001, "a", " -> ")}`],
  ["20,000 arguments", `x = ${times(20_001, "a", " ")}`],
  ["20,000 statements", `x = do\n${times(20_000, "  b <- a", "\n")}\n  a`],
  ["20,000 clauses", times(20_000, "x 1 = a", "\n")],
  ["20,000 comments in a row", `x = a\n${times(20_000, "-- note", "\n")}\ny = a`],
  ...NESTINGS.map(([name, make]) => [`200 levels of ${name}`, make(200)]),
])("%s can be parsed, walked, edited and printed", (_, text) => {
  const { ast } = parseModule(text);
  const uses = [...descendants(ast)].filter(({ name }) => name === "a");
  expect(uses).toHaveLength(text.match(/\ba\b/g).length);
  expect(exactPrint(ast) === text).toBe(true);
  const edited = transform(ast, {
    up: { RdrName: (node) => (node.name === "a" ? { ...node, name: "renamed" } : undefined) },
  });
  expect(exactPrint(edited) === text.replace(/\ba\b/g, "renamed")).toBe(true);
});

test.each(NESTINGS)("100,000 levels of %s are refused with a place", (_, make) => {
  expect(refusal(make(100_000)).message).toMatch(/^M\.hs:1:\d+: .*nest/);
});

test("comments nest without limit", () => {
  const text = nested(100_000, "{- ", " -}");
  expect(exactPrint(parseModule(text).ast) === text).toBe(true);
});
