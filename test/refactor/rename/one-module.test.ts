import { describe, expect, it } from "vitest";
import { expectRename, lines, moduleWith } from "./cases.js";

describe("functions", () => {
  it("leaves strings, comments and longer names alone", () => {
    expectRename(
      moduleWith("", "-- 'go' goes", "§ :: Int -> Int", "§ 0 = 0", '§ n = go\' (§ n) "go"'),
      "go",
      "walk",
    );
  });

  it.each([
    ["a parameter", "f go = go"],
    ["a lambda", "f = § (\\go -> go) §"],
    ["a let", "f = § (let go = go in go)"],
    ["a where, over all guards", "f x | go = go | otherwise = go where go = x"],
    ["one clause's where", "f 0 = go where go = 1\nf _ = §"],
    ["a case alternative", "f x = case § of { Just go -> go; _ -> § }"],
    ["a statement, from the next on", "f = do { §; go <- §; go }"],
    ["a comprehension", "f = [go | x <- §, go <- §, go]"],
    ["a pattern guard", "f | Just go <- § = go | otherwise = §"],
    ["an as-pattern", "f go@(Just _) = go"],
    ["a pattern to the left of a view", "f (§ -> a) go (go -> b) = go"],
    ["mdo", "f = mdo { go; go <- go; go }"],
    ["rec", "f = do { §; rec { a <- go; go <- a }; go }"],
    ["one branch of a parallel comprehension", "f = [go | go <- §, go | y <- §]"],
    ["proc, but not for its arrows", "f = proc go -> do { x <- § -< go; go -<< x }"],
    ["a rule's forall", '{-# RULES "a" forall go. f go = go; "b" forall x. § x = x #-}'],
    ["a quoted declaration", "f = [d| go = go |] >> [| § |]"],
    ["a type variable, not at all", "f :: go -> go\nf = §"],
    ["a local, but not when qualified", "f go = go M.§"],
  ])("is shadowed by %s", (_, code) => {
    expectRename(moduleWith("Arrows, RecursiveDo, TemplateHaskell", "§ = 1", code), "go", "walk");
  });

  it("follows signatures, pragmas, exports and name quotes", () => {
    const text = lines(
      "{-# LANGUAGE TemplateHaskell #-}",
      "module M (§, other) where",
      "infixl 5 `§`",
      "other, § :: a -> a -> a",
      "{-# INLINE [1] § #-}",
      "{-# SPECIALIZE § :: Int -> Int -> Int #-}",
      '{-# DEPRECATED § "go away" #-}',
      '{-# ANN § "note" #-}',
      "{-# SCC § #-}",
      "a `§` _ = a",
      "other = (`§` 1) '§ $(§) $§",
    );
    expectRename(text, "go", "walk");
  });

  it("renames a variable of a pattern binding", () => {
    expectRename(moduleWith("", "(§, b) = (1, §)"), "a", "first");
  });

  it("keeps the C name of a foreign declaration", () => {
    for (const entity of ['«|"cbrt" »', '"math.h«| cbrt»" ', '"&«|cbrt»" ', '"other" ']) {
      expectRename(moduleWith("", `foreign import ccall ${entity}§ :: Double`), "cbrt", "cubeRoot");
    }
  });

  it("moves a block that opens after the name", () => {
    const text = moduleWith("", "§ = id", "f = § $ do a", "           «|   »b");
    expectRename(text.replace("           «", "            «"), "go", "going");
  });

  it("renames in literate Haskell, but not its prose", () => {
    expectRename({ "M.lhs": lines("go on", "", "> module M where", "> § = §") }, "go", "walk");
  });
});

describe("operators", () => {
  it("keeps every chain as it is", () => {
    const text = moduleWith(
      "",
      "infixr 5 §",
      "(§) :: a",
      "a § b = a",
      "f = 1 + 2 § 3 § 4 ?? (§ 5) $ (M.§) 6",
    );
    expectRename(text, "<+>", "<++>");
  });

  it("turns into a function, and back", () => {
    const forms = [
      "infixl 6 «+.|`plus`»",
      "«(+.)|plus» :: a",
      "a «+.|`plus`» b = «(+.)|plus» a («+.|`plus`» b)",
    ];
    expectRename(moduleWith("", ...forms), "+.", "plus");
    expectRename(
      moduleWith("", ...forms.map((form) => form.replace(/«(.*?)\|(.*?)»/g, "«$2|$1»"))),
      "plus",
      "+.",
    );
  });
});

describe("types and constructors", () => {
  const box = (type: string, value: string) =>
    lines(
      `module M (${type} (${value})) where`,
      `data ${type} = ${value} Int`,
      `f :: ${type} -> ${type}`,
      `f (${value} n) = ${value} n`,
    );

  it("takes a type's namesake constructor along, unless told which", () => {
    expectRename(box("§", "§"), "Box", "Crate");
    expectRename(box("§", "Box"), "Box", "Crate", { namespace: "type" });
    expectRename(box("Box", "§"), "Box", "Crate", { namespace: "value" });
    expectRename(box("Box", "§"), "Box", "Crate", { old: "M.hs:2:12" });
  });

  it("follows a type everywhere", () => {
    const text = moduleWith(
      "TemplateHaskell",
      "type § :: Type -> Type",
      "type role § nominal",
      "data § a where { A :: § Int }",
      "deriving instance Eq (§ a)",
      "type instance F (§ a) = § a",
      '{-# ANN type § "note" #-}',
      "{-# COMPLETE A :: § #-}",
      "f = (g @(§ Int) :: § a) ''§ [t| § |]",
    );
    expectRename(text, "Tag", "Label");
  });

  it("follows a promoted constructor", () => {
    expectRename(moduleWith("DataKinds", "data N = § | S N", "type One = S §", "type Z0 = '§"), "Z", "Zero");
    expectRename(moduleWith("DataKinds", "data V = § Int", "type Q = '§ 1"), "Word", "W", { old: "M.Word" });
    expectRename(moduleWith("DataKinds", "data V = § Word"), "Word", "W");
  });

  it("gives a renamed constructor the fixity that it shared with its type", () => {
    const text = moduleWith("TypeOperators", "infixr 5 :+:«|, :*:»", "data a :+: b = a § b");
    expectRename(text, ":+:", ":*:", { namespace: "value" });
  });

  it("renames pattern synonyms and their fields", () => {
    const text = (synonym: string, field: string) =>
      moduleWith(
        "PatternSynonyms",
        `pattern ${synonym} :: Int -> [Int]`,
        `pattern ${synonym} {${field}} <- [${field}] where ${synonym} only = [only]`,
        `f (${synonym} n) = ${field} (${synonym} {${field} = n})`,
      );
    expectRename(text("§", "only"), "One", "Single");
    expectRename(text("One", "§"), "only", "sole");
  });
});

describe("classes", () => {
  const text = (name: string, method: string, family: string) =>
    moduleWith(
      "",
      `class ${name} a where`,
      `  type ${family} a`,
      `  ${method}, other :: a -> ${family} a`,
      `  default ${method} :: a`,
      `  ${method} = other`,
      `  {-# MINIMAL ${method} | other #-}`,
      `instance ${name} a => ${name} [a] where`,
      `  type ${family} [a] = ${family} a`,
      `  ${method} :: [a] -> ${family} a`,
      `  {-# INLINE ${method} #-}`,
      `  ${method} (a : _) = ${method} a`,
      `data T = T deriving ${name}`,
    );

  it("renames a class, a method and an associated type", () => {
    expectRename(text("§", "size", "Unit"), "Sized", "Measured");
    expectRename(text("Sized", "§", "Unit"), "size", "measure");
    expectRename(text("Sized", "size", "§"), "Unit", "Scale");
  });

  it("leaves the method of another class alone", () => {
    const text = moduleWith("", "import qualified Out", "§ = 1", "instance Out.Pretty T where pretty = §");
    expectRename(text, "pretty", "render");
  });
});

describe("fields", () => {
  const record = (extensions: string, ...code: string[]) =>
    moduleWith(extensions, "data R = A {§ :: Int, b :: Int} | B {§ :: Int}", ...code);

  it("follows selectors, construction, update and patterns, whatever is in scope locally", () => {
    expectRename(
      record("", "f A {§ = size} r = (B {§ = size}, r {§ = size})", "g = § . id"),
      "size",
      "count",
    );
  });

  it("spells out puns", () => {
    expectRename(
      record("NamedFieldPuns", "f A {«|count = »size, b} r = (B {«|count = »size}, r {«|count = »size})"),
      "size",
      "count",
    );
  });

  it("renames what a wildcard pattern binds", () => {
    expectRename(record("RecordWildCards", "f A {..} = (§, B {..}, \\size -> size)"), "size", "count");
  });

  it("spells out the field where a wildcard takes a local variable", () => {
    expectRename(record("RecordWildCards", "f size = B {«|count = size, »..}"), "size", "count");
  });

  it("spells out the field where the wildcard's variable could not take the new name", () => {
    expectRename(
      record("RecordWildCards", "f count A {«|count = size, »..} = size + count"),
      "size",
      "count",
    );
    expectRename(record("RecordWildCards", "f count A {«|count = size, »..} = count"), "size", "count");
  });

  it("follows record dot syntax", () => {
    expectRename(record("OverloadedRecordDot", "f r size = r.§ + size + (.§) r"), "size", "count");
  });

  it("tells duplicate fields apart by their constructors", () => {
    const text = record(
      "DuplicateRecordFields",
      "data S = S {size :: Int}",
      "f S {size = n} r = (B {§ = n}, r {§ = 1, b = 2})",
    );
    expectRename(text, "size", "count", { old: "R.size" });
    expectRename(record("DuplicateRecordFields", "data S = S {count :: Int}"), "size", "count");
  });

  it("tells a field without a selector from a function", () => {
    const text = (field: string, fn: string) =>
      moduleWith(
        "NoFieldSelectors",
        `data R = R {${field} :: Int}`,
        `${fn} :: Int`,
        `${fn} = 1`,
        `r = R {${field} = ${fn}}`,
      );
    expectRename(text("§", "size"), "size", "count", { old: "R.size" });
    expectRename(text("size", "§"), "size", "count", { old: "M.hs:5:1" });
  });
});

describe("locals", () => {
  it("renames one binding, from its binder or any use", () => {
    const text = moduleWith("", "f § = § + (\\x -> x) §", "f x = x", "x = 1");
    for (const old of ["M.hs:2:3", "M.hs:2:7"]) expectRename(text, "x", "total", { old });
  });

  it("renames a local function with its signature, fixity and pragma", () => {
    const text = moduleWith(
      "",
      "f = § 1",
      "  where",
      "    § :: Int",
      "    infixl 3 `§`",
      "    {-# INLINE § #-}",
      "    § 0 = 0",
      "    § n = § n",
    );
    expectRename(text, "go", "loop", { old: "M.hs:2:5" });
  });

  it("spells out puns and wildcards", () => {
    const text = (code: string) => moduleWith("RecordWildCards", "data R = R {a :: Int}", code);
    expectRename(text("f R {a«| = n»} = R {a«| = n»}"), "a", "n", { old: "M.hs:4:6" });
    expectRename(text("f R {«|a = n, »..} = § + g R {«|a = n, »..}"), "a", "n", { old: "M.hs:4:12" });
  });

  it("renames a type variable as far as it reaches", () => {
    expectRename(moduleWith("", "f :: forall §. § -> §", "f x = (x :: §)", "g :: a"), "a", "t", {
      old: "M.hs:2:13",
    });
    expectRename(moduleWith("", "f :: § -> (forall a. a) -> §", "f x = (x :: a)"), "a", "t", {
      old: "M.hs:2:6",
    });
    expectRename(moduleWith("", "class C § where { type F §; m :: § -> b }"), "a", "t", { old: "M.hs:2:9" });
  });
});

describe("CPP", () => {
  it("renames in every branch", () => {
    const text = moduleWith(
      "CPP",
      "#if A",
      "§ = 1",
      "#elif B",
      "§ = 2",
      "#endif",
      "f = do",
      "#ifdef C",
      "  § 1",
      "#else",
      "  go <- §",
      "  go",
      "#endif",
    );
    expectRename(text, "go", "walk");
  });

  it("renames a local that each branch binds", () => {
    expectRename(moduleWith("CPP", "#if A", "f § =", "#else", "f _ § =", "#endif", "  §"), "x", "y", {
      old: "M.hs:4:3",
    });
  });
});

it("warns of a name in a quasi-quote's plain text", () => {
  const warnings = expectRename(moduleWith("QuasiQuotes", "§ = [text|ready, go|]"), "go", "walk");
  expect(warnings).toEqual([expect.stringMatching(/^M.hs:3:6: this quasi-quote has `go`/)]);
});
