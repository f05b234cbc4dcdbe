import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { builtProgram } from "../../built-package.js";
import { exactprint, read, workIn } from "../../cli/harness.js";

const hasHlint = spawnSync("hlint", ["--version"]).status === 0;
const variables = process.env as Record<string, string>;

function hlintRefactor(args: string[], input?: string) {
  chmodSync(builtProgram("refactor"), 0o755);
  const all = [...args, "--refactor", `--with-refactor=${builtProgram("refactor")}`];
  const { status, stdout } = spawnSync("hlint", all, { encoding: "utf8", input });
  return { status, stdout };
}

describe.skipIf(!hasHlint)("hlint --refactor", () => {
  // prettier-ignore
  test.each([
    ["a shebang and CRLF", "M.hs", "#!/usr/bin/env runghc\r\n-- λ\r\nv = f (x) -- c\r\n", "#!/usr/bin/env runghc\r\n-- λ\r\nv = f x -- c\r\n"],
    ["tabs", "M.hs", "v = do\n\tf\t(x)\n\tg\n", "v = do\n\tf\tx\n\tg\n"],
    ["bird tracks", "M.lhs", "See f (x).\n\n> v = f (x)\n", "See f (x).\n\n> v = f x\n"],
    ["CPP", "M.hs", "{-# LANGUAGE CPP #-}\n#ifdef A\nv = (1)\n#else\nv = (2)\n#endif\n", "{-# LANGUAGE CPP #-}\n#ifdef A\nv = (1)\n#else\nv = 2\n#endif\n"],
    ["escapes in a template", "M.hs", 'v = f (\\_ -> [λ1, "\\n"])\n', 'v = f (const [λ1, "\\n"])\n'],
    ["an extension without its pragma", "M.hs", "v = [1#, (x)]\n", "v = [1#, x]\n"],
    ["a fixity that hlint lacks", "M.hs", "v = p ==> q == True\n", "v = p ==> q\n"],
    ["a file that hlint cannot parse", "M.hs", "v = = (1)\n", "v = = (1)\n"],
  ])("%s", (_, name, before, after) => {
    workIn({ [name]: before });
    expect(hlintRefactor([name, "--refactor-options=--inplace"]).status).toBe(0);
    expect(read(name)).toBe(after);
  });

  test("standard input", () => {
    expect(hlintRefactor(["-"], "v = (1)\n")).toEqual({ status: 0, stdout: "v = 1\n" });
  });
});

describe.skipIf(!hasHlint)("exactprint hlint", () => {
  const FILES = { "src/A.hs": "a = f (1)\n", "src/B.hs": "b = concat (map f x)\n", "src/C.hs": "c = 1\n" };

  test("prints a diff, and --check fails on it", async () => {
    workIn(FILES);
    const { code, stdout } = await exactprint(["hlint", "src", "--check"], { variables });
    expect(code).toBe(1);
    expect(stdout.match(/^\+\w.*/gm)).toEqual(["+a = f 1", "+b = concatMap f x"]);
    expect(read("src/A.hs")).toBe(FILES["src/A.hs"]);
  });

  test("needs no UTF-8 locale", async () => {
    workIn({ "A.hs": 'a = f ("é")\n' });
    await exactprint(["hlint", "A.hs", "--write"], { variables: { PATH: variables.PATH, LANG: "C" } });
    expect(read("A.hs")).toBe('a = f "é"\n');
  });

  test("writes only the chosen hints", async () => {
    workIn(FILES);
    const { code } = await exactprint(["hlint", "src", "--write", "--only", "Redundant bracket"], {
      variables,
    });
    expect([code, read("src/A.hs"), read("src/B.hs")]).toEqual([0, "a = f 1\n", FILES["src/B.hs"]]);
  });

  test("warns of a file that hlint cannot parse, and goes on", async () => {
    workIn({ ...FILES, "src/C.hs": "c = = 1\n" });
    const { stderr } = await exactprint(["hlint", "src", "--write"], { variables });
    expect(stderr).toContain("src/C.hs:1:5: warning: hlint could not read this file");
    expect(read("src/A.hs")).toBe("a = f 1\n");
  });

  test("tries again with a file's own extensions, and adds a missing import", async () => {
    workIn({
      "A.hs": "import B\npattern = 1 + maybe 0 id m\n",
      "Q.hs": 'q = f (1) [s|"|]\n',
      "p.cabal": "name: p\nlibrary\n  default-extensions: QuasiQuotes\n",
    });
    await exactprint(["hlint", ".", "--write"], { variables });
    expect(read("A.hs")).toBe("import B\nimport Data.Maybe (fromMaybe)\npattern = 1 + fromMaybe 0 m\n");
    expect(read("Q.hs")).toBe('q = f 1 [s|"|]\n');
  });

  test("passes on hlint's own complaint", async () => {
    workIn(FILES);
    const { code, stderr } = await exactprint(["hlint", "src", "--hint", "missing.yaml"], { variables });
    expect([code, stderr]).toEqual([2, expect.stringContaining("missing.yaml")]);
  });
});

test("exactprint hlint says when hlint is missing", async () => {
  const at = workIn({ "A.hs": "a = (1)\n" });
  const { code, stderr } = await exactprint(["hlint", "A.hs"], { variables: { PATH: at() } });
  expect([code, stderr]).toEqual([2, expect.stringContaining("hlint is not on PATH")]);
});
