import { describe, expect, test } from "vitest";
import { rewrite } from "../../../src/refactor/rewrite/index.js";

import { lines, rewritten, rewrittenProject } from "./support.js";

const FUSE = "forall f g xs. map f (map g xs) = map (f . g) xs";
const MEMBER = "forall k m. Data.Maybe.isJust (Data.Map.lookup k m) = Data.Map.member k m";

describe("a name of the Prelude", () => {
  test.each([
    ["import qualified Data.List as L", "L.map a (L.map b c)", "L.map (a . b) c"],
    ["", "Prelude.map a (map b c)", "map (a . b) c"],
    ["import Prelude ()\nimport Prelude.Compat", "map a (map b c)", "map (a . b) c"],
  ])("is the same under %j", (imports, code, result) => expect(rewritten(FUSE, code, imports)).toBe(result));

  test.each([
    ["import qualified Data.Map as M", "M.map a (M.map b c)"],
    ["import qualified Some.Library as S", "S.map a (S.map b c)"],
    ["import Prelude hiding (map)\nimport Data.Set", "map a (map b c)"],
    ["import Prelude hiding (map)\nmap = 1", "map a (map b c)"],
  ])("is another thing under %j", (imports, code) => expect(rewritten(FUSE, code, imports)).toBe(code));

  test("is not brought in where it is hidden", () => {
    const text = lines("import Prelude hiding (concatMap)", "v = concat (map f xs)");
    const result = rewrite(text, "forall f xs. concat (map f xs) = concatMap f xs");
    expect([result.text, result.warnings.length]).toEqual([text, 1]);
  });
});

describe("a name with its module", () => {
  test.each([
    ["import Data.Maybe\nimport qualified Data.Map as M", "isJust (M.lookup 1 t)", "M.member 1 t"],
    ["import Data.Maybe\nimport Data.Map\nimport Prelude ()", "isJust (lookup 1 t)", "Data.Map.member 1 t"],
    ["import Data.Maybe\nimport qualified Data.Map as M", "isJust (lookup 1 t)", "isJust (lookup 1 t)"],
    [
      "import Data.Maybe\nimport qualified Data.IntMap as M",
      "isJust (M.lookup 1 t)",
      "isJust (M.lookup 1 t)",
    ],
  ])("%j: %s", (imports, code, result) => expect(rewritten(MEMBER, code, imports)).toBe(result));

  test("may also be written with the module's alias", () => {
    expect(rewritten('T.pack "" = T.empty', 'T.pack ""', "import qualified Data.Text as T")).toBe("T.empty");
  });

  test("brings its import if the module lacks one", () => {
    expect(rewrite("import A\nv = old x\n", "old = Data.List.sort").text).toBe(
      "import A\nimport qualified Data.List\nv = Data.List.sort x\n",
    );
  });
});

describe("any other name", () => {
  const LIBRARY = {
    "Lib.hs": "module Lib (old, new) where\nold = 1\nnew = 2\n",
    "Api.hs": "module Api (module Lib) where\nimport Lib\n",
  };
  const use = (text: string, rule: string) =>
    rewrittenProject({ ...LIBRARY, "M.hs": text }, rule).texts["M.hs"];

  test("is base's if base has it", () => {
    const imports = "import qualified Data.List as L\nimport qualified Data.Set as S";
    expect(rewritten("forall x. insert x [] = [x]", "(L.insert 1 [], S.insert 1 [])", imports)).toBe(
      "([1], S.insert 1 [])",
    );
  });

  test("is the project's, under any qualifier and through a re-export", () => {
    const text = "import qualified Api as A\nimport qualified Other as O\nv = (A.old, O.old)\n";
    expect(use(text, "old = new")).toBe(text.replace("A.old", "A.new"));
  });

  test("is told from a namesake by its module", () => {
    expect(use("import Api\nv = old\n", "Lib.old = new")).toBe("import Api\nv = new\n");
    expect(use("import Other (old)\nv = old\n", "Lib.old = new")).toBe("import Other (old)\nv = old\n");
  });

  test("gets a warning if nothing brings it into scope", () => {
    const { text, warnings } = rewrite("v = maybe 0 id m\n", "forall d m. maybe d id m = fromMaybe d m");
    expect(text).toBe("v = fromMaybe 0 m\n");
    expect(warnings.map(({ reason }) => reason)).toEqual([
      "fromMaybe does not seem to be in scope: it may need an import",
    ]);
  });
});

describe("imports to add", () => {
  test("go only where a rule fired, and never into the imported module", () => {
    const files = {
      "A.hs": lines("module A where", "import Data.Char", "a = maybe 0 id m"),
      "B.hs": lines("module B where", "b = maybe 0 succ (id m)"),
      "Util.hs": lines("module Util where", "orElse = flip fromMaybe", "c = maybe 0 id m"),
    };
    const settings = { imports: ["import Util (orElse)"] };
    expect(rewrittenProject(files, "forall d m. maybe d id m = orElse m d", settings)).toEqual({
      texts: {
        "A.hs": lines("module A where", "import Data.Char", "import Util (orElse)", "a = orElse m 0"),
        "B.hs": files["B.hs"],
        "Util.hs": files["Util.hs"].replace("maybe 0 id m", "orElse m 0"),
      },
      warnings: [],
    });
  });
});

test("a name of the Prelude is added to the list that imports it", () => {
  const text = (names: string, code: string) => lines(`import Prelude (${names})`, `v = ${code}`);
  expect(rewrite(text("map", "map f"), "map = fmap").text).toBe(text("fmap, map", "fmap f"));
});

test.each([
  ["{-# LANGUAGE NoImplicitPrelude #-}\nimport Basics", "fmap f"],
  ["import Prelude ()\nimport Basics", "fmap f"],
  ["import Prelude hiding (map)\nimport Streams", "map f"],
  ["import Prelude ()\nimport Basics\nimport Streams (map)", "map f"],
])("an unknown module stands in for the Prelude only where that is not used: %j", (imports, result) => {
  expect(rewritten("map = fmap", "map f", imports)).toBe(result);
});

describe("an import to add", () => {
  const rule = "forall d m. maybe d id m = fromMaybe d m";
  const settings = { imports: ["Data.Maybe (fromMaybe)"] };

  test.each([
    ["fromMaybe = 1", 1],
    ["import Own", 1],
    ["import Own ()", 0],
    ["import Data.Maybe", 0],
    ["import Unknown (fromMaybe)", 0],
  ])("must not make a name ambiguous: %s", (above, refusals) => {
    const files = { "Own.hs": "module Own where\nfromMaybe = 1\n", "M.hs": `${above}\nv = maybe 1 id m\n` };
    const { texts, warnings } = rewrittenProject(files, rule, settings);
    expect(warnings).toEqual(Array(refusals).fill(expect.stringContaining("fromMaybe ambiguous")));
    expect(texts["M.hs"].includes("v = fromMaybe 1 m")).toBe(refusals === 0);
  });
});
