import { describe, expect, test } from "vitest";
import { rewrite } from "../../../src/refactor/rewrite/index.js";
import { lines, rewritten } from "./support.js";

const NOT_NOT = "forall x. not (not x) = x";
const UNLESS = "forall c a. when (not c) a = unless c a";

describe("parentheses", () => {
  test.each([
    ["forall f. f . id = f", "(`div` 3) . id", "(`div` 3)"],
    ["forall n. addTo n = (n +)", "map (addTo 1) xs", "map (1 +) xs"],
    ["forall a b. ratio a b = a / b", "x / ratio p q * ratio r s", "x / (p / q) * (r / s)"],
    ["forall a b. ratio a b = a / b", "ratio p q / x", "p / q / x"],
    ["forall a b. ratio a b = a / b", "ratio (p + 1) (f q)", "(p + 1) / f q"],
    ["forall a b. a `onto` b = push b a", "f x `onto` g y", "push (g y) (f x)"],
    ["forall x. neg x = -x", "2 * neg n", "2 * (-n)"],
    ["forall c. pick c = if c then 1 else 2", "pick a + pick b", "(if a then 1 else 2) + if b then 1 else 2"],
  ])("are added where needed: %s on %s", (rule, code, result) => expect(rewritten(rule, code)).toBe(result));

  test.each([
    [NOT_NOT, "f (not (not y))", "f y"],
    [NOT_NOT, "not (not (a && b))", "a && b"],
    [NOT_NOT, "f (not (not (a && b)))", "f (a && b)"],
    [NOT_NOT, "g(not (not y))z", "g y z"],
    ["forall a b. a + b = plus a b", "2 * (p + q)", "2 * plus p q"],
    ["forall x. wrap x = [x]", "wrap (f y)", "[f y]"],
    ["forall x. x == True = x", "(a == True) && b", "a && b"],
    ["forall f. f . id = f", "(h y . id) x", "h y x"],
    ["forall f x. fmap f x = f <$> x", "fmap (f . g) (a <|> b)", "f . g <$> (a <|> b)"],
  ])("go where the rewrite makes them redundant: %s on %s", (rule, code, result) => {
    expect(rewritten(rule, code)).toBe(result);
  });

  test.each([
    ["forall x. old x = new x", "(old y) + ((1))", "(new y) + ((1))"],
    ["forall x. old x = new x", "old ( f (y) )", "new ( f (y) )"],
    ["forall f g. both f g = f . g", "both h (\\x -> x)", "h . (\\x -> x)"],
    ["forall a b. a + b = b + a", "(p * q) + r", "r + (p * q)"],
  ])("stay where the author chose them: %s on %s", (rule, code, result) => {
    expect(rewritten(rule, code)).toBe(result);
  });
});

describe("layout", () => {
  const check = (rule: string, before: string[], after: string[]) =>
    expect(rewrite(lines(...before), rule).text).toBe(lines(...after));

  test("a block stays after its $", () => {
    const block = ["    -- only once", "    first", "    second"];
    check(UNLESS, ["f = do", "  when (not done) $ do", ...block], ["f = do", "  unless done $ do", ...block]);
  });

  test.each([
    ["forall x. return x = pure x", "return $ f y", "pure $ f y"],
    ["forall f xs. concat (map f xs) = concatMap f xs", "concat $ map g $ h y", "concatMap g (h y)"],
    ["forall f xs. concat (map f xs) = concatMap f xs", "concat $ map g $ do y", "concatMap g $ do y"],
    ["forall f x. f $ x = f x", "g $ h $ y", "g (h y)"],
    ["forall x. old x = new x", "old \\y -> y", "new \\y -> y"],
  ])("the way of giving the last argument: %s on %s", (rule, code, result) => {
    expect(rewritten(rule, code)).toBe(result);
  });

  test("an argument that began a line still does", () => {
    check(
      "forall f xs. concat (map f xs) = concatMap f xs",
      ["v = concat $ map g", "  [ 1", "  , 2 ]"],
      ["v = concatMap g", "  [ 1", "  , 2 ]"],
    );
  });

  test("kept code does not take the line breaks of the code around it", () => {
    check("forall a. timed a = a", ["v = timed $ p", "  <> q"], ["v = p", "  <> q"]);
    check("forall a. timed a = a", ["v = timed", "  (p q)"], ["v = p q"]);
  });

  test("arguments of several lines are stacked", () => {
    check(
      "forall c a b. if c then a else b = pick a b c",
      ["v =", "  if ok", "    then do", "      first", "    else second"],
      ["v =", "  pick", "    (do", "      first)", "    second", "    ok"],
    );
  });

  test("a match that cannot be moved across CPP directives is left, and the rest is rewritten", () => {
    const cut = ["{-# LANGUAGE CPP #-}", "f = old", "#if A", "  1", "#else", "  2", "#endif", "  x"];
    const { text, warnings } = rewrite(lines(...cut, "g = old 3 4"), "forall a b. old a b = old b a");
    expect(text).toBe(lines(...cut, "g = old 4 3"));
    expect(warnings.map(({ reason }) => reason)).toEqual([
      "not rewritten: a CPP directive lies within the match",
    ]);
  });

  test("an aligned block moves with its first line", () => {
    check(
      UNLESS,
      ["f = when (not done) $ do first", "                         second"],
      ["f = unless done $ do first", "                     second"],
    );
  });

  test("code that moves up to a statement's place is indented from there", () => {
    check(
      "forall a. timed $ a = a",
      ["f = do", "  timed $", "    send", "      payload", "  done"],
      ["f = do", "  send", "    payload", "  done"],
    );
  });

  test("arguments on lines of their own stay there", () => {
    check(
      "forall a b. old a b = new b a",
      ["f =", "  old", "    (first 1)", "    second"],
      ["f =", "  new", "    second", "    (first 1)"],
    );
  });

  test("every comment survives, also one in code that is dropped", () => {
    const text = lines("f = const {- a -} (g {- b -} x) -- c", "  (h {- d -} y) -- e");
    const result = rewrite(text, "forall a b. const a b = a").text;
    expect(result.match(/(?<=- )[a-e]\b/g)?.sort()).toEqual(["a", "b", "c", "d", "e"]);
    expect(result).toContain("g {- b -} x");
  });

  test("trailing blanks, CR LF and a missing last line end stay", () => {
    const text = (code: string) => `module M where \r\n\t\r\nf x = ${code}  \r\ng = 1 `;
    expect(rewrite(text("not (not x)"), NOT_NOT).text).toBe(text("x"));
  });

  test("every CPP branch is rewritten, and shared code once", () => {
    const text = (call: string) =>
      lines(
        "{-# LANGUAGE CPP #-}",
        `f = ${call} 0`,
        "#if A",
        `g = ${call} 1`,
        "#else",
        `g = ${call} 2`,
        "#endif",
      );
    expect(rewrite(text("old"), "forall x. old x = old () x")).toMatchObject({
      text: text("old ()"),
      count: 3,
    });
  });

  test("literate prose stays", () => {
    const text = (code: string) => lines("About not (not x).", "", `> f x = ${code}`);
    expect(rewrite(text("not (not x)"), NOT_NOT, { file: "M.lhs" }).text).toBe(text("x"));
  });
});

describe("a long last argument", () => {
  const WHEN = "forall c a. if c then a else return () = when c a";
  const code = "if c\n  then do\n    a\n    b\n  else return ()";

  test("follows a $ where a block was replaced", () => {
    expect(rewritten(WHEN, code)).toMatch(/^when c \$ do\n +a\n +b$/);
  });

  test("is enclosed if $ is not the usual one", () => {
    expect(rewritten(WHEN, code, "f $ x = x")).toMatch(/^when c \(do\n/);
  });

  test("stays in its chain of $", () => {
    const rule = "forall f xs. concat (map f xs) = concatMap f xs";
    expect(rewritten(rule, "concat $ map f $ g $ h x")).toBe("concatMap f $ g $ h x");
  });
});

describe("a block that the rule has on one line", () => {
  const SWAP = "forall c a b. if not c then a else b = if c then b else a";

  test.each([
    [SWAP, "if not c then a else b", "if c then b else a"],
    [SWAP, "if not c\n      then a\n      else b", "if c\n      then b\n      else a"],
    [SWAP, "if not c then a else do\n  b\n  d", "if c\n  then do\n    b\n    d\n  else a"],
    [
      "forall d f m. maybe d f m = case m of { Nothing -> d; Just y -> f y }",
      "maybe (do\n  a\n  b) g m",
      "case m of\n  Nothing -> do\n    a\n    b\n  Just y -> g y",
    ],
  ])("gets the lines that it needs: %s on %j", (rule, code, result) => {
    expect(rewritten(rule, code)).toBe(result);
  });
});

test.each([
  "a = map succ -- one\n  (map pred -- two\n     xs)\n",
  "a =\n  map succ $ -- one\n  map pred $ -- two\n  xs\n",
  "a = map succ ( -- one\n  map pred -- two\n  xs)\n",
])("comments whose lines are joined keep their order: %j", (text) => {
  expect(rewrite(text, "forall f g xs. map f (map g xs) = map (f . g) xs").text).toMatch(
    /succ \. pred.*-- one\s+-- two/,
  );
});
