import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { refactorMain } from "../../../src/cli/hlint/refactor-main.js";
import { stepThrough } from "../../../src/cli/hlint/step.js";
import { withExtensionFlags } from "../../../src/refactor/hlint/extension-flags.js";
import { applyHints } from "../../../src/refactor/hlint/index.js";
import { builtProgram } from "../../built-package.js";
import { capturing, read, workIn } from "../../cli/harness.js";
import { hintsFor, unbracket } from "./hints.js";

const span = (line: number, from: number, to: number) =>
  `SrcSpan {startLine = ${line}, startCol = ${from}, endLine = ${line}, endCol = ${to}}`;
const bracket = (line: number, file = "M.hs") =>
  `("${file}:${line}:5-7: Warning: Redundant bracket\\nFound:",[Replace {rtype = Expr, pos = ${span(line, 5, 8)}, subts = [("x",${span(line, 6, 7)})], orig = "x"}])`;

const SOURCE = "a = (1)\nb = (2)\n";
const RESULT = "a = 1\nb = 2\n";
const FILES = { "M.hs": SOURCE, hints: `[${bracket(1)},${bracket(2)}]` };

async function refactor(commandLine: string) {
  const environment = capturing();
  const code = await refactorMain(commandLine.split(" ").filter(Boolean), environment);
  return { code, stdout: String(environment.stdout.bytes()), stderr: String(environment.stderr.bytes()) };
}

describe("refactor", () => {
  test("gives a version that hlint accepts", async () => {
    expect(await refactor("--version")).toEqual({ code: 0, stdout: "v0.15.0.0\n", stderr: "" });
  });

  test("prints the result and leaves the file", async () => {
    workIn(FILES);
    expect(await refactor("M.hs -v0 --refact-file hints --roundtrip")).toEqual({
      code: 0,
      stdout: RESULT,
      stderr: "",
    });
    expect(read("M.hs")).toBe(SOURCE);
  });

  test("writes to --output, unless --inplace is given", async () => {
    workIn({ ...FILES, other: "" });
    expect((await refactor("M.hs --refact-file hints -o out")).stdout).toBe("");
    expect([read("out"), read("M.hs")]).toEqual([RESULT, SOURCE]);
    await refactor("M.hs --refact-file hints -o other -i");
    expect([read("other"), read("M.hs")]).toEqual(["", RESULT]);
  });

  test.each([
    ["2,5", "a = (1)\nb = 2\n"],
    ["1,8", "a = 1\nb = (2)\n"],
    ["1,4", SOURCE],
  ])("--pos %s", async (position, text) => {
    workIn(FILES);
    expect((await refactor(`M.hs --refact-file hints --pos ${position}`)).stdout).toBe(text);
  });

  test.each([
    ["-v0 -X Unheard", ""],
    [
      "-v7 -X NoCpp -X Unheard",
      'warning: ignored the unknown extension "Unheard"\nM.hs: applied 2 of 2 hints\n',
    ],
    ["-v2 --pos 1,5", 'M.hs:1:5: note: applied "Redundant bracket"\nM.hs: applied 1 of 1 hint\n'],
  ])("what %s reports", async (flags, stderr) => {
    workIn(FILES);
    expect((await refactor(`M.hs --refact-file hints ${flags}`)).stderr).toBe(stderr);
  });

  test("reports a skipped hint even at -v0", async () => {
    workIn({ ...FILES, "M.hs": "a = 1 + 1\nb = (2)\n" });
    expect(await refactor("M.hs -v0 --refact-file hints")).toEqual({
      code: 0,
      stdout: "a = 1 + 1\nb = 2\n",
      stderr: 'M.hs:1:5: warning: skipped "Redundant bracket": found no expression at 1:5-1:8\n',
    });
  });

  test("gives each module of a folder its own hints", async () => {
    const names = ["p/A.hs", "p/B.hs", "p/Setup.hs", "p/.hidden/C.hs"];
    const hints = `[${names.map((name, index) => bracket(1 + (index % 2), name)).join(",")}]`;
    workIn({ hints, ...Object.fromEntries(names.map((name) => [name, SOURCE])) });
    expect((await refactor("p -i --refact-file hints")).code).toBe(0);
    expect(names.map(read)).toEqual(["a = 1\nb = (2)\n", "a = (1)\nb = 2\n", SOURCE, SOURCE]);
  });

  test.each([
    ["malformed hints", { hints: `[${bracket(1)},` }, /^hints:1:\d+: malformed hints/],
    ["a file that is not Haskell", { "M.hs": "a = (1)\nb = = 2\n" }, /^M\.hs:2:5: /],
  ])("fails on %s and leaves the file", async (_, files, message) => {
    workIn({ ...FILES, ...files });
    const before = read("M.hs");
    expect(await refactor("M.hs -i --refact-file hints")).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
    expect(read("M.hs")).toBe(before);
  });

  test.each(["", "M.hs --pos 3", "M.hs --unheard", "A.hs B.hs"])(
    "%j is a wrong call",
    async (commandLine) => {
      expect(await refactor(commandLine)).toEqual({
        code: 2,
        stdout: "",
        stderr: expect.stringMatching(/^error: /),
      });
    },
  );

  test.each([
    ["the hints", ["M.hs"], FILES.hints],
    ["the source", ["--refact-file", "hints", "-i"], SOURCE],
  ])("reads %s from standard input", (_, args, input) => {
    workIn(FILES);
    const { stdout } = spawnSync(process.execPath, [builtProgram("refactor"), ...args], {
      input,
      encoding: "utf8",
    });
    expect(stdout).toBe(RESULT);
  });
});

describe("--step", () => {
  const text = "a = (f (1))\nb = (2)\n";
  function answering(answers: string) {
    const shown: string[] = [];
    const apply = (hints: Parameters<typeof applyHints>[1]) => applyHints(text, hints);
    const hints = hintsFor(text, [unbracket("f (1)"), unbracket("1"), unbracket("2")]);
    const chosen = stepThrough(hints, apply, (prompt) => answers[shown.push(prompt) - 1]);
    return { text: apply(chosen).text, shown };
  }

  test.each([
    ["yy", "a = f (1)\nb = 2\n"],
    ["nyn", "a = (f 1)\nb = (2)\n"],
    ["yq", "a = f (1)\nb = (2)\n"],
    ["y", "a = f (1)\nb = (2)\n"],
    ["yd", text],
  ])("answers %s", (answers, result) => {
    expect(answering(answers).text).toBe(result);
  });

  test("shows the hint, the file so far and the help", () => {
    const starts = answering("yv?n").shown.map((prompt) => prompt.split("\n")[0]);
    expect(starts).toEqual(["h1", "h3", "a = f (1)", "y  apply this hint"]);
  });
});

describe("extension flags", () => {
  const filler = Array.from({ length: 100 }, () => "GADTs");
  const blanket = ["Cpp", "TemplateHaskell", "MagicHash", "PatternSynonyms", "Arrows", ...filler];
  const chosen = (text: string, flags: string[]) =>
    withExtensionFlags(text, {}, flags).extensions?.filter((name) => name !== "GADTs");

  test("the blanket list does not change how plain Haskell reads", () => {
    expect(chosen("pattern = f $x a#b\n", blanket)).toEqual(["Arrows"]);
  });

  test("a file gets the ones without which it does not parse", () => {
    expect(chosen("v = $(f)\nw = [1#, 2#]\n", blanket)).toEqual(expect.arrayContaining(["MagicHash"]));
    expect(chosen("v = [1#, 2#]\n", blanket)).toEqual(["Arrows", "MagicHash"]);
  });

  test("a short list is meant", () => {
    expect(chosen("v = a#b\n", ["MagicHash"])).toEqual(["MagicHash"]);
  });
});
