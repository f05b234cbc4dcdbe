import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { type Codemod, transform } from "../../src/index.js";
import { assertGolden, runGolden } from "../../src/testing/index.js";
import { scratch } from "../node/scratch.js";

const rename: Codemod = (module) =>
  transform(module, {
    up: { RdrName: (node) => (node.name === "old" ? { ...node, name: "new" } : undefined) },
  });
const keep: Codemod = () => undefined;
const statuses = (...args: Parameters<typeof runGolden>) => runGolden(...args).map(({ status }) => status);

describe("runGolden", () => {
  it("passes plain, literate and CPP cases, in any subfolder", () => {
    const cpp = "{-# LANGUAGE CPP #-}\n#if A\nx = old\n#else\nx = old 1\n#endif\n";
    const at = scratch({
      "A.hs": "x = old -- old\n",
      "A.hs.expected": "x = new -- old\n",
      "more/B.lhs": "old\n\n> x = old\n",
      "more/B.lhs.expected": "old\n\n> x = new\n",
      "C.hs": cpp,
      "C.hs.expected": cpp.replaceAll("old", "new"),
      "README.md": "",
    });
    expect(statuses(rename, pathToFileURL(at()))).toEqual(["passed", "passed", "passed"]);
  });

  it("places a mismatch and gives its diff", () => {
    const at = scratch({ "A.hs": "y = 1\nx = old\n", "A.hs.expected": "y = 1\nx = other\n" });
    expect(runGolden(rename, at())).toEqual([
      {
        file: at("A.hs"),
        status: "failed",
        message: `${at("A.hs.expected")}:2:5: the output (+) is not as expected (-)`,
        diff: expect.stringContaining("\n y = 1\n-x = other\n+x = new\n"),
      },
    ]);
  });

  it.each([
    [{}, "no golden case here"],
    [{ "A.hs": "x = 1\n" }, "A.hs.expected: update mode writes it"],
    [{ "A.hs.expected": "" }, "A.hs: add it, or delete this file"],
    [{ "A.hs": "x = )\n", "A.hs.expected": "x = )\n" }, "A.hs:1:5: "],
  ])("fails the folder %j", (files, message) => {
    expect(runGolden(keep, scratch(files)())).toMatchObject([
      { status: "failed", message: expect.stringContaining(message) },
    ]);
  });

  it("fails a missing folder", () => {
    expect(runGolden(keep, scratch()("no"))[0].message).toContain("no:1:1: cannot read: no such file");
  });

  it.each([
    [() => JSON.parse("{"), "JSON"],
    [() => Promise.reject(new Error("late")), "returned a promise"],
    [(module) => void module.decls.pop(), "changed a node in place"],
    [() => "text", "returned a value of type string"],
    [(module) => module.decls[0], "returned a node of kind FunBind"],
  ] as [Codemod, string][])("fails a faulty codemod, and updates nothing (%#)", (codemod, message) => {
    const at = scratch({ "A.hs": "x = 1\n" });
    expect(runGolden(codemod, at(), { update: true })[0].message).toContain(message);
    expect(existsSync(at("A.hs.expected"))).toBe(false);
  });

  it("updates what is missing or differs, byte for byte, and keeps an orphan", () => {
    const at = scratch({
      "A.hs": Buffer.from("x = old -- \xe9\r\n", "latin1"),
      "B.hs": "x = old\n",
      "B.hs.expected": "stale",
      "C.hs.expected": "",
    });
    expect(statuses(rename, at(), { update: true })).toEqual(["updated", "updated", "failed"]);
    expect(readFileSync(at("A.hs.expected"), "latin1")).toBe("x = new -- \xe9\r\n");
    expect(readFileSync(at("B.hs"), "utf8")).toBe("x = old\n");
    expect(statuses(rename, at())).toEqual(["passed", "passed", "failed"]);
  });

  it("parses with the package's options and the caller's, and tells the codemod of the file", () => {
    const text = "x = [q| ) |] (# 1, 2 #)\n";
    const at = scratch({
      "p.cabal": "library\n  default-extensions: QuasiQuotes",
      "A.hs": text,
      "A.hs.expected": text,
    });
    const contexts: unknown[] = [];
    const spy: Codemod = (_, context) => void contexts.push([context.file, context.text]);
    expect(statuses(spy, at(), { parseOptions: { extensions: ["UnboxedTuples"] } })).toEqual(["passed"]);
    expect(contexts).toEqual([[at("A.hs"), text]]);
  });
});

describe("assertGolden", () => {
  it("throws every failure, with blanks made visible, until it is updated", () => {
    const at = scratch({ "A.hs": "x = 1\n", "A.hs.expected": "x =\t1 \r\n", "B.hs": "" });
    expect(() => assertGolden(keep, at())).toThrow(
      /^2 of 2 golden cases failed\n.*\n-x =→1·␍\n\+x = 1\n.*B\.hs/s,
    );
    assertGolden(keep, at(), { update: true });
    expect(() => assertGolden(keep, at())).not.toThrow();
  });
});
