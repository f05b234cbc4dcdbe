import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { namedByErrors } from "../../src/cli/run/verify.js";
import { run } from "../../src/parser/run.js";
import { builtProgram } from "../built-package.js";
import { builtExactprint, exactprint, read, workIn } from "./harness.js";

const FILES = {
  "A.hs": "module A where\na = old\n",
  "B.hs": "module B where\nb = old\n",
  "C.hs": "module C where\nc = 1\n",
};
const REWRITE = ["rewrite", "old = new", "."];
const run = (...args: string[]) => exactprint(args, { variables: { PATH: process.env.PATH ?? "" } });
const contents = () => Object.fromEntries(readdirSync(".").map((name) => [name, read(name)]));
const SELF = () => `"${process.execPath}" "${builtProgram("exactprint")}"`;

describe("--format", () => {
  it("formats the changed modules, in the diff too", async () => {
    workIn(FILES);
    const format = ["--format", "sed 's/ = /  =  /'"];
    expect((await run(...REWRITE, ...format)).stdout).toContain("+a  =  new\n");
    await run(...REWRITE, ...format, "--write");
    expect([read("B.hs"), read("C.hs")]).toEqual(["module B where\nb  =  new\n", FILES["C.hs"]]);
  });

  it.each(["{}", "'{}'", '"{}"'])("gives the path as one argument for %s", async (hole) => {
    const path = `a $(touch made) 'b" c.hs`;
    workIn({ [path]: "a = old\n" });
    await run(...REWRITE, "--write", "--format", `cat; printf -- '-- %s\\n' ${hole}`);
    expect(contents()).toEqual({ [path]: `a = new\n-- ${path}\n` });
  });

  it.each([
    ["test {} = A.hs && cat", "the formatter failed (exit code 1)"],
    ["cat; echo '('", "does not parse"],
    ["true", "printed nothing"],
    ["head -1", "other imports or definitions"],
  ])("writes nothing with `%s`", async (command, reason) => {
    workIn(FILES);
    expect(await run(...REWRITE, "--write", "--format", command)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(reason),
    });
    expect(contents()).toEqual(FILES);
  });
});

describe("--verify", () => {
  it("keeps a change that builds, and needs --write", async () => {
    workIn(FILES);
    expect((await run(...REWRITE, "--verify", "true")).code).toBe(2);
    expect((await run(...REWRITE, "--write", "--verify", "grep -q new A.hs")).code).toBe(0);
    expect(contents()).toEqual({
      ...FILES,
      "A.hs": "module A where\na = new\n",
      "B.hs": "module B where\nb = new\n",
    });
  });

  it("undoes all of a change that belongs together, and keeps the JSON whole", async () => {
    workIn(FILES);
    const { code, json } = await run(
      "rename-module",
      "A",
      "Deep.Z",
      ".",
      "--write",
      "--json",
      "--verify",
      "echo 'B.hs:1:1: error'; false",
    );
    expect([code, json().summary.written, contents()]).toEqual([1, false, FILES]);
  });

  it("puts back only the files that the errors name", async () => {
    workIn(FILES);
    const build =
      "echo 'A.hs:2:1: warning: odd'; ! grep -q new B.hs || ! echo 'B.hs:2:5: error: see A.hs:2:1'";
    const { code, stderr } = await run(...REWRITE, "--write", "--verify", build);
    expect([code, contents()]).toEqual([1, { ...FILES, "A.hs": "module A where\na = new\n" }]);
    expect(stderr).toContain(
      "B.hs:1:1: put back, since the errors of --verify name this file\n1 of 3 files changed, 1 failed.",
    );
  });

  it("reads the paths of cabal, stack and colours", () => {
    workIn({ "pkg/p.cabal": "name: p\n", "pkg/src/A.hs": "", "pkg/src/B.hs": "", "pkg/src/SubA.hs": "" });
    const paths = ["A", "B", "SubA"].map((name) => `pkg/src/${name}.hs`);
    const output = "[1 of 3] Compiling B ( src/B.hs )\np  > \x1b[1msrc/SubA.hs:(3,1)-(4,2): \x1b[31merror:\n";
    expect(namedByErrors(output, paths)).toEqual(["pkg/src/SubA.hs"]);
  });

  it("leaves the old files after Ctrl-C", () => {
    workIn(FILES);
    expect(
      builtExactprint([...REWRITE, "--write", "--verify", "kill -INT $PPID; sleep 20"]).stderr,
    ).toContain("Interrupted");
    expect(contents()).toEqual(FILES);
  });

  it("keeps another run out meanwhile", () => {
    workIn(FILES);
    const { stderr } = builtExactprint([
      ...REWRITE,
      "--write",
      "--verify",
      `! ${SELF()} rewrite '1 = 2' C.hs --write`,
    ]);
    expect([stderr, read("C.hs")]).toEqual([
      expect.stringContaining("is changing this project"),
      FILES["C.hs"],
    ]);
  });
});

it("after a kill, the next run says what happened, and recover puts the files back", async () => {
  workIn(FILES);
  builtExactprint(["rename-module", "A", "Z", ".", "--write", "--verify", "kill -KILL $PPID"]);
  const said = expect.stringMatching(
    /`exactprint rename-module` was cut off .* Z.hs, A.hs; `exactprint recover`/,
  );
  expect(await run("check", ".")).toMatchObject({ code: 0, stderr: said });
  expect(await run(...REWRITE, "--write")).toMatchObject({ code: 1, stderr: said });
  expect(await run("recover")).toMatchObject({ code: 0, stdout: "Put back Z.hs\nPut back A.hs\n" });
  expect(contents()).toEqual(FILES);
  expect((await run("recover")).stderr).toBe("No write was cut off here.\n");
});
