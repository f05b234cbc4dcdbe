import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import format from "../../examples/format.js";
import expandWildcards from "../../examples/expand-wildcards.js";
import addParameter from "../../examples/add-parameter.js";
import stylish from "../../examples/stylish.js";
import { editEveryBranch } from "../../src/index.js";
import { assertGolden } from "../../src/testing/index.js";
import { typeErrors } from "../support/compile.js";

it.each([
  ["format", format, "Shapes.hs"],
  ["stylish", stylish, "Server.hs"],
])("%s formats its cases, and then has nothing more to do", (name, formatter, file) => {
  const cases = fileURLToPath(new URL(`../../examples/${name}-cases`, import.meta.url));
  assertGolden(formatter, cases, { update: process.env.UPDATE === "1" });
  const text = readFileSync(`${cases}/${file}.expected`, "utf8");
  expect(editEveryBranch(text, (module, { anns }) => formatter(module, { file, text, anns }) ?? module)).toBe(
    text,
  );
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
      "examples/stylish.ts",
      "examples/expand-wildcards.ts",
      "examples/add-parameter.ts",
    ]),
  ).toEqual([]);
});
