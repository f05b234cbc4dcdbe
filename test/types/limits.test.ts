import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inferIn } from "./expect-types.js";

const typeOf = (name: string, text: string) => inferIn(text).names.find((each) => each.name === name);
const faultsOf = (text: string) => inferIn(text).faults.map(({ kind, message }) => `${kind}: ${message}`);

test("a mismatch is recorded, and inference goes on", () => {
  expect(faultsOf("f = (not 'c', succ True)")).toEqual(["mismatch: `Char` does not match `Bool`"]);
  expect(typeOf("f", "f = (not 'c', succ True)")?.type).toBe("(Bool, Bool)");
  expect(faultsOf("f s = show (read s)")).toContain("ambiguity: nothing settles the type in `Read _`");
  expect(faultsOf("data T = T\nf = show T")).toEqual(["missing instance: there is no instance for `Show T`"]);
});

test("a missing instance disproves nothing beside a splice", () => {
  expect(faultsOf("{-# LANGUAGE TemplateHaskell #-}\nimport Acme\ndata T = T\nmake ''T\nf = show T")).toEqual(
    [],
  );
});

test.each([
  [
    "a family that loops",
    "{-# LANGUAGE TypeFamilies #-}\ntype family F a where F a = F [a]\nx :: F Int\nx = x\ny = not x",
  ],
  [
    "a family that grows",
    "{-# LANGUAGE TypeFamilies #-}\ntype family F a where F a = (F a, F a)\nx :: F Int\nx = x\ny = show x `seq` x",
  ],
  ["a synonym of itself", "type S = [S]\nx :: S\nx = x\ny = x"],
  [
    "the exponential let",
    `y = let f0 x = (x, x)${Array.from({ length: 12 }, (_, n) => `; f${n + 1} x = f${n} (f${n} x)`).join("")} in f12 ()`,
  ],
])("%s gives an unknown part", (_, text) => {
  const { names } = inferIn(text);
  expect(names.some(({ cause }) => cause === "limit")).toBe(true);
});

test("an instance that loops leaves the rest typed", () => {
  const text =
    "class C a where c :: a -> Int\ninstance (C [[a]], C (Maybe [a])) => C [a]\ninstance C [a] => C (Maybe a)\ny = c [()]\nz = not True";
  expect(typeOf("z", text)?.type).toBe("Bool");
});

test("a list of 20,000 elements", () => {
  expect(typeOf("xs", `xs = [${Array.from({ length: 20_000 }, (_, n) => n).join(", ")}]`)?.type).toBe(
    "[Integer]",
  );
});

test("a chain of 3,000 definitions with no signature", () => {
  const chain = Array.from({ length: 3000 }, (_, n) => `x${n} = x${n + 1}`).join("\n");
  expect(typeOf("x0", `${chain}\nx3000 = 'c'`)?.type).toBe("Char");
});

test("ill-typed expressions never throw", () => {
  const atom = fc.constantFrom(
    "x",
    "1",
    "id",
    "'c'",
    "[]",
    "show",
    "fmap",
    "f",
    "(,)",
    "pure",
    "fst",
    "unknown",
  );
  const forms = [
    "(A B)",
    "(\\x -> A B)",
    "(let x = A in B)",
    "[A, B]",
    "(do { x <- A; B })",
    "(A $ B)",
    "(case A of Just x -> B)",
    "(A . B)",
  ];
  const { expr } = fc.letrec<{ expr: string }>((tie) => ({
    expr: fc.oneof(
      { maxDepth: 6 },
      atom,
      ...[1, 2, 3].map(() =>
        fc
          .tuple(fc.constantFrom(...forms), tie("expr"), tie("expr"))
          .map(([form, a, b]) => form.replace(/A|B/g, (hole) => (hole === "A" ? a : b))),
      ),
    ),
  }));
  fc.assert(
    fc.property(expr, (code) => typeOf("f", `f x = ${code}`) !== undefined),
    { seed: 25, numRuns: 300 },
  );
});

test("half-typed modules never throw", () => {
  const texts = readdirSync("corpus", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".hs"))
    .map((name) => readFileSync(`corpus/${name}`, "utf8"));
  const cut = fc
    .tuple(fc.constantFrom(...texts), fc.nat(), fc.nat(30))
    .map(([text, at, length]) => text.slice(0, at % text.length) + text.slice((at % text.length) + length));
  fc.assert(
    fc.property(cut, (text) =>
      inferIn(text).names.every(
        ({ expanded, reason }) => reason !== undefined || !/(^|[ (])_($|[ )])/.test(expanded),
      ),
    ),
    { seed: 25, numRuns: 80 },
  );
});
