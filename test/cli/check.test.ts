import { expect, test, vi } from "vitest";
import { exactPrint } from "../../src/exactprint/index.js";
import { exactprint, workIn } from "./harness.js";

vi.mock("../../src/exactprint/index.js", { spy: true });

const BROKEN = "x = 1\ny = = 2\nz = )\n";

test("passes good files and ends with a summary", async () => {
  workIn({ "A.hs": "x = 1 -- one\r\n", "src/B.lhs": "Prose.\n\n> y = 2\n", "C.hs": "" });
  expect(await exactprint(["check", "."])).toMatchObject({
    code: 0,
    stdout: "Checked 3 files: 3 ok, 0 failed.\n",
    stderr: "",
  });
});

test("shows a code frame for a parse error, and goes on", async () => {
  workIn({ "A.hs": BROKEN, "B.hs": "x = 1\n" });
  const { code, stdout, stderr } = await exactprint(["check", "."]);
  expect([code, stdout]).toEqual([1, "Checked 2 files: 1 ok, 1 failed.\n"]);
  expect(stderr).toMatch(/^A\.hs:2:5: .+\n {2}\|\n2 \| y = = 2\n {2}\| {5}\^\n$/);
});

test("shows the place and a diff when the printed text differs", async () => {
  workIn({ "A.hs": "x  = 1\n" });
  vi.mocked(exactPrint).mockReturnValueOnce("x = 1\n");
  const { code, stdout, stderr } = await exactprint(["check", "A.hs"]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^A\.hs:1:3: the printed text differs/);
  expect(stdout).toContain("-x  = 1\n+x = 1\n");
});

test("fails on an error in the likely CPP branch, and warns of one in another", async () => {
  workIn({ "A.hs": "{-# LANGUAGE CPP #-}\n#if A\nx = 1\n#elif B\nx = = 2\n#else\nx = 3\n#endif\n" });
  expect(await exactprint(["check", "-DA", "A.hs"])).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^A\.hs:4:1: warning: this branch stays as text.*5:5: /),
  });
  expect(await exactprint(["check", "-DB", "A.hs"])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^A\.hs:5:5: /),
  });
});

test("--tolerant reports every error as a warning", async () => {
  workIn({ "A.hs": BROKEN });
  const { code, stdout, stderr } = await exactprint(["check", "--tolerant", "A.hs"]);
  expect([code, stdout]).toEqual([0, "Checked 1 file: 1 ok, 0 failed, 2 warnings.\n"]);
  expect(stderr.match(/^\S+ warning/gm)).toEqual(["A.hs:2:5: warning", "A.hs:3:5: warning"]);
});

test("extensions come from the package, then from -X", async () => {
  const text = 'x = [q| " |]\n';
  workIn({
    "A.hs": text,
    "p/B.hs": text,
    "p/p.cabal": "name: p\nlibrary\n  default-extensions: QuasiQuotes\n",
  });
  const codeOf = async (...args: string[]) => (await exactprint(["check", ...args])).code;
  const saidBy = async (...args: string[]) => (await exactprint(["check", ...args])).stderr;
  expect(await saidBy("A.hs")).toMatch(/^A\.hs:1:\d+: note: read with the QuasiQuotes extension/);
  expect([await saidBy("-XQuasiQuotes", "A.hs"), await saidBy("p")]).toEqual(["", ""]);
  expect([await codeOf("A.hs"), await codeOf("-X", "NoQuasiQuotes", "p")]).toEqual([0, 1]);
});

test("--json gives the range of an error", async () => {
  workIn({ "A.hs": BROKEN });
  expect((await exactprint(["check", "--json", "A.hs"])).json()).toMatchObject({
    files: [
      { path: "A.hs", status: "failed", diagnostics: [{ line: 2, column: 5, endLine: 2, endColumn: 6 }] },
    ],
    summary: { files: 1, failed: 1 },
  });
});

test("lines that end in CR alone get a warning", async () => {
  workIn({ "A.hs": "-- One line to GHC.\rx = 1\r", "B.hs": "x = 1\r\ny = 2\r\n" });
  const { code, stderr } = await exactprint(["check", "."]);
  expect(code).toBe(0);
  expect(stderr).toMatch(/^A.hs:1:1: warning: the lines end in CR alone.*\n$/);
});
