import { expect, it } from "vitest";
import { exactprint, read, workIn } from "../../cli/harness.js";

const files = {
  "src/A.hs": "module A (old) where\nold = 1\n",
  "src/B.hs": "module B where\nimport A\nf x = old + x\n",
};

it("prints a diff and changes nothing", async () => {
  workIn(files);
  const { code, stdout } = await exactprint(["rename", "old", "new", "src"]);
  expect(code).toBe(0);
  expect(stdout).toContain("-f x = old + x\n+f x = new + x\n");
  expect(read("src/B.hs")).toBe(files["src/B.hs"]);
  expect((await exactprint(["rename", "old", "new", "src", "--check"])).code).toBe(1);
});

it("writes every file", async () => {
  workIn(files);
  expect((await exactprint(["rename", "A.old", "new", "src", "--write"])).code).toBe(0);
  expect(read("src/A.hs")).toBe("module A (new) where\nnew = 1\n");
  expect(read("src/B.hs")).toBe("module B where\nimport A\nf x = new + x\n");
});

it("takes a position, however its path is spelt", async () => {
  workIn(files);
  await exactprint(["rename", "./src/B.hs:3:3", "count", "src", "--write"]);
  expect(read("src/B.hs")).toContain("f count = old + count");
});

it("writes no file when one place is refused", async () => {
  workIn(files);
  const { code, stderr } = await exactprint(["rename", "old", "x", "src", "--write"]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^src\/B.hs:3:7: .*captured/);
  expect(read("src/A.hs")).toBe(files["src/A.hs"]);
});

it("offers --force for a doubt, and then warns", async () => {
  workIn({ ...files, "src/C.hs": "module C where\nimport A\nf Out {..} = old\n" });
  expect((await exactprint(["rename", "old", "new", "src"])).stderr).toContain("--force");
  const { code, stderr } = await exactprint(["rename", "old", "new", "src", "--force", "--write"]);
  expect([code, read("src/C.hs").endsWith("= new\n")]).toEqual([0, true]);
  expect(stderr).toMatch(/^src\/C.hs:3:14: warning: /);
});

it("reads a package's extensions", async () => {
  workIn({
    "p.cabal":
      "name: p\nlibrary\n  hs-source-dirs: src\n  exposed-modules: A\n  default-extensions: NoImplicitPrelude\n",
    "src/A.hs": files["src/A.hs"],
  });
  expect((await exactprint(["rename", "old", "filter", "src"])).code).toBe(0);
});

it.each([
  [["old", "where", "src"], 2],
  [["old", "New", "src"], 2],
  [["src/A.hs:2:1", "new", "src/B.hs"], 2],
  [["old", "new"], 2],
  [["missing", "new", "src"], 1],
  [["old", "new", "src", "absent.hs", "--write"], 1],
])("fails on %j with exit code %i", async (args, expected) => {
  workIn(files);
  const { code, stderr } = await exactprint(["rename", ...args]);
  expect([code, read("src/A.hs")]).toEqual([expected, files["src/A.hs"]]);
  expect(stderr).not.toBe("");
});

it("warns of a use in the package that it was not given", async () => {
  workIn({
    ...files,
    "p.cabal": "name: p\nlibrary\n  hs-source-dirs: src\n",
    "src/C.hs": "module C where\nold = 2\n",
  });
  const { code, stderr } = await exactprint(["rename", "A.old", "A.new", "src/A.hs", "--write"]);
  expect([code, read("src/A.hs")]).toEqual([0, "module A (new) where\nnew = 1\n"]);
  expect(stderr).toMatch(/^src\/B.hs:3:7: warning: `old` is used here too/);
  expect(stderr).not.toContain("C.hs");
});

it.each([
  ["A", "Z", "is a module"],
  ["src/B.hs:3", "y", "a line and a column"],
  ["A.old", "B.new", "cannot be the new name"],
])("explains why it cannot rename %s to %s", async (old, name, message) => {
  workIn(files);
  const { code, stderr } = await exactprint(["rename", old, name, "src"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});
