import { expect, test } from "vitest";
import { lines } from "../../support/editing.js";
import { comment, outcome, remove, replace } from "./hints.js";

const inModule = (extensions: string, ...body: string[]) =>
  lines(...(extensions ? [`{-# LANGUAGE ${extensions} #-}`] : []), "module M where", ...body);
const eta = (code: string) => replace("Decl", `f n = ${code} n`, `f = ${code}`);
const fuse = replace("Expr", "concat (map g ys)", "concatMap f x", { f: "map «g»", x: "ys" });

// prettier-ignore
test.each([
  ["a macro", inModule("CPP", "#define TOP (n + 1)", "f n = g TOP n"), eta("g TOP"), "in this macro would lose its binder"],
  ["a quasi-quote", inModule("QuasiQuotes", "f n = g [s|#{n}|] n"), eta("g [s|#{n}|]"), "in this quasi-quote would lose its binder"],
  ["a wildcard", inModule("RecordWildCards", "data R = R {n :: Int}", "f n = g R {..} n"), eta("g R {..}"), "would lose its binder"],
  ["a pun", inModule("NamedFieldPuns", "data R = R {n :: Int}", "f n = g r {n} n"), eta("g r {n}"), "would come to mean the field"],
  ["another branch", inModule("CPP", "f n = g k n", "  where", "#ifdef A", "    k = n", "#else", "    k = 0", "#endif"), eta("g k"), "on line 6, `n` would lose its binder"],
  ["a local that hlint took for base's", inModule("", "f concat = concat (map g ys)"), fuse, "hlint takes concat for the library's"],
  ["a local in a hole that hides the template's name", inModule("", "f concatMap = concat (map concatMap ys)"), replace("Expr", "concat (map concatMap ys)", "concatMap f x", { f: "map «concatMap»", x: "ys" }), "a local variable here"],
  ["a local that the rule's result names too", inModule("", "f id = fmap id"), replace("Expr", "fmap id", "id"), "hlint takes id"],
  ["a local operator", inModule("", "f ($) g n = g $ n"), replace("Decl", "f ($) g n = g $ n", "f ($) g = g"), "hlint takes $"],
  ["a deleted statement that is no `return` of base", inModule("", "f return = do", "  x <- g", "  return x"), [replace("Stmt", "x <- g", "e", { e: "<- «g»" }), remove("Stmt", "return x")], "hlint takes return"],
  ["the keys of a map", inModule("", "import Data.Map (fromListWith)", "f n = fromListWith (++) n"), eta("fromListWith (++)"), "nothing settles the type in `Ord _`"],
  ["another library's name", inModule("", "import Prelude hiding (map)", "import Data.Set (map)", "f = concat (map g ys)"), fuse, "hlint takes map"],
  ["a forall after an arrow", inModule("RankNTypes", "type P = forall a. a -> a", "f :: Int -> P", "f n = const id n"), eta("const id"), "would not type-check"],
  ["the monomorphism restriction", inModule("", "f n = show n"), eta("show"), "nothing settles the type in `Show _`"],
  ["a comparison whose key has any type", inModule("", "import Data.List", "import Data.Ord", "f n = sortBy (comparing fst) n"), eta("sortBy (comparing fst)"), "`Ord _`"],
  ["a library's function that may have a constraint", inModule("", "import Control.Monad.State", "f n = modify n"), eta("modify"), "would not type-check"],
  ["a pragma that implies another", inModule("TypeFamilies", "data P (a :: *) = P"), comment("ModifyComment", "{-# LANGUAGE TypeFamilies #-}", ""), "needs the KindSignatures"],
  ["a branch between statements", inModule("CPP", "f = do", "  x <- g", "#ifdef A", "  h", "#endif", "  return x"), [replace("Stmt", "x <- g", "e", { e: "<- «g»" }), remove("Stmt", "return x")], "CPP directive"],
])("a hint is skipped for %s", (_, text, hint, reason) => {
  expect(outcome(text, [hint])).toEqual({ text, skipped: [expect.stringContaining(reason)] });
});

test("a hint that rests on another reading of a dot is skipped, and the others go in", () => {
  const text = inModule("", "f u = u.id", "h = concat (map g ys)");
  expect(
    outcome(text, [replace("Expr", "u.id", "x", { x: "= «u»" }), fuse], {
      extensions: ["OverloadedRecordDot"],
    }),
  ).toEqual({
    text: inModule("", "f u = u.id", "h = concatMap g ys"),
    skipped: ["hlint has read .id without OverloadedRecordDot"],
  });
});

test.each([
  ["import Data.Set", "null xs", "import Data.Set", "Prelude.null xs"],
  ["import Data.Char", "fromMaybe 1 m", "import Data.Char\nimport Data.Maybe (fromMaybe)", "fromMaybe 1 m"],
  [
    "import qualified Data.Maybe as M",
    "fromMaybe 1 m",
    "import qualified Data.Maybe as M",
    "M.fromMaybe 1 m",
  ],
])("a new name is spelt as %s needs it: %s", (imports, template, importsAfter, code) => {
  expect(outcome(inModule("", imports, "f = old"), [replace("Expr", "old", template)]).text).toBe(
    inModule("", importsAfter, `f = ${code}`),
  );
});

test("a quoted name gets its qualifier back", () => {
  const around = (code: string) =>
    inModule(
      "TemplateHaskellQuotes",
      "import Language.Haskell.TH",
      "import qualified Data.Set as S",
      "f :: Q Exp",
      `f = ${code}`,
    );
  expect(outcome(around("varE 'S.size"), [replace("Expr", "varE 'S.size", "[| size |]")]).text).toBe(
    around("[| S.size |]"),
  );
});

const drop = (extension: string) => comment("ModifyComment", `{-# LANGUAGE ${extension} #-}`, "");

// prettier-ignore
test.each([
  ["DeriveFunctor", "data P a = P a deriving (Eq, Functor)", "needs the DeriveFunctor"],
  ["DeriveAnyClass", "data P = P deriving C", "needs the DeriveAnyClass"],
  ["GeneralizedNewtypeDeriving", "newtype P = P Int deriving Num", "needs the GeneralizedNewtypeDeriving"],
  ["FunctionalDependencies", "instance C Int P", "needs the MultiParamTypeClasses"],
  ["FlexibleInstances", "instance C [Int]", "needs the FlexibleInstances"],
  ["NumDecimals", "n = 1e3", "depends on the NumDecimals"],
  ["RecordWildCards", "import qualified Data.Monoid as O\nf O.Sum {getSum = a} = a", "needs the DisambiguateRecordFields"],
])("the pragma %s stays for %s", (extension, code, reason) => {
  expect(outcome(inModule(extension, code), [drop(extension)]).skipped).toEqual([expect.stringContaining(reason)]);
});

test.each([
  ["DeriveFunctor", "data P = P deriving (Eq, Show)"],
  ["FlexibleInstances", "instance C (a, [b]) => C (Maybe a)"],
])("the pragma %s goes beside %s", (extension, code) => {
  expect(outcome(inModule(extension, code), [drop(extension)]).text).toBe(`\n${inModule("", code)}`);
});

// prettier-ignore
test.each([
  ["its class has a forall", ["class C t where f :: t -> forall a. a -> a", "instance C Int where", "  f n = const id n"], "const id", "would not type-check"],
  ["a synonym's argument has one", ["type I a = a", "f :: Int -> I (forall a. a -> a)", "f n = const id n"], "const id", "would not type-check"],
  ["the function called has one", ["g :: Int -> forall a. a -> a", "g = h", "f :: Int -> a -> a", "f n = g n"], "g", "their `forall`s differ"],
  ["a list function compares", ["import Data.List", "f n = sort n"], "sort", "`Ord _`"],
  ["a function with no signature is overloaded", ["g x = x + 1", "f n = map g n"], "map g", "would have the type `[Integer] -> [Integer]`"],
  ["a local is used twice", ["v = f 'a' ++ f True where", "  f n = show n"], "show", "`Bool` does not match `Char`"],
  ["a local is used once", ["v = f 'a' where", "  f n = show n"], "show", undefined],
  ["an operand fixes the type", ["f n = filter (/= 'a') n"], "filter (/= 'a')", undefined],
  ["a local is named like a library's function", ["f n = g find n", "  where find = 1"], "g find", undefined],
  ["an argument fixes the type", ["f n = lookup 'a' n"], "lookup 'a'", undefined],
])("eta reduction where %s", (_, body, code, reason) => {
  const { text, skipped } = outcome(inModule("RankNTypes", ...body), [eta(code)]);
  expect(skipped).toEqual(reason ? [expect.stringContaining(reason)] : []);
  expect(text.includes(`f = ${code}`)).toBe(!reason);
});

test("a local that a hint has fewer times must be the library's too", () => {
  const hint = replace("Expr", "fmap g (fmap h y)", "fmap (a . b) x", {
    a: "fmap «g»",
    b: "fmap «h»",
    x: "h «y»",
  });
  expect(outcome(inModule("", "f fmap = fmap g (fmap h y)"), [hint]).skipped).toEqual([
    expect.stringContaining("hlint takes fmap"),
  ]);
});

test.each([
  [
    "RebindableSyntax",
    "v = if c then True else False",
    replace("Expr", "if c then True else False", "x", { x: "if «c»" }),
  ],
  ["Strict", "f ~y = 1", replace("Pattern", "~y", "x", { x: "~«y»" })],
])("a hint does not drop syntax that the package's %s bears on", (extension, code, hint) => {
  expect(outcome(inModule("", code), [hint], { extensions: [extension] }).skipped).toEqual([
    expect.stringContaining(`does not know that ${extension} is on`),
  ]);
});

test("a pragma stays although the parser could make up for it", () => {
  const text = inModule("TemplateHaskell", "f = 'reverse");
  expect(outcome(text, [drop("TemplateHaskell")], { inferExtensions: true })).toEqual({
    text,
    skipped: ["line 3 needs an extension that it takes away"],
  });
});
