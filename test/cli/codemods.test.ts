import { describe, expect, test } from "vitest";
import { builtExactprint, read, workIn } from "./harness.js";

const USE_PURE = `
import { type HsModule, transform } from "hs-exactprint";
export default (module: HsModule) =>
  transform(module, { up: { RdrName: (name) => (name.name === "return" ? { ...name, name: "pure" } : undefined) } });
`;

describe("run", () => {
  test("applies a TypeScript codemod to every CPP branch", () => {
    const text = (name: string) =>
      `{-# LANGUAGE CPP #-}\n#if X\nx = ${name} 1\n#else\nx = ${name} 2\n#endif\n`;
    workIn({ "mod.ts": USE_PURE, "M.hs": text("return") });
    expect(builtExactprint(["run", "mod.ts", ".", "--write"]).code).toBe(0);
    expect(read("M.hs")).toBe(text("pure"));
  });

  test("names the file and the codemod's line when it throws", () => {
    const at = workIn({
      "mod.js": "export default (module) => {\n  return module.name.name && module;\n};\n",
      "A.hs": "",
      "B.hs": "module B where",
    });
    const { code, stderr } = builtExactprint(["run", "mod.js", "."]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^A\.hs:1:1: the codemod threw TypeError: /);
    expect(stderr).toContain(`${at("mod.js")}:2:`);
    expect(stderr).toContain("0 of 2 files would change, 1 failed.");
  });

  test("the safety net refuses an edit that would not parse back", () => {
    workIn({ "mod.ts": USE_PURE.replace('"pure"', '"a -- b"'), "M.hs": "x = return 1\n" });
    expect(builtExactprint(["run", "mod.ts", "M.hs", "--write"])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^M\.hs:1:\d+: /),
    });
    expect(read("M.hs")).toBe("x = return 1\n");
  });

  test("what a codemod logs stays out of the report", () => {
    workIn({ "mod.js": 'export default () => console.log("seen");', "M.hs": "" });
    const { stderr, json } = builtExactprint(["run", "mod.js", "M.hs", "--json"]);
    expect([stderr, json().summary.ok]).toEqual(["seen\n", 1]);
  });
});

test("golden fails with a diff, updates, and then passes", () => {
  workIn({
    "mod.ts": USE_PURE,
    "cases/A.hs": "x = return 1\n",
    "cases/A.hs.expected": "x = 1\n",
    "cases/B.hs": "y = 2\n",
  });
  const failed = builtExactprint(["golden", "mod.ts", "cases"]);
  expect(failed).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^cases\/A\.hs\.expected:1:5: .*\ncases\/B\.hs:1:1: /),
  });
  expect(failed.stdout).toMatch(/-x = 1\n\+x = pure 1\nRan 2 cases: 0 passed, 2 failed\.\n$/);
  expect(builtExactprint(["golden", "mod.ts", "cases", "--update"]).code).toBe(0);
  expect(read("cases/A.hs.expected")).toBe("x = pure 1\n");
  expect(builtExactprint(["golden", "mod.ts", "cases"])).toMatchObject({
    code: 0,
    stdout: "Ran 2 cases: 2 passed, 0 failed.\n",
  });
});
