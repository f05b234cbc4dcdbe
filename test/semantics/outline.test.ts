import { expect, test } from "vitest";
import { createProject, parseModule } from "../../src/index.js";

const RECORD = "empty = Box {\n  size = 0\n}\n";

test("an outline reads past a closing brace in the first column", () => {
  const { ast } = parseModule(`${RECORD}later = 1\n`, { outline: () => true });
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

test("a fault in a record whose brace closes in the first column costs only that declaration", () => {
  const { ast } = parseModule(`a = 1\n${RECORD.replace("size =", "size = =")}later = 1\n`, {
    tolerant: true,
  });
  expect(ast.decls.map(({ kind }) => kind)).toEqual(["FunBind", "Unparsed", "FunBind"]);
});
