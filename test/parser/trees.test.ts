import { describe, expect, test } from "vitest";
import {
  descendants,
  parseDeclaration,
  parseExpression,
  parseImport,
  parseModule,
  parsePattern,
  parseStatement,
  parseType,
} from "../../src/index.js";
import { place, shape, textAt } from "./helpers.js";

const extensions = [
  "TemplateHaskell",
  "Arrows",
  "UnboxedTuples",
  "PatternSynonyms",
  "OverloadedRecordDot",
  "LinearTypes",
];

function shapes(parse, rows) {
  test.each(rows)("%s", (text, expected) => {
    const { ast } = parse(text, { extensions });
    expect(shape(ast)).toBe(expected);
    expect(textAt(text, ast.span)).toBe(text);
  });
}

describe("expressions", () =>
  shapes(parseExpression, [
    ["f x y", "(HsApp (HsApp f x) y)"],
    ["f @Int x", "(HsApp (HsAppType f Int) x)"],
    ["f r {a = 1}", "(HsApp f (RecordUpd r (HsRecField a 1)))"],
    ["C {a, ..}", "(RecordCon C (HsRecField a) RecordWildcard)"],
    ["f r.a.b", "(HsApp f (HsGetField (HsGetField r a) b))"],
    ["(`div` 2)", "(HsPar (SectionR div 2))"],
    ["(- 2)", "(HsPar (NegApp 2))"],
    ["(2 -)", "(HsPar (SectionL 2 -))"],
    ["(, a)", "(ExplicitTuple Missing a)"],
    ["(,) a", "(HsApp (,) a)"],
    ["\\x -> x :: T", "(HsLam x (ExprWithTySig x T))"],
    ["a + if b then c else d + e", "(OpApp a + (HsIf b c (OpApp d + e)))"],
    ["f do a", "(HsApp f (HsDo (BodyStmt a)))"],
    ["[a, b .. c]", "(ArithSeq a b c)"],
    ["[a | a <- b, c]", "(HsDo a (BindStmt a b) (BodyStmt c))"],
    ["[a | b | c]", "(HsDo a (ParStmt (ParStmtBlock (BodyStmt b)) (ParStmtBlock (BodyStmt c))))"],
    ["[| $x |]", "(HsBracket (ExpBr (HsSpliceE (HsUntypedSplice x))))"],
    ["f $ x", "(OpApp f $ x)"],
    ["proc x -> (f -< x) y", "(HsProc x (HsCmdApp (HsCmdPar (HsCmdArrApp f x)) y))"],
  ]));

describe("patterns", () =>
  shapes(parsePattern, [
    ["a : b : _", "(ConPat a : (ConPat b : WildPat))"],
    ["Just a@(~b)", "(ConPat Just (AsPat a (ParPat (LazyPat b))))"],
    ["C {a = !b, ..}", "(ConPat C (HsRecPatField a (BangPat b)) RecordWildcard)"],
    ["(f 1 -> [a])", "(ParPat (ViewPat (HsApp f 1) (ListPat a)))"],
    ["(a :: T, [])", "(TuplePat (SigPat a T) (ConPat []))"],
    ["C @t a", "(ConPat C (InvisPat t) a)"],
  ]));

describe("types", () =>
  shapes(parseType, [
    ["a -> f b -> c", "(HsFunTy a (HsFunTy (HsAppTy f b) c))"],
    ["forall a. (C a, D) => a", "(HsForAllTy a (HsQualTy (HsContext (HsAppTy C a) D) a))"],
    ["a %m -> b", "(HsFunTy a m b)"],
    ["a ': b ': '[]", "(HsOpTy a : (HsOpTy b : HsExplicitListTy))"],
    ["([a], [a, b])", "(HsTupleTy (HsListTy a) (HsExplicitListTy a b))"],
    ["(f :: * -> *)", "(HsParTy (HsKindSig f (HsFunTy HsStarTy HsStarTy)))"],
  ]));

describe("statements", () =>
  shapes(parseStatement, [
    ["Just a <- b", "(BindStmt (ConPat Just a) b)"],
    ["let a = 1", "(LetStmt (FunBind (Match a (GRHS 1))))"],
    ["let a = 1 in a", "(BodyStmt (HsLet (FunBind (Match a (GRHS 1))) a))"],
  ]));

describe("declarations", () =>
  shapes(parseDeclaration, [
    ["f 0 = a\nf _ | b = c", "(FunBind (Match f 0 (GRHS a)) (Match f WildPat (GRHS (BodyStmt b) c)))"],
    ["(f . g) x = a", "(FunBind (Match f . g x (GRHS a)))"],
    ["a ! b = c", "(FunBind (Match a ! b (GRHS c)))"],
    ["a !b = c", "(FunBind (Match a (BangPat b) (GRHS c)))"],
    ["a : b = c", "(PatBind (ConPat a : b) (GRHS c))"],
    ["a, (+) :: T", "(TypeSig a + T)"],
    [
      "data T a = A !a | a :+ a deriving Eq",
      "(DataDecl T a (ConDeclH98 A (HsBangTy a)) (ConDeclH98 a :+ a) (HsDerivingClause Eq))",
    ],
    ["data T where A, B :: T", "(DataDecl T (ConDeclGADT A B T))"],
    [
      "class D a => C a | a -> a where f :: a",
      "(ClassDecl (HsContext (HsAppTy D a)) C a (FunDep a a) (ClassOpSig f a))",
    ],
    ["type instance F a = a", "(TyFamInstDecl (FamEqn (HsAppTy F a) a))"],
    ["pattern P a <- [a]", "(PatSynBind P a (ListPat a))"],
    ["derive ''T", "(SpliceDecl (HsUntypedSplice (HsApp derive (HsBracket (VarBr T)))))"],
  ]));

test("an import keeps each of its words", () => {
  expect(parseImport('import {-# SOURCE #-} safe "p" A.B qualified as C hiding (T (..))').ast).toMatchObject({
    isSource: true,
    isSafe: true,
    qualified: "post",
    packageName: { text: '"p"' },
    moduleName: { name: "A.B" },
    alias: { name: "C" },
    importList: { hiding: true, items: [{ kind: "IEThingAll", name: { name: "T" } }] },
  });
});

test("a fragment is refused if text is left over", () => {
  expect(() => parseExpression("a b)")).toThrow(":1:4: ");
  expect(() => parseDeclaration("a = 1\nb = 2")).toThrow(":2:1: ");
});

describe("spans", () => {
  const names = (text) =>
    [...descendants(parseModule(text).ast)]
      .filter(({ kind }) => kind === "RdrName")
      .map(({ span }) => place(span));

  test("count code points, with tab stops of 8", () => {
    expect(names("𝑓\t= '🌊' a\r\n  \tb")).toEqual(["1:1-1:2", "1:15-1:16", "2:9-2:10"]);
  });

  test("do not count a byte-order mark", () => {
    expect(names("\uFEFFa = b")).toEqual(["1:1-1:2", "1:5-1:6"]);
  });

  test("take in the parentheses and backticks of a name", () => {
    expect(names("a = ( + ) `M.f` b")).toEqual(["1:1-1:2", "1:5-1:10", "1:11-1:16", "1:17-1:18"]);
  });

  test("end at the last token of a block", () => {
    const { decls } = parseModule("a = do\n  b -- note\n\nc = 1\n", { file: "M.hs" }).ast;
    expect(place(decls[0].span)).toBe("1:1-2:4");
    expect(decls[1].span).toMatchObject({
      startOffset: 20,
      endOffset: 25,
      file: "M.hs",
      generatedBy: undefined,
    });
  });
});
