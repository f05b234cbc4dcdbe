import { describe, expect, test } from "vitest";
import { exactprint, read, workIn } from "../../cli/harness.js";
import { inlined, inlining, lines } from "./support.js";

describe("a top-level definition", () => {
  test("goes with its documentation, pragmas, exports and imports, and its uses get the imports they need", () => {
    const { texts, warnings } = inlining({
      "A.hs": lines(
        "module A (f, g) where",
        "import Data.List (nub, sort)",
        "",
        "-- | About 'f'.",
        "f :: [Int] -> [Int]",
        "«f xs = sort xs",
        "{-# INLINE f #-}",
        "",
        "-- | Unlike 'f'.",
        "g = nub",
      ),
      "B.hs": lines("module B (h, f) where", "import A (f)", "", "h s = f s"),
    });
    expect(texts).toEqual({
      "A.hs": lines("module A (g) where", "import Data.List (nub)", "", "-- | Unlike 'f'.", "g = nub"),
      "B.hs": lines("module B (h) where", "import Data.List (sort)", "", "h s = sort (s :: [Int])"),
    });
    expect(warnings).toEqual([expect.stringMatching(/^A.hs:9:14: this comment names `f`/)]);
  });

  test("keeps the type of a string in a module that overloads strings", () => {
    const { texts } = inlining({
      "A.hs": lines("module A where", "name :: String", '«name = "a"'),
      "B.hs": lines("{-# LANGUAGE OverloadedStrings #-}", "import A", "main = print name"),
    });
    expect(texts["B.hs"]).toContain('print ("a" :: String)');
  });

  test("has its `do` indented in a module that lacks NondecreasingIndentation", () => {
    const { texts } = inlining({
      "A.hs": lines(
        "{-# LANGUAGE NondecreasingIndentation #-}",
        "module A where",
        "«f = do",
        "  id $ do",
        "  print 2",
      ),
      "B.hs": lines("module B where", "import A (f)", "g = f"),
    });
    expect(texts["B.hs"]).toContain(lines("g = do", "  id $ do", "    print 2"));
  });

  test("may be a synonym", () => {
    expect(inlined(lines("type «T a = [a]", "f :: T Int", "f = []"))).toBe(lines("f :: [Int]", "f = []"));
  });

  test("stays if a use is left, with the reason", () => {
    const { texts, warnings } = inlining({
      "M.hs": lines("{-# LANGUAGE TemplateHaskell #-}", "«f x = x + 1", "a = f 2", "b = 'f"),
    });
    expect(texts["M.hs"]).toContain(lines("f x = x + 1", "a = 2 + 1"));
    expect(warnings).toEqual(["M.hs:4:6: `f` stays, since this quotes its name"]);
  });

  test("stays on request", () => {
    expect(inlining({ "M.hs": lines("«f x = x", "a = f 2") }, { keep: true }).texts["M.hs"]).toBe(
      lines("f x = x", "a = 2"),
    );
  });

  test("is unfolded in every CPP branch", () => {
    const [before, after] = ["f", "succ"].map((name) =>
      lines("#if A", `a = ${name} 1`, "#else", `a = ${name} 2`, "#endif"),
    );
    expect(inlined(lines("{-# LANGUAGE CPP #-}", "b = 0", "«f x = succ x") + before)).toBe(
      lines("{-# LANGUAGE CPP #-}", "b = 0") + after,
    );
  });
});

describe("a local definition", () => {
  test.each([
    [
      lines("f x = go 1 * b", "  where", "    go :: Int -> Int", "    «go n = n + x", "    b = 2"),
      lines("f x = (1 + x) * b", "  where", "    b = 2"),
    ],
    [lines("f x = a", "  where", "    «a = succ x"), lines("f x = succ x")],
    [lines("f x = g (let «a = x in a)"), lines("f x = g x")],
    [
      lines("f x = do", "  print x", "  let «y = succ x", "  print y"),
      lines("f x = do", "  print x", "  print (succ x)"),
    ],
    [lines("f x = [y | let «y = x]"), lines("f x = [x]")],
  ])("goes from %j", (before, after) => {
    expect(inlined(before)).toBe(after);
  });

  test("leaves its namesakes alone", () => {
    expect(inlined(lines("f x = (a, \\a -> a) where «a = x", "g a = a"))).toBe(
      lines("f x = (x, \\a -> a)", "g a = a"),
    );
  });

  test("renames a variable that would capture one of its body", () => {
    expect(inlined(lines("f x = let «a = succ x in (a, \\x -> (a, x))"))).toBe(
      lines("f x = (succ x, \\x' -> (succ x, x'))"),
    );
  });

  test("stays where that variable cannot be renamed", () => {
    const text = lines(
      "{-# LANGUAGE NamedFieldPuns #-}",
      "data R = R {x :: Char}",
      "f x = let «a = succ x in (a, \\R {x} -> a)",
    );
    expect(inlining({ "M.hs": text }).warnings).toEqual([
      expect.stringContaining("the replacement uses x, which line 3 binds to something else"),
    ]);
  });

  test("leaves no padding behind", () => {
    expect(inlined(lines("f x = b", "  where", "    «long = not x", "    b    = long"))).toBe(
      lines("f x = b", "  where", "    b = not x"),
    );
  });
});

describe("an argument", () => {
  test.each([
    ["x + x", "f (g y)", "let x' = g y in x' + x'"],
    ["x + x", "f (g x)", "let x' = g x in x' + x'"],
    ["x + x", "f y", "y + y"],
    ["x + x", "f $ f $ g y", "let x'' = let x' = g y in x' + x' in x'' + x''"],
    ["map (\\n -> n + x) ns", "f (g y)", "let x' = g y in map (\\n -> n + x') ns"],
    ["[x | _ <- ns]", "f (g y)", "let x' = g y in [x' | _ <- ns]"],
    ["x + 1", "f (g y)", "g y + 1"],
  ])("of `f x = %s` in %s gives %s", (body, call, result) => {
    expect(inlined(lines(`«f x = ${body}`, `v x y = ${call}`))).toBe(lines(`v x y = ${result}`));
  });
});

test("an unfolded block joins the block that it lands in, and shadows nothing", () => {
  const definition = lines("«ask p = do", "  s <- p", "  putStr s", "");
  expect(inlined(definition + lines("f = do", "  ask getLine", "  pure ()"))).toBe(
    lines("f = do", "  s <- getLine", "  putStr s", "  pure ()"),
  );
  expect(inlined(definition + lines("f s = do", "  ask getLine", "  pure s"))).toContain(
    "  s1 <- getLine\n  putStr s1\n  pure s",
  );
  expect(inlined(definition + lines("f = do", "  ask getLine", "  s <- getLine", "  pure s"))).toContain(
    "  do\n    s <- getLine",
  );
});

describe("what the signature said", () => {
  test.each([
    ["f :: Double\n«f = 10", "v = show f", "v = show (10 :: Double)"],
    ["f :: Double\n«f = 10", "v x = x < f", "v x = x < 10"],
    ["f :: Int\n«f = 10", "v = show f", "v = show (10 :: Int)"],
    ["f :: Int\n«f = 2 ^ 64", "v = show f", "v = show ((2 :: Int) ^ 64)"],
    ["f :: Double -> Double\n«f x = x * x", "v :: Double\nv = f 4", "v :: Double\nv = 4 * 4"],
    ["f :: Fractional a => a -> a\n«f x = x + x", "v = show (f 3)", "v = show ((3 :: Double) + 3)"],
    [
      "f :: (Double, Double) -> String\n«f (w, h) = show (w * h)",
      "v = f (2, 3)",
      "v = show ((2 :: Double) * 3)",
    ],
    [
      "f :: Double -> Double -> Double\n«f a _ = a",
      "v = let n = 3 in (f pi n, show n)",
      "v = let n = 3 :: Double in (pi :: Double, show n)",
    ],
    ["f :: String -> Int\n«f s = read s", "v s = print (f s)", "v s = print (read s :: Int)"],
    ["f :: String -> Int\n«f = read", "v = print . map f", "v = print . map (read :: String -> Int)"],
    ["f :: String -> Int\n«f = read", "v :: Int\nv = f s + 1", "v :: Int\nv = read s + 1"],
    ["f :: Double -> String\n«f x = show x", "v = f 3", "v = show (3 :: Double)"],
    [
      "f :: [Bool]\n«f = []",
      "class C a where c :: a -> Int\ninstance {-# OVERLAPPABLE #-} C [a]\ninstance C [Char]\nv = c f",
      "class C a where c :: a -> Int\ninstance {-# OVERLAPPABLE #-} C [a]\ninstance C [Char]\nv = c ([] :: [Bool])",
    ],
  ])("of %j in %j gives %j", (definition, use, result) => {
    expect(inlined(lines(definition, use))).toBe(lines(result));
  });

  test("is imported where it has to be said", () => {
    const { texts } = inlining({
      "A.hs": lines("module A (top) where", "import Data.Word (Word8)", "top :: Word8", "«top = maxBound"),
      "B.hs": lines("module B where", "import A", "v = show top"),
    });
    expect(texts["B.hs"]).toBe(
      lines("module B where", "import Data.Word (Word8)", "v = show (maxBound :: Word8)"),
    );
  });
});

test.each([
  ["«f 0 = 1\nf n = n * f (n - 1)\nv = f 3\n", "M.hs:2:11: `f` is recursive"],
  ["«r = unsafePerformIO (newIORef 0)\nv = r\n", "effect would happen at each use"],
  ["{-# LANGUAGE Strict #-}\n«f x = 1\nv = f undefined\n", "Strict extension"],
  [
    "t :: [Integer]\n«t = map fib [0 ..]\nfib n = t !! (n - 1) + t !! (n - 2)\n",
    "is recursive through `fib`",
  ],
  [
    "import Data.IORef\nimport System.IO.Unsafe\ng x = unsafePerformIO (newIORef x)\n«r = g 'a'\nv = r\n",
    "reaches unsafePerformIO through `g`",
  ],
  [
    "{-# LANGUAGE RebindableSyntax #-}\nimport Prelude\n«f b | b = 'a' | otherwise = 'b'\nv = f (null \"\")\n",
    "RebindableSyntax",
  ],
  ["(«a, b) = (1, 2)\n", "bound by a pattern"],
  ["module M (f) where\n«f = g\ng = ()\n", "without it nothing would use `g`"],
  ["data T = T {«size :: Int}\n", "is a field"],
  ["«main = pure ()\n", "where the program starts"],

  ["f :: forall a. Read a => a\n«f = read s\nv = f @Int\n", "cannot be inlined"],
])("%j is refused", (text, reason) => {
  expect(() => inlined(text)).toThrow(reason);
});

describe("the command", () => {
  const files = {
    "p.cabal": lines("name: p", "library", "  exposed-modules: A B", "  build-depends: base"),
    "A.hs": lines("module A where", "f x = succ x", "a = f 'a'"),
    "B.hs": lines("module B where", "import A", "b = f 'b'"),
  };

  test("keeps the definition for a file that it was not given", async () => {
    workIn(files);
    const { code, stderr } = await exactprint(["inline", "f", "A.hs", "--write"]);
    expect([code, stderr]).toEqual([
      0,
      expect.stringContaining("B.hs:3:5: warning: `f` stays, since this file uses it"),
    ]);
    expect(read("A.hs")).toBe(lines("module A where", "f x = succ x", "a = succ 'a'"));
  });

  test("changes nothing if a file that uses it does not parse", async () => {
    workIn({ ...files, "B.hs": `${files["B.hs"]}c = (\n` });
    expect((await exactprint(["inline", "A.f", ".", "--write"])).code).toBe(1);
    expect(read("A.hs")).toBe(files["A.hs"]);
  });

  test("names what it cannot find", async () => {
    workIn(files);
    const { code, stderr } = await exactprint(["inline", "g", "."]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("no top-level definition of `g`")]);
  });
});

test("a use stays where only the signature ties the result's type to the argument's", () => {
  const text = lines(
    "newtype M c = M Int",
    "flop :: M c -> M c",
    "«flop m = M 0",
    "label :: Show c => M c -> String",
    "label = undefined",
    "f a = label (flop a)",
  );
  expect(() => inlined(text)).toThrow("nothing settles the type in `Show _`");
});

test.each([
  ["data R = R Char !Int\n«f (R c _) = c\nv n = f (R 'a' (div 1 n))", "case R 'a' (div 1 n) of"],
  ["data R = R Char !Int\n«f (R c _) = c\nv = f (R 'a' 1)", "v = 'a'"],
  ["import Data.Word\nf :: Word8 -> Bool\n«f 0 = True\nf _ = False\nv = f 256", "case 256 :: Word8 of"],
  ["f :: Int -> Bool\n«f 0 = True\nf _ = False\nv = f 256", "v = False"],
  [
    "{-# LANGUAGE PatternSynonyms #-}\npattern P n <- Just n where P n = Just (abs n)\n«f (P n) = n\nv :: Int\nv = f (P 1)",
    "case P 1 of",
  ],
])("a match is decided only where that is sure: %j", (text, result) => {
  expect(inlined(`${text}\n`)).toContain(result);
});

test("--here unfolds one use", async () => {
  workIn({ "M.hs": lines("module M where", "f x = not x", "v = (f True, f (f False))") });
  expect((await exactprint(["inline", "M.hs:3:17", "--here", ".", "--write"])).code).toBe(0);
  expect(read("M.hs")).toBe(lines("module M where", "f x = not x", "v = (f True, f (not False))"));
  expect((await exactprint(["inline", "f", "--here", "."])).code).toBe(2);
});

test("the summary counts the places that could not be checked", async () => {
  workIn({ "M.hs": lines("module M (v) where", "import Unknown", "f x = scale x 2", "v y = f y") });
  const { stderr } = await exactprint(["inline", "f", "."]);
  expect(stderr).toMatch(
    /M.hs:4:\d+: warning: types are not checked here: scale may come from Unknown[^]*Types could not be checked in 1 place\./,
  );
});

test.each([
  [["«f (Just s) = s", "g u = f (Just ('a' : u))"], ["g u = 'a' : u"]],
  [["«f (a, b) c = a && b && c", "g = zipWith f"], ["g = zipWith (\\(a, b) c -> a && b && c)"]],
  [
    ["«f b = case b of {True -> False; _ -> True}", "g c = if f c then 'a' else 'b'"],
    ["g c = if (case c of {True -> False; _ -> True}) then 'a' else 'b'"],
  ],
  [
    ["type «F s a = a -> s", "g :: F (a, b) a", "g = undefined"],
    ["g :: a -> (a, b)", "g = undefined"],
  ],
])("the result of %j is as a person would write it", (before, after) => {
  expect(inlined(lines(...before))).toBe(lines(...after));
});

test("a comment that goes with the definition gets a warning", () => {
  expect(inlining({ "M.hs": lines("«f x =", "  -- the law", "  not x", "g y = f y") }).warnings).toEqual([
    "M.hs:2:3: this comment goes with `f`, and is not copied to its uses",
  ]);
});
