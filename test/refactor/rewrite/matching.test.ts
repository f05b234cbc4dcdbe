import { describe, expect, test } from "vitest";
import { rewrite } from "../../../src/refactor/rewrite/index.js";
import { lines, rewritten, rewrittenProject } from "./support.js";

const FUSE = "forall f g xs. map f (map g xs) = map (f . g) xs";
const CONCAT = "forall f xs. concat (map f xs) = concatMap f xs";

describe("the ways to write an application", () => {
  test.each([
    "map a (map b c)",
    "map a $ map b c",
    "map a $ map b $ c",
    "((map) a) (((map b) c))",
    "a `map` (b `map` c)",
    "(a `map`) (map b c)",
  ])("%s", (code) => expect(rewritten(FUSE, code)).toBe("map (a . b) c"));

  test.each([
    ["forall x. x + 0 = x", "(+) n 0", "n"],
    ["forall x. run $ x = x", "run job", "job"],
    ["forall f x. f $ x = f $! x", "g (h $ y) z", "g (h $! y) z"],
    ["forall x. has x = member x", "k `has` m", "member k m"],
    ["old = new", "(a `old` b, (`old` b), old)", "(a `new` b, (`new` b), new)"],
    ["old = flip new", "a `old` b", "flip new a b"],
    ["old = flip new", "map (`old` x) ys", "map (\\x1 -> flip new x1 x) ys"],
    [
      "forall f a. flip f a = (`f` a)",
      "(flip div 2, map (flip (-) 1) ys)",
      "((`div` 2), map (\\x -> x - 1) ys)",
    ],
    ["forall f a b. call f a b = a `f` b", "(call g 1 2, call (h 0) 1 2)", "(1 `g` 2, h 0 1 2)"],
    [
      "forall f x. twice (f x) = both f x",
      "(twice (a `g` b), twice (a + b))",
      "(both (g a) b, twice (a + b))",
    ],
    ["(1 +) = succ", "(map (1 +) xs, 1 + n)", "(map succ xs, 1 + n)"],
    ["forall t. (Proxy :: Proxy t) = proxy @t", "f (Proxy :: Proxy [Int])", "f (proxy @[Int])"],
    ["old = flip new", "old @Int 1", "old @Int 1"],
    ["forall x. pick x _ = x", "pick 1 (a b)", "1"],
    ["forall a b. P {x = a, y = b} = mk a b", "P {y = 2, x}", "mk x 2"],
  ])("%s on %s", (rule, code, result) => expect(rewritten(rule, code)).toBe(result));

  test("a dot in a rule selects a field where the module's dots do", () => {
    const dots = "{-# LANGUAGE OverloadedRecordDot #-}";
    expect(rewritten("forall p. name p = p.name", "name (f y)", dots)).toBe("(f y).name");
    expect(rewritten("forall p. p.name = name p", "(x.name, x . name)", dots)).toBe("(name x, x . name)");
    expect(rewritten("forall f. id.f = f", "id . g", dots)).toBe("g");
  });

  test("a $ of the module's own is no application", () => {
    expect(rewritten(CONCAT, "concat $ map a b", "f $ x = x")).toBe("concat $ map a b");
  });
});

describe("fixity", () => {
  test.each([
    ["forall x. x + 0 = x", "a * b + 0", "a * b"],
    ["forall x. x + 0 = x", "a + 0 * b", "a + 0 * b"],
    ["forall x. 0 + x = x", "a - 0 + b", "a - 0 + b"],
    ["forall f. id . f = f", "a . id . b . c", "a . b . c"],
  ])("%s on %s", (rule, code, result) => expect(rewritten(rule, code)).toBe(result));

  test("the module's own declarations hold for the code and for the rule", () => {
    const rule = "forall a b c. a <+> b <+> c = three a b c";
    expect(rewritten(rule, "p <+> q <+> r <+> s", "infixl 6 <+>")).toBe("three (p <+> q) r s");
    expect(rewritten(rule, "p <+> q <+> r <+> s", "infixr 6 <+>")).toBe("three p q (r <+> s)");
  });

  test("so do those of another module", () => {
    const { texts } = rewrittenProject(
      { "Ops.hs": "module Ops where\ninfixr 2 %%%\n", "M.hs": "import Ops\nv = a + b %%% c + d\n" },
      "forall x y. x %%% y = pair x y",
    );
    expect(texts["M.hs"]).toBe("import Ops\nv = pair (a + b) (c + d)\n");
  });

  test("a match that depends on an unknown fixity is left, with a warning", () => {
    const text = lines("import Ops", "u = f $ a %%% b", "v = a + b %%% c");
    const result = rewrite(text, "forall x y. x %%% y = pair x y", { file: "M.hs" });
    expect(result.text).toBe(text.replace("a %%% b", "pair a b"));
    expect(result.warnings.map(({ message }) => message)).toEqual([
      "M.hs:3:9: not rewritten: the result depends on the fixity of %%%, which is not known",
    ]);
  });
});

describe("repeated variables", () => {
  test.each([
    ["same (f a) (f $ a)", "f a"],
    ["same (\\x -> x + y) (\\z -> z + y)", "\\x -> x + y"],
    ["same (f a) (f b)", "same (f a) (f b)"],
    ["same (\\x -> y) (\\y -> y)", "same (\\x -> y) (\\y -> y)"],
    ["\\a b -> same a b", "\\a b -> same a b"],
    ['same "a" "b"', 'same "a" "b"'],
  ])("%s", (code, result) => expect(rewritten("forall e. same e e = e", code)).toBe(result));
});

describe("bound variables", () => {
  const ETA = "forall f. \\x -> f x = f";
  const COMPREHEND = "forall p e xs. map (\\p -> e) xs = [e | p <- xs]";

  test.each([
    [ETA, "\\item -> g 1 item", "g 1"],
    [ETA, "\\y -> g y y", "\\y -> g y y"],
    [ETA, "\\y -> g z", "\\y -> g z"],
    ["\\a b -> a = const", "(\\p q -> p, \\p q -> q)", "(const, \\p q -> q)"],
    ["forall e. let x = e in x = e", "let n = 1 + 2 in n", "1 + 2"],
    ["forall e. let x = e in x = e", "let n = 1 : n in n", "let n = 1 : n in n"],
    [COMPREHEND, "map (\\(a, b) -> a + b) ps", "[a + b | (a, b) <- ps]"],
    ["forall p m k. m >>= \\p -> k = m >> k", "get >>= \\R {..} -> put n", "get >>= \\R {..} -> put n"],
    [
      "forall m d e. case m of { Nothing -> d; Just x -> e } = maybe d (\\x -> e) m",
      "case r of\n  Nothing -> 0\n  Just n -> n + 1",
      "maybe 0 (\\n -> n + 1) r",
    ],
  ])("%s on %s", (rule, code, result) => expect(rewritten(rule, code)).toBe(result));
});

describe("capture", () => {
  test("a variable of the rule gives way to the code's", () => {
    const rule = "forall f g. f `after` g = \\x -> f (g x)";
    expect(rewritten(rule, "p `after` q")).toBe("\\x -> p (q x)");
    expect(rewritten(rule, "add x `after` mul x1")).toBe("\\x2 -> add x (mul x1 x2)");
  });

  test("and to a name that a rewrite within brings in", () => {
    const rules = ["forall e. delay e = \\unit -> e", "old = unit"];
    expect(rewritten(rules, "delay old")).toBe("\\unit1 -> unit");
  });

  test.each([
    [CONCAT, "\\concatMap -> concat (map f xs)", "which line 1 binds to something else"],
    ["forall a e. (a, \\x -> e) = \\x -> (a, e)", "(n, \\n -> n)", "the variable n would hide another n"],
    [
      "forall e. fun (\\x -> e) = \\x -> pure e",
      "fun (\\pure -> 1)",
      "the variable pure would hide another pure",
    ],
    ["forall e. delay e = \\size -> e", "delay Box {..}", "a record wildcard could pick up"],
  ])("%s leaves %s", (rule, code, reason) => {
    const { text, warnings } = rewrite(`v = ${code}\n`, rule);
    expect(text).toBe(`v = ${code}\n`);
    expect(warnings[0].reason).toContain(reason);
  });
});

describe("shadowing", () => {
  test.each([
    "\\map -> concat (map f xs)",
    "let concat = id in concat (map f xs)",
    "do { map <- get; pure (concat (map f xs)) }",
    "concat (map f xs)\n  where map = fmap",
    "[concat (map f xs) | Just map <- ms]",
  ])("%s", (code) => expect(rewritten(CONCAT, code)).toBe(code));

  test("by a field under a wildcard, from another module", () => {
    const use = "import T\nf Level {..} = id x\ng Other {..} = id x\n";
    const files = { "T.hs": "module T (Level (..)) where\ndata Level = Level {id :: Int}\n", "M.hs": use };
    expect(rewrittenProject(files, "forall x. id x = x").texts["M.hs"]).toBe(use.replace(/id x\n$/, "x\n"));
  });
});

describe("nested matches and iteration", () => {
  test("what a variable stands for is rewritten too", () => {
    expect(rewritten("forall x. not (not x) = x", "not (not (f (not (not (not y)))))")).toBe("f (not y)");
  });

  test("what a rule builds is matched again only on request", () => {
    expect(rewritten("forall a b. f a b = f b a", "f 1 (f 2 3)")).toBe("f (f 3 2) 1");
    expect(rewritten(["a = b", "b = c"], "(a, b)")).toBe("(b, c)");
    expect(rewritten(["a = b", "b = c"], "(a, b)", "", { iterate: 5 })).toBe("(c, c)");
  });

  test("iteration stops at its bound, and says so", () => {
    const { text, count, warnings } = rewrite("v = z\n", "z = s z", { iterate: 3 });
    expect([text, count]).toEqual(["v = s (s (s z))\n", 3]);
    expect(warnings.at(-1)?.reason).toBe("the rules still match after 3 passes");
  });

  test("a rule that grows without end is an error", () => {
    const name = "z".repeat(500);
    expect(() => rewrite(`v = ${name}\n`, `${name} = (${name}, ${name})`, { iterate: 99 })).toThrow(
      "grow without end",
    );
  });

  test("a rewrite to the same code does not count", () => {
    expect(rewrite("v = a `elem` (b)\n", "forall x y. elem x y = x `elem` y").count).toBe(0);
  });

  test("a chain of 5,000 operators", () => {
    const chain = (item: string) => Array(5000).fill(item).join(" ++ ");
    expect(rewritten("forall x. id x = x", chain("id a"))).toBe(chain("a"));
  });
});

describe("places that a rule leaves", () => {
  test.each([
    ["forall d m. maybe d id m = orElse m d", "orElse m d = maybe d id m\n"],
    ["liftM = fmap", "instance Functor T where\n  fmap = liftM\n"],
    ["type Int -> Int = Step", "type Step = Int -> Int\n"],
  ])("%s would make a definition circular", (rule, text) => {
    const result = rewrite(text, rule);
    expect(result.text).toBe(text);
    expect(result.warnings[0].reason).toContain("would refer to itself");
  });

  test.each(["pure a = T (return a)", "pure (T a) = return a"])("but %s calls another instance", (method) => {
    const text = `instance C T where\n  ${method}\n`;
    expect(rewrite(text, "return = pure").text).toBe(text.replace("return", "pure"));
  });

  test("the left side of a RULES pragma", () => {
    const pragma = (right: string) => `{-# RULES "r" forall x. f (id x) = g ${right} #-}\n`;
    expect(rewrite(pragma("(id x)"), "forall x. id x = x").text).toBe(pragma("x"));
  });

  test("a text without the rule's names is not even parsed", () => {
    expect(rewrite("this is ( not Haskell: map", CONCAT).count).toBe(0);
    expect(() => rewrite("this is ( not Haskell: concat map", CONCAT)).toThrow(/:1:\d+: /);
  });
});

describe("other spellings of the same code", () => {
  test.each([
    ["0x10 = n", "[16, 0o20, 16.0]", "[n, n, 16.0]"],
    ["1.50 = n", "[1.5, 15e-1, 15, 0.15]", "[n, n, 15, 0.15]"],
    [
      "forall m a b. case m of { True -> a; False -> b } = bool b a m",
      "case c of { False -> 0; True -> 1 }",
      "bool 0 1 c",
    ],
    [
      "forall m a b. case m of { P -> a; Q -> b } = g",
      "case c of { Q -> 0; P -> 1 }",
      "case c of { Q -> 0; P -> 1 }",
    ],
    ['"old/new" [1] forall x. old x = new x', "old 1", "new 1"],
  ])("%s on %s", (rule, code, result) => expect(rewritten(rule, code)).toBe(result));
});
