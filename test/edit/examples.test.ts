import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import format from "../../examples/format.js";
import { applyCodemod } from "../../src/change/apply-codemod.js";
import { assertGolden } from "../../src/testing/index.js";
import { typeErrors } from "../support/compile.js";

const cases = fileURLToPath(new URL("../../examples/format-cases", import.meta.url));

it("formats the cases, and then has nothing more to do", () => {
  assertGolden(format, cases, { update: process.env.UPDATE === "1" });
  const formatted = readFileSync(`${cases}/Shapes.hs.expected`, "utf8");
  expect(applyCodemod(format, formatted, { file: "Shapes.hs" })).toBe(formatted);
});

it("compiles the examples", () => {
  expect(typeErrors(["examples/use-when.ts", "examples/use-when.test.ts", "examples/format.ts"])).toEqual([]);
});
