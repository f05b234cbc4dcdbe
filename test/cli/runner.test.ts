import { execFileSync } from "node:child_process";
import { readFileSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { CommonFlags } from "../../src/cli/arguments/flags.js";
import type { InputFile } from "../../src/cli/run/input-file.js";
import { Runner } from "../../src/cli/run/runner.js";
import { defineTask } from "../../src/cli/run/task.js";
import { capturing, read, workIn } from "./harness.js";

/** Turns `old` into `new`, fails on `boom`, and remarks on `hmm`. */
function replace(file: InputFile) {
  if (file.text.includes("boom")) throw new Error("it blew up");
  if (file.text.includes("hmm")) file.report("note", "odd", { startLine: 1, startCol: 3 });
  const text = file.text.replaceAll("old", "new");
  return text === file.text ? undefined : { source: file.source, text };
}

const replaceJob = defineTask("test/replace", () => ({ process: replace }))(undefined);

async function drive(flags: CommonFlags, body: (runner: Runner) => Promise<void>, environment = capturing()) {
  const runner = new Runner("test", flags, environment);
  const code = await runner.complete(() => body(runner));
  const bytes = environment.stdout.bytes();
  return { code, bytes, stdout: bytes.toString(), stderr: environment.stderr.bytes().toString() };
}

const edit = (flags: CommonFlags, paths = ["."], environment = capturing()) =>
  drive(flags, async (runner) => runner.edit(await runner.findFiles(paths), replaceJob), environment);

const editTogether = (flags: CommonFlags, paths = ["."]) =>
  drive(flags, async (runner) => runner.editTogether(await runner.findFiles(paths), replaceJob));

const gitApply = (patch: Buffer) => execFileSync("git", ["apply", "--whitespace=nowarn"], { input: patch });

describe("editing", () => {
  test("prints a diff and changes nothing by default", async () => {
    workIn({ "A.hs": "x = old\n", "B.hs": "y = 1\n" });
    expect(await edit({})).toMatchObject({
      code: 0,
      stdout: "--- a/A.hs\n+++ b/A.hs\n@@ -1 +1 @@\n-x = old\n+x = new\n",
      stderr: "1 of 2 files would change. Add --write to apply the diff.\n",
    });
    expect(read("A.hs")).toBe("x = old\n");
  });

  test("--check fails only when a change is due", async () => {
    workIn({ "A.hs": "x = old\n", "B.hs": "y = 1\n" });
    expect((await edit({ check: true })).code).toBe(1);
    expect((await edit({ check: true }, ["B.hs"])).code).toBe(0);
  });

  test("--write writes the changed files and no others", async () => {
    workIn({ "A.hs": "x = old\n", "B.hs": "y = 1\n" });
    utimesSync("B.hs", 1000, 1000);
    expect(await edit({ write: true })).toMatchObject({
      code: 0,
      stdout: "",
      stderr: "1 of 2 files changed.\n",
    });
    expect(read("A.hs")).toBe("x = new\n");
    expect(statSync("B.hs").mtimeMs).toBe(1_000_000);
  });

  test("a missing, binary or failing file does not stop the others", async () => {
    workIn({ "A.hs": "old boom\n", "B.hs": "a\0b", "C.hs": "old\n" });
    const { code, stderr } = await edit({ write: true }, ["Gone.hs", "."]);
    expect(code).toBe(1);
    expect(stderr.match(/^\S+:\d+:\d+:/gm)).toEqual(["Gone.hs:1:1:", "A.hs:1:1:", "B.hs:1:2:"]);
    expect(stderr).toContain("1 of 4 files changed, 3 failed.");
    expect([read("A.hs"), read("C.hs")]).toEqual(["old boom\n", "new\n"]);
  });

  test("a note does not fail its file", async () => {
    workIn({ "A.hs": "a hmm old\n" });
    expect(await edit({ write: true })).toMatchObject({
      code: 0,
      stderr: "A.hs:1:3: note: odd\n1 of 1 file changed.\n",
    });
  });

  test("a file that its task reports an error for is not written", async () => {
    workIn({ "A.hs": "old\n" });
    const process = (file: InputFile) => (file.report("error", "no"), { source: file.source, text: "new\n" });
    const job = defineTask("test/refuse", () => ({ process }))(undefined);
    expect((await drive({ write: true }, (runner) => runner.edit(["A.hs"], job))).code).toBe(1);
    expect(read("A.hs")).toBe("old\n");
  });

  test("mayMatch passes a file over before any work on it", async () => {
    workIn({ "A.hs": "boom\n", "B.hs": "old\n" });
    const mayMatch = (text: string) => text.includes("old");
    const job = defineTask("test/skip", () => ({ mayMatch, process: replace }))(undefined);
    const result = await drive({ write: true }, (runner) => runner.edit(["A.hs", "B.hs"], job));
    expect(result).toMatchObject({ code: 0, stderr: "1 of 2 files changed.\n" });
  });

  test("a closed pipe ends a diff early, but not a write", async () => {
    workIn({ "A.hs": "old\n", "B.hs": "old\n" });
    const closed = () => {
      const environment = capturing();
      environment.stdout.isClosed = true;
      return environment;
    };
    expect((await edit({}, ["."], closed())).stderr).toContain("1 of 1 file");
    expect((await edit({ write: true }, ["."], closed())).stderr).toContain("2 of 2 files");
  });
});

describe("all files or none", () => {
  test("writes every file", async () => {
    workIn({ "A.hs": "old\n", "B.hs": "old\n" });
    expect((await editTogether({ write: true })).code).toBe(0);
    expect([read("A.hs"), read("B.hs")]).toEqual(["new\n", "new\n"]);
  });

  test.each([[["."]], [["A.hs", "Gone.hs"]]])("changes nothing when one of %j fails", async (paths) => {
    workIn({ "A.hs": "old\n", "B.hs": "boom\n" });
    expect(await editTogether({}, paths)).toMatchObject({ code: 1, stdout: "" });
    expect((await editTogether({ write: true }, paths)).code).toBe(1);
    expect(read("A.hs")).toBe("old\n");
  });

  test("changes nothing when a file has changed since it was read", async () => {
    workIn({ "A.hs": "old\n", "B.hs": "old\n" });
    const { code, stderr } = await drive({ write: true }, async (runner) => {
      const changes = ["A.hs", "B.hs"].map((path) => ({
        path,
        diagnostics: [],
        value: { source: runner.read(path).source, text: "new\n" },
      }));
      writeFileSync("B.hs", "mine\n");
      await runner.applyOutcomes(changes);
    });
    expect(code).toBe(1);
    expect(stderr).toMatch(/^B\.hs:1:1: .*changed since it was read\n0 of 2 files changed, 1 failed\.\n$/);
    expect([read("A.hs"), read("B.hs")]).toEqual(["old\n", "mine\n"]);
  });
});

describe("git apply accepts the diff", () => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
  test.each<[string, (word: string) => Buffer]>([
    ["CRLF", (word) => Buffer.from(`a\r\n${word}\r\n`)],
    ["no final newline", (word) => Buffer.from(`a\n${word}`)],
    ["a byte-order mark", (word) => Buffer.from(`\uFEFF${word} λ\n`)],
    ["Latin-1", (word) => Buffer.from(`-- caf\xe9\n${word} -- \xff\n`, "latin1")],
    ["UTF-16LE", (word) => utf16(`a λ\n${word}\nb\n`)],
    ["UTF-16BE", (word) => utf16(`a λ\n${word}\nb\n`).swap16()],
  ])("of a file with %s", async (_, bytesWith) => {
    workIn({ "sub dir/É.hs": bytesWith("old") });
    gitApply((await edit({})).bytes);
    expect(readFileSync("sub dir/É.hs")).toEqual(bytesWith("new"));
  });

  test("of files named by an absolute path or through a link", async () => {
    const at = workIn({ "A.hs": "old\n", "real/B.hs": "old\n" });
    symlinkSync("real/B.hs", "Link.hs");
    gitApply((await edit({}, [at("A.hs"), "./Link.hs"])).bytes);
    expect([read("A.hs"), read("real/B.hs")]).toEqual(["new\n", "new\n"]);
  });
});

describe("--shard", () => {
  const files = Object.fromEntries([..."ABCDE"].map((name) => [`${name}.hs`, "old\n"]));

  test("gives each file to exactly one shard", async () => {
    workIn(files);
    const names = async (index: number) =>
      (await edit({ shard: { index, count: 3 } })).stdout.match(/(?<=b\/)\w/g)?.join("");
    expect([await names(1), await names(2), await names(3)]).toEqual(["AD", "BE", "C"]);
  });

  test("leaves a first pass the whole project", async () => {
    workIn(files);
    const job = defineTask("test/name", () => ({ process: (file) => file.path }))(undefined);
    let seen: unknown[] = [];
    await drive({ shard: { index: 2, count: 3 } }, async (runner) => {
      seen = (await runner.collect(await runner.findFiles(["."]), job)).map(({ value }) => value);
    });
    expect(seen).toEqual(Object.keys(files));
  });
});

test("--json prints one document and nothing else", async () => {
  workIn({ "A.hs": "old\n", "B.hs": "boom\n", "C.hs": "1\n" });
  const { code, stdout, stderr } = await edit({ json: true, write: true });
  const place = { line: 1, column: 1, endLine: 1, endColumn: 1 };
  expect([code, stderr]).toEqual([1, ""]);
  expect(JSON.parse(stdout)).toEqual({
    command: "test",
    files: [
      {
        path: "A.hs",
        status: "changed",
        diagnostics: [],
        diff: "--- a/A.hs\n+++ b/A.hs\n@@ -1 +1 @@\n-old\n+new\n",
      },
      {
        path: "B.hs",
        status: "failed",
        diagnostics: [{ severity: "error", path: "B.hs", ...place, message: "it blew up" }],
      },
      { path: "C.hs", status: "ok", diagnostics: [] },
    ],
    diagnostics: [],
    summary: { files: 3, ok: 1, changed: 1, failed: 1, warnings: 0, written: true },
  });
});

describe("colour", () => {
  test.each<[string, CommonFlags, boolean, Record<string, string>, boolean]>([
    ["a terminal", {}, true, {}, true],
    ["a pipe", {}, false, {}, false],
    ["NO_COLOR", {}, true, { NO_COLOR: "1" }, false],
    ["an empty NO_COLOR", {}, true, { NO_COLOR: "" }, true],
    ["a dumb terminal", {}, true, { TERM: "dumb" }, false],
    ["FORCE_COLOR", {}, false, { FORCE_COLOR: "1" }, true],
    ["--no-color", { color: false }, true, {}, false],
    ["--color", { color: true }, false, { NO_COLOR: "1" }, true],
  ])("with %s", async (_, flags, isTerminal, variables, coloured) => {
    workIn({ "A.hs": "-- old\n" });
    const { stdout } = await edit(flags, ["."], capturing({ isTerminal, variables }));
    expect(stdout).toContain(coloured ? "\x1b[31m--- old\x1b[39m\n\x1b[32m+-- new" : "\n--- old\n+-- new");
  });

  test("a file's control characters never reach a terminal", async () => {
    workIn({ "A.hs": "old \x1b[2J\n" });
    const { stdout } = await edit({ color: false }, ["."], capturing({ isTerminal: true }));
    expect(stdout).toContain("+new \uFFFD[2J\n");
  });
});
