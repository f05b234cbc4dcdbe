import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/commands/index.js";
import { exactprint, workIn } from "./harness.js";

describe("help", () => {
  test("lists every command", async () => {
    const { code, stdout } = await exactprint(["--help"]);
    expect(code).toBe(0);
    for (const name of Object.keys(COMMANDS)) expect(stdout).toContain(`\n  ${name} `);
  });

  test.each(Object.keys(COMMANDS))("for %s has examples", async (name) => {
    const { code, stdout } = await exactprint([name, "--help"]);
    expect(code).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples:\n  exactprint ${name}\\s`));
    expect((await exactprint(["help", name])).stdout).toBe(stdout);
  });
});

test.each([
  [[], "Usage: exactprint"],
  [["chek", "A.hs"], "Did you mean check?"],
  [["check"], "missing required argument 'paths'"],
  [["check", "--write", "A.hs"], "unknown option '--write'"],
  [["check", "--jobs", "0", "A.hs"], "whole number"],
  [["check", "--shard", "3/2", "A.hs"], "i from 1 to n"],
  [["check", "--shard", "half", "A.hs"], "i from 1 to n"],
  [["check", "-X", "A.hs"], "such as QuasiQuotes"],
  [["check", "-D", "1x", "A.hs"], "macro name"],
  [["check", "--json", "empty"], "no Haskell files in empty"],
  [["ast", "A.hs", "A.hs"], "too many arguments"],
  [["remove-import", "Data.List", "A.hs", "--write", "--check"], "cannot be used with"],
  [["remove-import", "data.list", "A.hs"], "expected a module name"],
  [["add-import", "import Data.List (", "A.hs"], "<add-import>:1:19: "],
  [["run", "gone.ts", "A.hs"], "gone.ts:1:1: "],
])("%j is a wrong call", async (args, message) => {
  workIn({ "A.hs": "x = 1\n", "empty/notes.txt": "" });
  expect(await exactprint(args)).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
