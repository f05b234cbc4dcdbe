import { describe, expect, test } from "vitest";
import { parseModule } from "../../src/index.js";
import { refusal } from "./helpers.js";

/** In each text, `‸` marks the place that the error must name. */
function refuses(rows) {
  test.each(rows)("%j", (marked, reason) => {
    const { span, message } = refusal(marked.replace("‸", ""));
    expect(span.startOffset).toBe(marked.indexOf("‸"));
    expect(message).toMatch(new RegExp(`^M\\.hs:${span.startLine}:${span.startCol}: `));
    expect(message).toContain(reason);
  });
}

describe("malformed tokens", () =>
  refuses([
    ['x = ‸"open\ny = 1', "no closing quote"],
    ['x = ‸"\\q"', "unknown escape ‘\\q’"],
    ['x = ‸"a\\  b"', "gap"],
    ["x = ‸'\\&'", "character literal"],
    ["x = ‸'ab'", "exactly one character"],
    ["x = 1 ‸{- {- -}", "no closing ‘-}’"],
    ["x = 1 ‸\u0001", "U+0001"],
    ["{-# LANGUAGE QuasiQuotes #-}\nx = ‸[q| open", "no closing ‘|]’"],
  ]));

describe("malformed expressions", () =>
  refuses([
    ["x = (1, 2‸]", "expected ‘)’ for the ‘(’ at 1:5"],
    ["x = [1, 2\n‸y = 3", "expected ‘]’"],
    ["x = 1‸)", "unexpected ‘)’"],
    ["x = [1, ‸]", "expected an expression"],
    ["x = 1 +‸", "the input ends"],
    ["x = if a ‸else b", "expected ‘then’"],
    ["x = let y = 1\n‸z = 2", "expected ‘in’"],
    ["x = case a of y ‸= 1", "expected ‘->’"],
    ["x = \\ ‸-> 1", "expected a pattern"],
    ["x = a ‸<- b", "‘do’"],
    ["x = do\n  a ‸= 1\n  b", "‘let’"],
    ["x = C { ‸.., a = 1 }", "after the other fields"],
    ["x = ‸a@b", "as-pattern"],
    ["x = f ‸!a", "bang pattern"],
    ["{-# LANGUAGE Arrows #-}\nx = ‸f -< 1", "outside ‘proc’"],
    ["{-# LANGUAGE Arrows #-}\nx = proc a -> ‸a", "expected an arrow command"],
  ]));

describe("malformed layout", () =>
  refuses([
    ["x = do\n    a\n  ‸b <- c", "does not line up"],
    ["x = do\n  a <-\n  ‸b", "not indented enough"],
    ["x = case a of\n  B -> 1\n ‸C -> 2", "does not line up"],
    ["x = case a of\n  B -> 1\n   C ‸-> 2", "indented too far"],
    ["x = do\n  ‸a\n    b <- c", "is line 3 indented too far?"],
    ["x = do { a }‸}", "unexpected ‘}’"],
  ]));

describe("malformed patterns", () =>
  refuses([
    ["f (‸g x) = 1", "only a constructor can take arguments"],
    ["f (x ‸+ y) = 1", "must be a constructor"],
    ["f (‸\\x -> x) = 1", "a lambda"],
    ["f ‸[1 .. 2] = 1", "a range"],
    ["f ‸r{a = 1} = 1", "a record update"],
    ["f ‸M.x = 1", "qualified name"],
  ]));

describe("malformed declarations", () =>
  refuses([
    ["f :: ‸M.a", "type variable cannot have a qualifier"],
    ["data T ‸(+) = A", "type variable"],
    ["data T where ‸a :: T", "capital letter"],
    ["data T = A { ‸B :: Int }", "field"],
    ["foreign import ‸pascal f :: T", "calling convention"],
    ["‸f x :: Int", "‘name :: type’"],
    ["f :: ‸-> Int", "expected a type"],
    ["data ‸t = A", "capital letter"],
    ["data T ‸Int = A", "type variable"],
    ["data T = A { x ‸}", "expected ‘::’"],
    ["newtype T = A Int | ‸B Int", "only one constructor"],
    ["class C a where ‸instance D a", "‘instance’"],
    ["type role T ‸wrong", "nominal"],
    ["infixl ‸10 +", "from 0 to 9"],
    ["{-# INLINE f ‸g #-}", "expected ‘#-}’"],
  ]));

describe("malformed headers", () =>
  refuses([
    ["module M\n‸x = 1", "expected ‘where’"],
    ["import ‸list", "expected a module name"],
    ["module M (a ‸b) where", "expected ‘)’"],
    ["import A (a) ‸as B", "‘as’"],
    ["x = 1\n‸import A", "before all declarations"],
    ["{-# LANGUAGE GADTs ‸CPP #-}", "expected ‘#-}’"],
  ]));

test.each([
  ["CPP", "#if 1\nx = 1\n#endif"],
  ["TemplateHaskell", "x = [| 1 |]"],
  ["QuasiQuotes", "x = [q| ) |]"],
  ["MagicHash", "data T = T Int#"],
  ["UnboxedTuples", "x = (# 1, 2 #)"],
  ["PatternSynonyms", "pattern P :: T"],
  ["Arrows", "x = proc a -> f -< a"],
  ["RecursiveDo", "x = mdo\n  a <- b\n  a"],
  ["ImplicitParams", "x = ?a"],
  ["OverloadedLabels", "x = #a"],
  ["MultilineStrings", 'x = """\n  a\n  """'],
])("the error names %s for %j", (extension, text) => {
  expect(refusal(text).reason).toContain(`the ${extension} extension`);
  expect(parseModule(text, { extensions: [extension] }).ast.decls).toHaveLength(1);
});

test("no extension is named for a plain mistake", () => {
  expect(refusal("x = f $ do (a ]").reason).not.toContain("extension");
});

test.each(["makeLenses ''T", "x = 'f", "print 1"])(
  "%j parses with a warning that names TemplateHaskell",
  (text) => {
    expect(parseModule(text).warnings[0].reason).toContain("the TemplateHaskell extension");
    expect(parseModule(text, { extensions: ["TemplateHaskell"] }).warnings).toEqual([]);
  },
);

test("a tolerant parse names the extension too", () => {
  const { errors } = parseModule("x = [| 1 |]\ny = )", { tolerant: true });
  expect(errors.map(({ reason }) => reason.includes("TemplateHaskell"))).toEqual([true, false]);
});
