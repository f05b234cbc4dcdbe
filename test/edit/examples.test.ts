import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import format from "../../examples/format.js";
import expandWildcards from "../../examples/expand-wildcards.js";
import addParameter from "../../examples/add-parameter.js";
import { editEveryBranch } from "../../src/index.js";
import { assertGolden } from "../../src/testing/index.js";
import { typeErrors } from "../support/compile.js";

const cases = fileURLToPath(new URL("../../examples/format-cases", import.meta.url));

it("formats the cases, and then has nothing more to do", () => {
  assertGolden(format, cases, { update: process.env.UPDATE === "1" });
  const formatted = readFileSync(`${cases}/Shapes.hs.expected`, "utf8");
  const again = editEveryBranch(
    formatted,
    (module, { anns }) => format(module, { file: "Shapes.hs", text: formatted, anns }) ?? module,
  );
  expect(again).toBe(formatted);
});

it.each([
  ["expand-wildcards", expandWildcards],
  ["add-parameter", addParameter],
])("%s gives what its cases expect", (name, codemod) => {
  assertGolden(codemod, new URL(`../../examples/${name}-cases`, import.meta.url), {
    update: process.env.UPDATE === "1",
  });
});

it("compiles the examples", () => {
  expect(
    typeErrors([
      "examples/use-when.ts",
      "examples/use-when.test.ts",
      "examples/format.ts",
      "examples/expand-wildcards.ts",
      "examples/add-parameter.ts",
    ]),
  ).toEqual([]);
});
