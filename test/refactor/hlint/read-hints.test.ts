import { describe, expect, test } from "vitest";
import { parseHints } from "../../../src/refactor/hlint/read-hints.js";

const SPAN = "SrcSpan {startLine = 1, startCol = 2, endLine = 3, endCol = 4}";
const span = { startLine: 1, startCol: 2, endLine: 3, endCol: 4 };

describe("parseHints", () => {
  test("reads all five steps", () => {
    const steps = [
      `Replace {rtype = Expr, pos = ${SPAN}, subts = [("x",${SPAN})], orig = "f x"}`,
      `ModifyComment {pos = ${SPAN}, newComment = ""}`,
      `InsertComment {pos = ${SPAN}, newComment = "-- a"}`,
      `Delete {rtype = Import, pos = ${SPAN}}`,
      `RemoveAsKeyword {pos = ${SPAN}}`,
    ];
    expect(parseHints(`[("one",[${steps.join(",")}]),("two",[])]\n`)).toEqual([
      {
        description: "one",
        steps: [
          { kind: "Replace", nodeType: "Expr", span, holes: new Map([["x", span]]), template: "f x" },
          { kind: "ModifyComment", span, text: "" },
          { kind: "InsertComment", span, text: "-- a" },
          { kind: "Delete", nodeType: "Import", span },
          { kind: "RemoveAsKeyword", span },
        ],
      },
      { description: "two", steps: [] },
    ]);
  });

  test("takes any white space between tokens, and unknown positions", () => {
    const text =
      '[ ( "a" ,\r\n[RemoveAsKeyword{pos=SrcSpan{startLine= -1,startCol=(-1),endLine=-1,endCol=-1}} ] ) ]';
    expect(parseHints(text)[0].steps[0].span).toEqual({
      startLine: -1,
      startCol: -1,
      endLine: -1,
      endCol: -1,
    });
  });

  test.each([
    [String.raw`\955\&1`, "λ1"],
    [String.raw`\128512`, "😀"],
    [String.raw`\x41\o101\065`, "AAA"],
    [String.raw`\SOH\SO\&H\DEL\^A`, "\x01\x0eH\x7f\x01"],
    [String.raw`\a\b\f\n\r\t\v\\\"\'`, "\x07\b\f\n\r\t\v\\\"'"],
    ["a\\ \n \\b", "ab"],
  ])("decodes %s", (escaped, text) => {
    expect(parseHints(`[("${escaped}",[])]`)[0].description).toBe(text);
  });

  test.each([
    ["", "1:1: malformed hints: expected '[', found the end"],
    ["[] x", '1:4: malformed hints: expected the end, found "x"'],
    ['[("a', "1:5: malformed hints: expected the string's closing quote"],
    ['[("\\q",[])]', "1:5: malformed hints: expected an escape"],
    ['[("\\1114112",[])]', "a character code is out of range"],
    ['[("a",\n[Rename {}])]', "2:2: malformed hints: expected Replace or"],
    ['[("a",[Delete {rtype = Kind', "1:24: malformed hints: expected Expr or"],
    [`[("a",[Delete {pos = ${SPAN}}])]`, "1:16: malformed hints: expected rtype"],
  ])("refuses %j", (text, message) => {
    expect(() => parseHints(text, "hints")).toThrow(message);
  });
});
