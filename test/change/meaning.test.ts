import { expect, test } from "vitest";
import { checkMeaning, expr, parseModule, removeImport, transform } from "../../src/index.js";

test("checkMeaning finds a name that loses its import, and syntax without its extension", () => {
  const { ast } = parseModule("import Data.List (sort)\nv = sort [2]\n", { file: "M.hs" });
  const messages = (edited) => checkMeaning(edited).map(({ message }) => message);
  expect(messages(removeImport(ast, "Data.List"))).toEqual(["M.hs:2:5: `sort` would not be in scope"]);
  expect(messages(transform(ast, { up: { ExplicitList: () => expr`(,1)` } }))).toEqual([
    expect.stringContaining("needs the TupleSections extension"),
  ]);
  expect(messages(transform(ast, { up: { ExplicitList: () => expr`[1]` } }))).toEqual([]);
});
