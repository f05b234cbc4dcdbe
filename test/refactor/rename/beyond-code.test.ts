import { describe, expect, it } from "vitest";
import { expectRename, lines, moduleWith, refusal, renamed } from "./cases.js";

describe("Haddock comments", () => {
  it("links follow where they resolve to the thing", () => {
    const files = {
      "A.hs": lines(
        "module A where",
        "-- | See '§', `§`, v'§' and 'A.§', but not push or 'Other.push'.",
        "-- Also '§'.",
        "§ = 1",
        "-- 'push' in a plain comment",
        "x = 1",
      ),
      "B.hs": lines("module B where", "{- | Like 'A.§'; this 'push' is not in scope. -}", "y = 1"),
    };
    expectRename(files, "push", "add");
  });

  it("a bare link means the type, and v the constructor", () => {
    const text = moduleWith("", "-- | 'Box', t'Box', v'§'", "data Box = § Int");
    expectRename(text, "Box", "Crate", { namespace: "value" });
  });

  it("doctests follow, with their imports and expected constructors, but not their own variables or strings", () => {
    const text = moduleWith(
      "",
      "-- $setup",
      "-- >>> import qualified M as Q",
      "",
      '-- | >>> Q.§ 1 == § "size"',
      "-- prop> \\size -> size == 1",
      "-- >>> let size = 2",
      "-- >>> size",
      "§ = id",
    );
    expectRename(text, "size", "count");
    expectRename(
      moduleWith("", "-- | >>> §", "-- §", "--", "-- Leaf is prose.", "data T = §"),
      "Leaf",
      "Tip",
    );
  });

  it("an operator that becomes a word changes its brackets", () => {
    expectRename(
      moduleWith("", "-- | See '«(<+>)|plus»'.", "-- >>> 1 «<+>|`plus`» 2", "«(<+>)|plus» = (+)"),
      "<+>",
      "plus",
    );
  });

  it("stay with comments: false", () => {
    expectRename(moduleWith("", "-- | See 'push'.", "§ = 1"), "push", "add", { comments: false });
  });
});

describe("an alias", () => {
  const text = lines(
    "module N (module §) where",
    "import Data.Map as §",
    "-- | Uses '§.empty'.",
    "x :: §.Map a b",
    "x = §.empty",
  );

  it.each([undefined, "M.hs:2:20", "M.hs:5:5"])("is renamed from %s", (old) => {
    expectRename(text, "D", "Map", { old });
  });

  it("may not join imports that would clash", () => {
    const clashing = lines("import qualified Data.Map as A", "import qualified Data.Set as B", "x = A.empty");
    expect(refusal(clashing, "A", "B")).toMatch(/^M.hs:3:5: `B.empty` would be ambiguous/);
  });
});

describe("an implicit parameter", () => {
  const text = moduleWith("ImplicitParams", "f :: (?§ :: Int) => Int", "f = ?§", "g = let ?§ = 1 in f");

  it.each(["?cols", "M.hs:4:5"])("is renamed everywhere from %s", (old) => {
    expectRename(text, "cols", "width", { old });
  });

  it("may not become another that is in use", () => {
    expect(refusal(moduleWith("ImplicitParams", "f = ?a + ?b"), "?a", "?b")).toMatch(
      /^M.hs:3:10: \?b is in use/,
    );
  });
});

describe("a clash", () => {
  const text = lines("module M (order) where", "import Data.List", "order = sort", "f sort = order");

  it("is reported at the import that causes it", () => {
    expect(refusal(text, "order", "sort")).toMatch(
      /^M.hs:2:1: `sort` would be ambiguous on line 1, through this import/,
    );
  });

  it("is got round by qualifiers on request", () => {
    expect(renamed(text, "order", "sort", { qualify: true }).texts["M.hs"]).toBe(
      lines("module M (M.sort) where", "import Data.List", "sort = Data.List.sort", "f sort = M.sort"),
    );
  });
});
