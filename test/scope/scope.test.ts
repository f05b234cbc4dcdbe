import { describe, expect, it } from "vitest";
import {
  parseDeclaration,
  parseExpression,
  parseModule,
  parsePattern,
  parseStatement,
  parseType,
} from "../../src/parser/index.js";
import { analyzeScope, bindersOf, freeVariables } from "../../src/scope/index.js";
import { qualifiedName } from "../../src/syntax/names.js";
import type { Node, RdrName } from "../../src/syntax/nodes/index.js";
import { findAll } from "../../src/traverse/index.js";

const spelt = (names: RdrName[]) => names.map(qualifiedName).join(" ");
const placeOf = ({ span }: Node) => `${span.startLine}:${span.startCol}`;

function analyze(...lines: string[]) {
  const { ast } = parseModule(lines.join("\n"));
  const named = (name: string) => findAll(ast, "RdrName", (each) => qualifiedName(each) === name);
  return { ast, named, scope: analyzeScope(ast) };
}

describe("bindersOf", () => {
  it.each([
    [parsePattern, "whole@(Just (a, _) : !rest)", "whole a rest"],
    [parsePattern, "R {x = a, y, ..}", "a y"],
    [parsePattern, "((\\z -> z) -> a)", "a"],
    [parseStatement, "let { f x = x; (a, b) = c }", "f a b"],
    [parseStatement, "print x", ""],
    [parseDeclaration, "data T a = A {x, y :: a} | a :+ a", "T A x y :+"],
    [parseDeclaration, "class C a where { type F a; m :: a; m = m }", "C F m"],
    [parseDeclaration, "instance C T where m = 1", ""],
    [parseModule, "f :: Int\nf 0 = 1\nf n = n\ntype T = Int", "f T"],
  ])("case %#", (parse, text, expected) => {
    expect(spelt(bindersOf(parse(text).ast))).toBe(expected);
  });
});

describe("freeVariables", () => {
  it.each([
    ["\\x -> f x (Just y) + M.x", "f y + M.x"],
    ["let a = b; b = c in a", "c"],
    ["do { x <- x; let { y = x }; z y }", "x z"],
    ["[x | x <- xs, p x y]", "xs p y"],
    ["case a of { Just b | c <- b -> d where { d = c }; _ -> b }", "a c b"],
    ["r {field = v, pun}", "r pun v"],
    ["\\a (view a -> b) -> b", "view"],
  ])("of %s are %s", (text, expected) => {
    expect(
      spelt(freeVariables(parseExpression(text).ast))
        .split(" ")
        .sort(),
    ).toEqual(expected.split(" ").sort());
  });

  it("takes a declaration to bind its own name", () => {
    expect(spelt(freeVariables(parseDeclaration("f x = f (g x)").ast))).toBe("g");
  });

  it("finds type variables", () => {
    expect(spelt(freeVariables(parseType("forall a. m a -> Maybe b").ast, "type"))).toBe("m b");
  });

  it("copes with deep and long trees", { timeout: 60_000 }, () => {
    const chain = parseExpression(`\\x -> ${"x + ".repeat(20_000)}y`).ast;
    expect(freeVariables(chain)).toHaveLength(20_001);
    const statements = Array.from({ length: 20_000 }, (_, index) => `x${index + 1} <- f x${index}`);
    expect(freeVariables(parseExpression(`do { ${statements.join("; ")} }`).ast)).toHaveLength(20_001);
  });
});

describe("analyzeScope", () => {
  it("tells locals from top-level names", () => {
    const { scope, named } = analyze("x = 1", "f x = x", "g = x + Main.x");
    const origins = [...named("x"), ...named("Main.x")].map((name) => {
      const found = scope.resolve(name);
      return found?.origin === "imported" ? "imported" : `${found?.origin} ${found && placeOf(found.binder)}`;
    });
    expect(origins).toEqual(["topLevel 1:1", "local 2:3", "local 2:3", "topLevel 1:1", "topLevel 1:1"]);
    expect(scope.references(named("x")[0]).map(placeOf)).toEqual(["1:1", "3:5", "3:9"]);
  });

  it("lists the imports that may supply a name", () => {
    const imports = [
      "import A",
      "import B (b)",
      "import C hiding (x)",
      "import qualified D as Q",
      "import E (T (..))",
    ];
    const { scope, named } = analyze(...imports, "f = x b Q.x");
    const suppliers = (name: string) => {
      const found = scope.resolve(named(name).at(-1));
      return found?.origin === "imported" && found.imports.map(({ moduleName }) => moduleName.name);
    };
    expect(["x", "b", "Q.x"].map(suppliers)).toEqual([["A", "E"], ["B"], ["D"]]);
    expect(scope.references(named("b")[1]).map(placeOf)).toEqual(["2:11", "6:7"]);
  });

  it("keeps types and constructors apart", () => {
    const { scope, named } = analyze("data T = T", "f :: T", "f = T");
    expect(scope.references(named("T")[0]).map(placeOf)).toEqual(["1:6", "2:6"]);
  });

  it("reads a wildcard's fields from the module, or from the caller", () => {
    const { ast, scope, named } = analyze("data R = R {a :: Int}", "f R {..} Out {..} = a + b");
    const [a, b] = [named("a")[1], named("b")[0]];
    expect(scope.resolve(a)).toMatchObject({ origin: "local", binder: { kind: "RecordWildcard" } });
    expect(scope.resolve(b)).toMatchObject({
      origin: "imported",
      unknownWildcards: [{ kind: "RecordWildcard" }],
    });
    expect(analyzeScope(ast, { fieldsOf: () => ["b"] }).resolve(b)).toMatchObject({
      origin: "local",
      unknownWildcards: [],
    });
  });

  it("gives the locals at a node", () => {
    const { scope, named } = analyze("f a = do { b <- here; there; let { c = 1 } } where d = 1");
    const locals = (name: string) => [...scope.localsAt(named(name)[0]).keys()].sort();
    expect([locals("here"), locals("there")]).toEqual([
      ["a", "d"],
      ["a", "b", "d"],
    ]);
  });

  it("knows nothing of a name from another tree", () => {
    expect(analyze("x = 1").scope.resolve(analyze("x = 1").named("x")[0])).toBeUndefined();
  });
});
