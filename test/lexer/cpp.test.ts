import { describe, expect, test } from "vitest";
import { cppConfigurations, maskCpp, maskLiterate } from "../../src/lexer/preprocess/index.js";

const mask = (text, options = {}) => maskCpp(maskLiterate(text, options), text, options);
const visible = (text, options = {}) => mask(text, options).code.trim().split(/\s+/).join(" ");
const hidden = (text) => mask(text).hidden.map(({ kind, start, end }) => [kind, text.slice(start, end)]);
const readings = (text, options = {}) => cppConfigurations(text, options).map((each) => visible(text, each));
const either = (condition, yes = "yes", no = "no") => `#if ${condition}\n${yes}\n#else\n${no}\n#endif\n`;
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

describe("masking", () => {
  test("keeps the length and the line ends", () => {
    expect(mask("a\r\n#if 0\r\nb\r\n\r\n#endif\r\nc").code).toBe("a\r\n     \r\n \r\n\r\n      \r\nc");
  });

  test("lists each non-blank hidden line, and a continued directive once", () => {
    expect(hidden("#if A && \\\r\n  B\r\n  x\r\n \r\n# define C\r\n#endif")).toEqual([
      ["directive", "#if A && \\\r\n  B"],
      ["inactive", "  x"],
      ["directive", "# define C"],
      ["directive", "#endif"],
    ]);
  });

  test("takes only known words in column 1 for directives", () => {
    expect(hidden(" #if A\n#-}\n#label\n#iffy\n#)\n#!/bin/sh\n")).toEqual([]);
  });

  test("finds a directive after a byte-order mark", () => {
    expect(mask("\uFEFF#if 0\nx\n#endif\n").code).toBe("\uFEFF     \n \n      \n");
  });

  test("hides C comments, and the directives within them", () => {
    expect(visible("/* one\n#if A\n */\nx\n#if 1 /* two\n lines */\ny\n#endif\n")).toBe("x y");
    expect(visible('#define OPEN "/*"\nx */\n')).toBe("x */");
  });

  test.each([
    ["x\n#endif\n", "M.hs:2:1: #endif without #if"],
    ["#else\n", "M.hs:1:1: #else without #if"],
    ["x\n#ifdef A\n#else\n", "M.hs:2:1: #ifdef without #endif"],
    ["#if A\n#else\n#elif B\n#endif\n", "M.hs:3:1: #elif after #else"],
    ["#if A\n".repeat(5000), "M.hs:257:1: conditionals are nested more than 256 deep"],
  ])("refuses unbalanced conditionals unless tolerant (%#)", (text, message) => {
    expect(() => mask(text, { file: "M.hs" })).toThrow(message);
    expect(mask(text, { tolerant: true }).code).toHaveLength(text.length);
  });
});

describe("the default configuration", () => {
  test.each([
    ["__GLASGOW_HASKELL__ >= 900", "yes"],
    ["__GLASGOW_HASKELL__ < 710", "no"],
    ["MIN_VERSION_base(4,18,0)", "yes"],
    ["MIN_VERSION_base(5,0,0)", "no"],
    ["!(MIN_VERSION_text(2, 0, 0))", "no"],
    ["MIN_VERSION_GLASGOW_HASKELL(9,2,1,0)", "yes"],
    ["defined(linux_HOST_OS) && !defined mingw32_HOST_OS", "yes"],
    ["WORD_SIZE_IN_BITS == 32", "no"],
    ["DEBUG", "no"],
    ["1 + 2 * 3 == 7 && 7 / 2 == 3 && (1 << 4) == 0x10 && 010 == 8", "yes"],
    ["0 ? 1 : -1 > 0", "no"],
    ["1 / 0", "no"],
    ["not a C expression", "no"],
  ])("#if %s", (condition, branch) => {
    expect(visible(either(condition))).toBe(branch);
  });

  test("follows defines", () => {
    expect(visible(either("LEVEL > 2"), { defines: { LEVEL: "3" } })).toBe("yes");
    expect(visible(either("defined(A) && !A"), { defines: { A: "0" } })).toBe("yes");
    expect(visible(either("defined __GLASGOW_HASKELL__"), { defines: { __GLASGOW_HASKELL__: false } })).toBe(
      "no",
    );
  });

  test("follows the active #define and #undef of the file", () => {
    expect(visible(`#define A (B + 1)\n#define B 2\n${either("A == 3")}`)).toBe("yes");
    expect(visible(`#define OVER(a, b) a > b\n${either("OVER(2, 1) && !OVER(1, 2)")}`)).toBe("yes");
    expect(visible(`#undef A\n${either("A")}`, { defines: { A: "1" } })).toBe("no");
    expect(visible(`#if 0\n#define A 1\n#endif\n${either("A")}`)).toBe("no");
  });

  test("survives macros that mention themselves", () => {
    expect(visible(`#define A A + A + A + A + A + A + A + A\n${either("A")}`)).toBe("no");
  });

  test("avoids an #error, and the end of an #elif chain", () => {
    expect(visible(either("A", "yes", "#error unsupported\nno"))).toBe("yes");
    expect(visible("#if A\na\n#elif B\nb\n#endif\n")).toBe("a");
    expect(visible("#if A\na\n#elif B\nb\n#endif\n", { defines: { A: false } })).toBe("b");
  });
});

describe("covering configurations", () => {
  test("are just the options for a text without conditionals", () => {
    expect(cppConfigurations("#include <a.h>\nx\n", { file: "M.hs" })).toEqual([{ file: "M.hs" }]);
  });

  test("do not grow with the number of conditionals", () => {
    expect(readings(repeat(500, (n) => either(`FLAG${n}`)))).toHaveLength(2);
    const exclusive = readings(repeat(500, (n) => `#if N == ${n + 1}\nx${n}\n#endif\n`));
    expect(exclusive.length).toBeLessThan(8);
    expect(new Set(exclusive.join(" ").match(/x\d+/g)).size).toBe(500);
  });

  test("grow with nesting and #elif", () => {
    expect(readings(either("A", either("B", "ab", "a"), "none"))).toEqual(["none", "ab", "a"]);
    expect(readings("#if A\na\n#elif B\nb\n#else\nc\n#endif\n")).toEqual(["c", "a", "b"]);
  });

  test("keep related conditions in step", () => {
    expect(readings(either("defined(A)", "(", "[") + "#ifndef A\n]\n#else\n)\n#endif\n")).toEqual([
      "[ ]",
      "( )",
    ]);
    const versions =
      either("MIN_VERSION_base(4,9,0)", "9+", "8-") + either("MIN_VERSION_base(4,7,0)", "7+", "6-");
    expect(readings(versions)).toEqual(["9+ 7+", "8- 6-"]);
    expect(readings("#if V > 5\nhigh\n#endif\n#if V == 2\ntwo\n#endif\n")).toEqual(["", "high", "two"]);
  });

  test("reach branches that defines rule out or that contradict their parent", () => {
    expect(readings(either("A"), { defines: { A: "1" } })).toEqual(["yes", "no"]);
    expect(readings("#ifdef A\n#ifndef A\nnever\n#endif\n#endif\n")).toContain("never");
  });

  test("leave out dead branches", () => {
    expect(
      readings(either("0") + either("1") + either("0 && A") + "#if OLD\n#error old\nx\n#endif\n"),
    ).toEqual(["no yes no"]);
  });
});
