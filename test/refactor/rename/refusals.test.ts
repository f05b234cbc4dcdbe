import { describe, expect, it } from "vitest";
import { expectRename, lines, moduleWith, refusal, renamed } from "./cases.js";

const a = lines("module A where", "old = 1");
const importer = (...body: string[]) => ({ "A.hs": a, "M.hs": moduleWith("", "import A", ...body) });

describe("clashes and captures", () => {
  it.each([
    ["a definition in the module", moduleWith("", "old = 1", "new = 2"), /^M.hs:3:1: .*already defined/],
    ["a field in the module", moduleWith("", "old = 1", "data R = R {new :: Int}"), /^M.hs:3:13: /],
    [
      "a parameter",
      moduleWith("", "old = 1", "f new = old"),
      /^M.hs:3:9: .*captured by the local `new` at M.hs:3:3/,
    ],
    ["a definition in an importer", importer("new = 2", "f = old"), /^M.hs:2:1: .*ambiguous on line 4/],
    ["an importer's use of its own", importer("new = 2", "f = new"), /^M.hs:2:1: .*ambiguous on line 4/],
    ["a listed import", importer("import Out (new)", "f = old"), /^M.hs:3:1: .*`new` from Out/],
    ["a use of an unknown module's name", importer("import Out", "f = new"), /^M.hs:2:1: .*on line 4/],
    [
      "a hiding list",
      { "A.hs": a, "M.hs": moduleWith("", "import A hiding (new)", "f = old") },
      /^M.hs:3:5: .*not be in scope/,
    ],
    [
      "what another file lists from an unknown module",
      { ...importer("import Out", "f = old"), "N.hs": lines("module N where", "import Out (new)") },
      /^M.hs:3:1: .*`new` from Out/,
    ],
    [
      "a module that re-exports both",
      {
        "A.hs": a,
        "B.hs": lines("module B where", "new = 1"),
        "M.hs": lines("module M (module X) where", "import A as X", "import B as X"),
      },
      /^M.hs:1:10: .*exports both/,
    ],
    [
      "a wildcard's field",
      {
        "R.hs": lines("module R where", "data R = R {new :: Int}"),
        ...importer("import qualified R", "f R.R {..} = old"),
      },
      /^M.hs:4:14: .*captured/,
    ],
    [
      "one CPP branch",
      moduleWith("CPP", "old = 1", "#if A", "#else", "f new = old", "#endif"),
      /^M.hs:6:9: /,
    ],
  ])("refuses a new name that meets %s", (_, files, message) => {
    expect(refusal(files, "old", "new")).toMatch(message);
    expect(refusal(files, "old", "new", { force: true })).toMatch(message);
  });

  it("knows the Prelude and other common modules", () => {
    expect(refusal(moduleWith("", "old = old"), "old", "filter")).toMatch(/`filter` from Prelude/);
    expect(refusal(importer("import Data.List", "f = old"), "old", "sortOn")).toMatch(/from Data.List/);
    expect(refusal(moduleWith("", "data T = A", "f = A"), "A", "Just")).toMatch(/`Just` from Prelude/);
    expectRename(moduleWith("NoImplicitPrelude", "§ = §"), "old", "filter");
    expectRename(moduleWith("", "import Prelude hiding (filter)", "§ = §"), "old", "filter");
  });

  it("allows a namesake that changes no meaning", () => {
    expectRename(moduleWith("", "import qualified Out (new)", "§ = Out.new", "f new = new"), "old", "new");
  });

  it.each([
    ["binds the name twice", "f x y = x", /bound twice/],
    ["captures an outer use", "f x = y", /^M.hs:2:7: this `y` would be captured/],
    ["is captured", "f x = \\y -> x", /^M.hs:2:13: .*captured/],
    ["fills in a wildcard", "f x = R {..}\ndata R = R {y :: Int}", /would come to stand for `y`/],
  ])("refuses a local's new name that %s", (_, code, message) => {
    expect(refusal(moduleWith("", code), "M.hs:2:3", "y")).toMatch(message);
  });

  it("refuses a field's new name that a wildcard would fill in", () => {
    expect(refusal(moduleWith("", "data R = R {old :: Int}", "f new = R {..}"), "old", "new")).toMatch(
      /^M.hs:3:\d+: this `..`/,
    );
  });
});

describe("what cannot be told", () => {
  it.each([
    [
      "an unknown constructor's wildcard",
      "",
      "f Out {..} = §",
      /whether `Out {..}` on line 4 has a field `old`/,
    ],
    [
      "a name imported twice",
      "",
      "f = §",
      /the function `old` at M.hs:\d:1 or `old` from Out/,
      "import Out (old)",
    ],
    ["an interpolating quasi-quote", "QuasiQuotes", "f = [i|is #{old + 1}|]", /quasi-quote/],
    ["an entry point", "", "{-# OPTIONS_GHC -main-is old #-}", /-main-is/],
    ["a name made from a string", "", 'f = varE (mkName "old")', /this string/],
  ])("refuses %s, unless forced", (_, extensions, code, message, imports = "import Out") => {
    const text = moduleWith(extensions, imports, "§ = 1", code);
    expect(refusal(text.replaceAll("§", "old"), "old", "new")).toMatch(message);
    expect(expectRename(text, "old", "new", { force: true })).toEqual([expect.stringMatching(message)]);
  });

  it("only warns of an unknown wildcard when such a field would make another use ambiguous", () => {
    const warnings = expectRename(
      moduleWith("", "import Out", "§ = 1", "f Out {..} = §", "g = §"),
      "old",
      "new",
    );
    expect(warnings).toEqual(["M.hs:4:14: assumed that `Out {..}` on line 4 has no field `old`"]);
  });

  it("refuses a local that an unknown constructor's wildcard may take", () => {
    expect(refusal(moduleWith("", "f x = Out {..}"), "M.hs:2:3", "y")).toMatch(/has a field `x`/);
  });

  it("refuses a field that only types tell from its namesake", () => {
    const text = (code: string) =>
      moduleWith(
        "DuplicateRecordFields, OverloadedRecordDot",
        "data R = R {a :: Int}",
        "data S = S {a :: Int}",
        code,
      );
    expect(refusal(text("f r = r.a"), "R.a", "b")).toMatch(/^M.hs:5:9: cannot tell/);
    expect(refusal(text("f r = r {a = 1}"), "R.a", "b")).toMatch(/^M.hs:5:10: cannot tell/);
    expect(refusal(text('f r = getField @"a" r'), "R.a", "b")).toMatch(/this string means the field/);
  });

  it("refuses a definition that stands in for an import in some builds", () => {
    for (const other of ["import Out (old)", "import Out"]) {
      const text = moduleWith("CPP", "#if NEW", other, "#else", "old = 1", "#endif", "f = old");
      expect(refusal(text, "old", "new")).toMatch(/^M.hs:8:5: cannot tell .*CPP branch/);
    }
  });

  it("refuses an unticked constructor that may be an imported type", () => {
    expect(refusal(moduleWith("DataKinds", "import Out", "data T = Value Value"), "Value", "V")).toMatch(
      /comes from Out/,
    );
  });

  it("refuses a field from whose name a splice makes a lens", () => {
    const text = moduleWith("TemplateHaskell", "data R = R {_size :: Int}", "makeLenses ''R");
    expect(refusal(`${text}f = view size\n`, "_size", "_count")).toMatch(
      /^M.hs:4:1: this splice may define `size`/,
    );
    expect(renamed(text, "_size", "_count").warnings).toEqual([
      expect.stringMatching(/may depend on the name/),
    ]);
  });

  it("refuses to change which tests a splice collects", () => {
    const text = moduleWith("TemplateHaskell", "prop_a = True", "helper = 1", "run = $quickCheckAll");
    expect(refusal(text, "prop_a", "a")).toMatch(/^M.hs:5:7: .* runs `prop_a`, and would no longer find it/);
    expect(refusal(text, "helper", "prop_b")).toMatch(/runs `prop_b` once it has that name/);
    expect(renamed(text, "prop_a", "prop_b").warnings).toEqual([]);
  });

  it("refuses a name that rebindable syntax uses", () => {
    expect(
      refusal(
        moduleWith("RebindableSyntax", "ifThenElse = 1", "x = if a then b else c"),
        "ifThenElse",
        "cond",
      ),
    ).toMatch(/rebindable/);
  });

  it("refuses when an importer does not parse", () => {
    expect(refusal(importer("f = = old"), "old", "new")).toMatch(/^M.hs:3:\d+: .*could not be parsed/);
  });
});

describe("wrong requests", () => {
  const text = moduleWith("RecursiveDo", "data T = C", "f x = x + g");

  it.each([
    ["missing", "g", /no top-level definition of `missing`/],
    ["Other.f", "g", /no top-level definition of `Other.f`/],
    ["x", "y", /^M.hs:4:3: .*give its position/],
    ["M.hs:4:5", "y", /^M.hs:4:5: there is no name here/],
    ["M.hs:4:11", "y", /`g` is not defined in the files given/],
    ["N.hs:1:1", "y", /not among the files/],
    ["f", "F", /must be a word that begins with a lower-case letter/],
    ["C", "c", /must be a word that begins with a capital/],
    ["T", ":+:", /needs TypeOperators/],
    ["f", "mdo", /not a name under the extensions/],
    ...["where", "", "a b", "M.g", "_", "->", "--", "1x"].map(
      (name) => ["f", name, /cannot be the new name/] as const,
    ),
  ])("refuses %s to %j", (old, name, message) => {
    expect(refusal(text, old, name)).toMatch(message);
  });

  it("keeps a program's main", () => {
    expect(refusal("main = pure ()\n", "main", "start")).toMatch(/where the program starts/);
  });

  it("changes nothing for the same name", () => {
    expect(renamed(text, "f", "f").texts).toEqual({ "M.hs": text });
  });
});
