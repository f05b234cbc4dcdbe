import { expect, test } from "vitest";
import { createProject, exactPrint, findAll } from "../../src/index.js";
import { exactprint, workIn } from "../cli/harness.js";

const USER =
  "module M where\nimport Stock\nf :: Show a => a -> IO ()\nf x = print (x, stock, not, 'c', widget)\n";
const STOCK =
  "module Stock (stock, widget) where\nimport Acme (widget)\nimport qualified Data.Map as Map\nstock :: Map.Map String Int\nstock = mempty\n";

function opened() {
  const project = createProject([
    { path: "M.hs", text: USER },
    { path: "Stock.hs", text: STOCK },
  ]);
  const [tuple] = findAll(project.parse("M.hs")[0].ast, "ExplicitTuple");
  return { project, tuple, types: tuple.elements.map((each) => project.typeOf(each)) };
}

test("a type can be inspected and compared", () => {
  const [x, stock, , c, widget] = opened().types;
  expect([String(stock), stock.name, stock.definition?.package]).toEqual([
    "Map String Int",
    "Map",
    "containers",
  ]);
  expect([c, x, widget].map((each) => stock.arguments[0].arguments[0].equals(each))).toEqual([
    true,
    false,
    undefined,
  ]);
  expect(widget.reason).toContain("Acme");
});

test("an instance may be given, declared, or not known", () => {
  const { project, types } = opened();
  const [show, ord] = ["Show", "Ord"].map((name) => project.definition(`Prelude.${name}`));
  expect(types.map((each) => each.hasInstance(show))).toEqual([true, true, undefined, true, undefined]);
  expect(types[0].hasInstance(ord)).toBe(false);
});

test("a type is written with its imports, or refused", () => {
  const { project, tuple, types } = opened();
  const written = project.spellType(types[1], tuple);
  expect(written.kind === "type" && [exactPrint(written.type), written.imports]).toEqual([
    "Map.Map String Int",
    ["import qualified Data.Map as Map"],
  ]);
  expect(project.spellType(types[0], tuple)).toEqual({
    kind: "refused",
    reason: "the type variable a of `a` is not in scope",
  });
});

test("the command shows a file or one place", async () => {
  workIn({ "M.hs": 'name = "a"\nbad = not name\n' });
  expect((await exactprint(["types", "M.hs:2:12"])).stdout).toContain("M.hs:2:11: name :: String\n");
  const [file] = (await exactprint(["types", "M.hs", "--json"])).json().files;
  expect(file.types[0]).toMatchObject({
    name: "name",
    type: "String",
    expanded: "[Char]",
    span: { startLine: 1, startCol: 1 },
  });
  expect(file.faults).toMatchObject([{ kind: "mismatch", span: { startLine: 2 } }]);
  expect((await exactprint(["types", "M.hs:1:9"])).stderr).toContain("M.hs:1:9: there is no variable");
});
