import { expect, test } from "vitest";
import { descendants, parseModule } from "../../src/index.js";
import { buildParser } from "../../src/parser/dsl.js";
import { corpus, place } from "./helpers.js";

const trees = () =>
  corpus.map(({ file, text }) =>
    [...descendants(parseModule(text, { file }).ast)].map(({ kind, span }) => `${kind} ${place(span)}`),
  );

test("Chevrotain finds the grammar sound, and its own lookahead reads the corpus as ours does", () => {
  const expected = trees();
  buildParser(true);
  expect(trees()).toEqual(expected);
});
