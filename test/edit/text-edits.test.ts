import fc from "fast-check";
import { expect, it } from "vitest";
import { type TextEdit, textEdits } from "../../src/edit/text/text-edits.js";

/** Applies edits as an editor does. */
function apply(text: string, edits: readonly TextEdit[]): string {
  const starts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
  const offset = ({ line, character }) => starts[line] + character;
  return edits.reduceRight(
    (result, { range, newText }) =>
      result.slice(0, offset(range.start)) + newText + result.slice(offset(range.end)),
    text,
  );
}

const edit = (line: number, from: number, to: number, newText: string) => ({
  range: { start: { line, character: from }, end: { line, character: to } },
  newText,
});

it("touches only the words that changed, counting UTF-16 units from 0", () => {
  expect(textEdits("a = 1\r\nb = '😀' : foo foo\r\n", "a = 1\r\nb = '😀' : bar foo\r\nc = 3\r\n")).toEqual([
    edit(1, 11, 14, "bar"),
    edit(2, 0, 0, "c = 3\r\n"),
  ]);
  expect(textEdits("same\n", "same\n")).toEqual([]);
});

it("turns any text into any other, in whole characters", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", "b", " ", "\n", "\r", "\r\n", "😀", "😁", "("),
    maxLength: 30,
  });
  const property = fc.property(text, text, (before, after) => {
    const edits = textEdits(before, after);
    expect(apply(before, edits)).toBe(after);
    expect(edits.every(({ newText }) => newText.isWellFormed())).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
