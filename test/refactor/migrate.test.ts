import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { migrate, projectCodemod } from "../../src/index.js";
import { assertGolden } from "../../src/testing/index.js";
import { exactprint, read, workIn } from "../cli/harness.js";
import { lines } from "../support/editing.js";
import { changed, projectOf } from "./support.js";

const SHIPPED = new URL("../../migrations/", import.meta.url);
const shipped = (name: string) => readFileSync(new URL(`${name}.yaml`, SHIPPED), "utf8");

test.each(readdirSync(SHIPPED).map((name) => name.replace(".yaml", "")))("the golden cases of %s", (name) => {
  const codemod = projectCodemod((project, changes) => {
    for (const change of migrate(project, shipped(name)).changes)
      if (change.kind === "edit") changes.write(change.path, change.text);
  });
  assertGolden(codemod, new URL(`../migrations/${name}`, import.meta.url), {
    update: process.env.UPDATE_GOLDEN === "1",
  });
});

test("a migration lists the mismatches that it leaves", () => {
  const M = lines(
    "module M where",
    "import Data.Aeson",
    "import qualified Data.HashMap.Strict as HM",
    "f :: Object -> Int",
    "f o = HM.foldr (const succ) 0 o",
  );
  expect(migrate(projectOf({ "M.hs": M }), shipped("aeson-2")).notes.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^M.hs:5:\d+: left to do: `Object` does not match `HashMap/),
  ]);
});

test.each([
  [">=1.4 && <1.6", ">=2.0 && <2.3"],
  ["^>=1.5", ">= 2.0 && < 2.3"],
  ["< 3", ">= 2.0 && < 3"],
  [">= 2.1", undefined],
])("the bounds %s become %s", (before, after) => {
  const cabal = (bounds: string) =>
    lines("name: p", "library", "  exposed-modules: M", `  build-depends: base, aeson ${bounds}, text`);
  const result = changed({ "p.cabal": cabal(before), "M.hs": "module M where\n" }, (project) =>
    migrate(project, shipped("aeson-2")),
  );
  expect(result["p.cabal"]).toBe(after && cabal(after));
});

test("a library's own migration is a file, whose faults have their lines", async () => {
  workIn({
    "M.hs": lines("module M where", "import Widgets (draw, paint)", "a = (draw, paint)"),
    "widgets-3.yaml": lines(
      "version: 1",
      "steps:",
      "  - moved: { from: Widgets, to: Widgets.Paint, names: paint }",
    ),
    "bad.yaml": lines("version: 1", "steps:", "  - bounds: { package: w, allow: x, below: '2' }"),
  });
  expect((await exactprint(["migrate", "widgets-3.yaml", ".", "--write"])).code).toBe(0);
  expect(read("M.hs")).toContain(lines("import Widgets (draw)", "import Widgets.Paint (paint)"));
  expect(await exactprint(["migrate", "bad.yaml", "."])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('bad.yaml:3:34: "x" is not a version'),
  });
  expect(await exactprint(["migrate", "aeson-9", "."])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("aeson-2"),
  });
});

test("a name is not left to a module that only passes the old library on", () => {
  const files = {
    "p.cabal": lines("name: p", "library", "  exposed-modules: A, M", "  build-depends: base, mtl ^>= 2.2.2"),
    "A.hs": lines("module A (module Control.Monad.State) where", "import Control.Monad.State"),
    "M.hs": lines(
      "module M where",
      "import A",
      "import Control.Monad.Reader (when)",
      "f = when True (put 'a')",
    ),
  };
  expect(changed(files, (project) => migrate(project, shipped("mtl-2.3")))["M.hs"]).toContain(
    "import Control.Monad (when)\n",
  );
});

test("a deprecated function's Int does not become an Integer", () => {
  const files = {
    "A.hs": lines("module A where", '{-# DEPRECATED old "" #-}', "old :: Int -> Int", "old = negate"),
    "M.hs": lines("module M where", "import A", "f = show (old 1)"),
  };
  expect(changed(files, (project) => migrate(project, shipped("deprecated")))["M.hs"]).toContain(
    "negate (1 :: Int)",
  );
});
