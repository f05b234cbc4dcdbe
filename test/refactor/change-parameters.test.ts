import { describe, expect, test } from "vitest";
import { misplacedArguments } from "../../src/change/compare-arguments.js";
import { changeParameters, type ParameterChange, transform } from "../../src/index.js";
import { lines } from "../support/editing.js";
import { changed, type Files, projectOf } from "./support.js";

const HEAD = lines(
  "{-# LANGUAGE GADTs, LambdaCase, PatternSynonyms, RecordWildCards, TypeApplications #-}",
  "module M where",
);
const PAD = lines("pad :: Int -> String -> String", "pad n s = replicate n ' ' ++ s");
const all = (files: Files, name: string, change: ParameterChange) =>
  changed(files, (project) => changeParameters(project, name, change));
const after = (code: string, name: string, change: ParameterChange) =>
  all({ "M.hs": HEAD + code }, name, change)["M.hs"]?.split("module M where\n")[1];
const SWAP = { order: [2, 1] };
const ADD = { add: "Bool = True" };

describe("a call", () => {
  test.each([
    ['pad 3 "a"', 'pad "a" 3', 'pad 3 "a" True'],
    ['pad 3 $ reverse "a"', 'pad (reverse "a") 3', 'pad 3 (reverse "a") True'],
    ['2 `pad` "d"', '"d" `pad` 2', 'pad 2 "d" True'],
    ['map (pad 1) ["b"]', 'map (`pad` 1) ["b"]', 'map (\\s -> pad 1 s True) ["b"]'],
    ['map (`pad` "x") [1]', 'map (pad "x") [1]', 'map (\\n -> pad n "x" True) [1]'],
    ["zipWith pad [1] []", "zipWith (flip pad) [1] []", "zipWith (\\n s -> pad n s True) [1] []"],
    ["zipWith (flip pad) [] [1]", "zipWith pad [] [1]", "zipWith (\\s n -> pad n s True) [] [1]"],
    [
      'pad <$> Just 1 <*> Just "x"',
      'flip pad <$> Just 1 <*> Just "x"',
      'pad <$> Just 1 <*> Just "x" <*> pure True',
    ],
  ])("%s", (call, swapped, longer) => {
    expect(after(`${PAD}a = ${call}\n`, "pad", SWAP)).toContain(`a = ${swapped}\n`);
    expect(after(`${PAD}a = ${call}\n`, "pad", ADD)).toContain(`a = ${longer}\n`);
  });

  test.each([
    ['map (f 1) "b"', 2, 'map (const (f 1)) "b"'],
    ["f <$> Just 1 <*> Just 'b'", 2, "f <$> Just 1 <* Just 'b'"],
    ["f <$> Just 1 <*> pure 'b'", 2, "f <$> Just 1"],
    ["let k = 1 in f k 'b'", 1, "f 'b'"],
    ["(\\k -> f k 'b') (1 :: Int)", 1, "(\\_ -> f 'b') (1 :: Int)"],
  ])("%s without parameter %i", (call, remove, result) => {
    expect(after(lines("f :: Int -> Char -> ()", "f _ _ = ()", `a = ${call}`), "f", { remove })).toContain(
      `a = ${result}\n`,
    );
  });

  test("in a doctest follows", () => {
    expect(after(`-- |\n-- >>> pad 3 "a"\n${PAD}`, "pad", SWAP)).toContain('-- >>> pad "a" 3\n');
  });

  test("gets the names of the default, imported and unhidden", () => {
    const A = lines("module A where", "import Data.Char (ord)", "f :: () -> Int", "f _ = ord 'a'");
    const B = lines("module B where", "import A", "b = f ()", "c ord = (ord, f ())");
    expect(all({ "A.hs": A, "B.hs": B }, "f", { add: "Int = ord 'x'" })["B.hs"]).toBe(
      lines(
        "module B where",
        "import A",
        "import Data.Char (ord)",
        "import qualified Data.Char",
        "b = f () (ord 'x')",
        "c ord = (ord, f () (Data.Char.ord 'x'))",
      ),
    );
  });
});

describe("a definition", () => {
  test("passes a named parameter on to itself", () => {
    expect(
      after(lines("f :: Int -> Int", "f 0 = 0", "f n = f (n - 1)"), "f", {
        add: "loud :: Bool = True",
        at: 1,
      }),
    ).toBe(lines("f :: Bool -> Int -> Int", "f _loud 0 = 0", "f loud n = f loud (n - 1)"));
  });

  test("gets the patterns that it lacks, and a signature of its own", () => {
    expect(
      after(lines("f, g :: Int -> [Int] -> [Int]", "f n = take n . reverse", "g = drop"), "f", SWAP),
    ).toBe(
      lines(
        "f :: [Int] -> Int -> [Int]",
        "g :: Int -> [Int] -> [Int]",
        "f y n = take n . reverse $ y",
        "g = drop",
      ),
    );
  });

  test("has the same type variables in another order", () => {
    expect(after(lines("f :: [a] -> a -> a", "f _ x = x"), "f", SWAP)).toContain("f :: a -> [a] -> a");
  });

  test("with no signature changes its type", () => {
    expect(after(lines("f a b = show a ++ b", 'c = f () ""'), "f", SWAP)).toBe(
      lines("f b a = show a ++ b", 'c = f "" ()'),
    );
  });

  test("keeps the order of its type variables for a type application", () => {
    expect(after(lines("f :: a -> b -> ()", "f _ _ = ()", "c = f @Int 1 ()"), "f", SWAP)).toContain(
      "f :: forall a b. b -> a -> ()",
    );
  });

  test("loses the constraint and the Haddock of a parameter that goes", () => {
    expect(
      after(lines("f :: Show a", "  => a -- ^ Gone.", "  -> Int -- ^ Stays.", "  -> Int", "f _ n = n"), "f", {
        remove: 1,
      }),
    ).toBe(lines("f :: Int -- ^ Stays.", "  -> Int", "f n = n"));
  });

  test("that is a method changes in its instances and in a boot file", () => {
    const code = lines(
      "class C a where",
      "  m :: Int -> a -> a",
      "instance C () where",
      "  m _ = \\case () -> ()",
    );
    expect(after(code, "m", SWAP)).toBe(
      lines("class C a where", "  m :: a -> Int -> a", "instance C () where", "  m y _ = case y of () -> ()"),
    );
    const files = {
      "M.hs": HEAD + PAD,
      "M.hs-boot": lines("module M where", "pad :: Int -> String -> String"),
    };
    expect(all(files, "pad", SWAP)["M.hs-boot"]).toContain("pad :: String -> Int -> String");
  });

  test("that is a pattern synonym changes where it matches and builds", () => {
    expect(after(lines("pattern P a b = (a, b)", "f (P a b) = P a b"), "P", SWAP)).toBe(
      lines("pattern P b a = (a, b)", "f (P b a) = P b a"),
    );
  });
});

describe("a record", () => {
  const R = lines("data R = R {a :: Int, b, c :: Bool} deriving Eq");
  const USES = lines(
    "r = R {a = 1, b = True, c = True}",
    "s a b c = R {..}",
    "t (R x _ _) = x",
    "u R {..} = a",
    "v x = x {a = 2, b = False}",
  );

  test("gains a field", () => {
    expect(after(R + USES, "R", { add: "d :: Char = 'x'" })).toBe(
      lines(
        "data R = R {a :: Int, b, c :: Bool, d :: Char} deriving Eq",
        "r = R {a = 1, b = True, c = True, d = 'x'}",
        "s a b c = R {d = 'x', ..}",
        "t (R x _ _ _) = x",
        "u R {..} = a",
        "v x = x {a = 2, b = False}",
      ),
    );
  });

  test("loses one", () => {
    expect(after(R + USES, "R", { remove: 2 })).toBe(
      lines(
        "data R = R {a :: Int, c :: Bool} deriving Eq",
        "r = R {a = 1, c = True}",
        "s a _ c = R {..}",
        "t (R x _) = x",
        "u R {..} = a",
        "v x = x {a = 2}",
      ),
    );
  });

  test("lists the new field where the others are", () => {
    const files = {
      "A.hs": lines("module A (R (R, a)) where", "data R = R {a :: ()}"),
      "B.hs": lines("module B where", "import A (R (R, a))", "r = R {a = ()}"),
    };
    expect(all(files, "R", { add: "b :: () = ()" })).toEqual({
      "A.hs": lines("module A (R (R, a, b)) where", "data R = R {a :: (), b :: ()}"),
      "B.hs": lines("module B where", "import A (R (R, a, b))", "r = R {a = (), b = ()}"),
    });
  });
});

test.each<[string, string, ParameterChange, RegExp]>([
  [PAD, "pad", { remove: 1 }, /M.hs:4:21: the parameter is still used here/],
  ["data R = R {a, b :: Int}\nf = b\n", "R", { remove: 2 }, /M.hs:4:5: the field is still used here/],
  [PAD, "pad", { order: [1, 3] }, /there is no place 3/],
  [PAD, "pad", { order: [2, 2] }, /each number from 1 to 2 once/],
  [PAD, "pad", {}, /give one of/],
  [PAD, "pad", { add: "Int" }, /a new parameter is written/],
  [PAD, "pad", { add: "Foo = 1" }, /the type names `Foo`, which is not in scope/],
  [PAD, "pad", { add: "Int = (" }, /the default does not parse/],
  [`${PAD}a = pad 1 ""\n`, "pad", { add: "Int = True" }, /would not type-check/],
  ["newtype N = N Int\n", "N", ADD, /exactly one field/],
  ["data R = R {a :: Int}\n", "R", ADD, /needs a name/],
])("refusal %#", (code, name, change, message) => {
  expect(() => after(code, name, change)).toThrow(message);
});

test("the check of meaning finds a call whose arguments did not follow", () => {
  const project = projectOf({
    "M.hs": lines("module M where", "f :: String -> String -> String", "f a b = a ++ b", 'g = f "x" "y"'),
  });
  const [file, [{ ast }]] = [project.fileAt("M.hs"), project.parse("M.hs")];
  const edited = transform(ast, {
    up: { Match: (clause) => ({ ...clause, patterns: clause.patterns.toReversed() }) },
  });
  const [was, now] = [ast, edited].map((tree) => project.model.namesIn(tree, file));
  const found = misplacedArguments(was, now, {
    definition: project.definition("f"),
    count: 2,
    places: [1, 0],
  });
  expect(found.map(({ span }) => `${span.startLine}:${span.startCol}`)).toEqual(["4:7", "4:11"]);
});

test("a property that QuickCheck collects may gain a parameter, and a test that Hedgehog collects may not", () => {
  const add = (library: string, splice: string) => {
    const M = lines(
      "{-# LANGUAGE TemplateHaskell #-}",
      "module M where",
      `import ${library}`,
      "prop_a = True",
      "return []",
      `run = ${splice}`,
    );
    return changeParameters(projectOf({ "M.hs": M }), "prop_a", { add: "n :: Int = 0" });
  };
  expect(add("Test.QuickCheck", "$quickCheckAll").warnings.map(({ reason }) => reason)).toContain(
    "this splice collects tests by name, and runs `prop_a`",
  );
  expect(() => add("Hedgehog", "$$discover")).toThrow("would not follow");
});

test.each([
  lines("xs :: [Int]", "xs = 0 : map succ xs"),
  lines("xs :: [Int]", "xs = map f [0 ..]", "f n = if n == 0 then 0 else xs !! (n - 1)"),
])("data that is built from itself takes no parameter: %j", (code) => {
  expect(() => after(code, "xs", { add: "k :: Int = 0" })).toThrow("would be built anew at each use");
});

describe("what else hangs on the parameters", () => {
  const warnings = (code: string, name: string, change: ParameterChange) =>
    changeParameters(projectOf({ "M.hs": HEAD + code }), name, change).warnings.map(({ reason }) => reason);
  const RECORD = lines("data R = R {n :: Int}");
  const FIELD = { add: "loud :: Bool = False" };

  test("constructors that shared a signature keep their order", () => {
    expect(after(lines("data T where", "  A, B, C :: T"), "B", ADD)).toBe(
      lines("data T where", "  A :: T", "  B :: Bool -> T", "  C :: T"),
    );
  });

  test("a constructor keeps the comment after its last field", () => {
    expect(after(lines("data T = C Int Bool -- ^ The one."), "C", { remove: 2 })).toBe(
      lines("data T = C Int -- ^ The one."),
    );
  });

  test("a field keeps its comment below a new one", () => {
    const record = (...fields: string[]) => lines("r = K", ...fields, "  }");
    expect(
      after(lines("data R = K {n :: Int}") + record("  { n = 1 -- one"), "K", { ...FIELD, at: 1 }),
    ).toContain(record("  { loud = False", "  , n = 1 -- one"));
  });

  test.each(["f loud R {..} = n", "f r = n where {R {..} = r; loud = ()}"])(
    "a wildcard may not bind a name twice in %s",
    (code) => {
      expect(() => after(RECORD + lines(code), "R", FIELD)).toThrow("would bind `loud` too");
    },
  );

  test("a variable that comes to shadow the field gets a warning", () => {
    expect(warnings(RECORD + lines("f loud = not loud"), "R", FIELD)).toEqual([
      "this variable will shadow the new field",
    ]);
  });

  test("a parameter between a context and a polymorphic synonym brings RankNTypes", () => {
    const files = {
      "L.hs": lines(
        "{-# LANGUAGE RankNTypes #-}",
        "module L where",
        "type Each a = forall f. Functor f => f a -> f a",
      ),
      "M.hs": lines("module M where", "import L", "f :: Num a => Each a", "f = fmap negate"),
    };
    expect(all(files, "M.f", ADD)["M.hs"]).toContain("{-# LANGUAGE RankNTypes #-}");
  });

  test("a lambda does not shadow a variable that its clause gains", () => {
    const code = lines("f :: Bool -> String -> String", "f True = id", "f False = reverse . f True");
    expect(after(code, "f", ADD)).toContain("f False y _ = (reverse . \\y1 -> f True y1 True) $ y");
  });

  test("patterns that will be forced in another order get a warning", () => {
    expect(warnings(lines("f True (Just n) = n", "f _ _ = ()"), "f", SWAP)).toEqual([
      expect.stringContaining("another order"),
    ]);
    expect(warnings(lines("f True n = n", "f _ _ = ()"), "f", SWAP)).toEqual([]);
  });
});
