import fc from "fast-check";
import { expect, test } from "vitest";
import { exactPrint, ParseError, parseEveryBranch } from "../../src/index.js";
import { corpus } from "./helpers.js";

const FRAGMENTS = [
  ...`( ) [ ] { } , ; \` " ' \\ = | -> <- :: => .. @ ! ~ - $ . # _ (# #) [| |] {- -} {-# #-} --`.split(" "),
  ..."let in where do of case if then else module import data type class instance forall x X 1".split(" "),
  ...[" ", "\t", "\n", "\n  ", "\r", "\r\n", "\f", "\0", "\uFEFF", "\uD83C", "→", "\n> "],
  ...["\n#if A\n", "\n#else\n", "\n#endif\n", "\\\n", "/*", "*/"],
];
const fragments = (maxLength) =>
  fc.array(fc.constantFrom(...FRAGMENTS), { maxLength }).map((parts) => parts.join(""));

/** Replaces a few characters with fragments of syntax, or with a piece from elsewhere in the text. */
const mutation = fc.record({
  at: fc.noBias(fc.nat(9999)),
  removed: fc.nat(12),
  inserted: fc.oneof(fragments(2), fc.noBias(fc.nat(9999))),
});

function mutate(text, { at, removed, inserted }) {
  const offsetOf = (position) => Math.floor((position * text.length) / 10_000);
  const piece =
    typeof inserted === "string" ? inserted : text.slice(offsetOf(inserted), offsetOf(inserted) + 20);
  return text.slice(0, offsetOf(at)) + piece + text.slice(offsetOf(at) + removed);
}

const mutant = fc
  .tuple(fc.noBias(fc.constantFrom(...corpus)), fc.array(mutation, { minLength: 1, maxLength: 3 }))
  .map(([{ file, text }, mutations]) => ({ file, text: mutations.reduce(mutate, text) }));

const anyText = fc.record({
  file: fc.constantFrom("M.hs", "M.lhs"),
  text: fc.oneof(fc.string({ unit: "binary" }), fragments(30)),
  extensions: fc.subarray(["CPP", "TemplateHaskell", "QuasiQuotes", "UnboxedTuples", "Arrows"]),
});

function expectRoundTrip(text, options) {
  for (const { ast } of parseEveryBranch(text, options)) expect(exactPrint(ast)).toBe(text);
}

test("a mutated corpus file round-trips, or is refused at a place within it", () => {
  const property = fc.property(mutant, ({ file, text }) => {
    try {
      expectRoundTrip(text, { file });
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      expect(error.span.startOffset).toBeLessThanOrEqual(text.length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1200 });
});

test("in tolerant mode any text round-trips", () => {
  const property = fc.property(fc.oneof(mutant, anyText), ({ text, ...options }) =>
    expectRoundTrip(text, { ...options, tolerant: true }),
  );
  fc.assert(property, { seed: 2, numRuns: 1500 });
});
