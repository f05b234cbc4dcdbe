import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { unifiedDiff } from "../../src/edit/text/unified-diff.js";
import { scratch } from "../node/scratch.js";

const numbered = (count: number) => Array.from({ length: count }, (_, line) => `${line + 1}\n`);

describe("unifiedDiff", () => {
  it("is empty for equal texts", () => {
    expect(unifiedDiff("M.hs", "x\n", "x\n")).toBe("");
  });

  it("gives three lines of context, and a hunk for each distant change", () => {
    const before = numbered(14).join("");
    expect(unifiedDiff("./M.hs", before, before.replace("2\n", "two\n").replace("14\n", "14"))).toBe(
      "--- a/M.hs\n+++ b/M.hs\n@@ -1,5 +1,5 @@\n 1\n-2\n+two\n 3\n 4\n 5\n" +
        "@@ -11,4 +11,4 @@\n 11\n 12\n 13\n-14\n+14\n\\ No newline at end of file\n",
    );
  });

  it("stays minimal when thousands of lines change", () => {
    const lines = numbered(20_000);
    const after = lines.map((line, index) => (index % 2 ? `x${line}` : line));
    expect(unifiedDiff("M.hs", lines.join(""), after.join("")).match(/^-\d/gm)).toHaveLength(10_000);
  });
});

describe.skipIf(spawnSync("git", ["--version"]).error)("git apply", () => {
  function expectToApply(edits: (readonly [string, string, string])[]) {
    const at = scratch(Object.fromEntries(edits.map(([path, before]) => [path, before])));
    const input = edits.map((edit) => unifiedDiff(...edit)).join("");
    execFileSync("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], { cwd: at(), input });
    for (const [path, , after] of edits) expect(readFileSync(at(path), "utf8"), path).toBe(after);
  }

  it("takes odd paths", () => {
    const paths = [
      "a b/c d.hs",
      'q"uote.hs',
      "back\\slash.hs",
      "tab\t.hs",
      "new\nline.hs",
      "Ünï→.hs",
      "-x.hs",
    ];
    expectToApply(paths.map((path) => [path, "x\n", "y\n"]));
  });

  it("takes any line ends and empty texts", () => {
    const line = fc.constantFrom("a\n", "b\n", "c\n", "a\r\n", "\n", "\r", "-- a/x\n", "\uFEFF", "\f", "z");
    const text = fc.array(line, { maxLength: 30, size: "max" }).map((lines) => lines.join(""));
    const triples = fc.sample(fc.tuple(text, text, text), { seed: 1, numRuns: 200 });
    const edits = triples.map(([a, b, c], index) => [`${index}.hs`, a + b + c, c + b + a] as const);
    expectToApply([...edits, ["Filled.hs", "", "x\n"], ["Emptied.hs", "x\n", ""]]);
  });

  it("takes the longer diff given for a long text in reverse", () => {
    expectToApply([["M.hs", numbered(2000).join(""), numbered(2000).reverse().join("")]]);
  });
});
