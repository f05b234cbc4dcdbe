import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { exactprint, read, workIn } from "./harness.js";

async function written(text: string, ...args: string[]) {
  workIn({ "M.hs": text });
  expect((await exactprint([...args, "M.hs", "--write"])).code).toBe(0);
  return read("M.hs");
}

describe("add-import", () => {
  test.each(["import Data.List (sort)", "Data.List (sort)"])("adds %s", async (argument) => {
    expect(await written("import Data.Char\n\nx = 1\n", "add-import", argument)).toBe(
      "import Data.Char\nimport Data.List (sort)\n\nx = 1\n",
    );
  });

  test("has nothing to do where the import is there", async () => {
    workIn({ "M.hs": "import Data.List (sort)\n" });
    expect(await exactprint(["add-import", "import Data.List (sort)", "--check", "."])).toMatchObject({
      code: 0,
      stdout: "",
    });
  });

  test("adds one import outside the conditionals", async () => {
    const text = (added: string) =>
      `{-# LANGUAGE CPP #-}\nimport A\n${added}#if X\nimport Y\n#else\nimport Z\n#endif\n`;
    expect(await written(text(""), "add-import", "import B")).toBe(text("import B\n"));
  });

  test("does not make a module import itself", async () => {
    workIn({ "M.hs": "module M where\n" });
    const stderr = expect.stringMatching(/^M\.hs:1:8: note: /);
    expect(await exactprint(["add-import", "import M", "."])).toMatchObject({ code: 0, stdout: "", stderr });
  });

  test("keeps line ends and bytes that are not UTF-8", async () => {
    const bytes = (added: string) => Buffer.from(`import A\r\n${added}\r\nx = 1 -- caf\xe9\r\n`, "latin1");
    workIn({ "M.hs": bytes("") });
    await exactprint(["add-import", "import B", "M.hs", "-w"]);
    expect(readFileSync("M.hs")).toEqual(bytes("import B\r\n"));
  });

  test("edits broken code only with --tolerant", async () => {
    workIn({ "M.hs": "import A\n\nx = = 1\n" });
    expect((await exactprint(["add-import", "import B", "M.hs", "-w"])).code).toBe(1);
    expect(read("M.hs")).toBe("import A\n\nx = = 1\n");
    expect((await exactprint(["add-import", "import B", "M.hs", "-w", "--tolerant"])).code).toBe(0);
    expect(read("M.hs")).toBe("import A\nimport B\n\nx = = 1\n");
  });
});

describe("remove-import", () => {
  test("removes it from every CPP branch", async () => {
    const text = (line: string) =>
      `{-# LANGUAGE CPP #-}\n#if X\n${line}import Y\n#else\n${line}import Z\n#endif\n`;
    expect(await written(text("import A\n"), "remove-import", "A")).toBe(text(""));
  });

  test("--name removes names from the list", async () => {
    expect(await written("import A (a, b, c)\n", "remove-import", "A", "--name", "a", "--name", "c")).toBe(
      "import A (b)\n",
    );
  });
});
