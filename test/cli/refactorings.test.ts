import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { scratch } from "../node/scratch.js";
import { exactprint, read, workIn } from "./harness.js";

vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>();
  return { ...real, renameSync: vi.fn(real.renameSync), linkSync: vi.fn(real.linkSync) };
});
afterEach(() => vi.resetAllMocks());
const real = await vi.importActual<typeof fs>("node:fs");

const FILES = {
  "p.cabal": "name: p\nexecutable p\n  main-is: Main.hs\n  other-modules: A\n",
  "A.hs": "module A (f, dead) where\n\nimport Data.Char\n\nf = 1\n\ndead = 2\n",
  "Main.hs": "import A (dead, f)\n\nmain = print f\n",
};
const CALLS = [["tidy-imports"], ["unused"], ["rename-module", "A", "Deep.B"], ["move", "f", "Deep.B"]].map(
  (call) => [[...call, "."]],
);

const contents = () =>
  Object.fromEntries(
    fs
      .readdirSync(".", { recursive: true, encoding: "utf8" })
      .map((path) => [path, fs.statSync(path).isFile() ? read(path) : "folder"]),
  );

test.each(CALLS)("%j prints a diff that git applies, writes the same, and suits --check", async (call) => {
  const at = workIn(FILES);
  const { bytes, code } = await exactprint([...call, "--check"]);
  expect([code, contents()]).toEqual([1, FILES]);
  execFileSync("git", ["apply"], { input: bytes });
  const applied = contents();
  process.chdir(scratch(FILES)());
  expect((await exactprint([...call, "--write"])).code).toBe(0);
  expect(contents()).toEqual(applied);
  process.chdir(at());
});

test.each(CALLS)("%j changes nothing if its last write fails", async (call) => {
  workIn(FILES);
  const failures = [
    () => real.renameSync,
    () => () => {
      throw new Error("the disk is full");
    },
  ];
  for (const each of failures) vi.mocked(fs.renameSync).mockImplementationOnce(each());
  expect(await exactprint([...call, "--write"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("the disk is full"),
  });
  expect(contents()).toEqual(FILES);
});

test("a file that appears during the write is not overwritten", async () => {
  workIn(FILES);
  vi.mocked(fs.linkSync).mockImplementationOnce((from, to) => {
    fs.writeFileSync(to, "theirs");
    real.linkSync(from, to);
  });
  expect((await exactprint(["move", "f", "B", ".", "--write"])).stderr).toContain("the file exists already");
  expect(contents()).toEqual({ ...FILES, "B.hs": "theirs" });
});

test("nothing is written through a link that leaves the project", async () => {
  const outside = scratch({});
  workIn(FILES);
  fs.symlinkSync(outside(), "Deep");
  expect(await exactprint(["rename-module", "A", "Deep.B", ".", "--write"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("outside the project"),
  });
  expect([fs.readdirSync(outside()), read("A.hs")]).toEqual([[], FILES["A.hs"]]);
});

test("a user that is not among the files stops the change", async () => {
  workIn(FILES);
  for (const call of [
    ["move", "f", "B"],
    ["rename-module", "A", "B"],
  ])
    expect((await exactprint([...call, "A.hs", "--write"])).stderr).toMatch(
      /^Main.hs:1:1: .* not among the files to change/,
    );
  expect((await exactprint(["unused", "A.hs"])).stdout).toBe("");
});

test("tidy-imports changes no file if one does not parse", async () => {
  workIn({ ...FILES, "Bad.hs": "x = (\n" });
  expect([(await exactprint(["tidy-imports", ".", "--write"])).code, read("A.hs")]).toEqual([
    1,
    FILES["A.hs"],
  ]);
});

test("a bad module's name is a wrong call, and unused names what it finds", async () => {
  workIn(FILES);
  expect((await exactprint(["move", "f", "lower", "."])).code).toBe(2);
  expect((await exactprint(["unused", "."])).stderr).toContain(
    "A.hs:7:1: note: the function `dead` is unused",
  );
});
