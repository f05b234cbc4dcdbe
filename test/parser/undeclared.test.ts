import { expect, test } from "vitest";
import { parseModule } from "../../src/index.js";
import { shape } from "./helpers.js";

const shapeOf = (text, options) => parseModule(text, options).ast.decls.map(shape);

test.each([
  ["LambdaCase", "x = \\cases a b | c -> d"],
  ["OrPatterns", "f (A; B) = 1"],
  ["OrPatterns", "f (g -> A; h -> B) = 1"],
  ["OrPatterns", "x = case a of\n  B\n  C -> 1"],
  ["ImplicitParams", "x = let ?a = 1 in f ?a"],
  ["TransformListComp", "x = [a | a <- b, then group by a using f]"],
  ["BlockArguments", "x = do\n    f\n  1"],
  ["NondecreasingIndentation", "main = do\na\nb"],
])("%s is not needed for %j", (extension, text) => {
  const declared = shapeOf(text, { extensions: [extension] });
  expect(declared).toHaveLength(1);
  expect(shapeOf(text)).toEqual(declared);
  expect(shapeOf(text, { tolerant: true })).toEqual(declared);
});

test.each([
  ["f xs @ (x : _) = xs ! x", "f xs@(x : _) = xs ! x"],
  ["data T = T ! Int | U { a :: ! Int }\nx = a ! b", "data T = T !Int | U { a :: !Int }\nx = a ! b"],
])("%j is read as the Report has it", (spaced, tight) => {
  expect(shapeOf(spaced)).toEqual(shapeOf(tight));
});

test("a spaced ‘@’ is an operator where that makes sense", () => {
  expect(parseModule("a @ b = a").ast.decls[0].matches[0].name.name).toBe("@");
});

test("a bare UNPACK pragma takes a whole field, but one argument of a constructor", () => {
  expect(shapeOf("data T = T { a :: {-# UNPACK #-} M b }")[0]).toContain("(HsBangTy (HsAppTy M b))");
  expect(shapeOf("data T = T {-# UNPACK #-} M b")[0]).toContain("(HsBangTy M) b");
});

test("the bars of an unboxed sum may touch", () => {
  const options = { extensions: ["UnboxedSums"] };
  const { body } = parseModule("x = (# || a || #)", options).ast.decls[0].matches[0].rhs[0];
  expect(body).toMatchObject({ kind: "ExplicitSum", alternative: 3, arity: 5 });
});

test("without UnicodeSyntax, its signs can be defined as operators", () => {
  const [signature, binding] = parseModule("(⇒) :: a\na ⇒ b = b").ast.decls;
  expect([signature.names[0].name, binding.matches[0].name.name]).toEqual(["⇒", "⇒"]);
  expect(parseModule("f ∷ a → b").ast.decls[0].type.kind).toBe("HsFunTy");
});

test("‘group’ stays a variable under TransformListComp", () => {
  const text = "x = [group a | a <- b, then group using group]";
  expect(shapeOf(text, { extensions: ["TransformListComp"] })[0]).toContain("(TransStmt group)");
});

test("a minus in a pattern belongs to its literal, whatever operator follows", () => {
  expect(shapeOf("f (a :? -1 :? b) = 1")[0]).toContain("(ConPat (ConPat a :? 1) :? b)");
  expect(shapeOf("f (-1 :? a :? b) = 1")[0]).toContain("(ConPat (ConPat 1 :? a) :? b)");
});
