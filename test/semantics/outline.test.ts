import { expect, test } from "vitest";
import { createProject, parseModule } from "../../src/index.js";

const RECORD = "empty = Box {\n  size = 0\n}\n";

test("an outline reads past a closing brace in the first column", () => {
  const { ast } = parseModule(`${RECORD}later = 1\n`, { outline: true });
  expect(ast.decls).toHaveLength(2);
});

test.each([
  ["a closing brace in the first column", RECORD],
  ["a binding that a parenthesis ends", "empty ((let n = 1 in take n) -> []) = 0\n"],
])("a module that is only imported exports what follows %s", (_, code) => {
  const text = `{-# LANGUAGE ViewPatterns #-}\nmodule Box where\ndata Box = Box {size :: Int}\n${code}later = 1\n`;
  const names = createProject([{ path: "Box.hs", text }])
    .exportsOf("Box")
    ?.map(({ name }) => name);
  expect(names?.sort()).toEqual(["Box", "Box", "empty", "later", "size"]);
});
