import { describe, expect, test } from "vitest";
import { builtExactprint, exactprint, read, workIn } from "../../cli/harness.js";

const NOT_NOT = "forall x. not (not x) = x";

describe("rewrite", () => {
  test("prints a diff, fails --check, and writes only with --write", async () => {
    workIn({ "M.hs": "v = not (not a)\n", "Broken.hs": "nothing ( to match" });
    const shown = await exactprint(["rewrite", NOT_NOT, "."]);
    expect([shown.code, read("M.hs")]).toEqual([0, "v = not (not a)\n"]);
    expect(shown.stdout).toContain("-v = not (not a)\n+v = a\n");
    expect((await exactprint(["rewrite", NOT_NOT, ".", "--check"])).code).toBe(1);
    expect((await exactprint(["rewrite", NOT_NOT, ".", "--write"])).code).toBe(0);
    expect(read("M.hs")).toBe("v = a\n");
  });

  test("takes rules from arguments, flags and files", async () => {
    workIn({ "M.hs": "import A\nk = 4\nv = (a, b, c, d, k)\n", "my.rules": "-- one rule\nd = c\n" });
    const args = ["a = 1", "b = 2", "-e", "c = 3", "--rules", "my.rules", "--unfold", "k", "--iterate", "3"];
    await exactprint(["rewrite", ...args, "--import", "B", "M.hs", "--write"]);
    expect(read("M.hs")).toBe("import A\nimport B\nk = 4\nv = (1, 2, 3, 3, 4)\n");
  });

  test.each([
    ["its package", { "p.cabal": "name: p\n", "lib/Ops.hs": "module Ops where\ninfixr 2 %%%\n" }, []],
    ["the modules beside it", { "app/Ops.hs": "module Ops where\ninfixr 2 %%%\n" }, []],
    ["--fixity", {}, ["--fixity", "infixr 2 %%%"]],
  ])("gives one file the fixities of %s", async (_, files, flags) => {
    workIn({ ...files, "app/M.hs": "import Ops\nv = a + b %%% c\n" });
    await exactprint(["rewrite", "forall x y. x %%% y = (x, y)", "app/M.hs", "--write", ...flags]);
    expect(read("app/M.hs")).toBe("import Ops\nv = (a + b, c)\n");
  });

  test("warns of a match that it leaves", async () => {
    workIn({ "M.hs": "f new = old\n" });
    const { code, stderr } = await exactprint(["rewrite", "old = new", "M.hs"]);
    expect(code).toBe(0);
    expect(stderr).toContain("M.hs:1:9: warning: not rewritten: the replacement uses new");
  });

  test.each([
    [["M.hs"], "give an equation before the paths"],
    [["f x", "M.hs"], "<rule>:1:4: a rule is an equation"],
    [["a = b"], "name at least one file"],
    [["--rules", "bad.rules", "M.hs"], "bad.rules:3:17: y is used in the replacement"],
    [["--rules", "absent.rules", "M.hs"], "absent.rules"],
    [["--unfold", "absent", "M.hs"], "no module declares a function named absent"],
    [["a = b", "--import", "import (", "M.hs"], "<import>:1:"],
    [["a = b", "--fixity", "<+>", "M.hs"], "Expected a declaration"],
  ])("%j is a wrong call", async (args, message) => {
    workIn({ "M.hs": "v = a\n", "bad.rules": "a = b\n\nforall y. f 1 = y\n" });
    const { code, stderr } = await exactprint(["rewrite", ...args]);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test("workers give what one thread gives", () => {
    const padding = `-- ${"x".repeat(70_000)}\n`;
    const users = [1, 2, 3, 4].map((n) => [`M${n}.hs`, `import Lib\nv = twice ${n}\n${padding}`]);
    workIn({ "Lib.hs": "module Lib where\ntwice x = x + x\n", ...Object.fromEntries(users) });
    const [one, two] = ["1", "2"].map((jobs) =>
      builtExactprint(["rewrite", "--unfold", "twice", ".", "-j", jobs]),
    );
    expect(one.stdout).toContain("+v = 4 + 4\n");
    expect(two.stdout).toBe(one.stdout);
  });
});

describe("search", () => {
  const files = { "M.hs": "a = head xs\nb = head\n  ys\n", "N.hs": "c = 1\n" };

  test("prints a line for each match", async () => {
    workIn(files);
    expect(await exactprint(["search", "forall x. head x", "."])).toMatchObject({
      code: 0,
      stdout: "M.hs:1:5: head xs\nM.hs:2:5: head ys\n",
      stderr: "2 matches in 1 of 2 files.\n",
    });
  });

  test("--json has the exact text and the variables", async () => {
    workIn(files);
    const { json } = await exactprint(["search", "forall x. head x", "M.hs", "--json"]);
    expect(json().files[0].matches[1]).toEqual({
      line: 2,
      column: 5,
      endLine: 3,
      endColumn: 5,
      text: "head\n  ys",
      variables: { x: "ys" },
    });
  });

  test("--check fails only if something matches", async () => {
    workIn(files);
    expect((await exactprint(["search", "head", "M.hs", "--check"])).code).toBe(1);
    expect((await exactprint(["search", "head", "N.hs", "--check"])).code).toBe(0);
  });
});

test.each([
  [["rewrite", "return x = pure x"], "begin the rule with: forall x."],
  [["rewrite", "concat (map f xs) = concatMap f xs"], "begin the rule with: forall f xs."],
  [["search", "Int"], "begin the pattern with type or pattern"],
  [["search", "return 1 = pure 1"], "only the left side of a rule"],
])("%j gets advice", async (args, advice) => {
  workIn({ "A.hs": "v :: IO Int\nv = return 1\n" });
  expect((await exactprint([...args, "A.hs"])).stderr).toContain(advice);
});
