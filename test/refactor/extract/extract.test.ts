import { describe, expect, test } from "vitest";
import { exactprint, read, workIn } from "../../cli/harness.js";
import { extraction, lines, local, top } from "./support.js";

describe("an expression", () => {
  test("takes its locals as parameters at the top level, and leaves the line's comment behind", () => {
    expect(top(lines("f a b = 1 + «max b a» -- why", "", "g = 2"))).toBe(
      lines(
        "f a b = 1 + part b a -- why",
        "",
        "part :: Ord a => a -> a -> a",
        "part b a = max b a",
        "",
        "g = 2",
      ),
    );
  });

  test("needs no parameter in a where for what is in scope there", () => {
    expect(local(lines("f xs = map (\\x -> negate («x * k»)) xs", "  where", "    k = 3"))).toBe(
      lines("f xs = map (\\x -> negate (part x)) xs", "  where", "    k = 3", "    part x = x * k"),
    );
  });

  test("may be selected with blanks around it, and its parentheses go with it", () => {
    expect(local(lines("f xs = zip xs« (reverse xs)»"))).toBe(
      lines("f xs = zip xs part", "  where", "    part = reverse xs"),
    );
  });

  test("that is a lambda becomes a function", () => {
    expect(top(lines("f k = map («\\x -> x + k»)", "", "g = 1"))).toContain("\npart k x = x + k\n");
  });

  test("goes beside the local value that it is taken from", () => {
    expect(local(lines("f x = do", "  y <- x", "  let a = «y * 2» + 1", "  pure a"))).toBe(
      lines("f x = do", "  y <- x", "  let part = y * 2", "      a = part + 1", "  pure a"),
    );
  });

  test("takes the variables that a wildcard uses", () => {
    const text = lines("{-# LANGUAGE RecordWildCards #-}", "data P = P {x, y :: Int}", "f x y = id «P {..}»");
    expect(top(text)).toContain("f x y = id (part x y)\n");
  });

  test("goes after the pragmas of its declaration, but not out of its CPP branch", () => {
    expect(top(lines("f x = «succ x»", "{-# INLINE f #-}"))).toMatch(/INLINE f #-}\n+part ::/);
    const text = lines(
      "{-# LANGUAGE CPP #-}",
      "#if A",
      "f x = «succ x»",
      "#else",
      "f x = x",
      "#endif",
      "{-# INLINE f #-}",
    );
    expect(top(text)).toMatch(/part x = succ x\n#else/);
  });

  test("leaves the comment that ended the clause on its line", () => {
    expect(local(lines("f x = case x of", "  0 -> «succ x» + 3 -- c"))).toMatch(/part \+ 3 -- c\n +where/);
  });

  test("in a CPP branch within a function stays in that branch", () => {
    const text = lines(
      "{-# LANGUAGE CPP #-}",
      "f x = case x of",
      "#if A",
      "  A y -> «succ y»",
      "#endif",
      "  _ -> 0",
    );
    expect(local(text)).toMatch(/part = succ y\n#endif/);
  });
});

describe("statements", () => {
  test("hand back what later ones use", () => {
    const text = lines(
      "main = do",
      "  «a <- getLine",
      "  b <- getLine",
      "  let c = a ++ b»",
      "  return (c, b)",
    );
    expect(top(text)).toBe(
      lines(
        "main = do",
        "  (b, c) <- part",
        "  return (c, b)",
        "",
        "part :: IO (String, String)",
        "part = do",
      ) + lines("  a <- getLine", "  b <- getLine", "  let c = a ++ b", "  return (b, c)"),
    );
  });

  test("end in the action whose result is wanted", () => {
    expect(top(lines("f n = do", "  «print n", "  s <- getLine»", "  putStr s"))).toBe(
      lines(
        "f n = do",
        "  s <- part n",
        "  putStr s",
        "",
        "part :: Show a => a -> IO String",
        "part n = do",
        "  print n",
        "  getLine",
      ),
    );
  });

  test("that end in a binding which nothing uses give ()", () => {
    expect(top(lines("f m = do", "  «Just _ <- m»", "  m"))).toContain(
      "part m = do\n  Just _ <- m\n  pure ()\n",
    );
  });
});

describe("a type", () => {
  test("becomes a synonym above its signature, with its variables as parameters", () => {
    const { text } = extraction(
      lines("g = 1", "", "-- | Docs", "f :: «[(k, v)]» -> k", "f = undefined"),
      {},
      "Table",
    );
    expect(text).toBe(
      lines(
        "g = 1",
        "",
        "type Table k v = [(k, v)]",
        "",
        "-- | Docs",
        "f :: Table k v -> k",
        "f = undefined",
      ),
    );
  });

  test.each([
    ["f :: «Show a» => a\nf = f\n", "ConstraintKinds"],
    ["instance Show («Maybe T»)\n", "TypeSynonymInstances"],
  ])("in %j brings %s", (text, extension) => {
    expect(extraction(text, {}, "Part").text).toContain(`{-# LANGUAGE ${extension} #-}`);
  });
});

describe("the types", () => {
  test("a top-level value stays overloaded by its signature", () => {
    const { text, warnings } = extraction(lines("f :: Num a => a -> a", "f x = x * «(1 + 2)»"), {
      to: "top",
    });
    expect([text, warnings]).toEqual([
      expect.stringContaining("f x = x * part\n\npart :: Num a => a\npart = 1 + 2\n"),
      [],
    ]);
    expect(top(lines("f :: [a] -> Int", "f x = length x * «(1 + 2)»"))).toContain(
      "\npart :: Int\npart = 1 + 2\n",
    );
  });

  test("a signature has the module's own names, and imports those that it lacks", () => {
    expect(
      top(
        lines(
          "import qualified Data.Set as S",
          "import Data.List.NonEmpty (group)",
          "f :: String -> Int",
          "f s = length («S.fromList (group s)»)",
        ),
      ),
    ).toMatch(/import Data.List.NonEmpty \(NonEmpty, group\)[^]*part :: String -> S.Set \(NonEmpty Char\)\n/);
  });

  test("a variable that the code names gets a forall", () => {
    const text = lines(
      "{-# LANGUAGE ScopedTypeVariables #-}",
      "f :: forall a. Read a => String -> [a]",
      "f s = [«read s :: a»]",
    );
    expect(top(text)).toContain("part :: forall a. Read a => String -> a\n");
  });

  test("the call stack is passed on", () => {
    const { text, warnings } = extraction(
      lines("import GHC.Stack", "f :: HasCallStack => String", "f = «prettyCallStack callStack»"),
      { to: "top" },
    );
    expect([text, warnings]).toEqual([
      expect.stringContaining("part :: HasCallStack => String\n"),
      [expect.stringContaining("gains a frame")],
    ]);
  });

  test("an unknown type is said, and can be given", () => {
    const text = lines("module M where", "import Unknown", "f :: Int -> Int", "f n = g («h n»)");
    const { warnings } = extraction(text, { to: "top" });
    expect(warnings).toEqual([expect.stringMatching(/gets no signature, since .*Unknown.*--signature/)]);
    expect(top(text, { signature: "Int -> Bool" })).toContain("part :: Int -> Bool\npart n = h n\n");
    expect(() => top(text, { signature: "Bool -> Bool" })).toThrow("would not type-check");
  });

  test("a local is signed like its neighbours, or where it has to be", () => {
    expect(
      local(lines("f :: Int -> Int", "f n = «n * k» + 1", "  where", "    k :: Int", "    k = 2")),
    ).toContain("    part :: Int\n    part = n * k\n");
    const text = lines("f :: Int -> (Int, Double)", "f n = («1 + 2», 1 + 2)");
    expect(local(text, { all: true })).toContain("(part, part)\n  where\n    part :: Num a => a\n");
  });

  test("what is taken back stays lazy", () => {
    const applicative = lines(
      "{-# LANGUAGE ApplicativeDo #-}",
      "f x = do",
      "  «a <- x",
      "  b <- x»",
      "  pure (a, b)",
    );
    expect(local(applicative)).toContain("~(a, b) <- part");
    const strict = lines(
      "{-# LANGUAGE Strict #-}",
      "main = do",
      "  «let ~a = head []",
      "  getLine»",
      "  print (a :: Int)",
    );
    expect(local(strict)).toContain("~a <- part");
  });

  test("a definition above an #endif stands apart like the others", () => {
    const text = lines(
      "{-# LANGUAGE CPP #-}",
      "a = 1",
      "",
      "#if 1",
      "b = 2",
      "",
      "c = «f 3»",
      "#endif",
      "",
      "d = 4",
    );
    expect(top(text)).toContain("c = part\n\npart = f 3\n#endif\n");
  });

  test("a local stays where a polymorphic variable is in scope", () => {
    const text = lines("f x = \\y ->", "  let p z = (y, z)", "   in «(p 1, p True)»");
    expect(local(text)).toContain("      part = (p 1, p True)\n");
    expect(() => top(text)).toThrow("would not type-check");
    expect(top(text, { force: true })).toContain("part p = (p 1, p True)");
  });

  test("a local stays within a match on a GADT", () => {
    const text = lines(
      "{-# LANGUAGE GADTs #-}",
      "data E a where I :: Int -> E Int",
      "f :: E a -> a -> a",
      "f e d = case e of",
      "  I n -> «n * d»",
    );
    expect(local(text)).toContain("  I n -> part\n    where\n      part = n * d\n");
  });

  test("FlexibleContexts comes only with a signature that needs it", () => {
    const text = lines(
      "import Control.Monad.State",
      "f :: State [Int] ()",
      "f = do",
      "  x <- get",
      "  «put (1 : x)»",
    );
    expect(top(text)).toContain("part :: [Int] -> State [Int] ()\n");
    expect([top(text), local(text)].join()).not.toContain("FlexibleContexts");
  });

  test("nothing is evaluated sooner than it was", () => {
    expect(local(lines("{-# LANGUAGE Strict #-}", "f c y = if c then «div 1 y» else 0"))).toContain(
      "~part = div 1 y",
    );
    expect(
      local(lines("{-# LANGUAGE MagicHash #-}", "f c y = if c then I# («quotInt# 1# y») else 0")),
    ).toContain("part () = quotInt#");
  });
});

describe("equal code", () => {
  test("is replaced up to its locals", () => {
    expect(top(lines("f a b = «a * a + b»", "", "g c d = (d * d + c, c * d + c)"), { all: true })).toContain(
      "g c d = (part d c, c * d + c)",
    );
  });

  test("among statements binds its own variables", () => {
    const text = lines(
      "main = do",
      "  «a <- getLine",
      "  b <- getLine»",
      "  print (a, b)",
      "  c <- getLine",
      "  d <- getLine",
      "  print d",
    );
    expect(top(text, { all: true })).toContain(
      "  (a, b) <- part\n  print (a, b)\n  (_, d) <- part\n  print d\n",
    );
  });

  test("is left where a local hides the new name", () => {
    const { text, warnings } = extraction(lines("f a = «succ a»", "", "g part = succ part"), {
      to: "top",
      all: true,
    });
    expect(text).toContain("g part = succ part");
    expect(warnings).toEqual([expect.stringContaining("equal code is left as it is")]);
  });
});

test.each([
  [
    "f a b = a + «b + a»\n",
    "part",
    "top",
    "not a whole expression, run of statements or type; the nearest is 1:9-1:18",
  ],
  ["f = do\n  a\n  «b 1\n  c» 2\n  d\n", "part", "top", "the nearest is 3:3-4:6"],
  ["f x = map «(x +)» (map succ [x])\n", "map", "local", "`map` would be captured"],
  ["f x = «succ x»\n", "map", "top", "`map` is taken"],
  ["f x = «succ x» where y = 1\n", "y", "local", "`y` is defined here already"],
  ["f x = «succ x»\n", "Part", "top", "cannot name a value"],
  ["f x = «succ x»\n", "where", "top", "cannot name a value"],
  [
    "{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}\nf :: «forall a. Show a => a -> String»\nf x = show (x :: a)\n",
    "Part",
    "top",
    "would not type-check",
  ],
  ["{-# LANGUAGE TemplateHaskell #-}\nf = $(«g 1»)\n", "part", "top", "runs at compile time"],
  ["import U\nf U {..} = «succ size»\n", "part", "top", "cannot tell whether `size` is a field"],
  ["type P a b = (a, b)\nf :: «P Int» Int\nf = f\n", "Part", "top", "must have all its arguments"],
  ["data T = T «!Int»\n", "Part", "top", "part of a constructor"],
  ['{-# RULES "r" forall x. «f (g x)» = x #-}\n', "part", "top", "pattern for the compiler"],
])("%j as %s is refused", (text, name, to, reason) => {
  expect(() => extraction(text, { to }, name)).toThrow(reason);
});

test("a name that an importer would find ambiguous is refused", () => {
  const others = { "N.hs": lines("module N where", "import M", "part = 1", "n = part") };
  expect(() => extraction(lines("module M where", "f x = «succ x»"), { to: "top" }, "part", others)).toThrow(
    /N.hs:4:5: `part` would be ambiguous/,
  );
});

describe("the command", () => {
  test("counts a tab as spans do, and keeps CRLF", async () => {
    workIn({ "M.hs": "f x =\tsucc x\r\n" });
    expect((await exactprint(["extract", "M.hs:1:9-1:15", "next", "--to", "top", "--write"])).code).toBe(0);
    expect(read("M.hs")).toBe("f x =\tnext x\r\n\r\nnext :: Enum a => a -> a\r\nnext x = succ x\r\n");
  });

  test.each([
    ["M.hs:1:7", 2, "a range is written as"],
    ["M.hs:1:9-1:7", 2, "must end after it begins"],
    ["M.hs:9:1-9:2", 1, "no line 9"],
    ["N.hs:1:1-1:2", 1, "N.hs"],
  ])("says what is wrong with %s", async (range, status, reason) => {
    workIn({ "M.hs": "f x = succ x\n" });
    const { code, stderr } = await exactprint(["extract", range, "next"]);
    expect([code, stderr]).toEqual([status, expect.stringContaining(reason)]);
  });
});

test("the statement that gives the result takes its comment along", () => {
  expect(
    top(
      lines("main :: IO ()", "main = do", '  «putStrLn "?"', "  -- Wait.", "  s <- getLine»", "  putStrLn s"),
    ),
  ).toBe(
    lines(
      "main :: IO ()",
      "main = do",
      "  s <- part",
      "  putStrLn s",
      "",
      "part :: IO String",
      "part = do",
      '  putStrLn "?"',
      "  -- Wait.",
      "  getLine",
    ),
  );
});
