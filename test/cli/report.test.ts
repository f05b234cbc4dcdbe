import { afterEach, describe, expect, test, vi } from "vitest";
import { codeFrame } from "../../src/cli/report/code-frame.js";
import { Progress } from "../../src/cli/report/progress.js";
import { Source } from "../../src/syntax/source.js";
import { OffsetSpan } from "../../src/syntax/span.js";
import { capturing } from "./harness.js";

function frameOf(text: string, marked: string) {
  const start = text.lastIndexOf(marked);
  return codeFrame(new OffsetSpan(new Source(text, "M.hs", undefined), start, start + marked.length));
}

describe("a code frame", () => {
  test.each([
    ["a word", "a\nx = foo 1\r\nb", "foo", "2 | x = foo 1", "    ^^^"],
    ["tabs", "x =\tfoo", "foo", "1 | x =     foo", "        ^^^"],
    ["astral characters and a mark", "\uFEFF𝑥 = foo", "foo", "1 | 𝑥 = foo", "    ^^^"],
    ["a span of several lines", "x = (a\n b)", "(a\n b)", "1 | x = (a", "    ^^"],
    ["the end of the file", "x =\n", "", "2 |", "^"],
  ])("marks %s", (_, text, marked, line, carets) => {
    expect(frameOf(text, marked)).toBe(`  |\n${line}\n  | ${carets}`);
  });

  test("shows only the part of a long line around the place", () => {
    const [, line, carets] = frameOf(`${"a".repeat(500)}!${"b".repeat(500)}`, "!").split("\n");
    expect(line).toMatch(/^1 \| …a{80}!b{79}…$/);
    expect(carets.indexOf("^")).toBe(line.indexOf("!"));
  });
});

describe("progress", () => {
  afterEach(() => void vi.useRealTimers());

  function shown(isTerminal: boolean) {
    vi.useFakeTimers();
    const environment = capturing({ isTerminal });
    const progress = new Progress(environment);
    progress.show(1, 3, "src/A.hs");
    vi.advanceTimersByTime(1000);
    progress.show(2, 3, "src/B.hs");
    progress.environment.stderr.write("message\n");
    return environment.stderr.bytes().toString();
  }

  test("is drawn on a terminal, and erased before other output", () => {
    expect(shown(true)).toBe("\r\x1b[K2/3 B.hs\r\x1b[Kmessage\n");
  });

  test("is not drawn in a pipe", () => {
    expect(shown(false)).toBe("message\n");
  });
});
