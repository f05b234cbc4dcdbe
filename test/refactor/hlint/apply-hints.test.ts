import { describe, expect, test } from "vitest";
import { applyHints } from "../../../src/refactor/hlint/index.js";
import { comment, hintsFor, outcome, remove, replace, spanOf, type StepIn, unbracket } from "./hints.js";

type Case = [name: string, before: string, hint: StepIn | StepIn[], after: string];

function applies(cases: Case[]) {
  test.each(cases)("%s", (_, before, hint, after) => {
    expect(outcome(before, [hint])).toEqual({ text: after, skipped: [] });
  });
}

function skips(cases: [name: string, text: string, hint: StepIn | StepIn[], reason: string][]) {
  test.each(cases)("skips %s", (_, text, hint, reason) => {
    expect(outcome(text, [hint])).toEqual({ text, skipped: [expect.stringContaining(reason)] });
  });
}

const GUARDS = "\n  | g1 = e1\n  | otherwise = e2";
const LONG = `"${"-".repeat(75)}"`;
const BRANCHES = { g1: "if «p»", e1: "then «1»", e2: "else «2»" };

describe("each node type", () => {
  // prettier-ignore
  applies([
    ["Expr", "v = concat (map g ys)\n", replace("Expr", "concat (map g ys)", "concatMap f x", { f: "g", x: "ys" }), "v = concatMap g ys\n"],
    ["Pattern", "f (p:q:[]) = 1\n", replace("Pattern", "(p:q:[])", "[a, b]", { a: "p", b: "q" }), "f [p, q] = 1\n"],
    ["Type", "f :: (Int) -> a\n", unbracket("Int", "Type"), "f :: Int -> a\n"],
    ["Type, as a context", "f :: (Eq a) => a\n", unbracket("Eq a", "Type"), "f :: Eq a => a\n"],
    ["Stmt", "v = do\n  k <- pure 1\n  g k\n", replace("Stmt", "k <- pure 1", "let lhs = rhs", { lhs: "k", rhs: "1" }), "v = do\n  let k = 1\n  g k\n"],
    ["Stmt, binding a pattern", "v = do\n  (j, k) <- pure z\n  g k\n", replace("Stmt", "(j, k) <- pure z", "let lhs = rhs", { lhs: "(j, k)", rhs: "z" }), "v = do\n  let (j, k) = z\n  g k\n"],
    ["Stmt, as a hole", "v = do\n  k <- z\n  g k\n", replace("Expr", "do\n  k <- z\n  g k", "do s; h", { s: "k <- z" }), "v = do k <- z; h\n"],
    ["Decl", "f = \\k -> k + 1\n", replace("Decl", "f = \\k -> k + 1", "f a = body", { a: "k", body: "k + 1" }), "f k = k + 1\n"],
    ["Bind", "v = let f k = g k in f\n", replace("Bind", "f k = g k", "f = body", { body: "g" }), "v = let f = g in f\n"],
    ["Match", "f k = if p then 1 else 2\n", replace("Match", "f k = if p then 1 else 2", `f p1${GUARDS}`, { p1: "k", ...BRANCHES }), "f k\n  | p = 1\n  | otherwise = 2\n"],
    ["Match, as an alternative", "v = case k of\n  A -> 1\n  B -> 2\n", replace("Match", "B -> 2", "_ -> x", { x: "2" }), "v = case k of\n  A -> 1\n  _ -> 2\n"],
    ["Import", "import A (b)\nimport A (c)\nv = 1\n", [replace("Import", "import A (b)", "import A ( b, c )"), remove("Import", "import A (c)")], "import A ( b, c )\nv = 1\n"],
    ["ModuleName", "import  List (nub)\n", replace("ModuleName", "List", "Data.List"), "import  Data.List (nub)\n"],
  ]);
});

describe("the other steps", () => {
  const dropAlias: StepIn = (text) => ({
    kind: "RemoveAsKeyword",
    span: spanOf(text, "import qualified A as A (b)"),
  });
  // prettier-ignore
  applies([
    ["deletes a statement", "v = do\n  a\n  pure ()\n  b\n", remove("Stmt", "pure ()"), "v = do\n  a\n  b\n"],
    ["deletes a guard", "f k | otherwise = 1\n", remove("Stmt", "otherwise"), "f k = 1\n"],
    ["deletes no other type", "v = f k\n", remove("Expr", "k"), "v = f k\n"],
    ["drops an alias", "import qualified A as A (b)\n", dropAlias, "import qualified A (b)\n"],
    ["respells a pragma", "{-# LANGUAGE GADTs, GADTs #-}\nv = 1\n", comment("ModifyComment", "{-# LANGUAGE GADTs, GADTs #-}", "{-# LANGUAGE GADTs #-}"), "{-# LANGUAGE GADTs #-}\nv = 1\n"],
    ["empties a pragma", "{-# LANGUAGE GADTs #-} -- why\nv = 1\n", comment("ModifyComment", "{-# LANGUAGE GADTs #-}", ""), " -- why\nv = 1\n"],
    ["turns a comment into a pragma", "{- INLINE v -}\nv = 1\n", comment("ModifyComment", "{- INLINE v -}", "{-# INLINE v #-}"), "{-# INLINE v #-}\nv = 1\n"],
    ["inserts at the declaration's column", "w = v\n where\n  v = 1\n", comment("InsertComment", "v = 1", "{-# NOINLINE v #-}"), "w = v\n where\n  {-# NOINLINE v #-}\n  v = 1\n"],
    ["inserts after a semicolon", "w = 2; v = 1\n", comment("InsertComment", "v = 1", "{-# NOINLINE v #-}"), "w = 2; {-# NOINLINE v #-}; v = 1\n"],
    ["mixes comment and tree steps", "v = (1)\n", [comment("InsertComment", "v = (1)", "-- one"), unbracket("1")], "-- one\nv = 1\n"],
    ["applies a step inside an earlier step's hole", "v = id (f (1))\n", [replace("Expr", "id (f (1))", "x", { x: "f (1)" }), unbracket("1")], "v = f 1\n"],
  ]);
  // prettier-ignore
  skips([
    ["a comment that is not there", "v = 1\n", comment("ModifyComment", "v", "-- a"), "found no comment or pragma at 1:1-1:2"],
    ["a pragma that the code needs", "{-# LANGUAGE TemplateHaskell #-}\nv = f $(g)\n", comment("ModifyComment", "{-# LANGUAGE TemplateHaskell #-}", ""), "would read differently"],
    ["a comment that would shift a block", "v = {- a -} do f\n               g\n", comment("ModifyComment", "{- a -}", ""), "would read differently"],
  ]);
});

describe("what templates leave out", () => {
  // prettier-ignore
  applies([
    ["parentheses around a hole", "v = f $ g k\n", replace("Expr", "f $ g k", "a b", { a: "f", b: "g k" }), "v = f (g k)\n"],
    ["parentheses around the result", "v = elem k s : r\n", replace("Expr", "elem k s", "x `elem` y", { x: "k", y: "s" }), "v = (k `elem` s) : r\n"],
    ["spaces", "v = if(p)then 1 else 2\n", unbracket("p"), "v = if p then 1 else 2\n"],
    ["backticks", "v = flip div k\n", replace("Expr", "flip div k", "(`f` x)", { f: "div", x: "k" }), "v = (`div` k)\n"],
    ["no backticks on a symbol", "v = flip (-.) k\n", replace("Expr", "flip (-.) k", "(`f` x)", { f: "(-.)", x: "k" }), "v = (-. k)\n"],
    ["one pair of parentheses on a symbol", "v = fst p .= snd p\n", replace("Expr", "fst p .= snd p", "uncurry (f) p", { f: ".=" }), "v = uncurry (.=) p\n"],
    ["no second pair on a symbol in parentheses", "v = cycle [(+)]\n", replace("Expr", "cycle [(+)]", "repeat (x)", { x: "(+)" }), "v = repeat (+)\n"],
    ["no backticks on more than a name", "v = zipWith (g 1) s (repeat k)\n", replace("Expr", "zipWith (g 1) s (repeat k)", "map (`f` z) y", { f: "(g 1)", y: " «s» ", z: "k" }), "v = map (flip (g 1) k) s\n"],
    ["an operator for an operator", "v = s `forM` f\n", replace("Expr", "`forM`", "forM_"), "v = s `forM_` f\n"],
    ["the file's fixities", "infixr 0 ~>\nv = \\_ -> p ~> q + r\n", replace("Expr", "\\_ -> p ~> q + r", "const (p ~> q + r)"), "infixr 0 ~>\nv = const (p ~> q + r)\n"],
    ["that a function named like a hole is no hole", "a = \\k -> k\n", replace("Decl", "a = \\k -> k", "a a = body", { a: "k", body: "> «k»" }), "a k = k\n"],
  ]);
  // prettier-ignore
  skips([
    ["a capture", "v = zipWith g s (repeat x)\n", replace("Expr", "zipWith g s (repeat x)", "map (\\x -> f x z) y", { f: "g", y: "s", z: "x" }), "capture the variable x"],
    ["a binding with its parent's range", "f = 0 where (j, k) = if p then 1 else 2\n", replace("Bind", "f = 0 where (j, k) = if p then 1 else 2", `(j, k)${GUARDS}`, BRANCHES), "another binding"],
  ]);
});

describe("comments and layout", () => {
  // prettier-ignore
  applies([
    ["keeps a comment between dropped tokens", "v = id $ {- c -} k\n", replace("Expr", "id $ {- c -} k", "x", { x: "k" }), "v = {- c -} k\n"],
    ["keeps the comments of a deleted statement", "v = do\n  a\n  -- done\n  pure ()\n  b\n", remove("Stmt", "pure ()"), "v = do\n  a\n  -- done\n  b\n"],
    ["keeps the comments of a deleted import", "import A\n-- again\nimport A ()\nimport B\n", remove("Import", "import A ()"), "import A\n-- again\nimport B\n"],
    ["keeps a where that the range leaves out", "f k = g k\n  where\n    -- c\n    g  = 1\n", replace("Decl", "f k = g k", "f = body", { body: "g" }), "f = g\n  where\n    -- c\n    g  = 1\n"],
    ["keeps a where that the template repeats", "f = if p then 1 else 2\n  where p  = z -- c\n", replace("Match", "f = if p then 1 else 2\n  where p  = z", `f${GUARDS}\n  where\n      p = z`, BRANCHES), "f\n  | p = 1\n  | otherwise = 2\n  where p  = z -- c\n"],
    ["keeps the lines of code that the template repeats", "v = \\_ -> [ 1 -- one\n          , 2 ]\n", replace("Expr", "\\_ -> [ 1 -- one\n          , 2 ]", "const [1, 2]"), "v = const [ 1 -- one\n          , 2 ]\n"],
    ["keeps a break in a long expression", `v = g $\n    ${LONG}\n`, replace("Expr", `g $\n    ${LONG}`, "a b", { a: "g", b: LONG }), `v = g\n    ${LONG}\n`],
    ["keeps a break before an operator", `v = g\n  *> pure ${LONG}\n`, replace("Expr", `g\n  *> pure ${LONG}`, "a $> b", { a: "g", b: LONG }), `v = g\n  $> ${LONG}\n`],
    ["keeps a body on its own lines", "f = \\k ->\n  let j = k\n  in j\n", replace("Decl", "f = \\k ->\n  let j = k\n  in j", "f a = body", { a: "k", body: "let j = k\n  in j" }), "f k =\n  let j = k\n  in j\n"],
    ["undoes the template's own line breaks", "v = \\_ -> g (1,2)\n", replace("Expr", "\\_ -> g (1,2)", "const (g\n   (1, 2))"), "v = const (g (1,2))\n"],
    ["keeps the style of a long import", "import A\n  ( b -- c\n  , d\n  )\n", replace("Import", "import A\n  ( b -- c\n  , d\n  )", "import A ( b, d, e )"), "import A\n  ( b -- c\n  , d\n  , e\n  )\n"],
    ["joins a short expression", "v = g $\n    k\n", replace("Expr", "g $\n    k", "a b", { a: "g", b: "k" }), "v = g k\n"],
    ["shifts a block with its opening line", "v = f (k) $ do a\n               b\n", unbracket("k"), "v = f k $ do a\n             b\n"],
  ]);
});

describe("hlint's own nesting of operators", () => {
  // prettier-ignore
  applies([
    ["a hole that is a run of operands", "infixr 0 ~>\nv = p ~> q == True\n", replace("Expr", "p ~> q == True", "x", { x: "p ~> q" }), "infixr 0 ~>\nv = p ~> q\n"],
    ["a target that is a run of operands", "v = p %% concat . map g\n", replace("Expr", "concat . map g", "concatMap f", { f: "g" }), "v = p %% concatMap g\n"],
    ["a chain over several lines", "v = p\n  %% concat . map g -- c\n  %% q\n", replace("Expr", "concat . map g", "concatMap f", { f: "g" }), "v = p\n  %% concatMap g -- c\n  %% q\n"],
    ["a run in the middle of a list of lines", "v = p\n  %% q\n  %% concat . map g\n  %% r -- c\n  %% s\n", replace("Expr", "concat . map g", "concatMap f", { f: "g" }), "v = p\n  %% q\n  %% concatMap g\n  %% r -- c\n  %% s\n"],
    ["a run under fixities that only hlint knows", "v = g $ p %% q ++ r\n", replace("Expr", "p %% q ++ r", "h x y", { x: "p", y: "q ++ r" }), "v = g $ h p (q ++ r)\n"],
  ]);
  // prettier-ignore
  skips([
    ["a run that is known to be no expression", "infixr 0 ~>\nv = p ~> q == False\n", replace("Expr", "p ~> q == False", "not (x)", { x: "p ~> q" }), "fixity"],
  ]);

  test("takes two hints in one chain", () => {
    const hints = [replace("Expr", "b + c", "m"), replace("Expr", "e + f", "n")];
    expect(outcome("v = a + b + c + d + e + f\n", hints).text).toBe("v = a + m + d + n\n");
  });
});

describe("kinds of file", () => {
  const CPP = "{-# LANGUAGE CPP #-}\n";
  // prettier-ignore
  applies([
    ["tabs and wide characters", "v =\tf\t'😀' (k)\t-- c\n", unbracket("k"), "v =\tf\t'😀' k\t-- c\n"],
    ["a byte-order mark", "\uFEFFv = (k)", unbracket("k"), "\uFEFFv = k"],
    ["CRLF in new clauses", "f = if p then 1 else 2\r\n", replace("Match", "f = if p then 1 else 2", `f${GUARDS}`, BRANCHES), "f\r\n  | p = 1\r\n  | otherwise = 2\r\n"],
    ["CRLF in new comments", "v = 1\r\n", comment("InsertComment", "v = 1", "-- a\n-- b"), "-- a\r\n-- b\r\nv = 1\r\n"],
    ["the first CPP branch", `${CPP}#ifdef A\nv = (1)\n#else\nv = (2)\n#endif\n`, unbracket("1"), `${CPP}#ifdef A\nv = 1\n#else\nv = (2)\n#endif\n`],
    ["the last CPP branch", `${CPP}#ifdef A\nv = (1)\n#else\nv = (2)\n#endif\n`, unbracket("2"), `${CPP}#ifdef A\nv = (1)\n#else\nv = 2\n#endif\n`],
  ]);
  // prettier-ignore
  skips([
    ["a merge of imports from two branches", `${CPP}import A (b)\n#ifdef C\nimport A (c)\n#endif\n`, [replace("Import", "import A (b)", "import A ( b, c )"), remove("Import", "import A (c)")], "every CPP branch"],
    ["an import that is repeated in one branch only", `${CPP}#ifdef C\nimport A\n#endif\nimport A (b)\n`, remove("Import", "import A (b)"), "every CPP branch"],
    ["a function with a further clause in one branch", `${CPP}#ifdef C\nf 0 = 1\n#endif\nf k = g k\n`, replace("Decl", "f k = g k", "f = body", { body: "g" }), "every CPP branch"],
    ["a hint across a directive", `${CPP}v = id\n#ifdef A\n  $ g\n#endif\n  k\n`, replace("Expr", "id\n#ifdef A\n  $ g\n#endif\n  k", "x", { x: "k" }), "CPP directive"],
  ]);

  test("bird tracks", () => {
    const hints = [comment("InsertComment", "w = 1", "{-# NOINLINE w #-}"), unbracket("k")];
    expect(outcome("Prose.\n\n> w = 1\n> v = (k)\n", hints, { file: "M.lhs" }).text).toBe(
      "Prose.\n\n> {-# NOINLINE w #-}\n> w = 1\n> v = k\n",
    );
  });
});

describe("several hints", () => {
  const names = (hints: readonly { description: string }[]) => hints.map(({ description }) => description);

  test("the outermost wins, then the first given, and touching counts as overlap", () => {
    const text = "v = f (g (1))(2) (3)\n";
    const hints = [
      unbracket("1"),
      unbracket("3"),
      unbracket("2"),
      replace("Expr", "(g (1))", "a"),
      replace("Expr", "(g (1))", "b"),
    ];
    const result = applyHints(text, hintsFor(text, hints));
    expect(result.text).toBe("v = f a(2) 3\n");
    expect([names(result.applied), names(result.overlapped)]).toEqual([
      ["h4", "h2"],
      ["h5", "h1", "h3"],
    ]);
  });

  test.each([
    ["no such node", replace("Pattern", "g (1)", "x"), "found no pattern at 2:6-2:11"],
    ["no such hole", replace("Expr", "g (1)", "x", { x: "g (" }), "found no expression at 2:6-2:9"],
    ["a bad template", replace("Expr", "g (1)", "if x"), "its template does not parse"],
    [
      "a result that does not parse",
      [replace("Expr", "g (1)", "h"), comment("ModifyComment", "-- c", "= =")],
      "",
    ],
  ])("a hint with %s holds back no other", (_, bad, reason) => {
    const result = outcome("u = (0)\nv = [g (1)] -- c\nw = (2)\n", [
      unbracket("0"),
      bad,
      unbracket("1"),
      unbracket("2"),
    ]);
    expect(result).toEqual({
      text: "u = 0\nv = [g 1] -- c\nw = 2\n",
      skipped: [expect.stringContaining(reason)],
    });
  });

  test.each([
    [-1, "hlint gave no position"],
    [9, "the file has no position 9:9"],
  ])("a hint at line %i is skipped", (at, reason) => {
    const span = { startLine: at, startCol: at, endLine: at, endCol: at };
    expect(outcome("v = 1\n", [() => ({ kind: "RemoveAsKeyword", span })]).skipped).toEqual([reason]);
  });

  test("a text is parsed only if there is something to apply", () => {
    expect(outcome("v = = (1)", [[]]).text).toBe("v = = (1)");
    expect(() => outcome("v = = (1)", [unbracket("1")], { file: "M.hs" })).toThrow("M.hs:1:5:");
  });
});
