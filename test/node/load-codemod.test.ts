import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { ParseError } from "../../src/index.js";
import { loadCodemod, readSource } from "../../src/node/index.js";
import { scratch } from "./scratch.js";

/** These codemods return whatever shows how they were loaded. */
async function run(path: string) {
  return ((await loadCodemod(path)) as unknown as () => unknown)();
}

describe("loadCodemod", () => {
  it("compiles TypeScript and the files it imports", async () => {
    const at = scratch({
      "mod.ts": `import { type Codemod, HsModule } from "hs-exactprint";
        import { one } from "./one.js";
        import two from "./two";
        import data from "./data.json";
        enum Sign { Plus = "+" }
        const late: HsModule = await Promise.resolve(4);
        export default (() => [one, two, data.three, late, Sign.Plus]) satisfies Codemod;`,
      "one.ts": "export const one: number = 1;",
      "two.js": "export default 2;",
      "data.json": '{ "three": 3 }',
    });
    expect(await run(at("mod.ts"))).toEqual([1, 2, 3, 4, "+"]);
  });

  it.each([
    ["mod.js", `import { ParseError } from "hs-exactprint"; export default () => ParseError;`],
    ["mod.mts", `import * as all from "hs-exactprint"; export default () => all.ParseError;`],
    ["mod.cjs", `module.exports = () => require("hs-exactprint").ParseError;`],
    ["compiled.cjs", `exports.default = () => require("hs-exactprint").ParseError;`],
  ])("gives %s the running copy, even with another installed", async (name, text) => {
    const at = scratch({ [name]: text, "node_modules/hs-exactprint/index.js": "exports.ParseError = 0;" });
    expect(await run(at(name))).toBe(ParseError);
  });

  it("gives it hs-exactprint/node, Node's modules, its packages and its own location", async () => {
    const at = scratch({
      "a b/mod.ts": `import { readSource } from "hs-exactprint/node";
        import { basename } from "node:path";
        import where from "where";
        export default () => [readSource, basename(require("where")), where, import.meta.url];`,
      "node_modules/where/index.js": "module.exports = __filename;",
    });
    const where = at("node_modules/where/index.js");
    expect(await run(at("a b/mod.ts"))).toEqual([
      readSource,
      "index.js",
      where,
      pathToFileURL(at("a b/mod.ts")).href,
    ]);
  });

  it.each([
    ["\nconst é = ;", "mod.ts:2:11: Unexpected"],
    ['import { nope } from "hs-exactprint";\nnope();', 'mod.ts:1:10: No matching export in "hs-exactprint"'],
    ['import "missing";', 'mod.ts:1:8: Could not resolve "missing"'],
    ['type T = 1;\n\nthrow new Error("early");', "mod.ts:3:7: cannot load the codemod: early"],
    ["export const edit = () => {};", "mod.ts:1:1: a codemod's default export must be a function"],
  ])("refuses %j", async (text, message) => {
    await expect(loadCodemod(scratch({ "mod.ts": text })("mod.ts"))).rejects.toThrow(message);
  });

  it("refuses a missing file", async () => {
    await expect(loadCodemod(scratch()("no.ts"))).rejects.toThrow("no.ts:1:1: cannot read: no such file");
  });

  it("refuses a Haskell file, as when two arguments are swapped", async () => {
    await expect(loadCodemod("Main.hs")).rejects.toThrow("Main.hs:1:1: a codemod is a .ts or .js file");
  });

  it("points a stack trace at the codemod's own lines", async () => {
    const at = scratch({
      "mod.ts": "type T = 1;\n\nexport default () => {\n  throw new Error(import.meta.url);\n};",
    });
    await expect(run(at("mod.ts"))).rejects.toHaveProperty(
      "stack",
      expect.stringContaining(`${at("mod.ts")}:4:9`),
    );
  });
});
