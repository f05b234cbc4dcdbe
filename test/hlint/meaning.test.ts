import { expect, test } from "vitest";
import { lines } from "../support/editing.js";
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
  ["another library's name", inModule("", "import Prelude hiding (map)", "import Data.Set (map)", "f = concat (map g ys)"), fuse, "hlint takes map"],
  ["a forall after an arrow", inModule("RankNTypes", "type P = forall a. a -> a", "f :: Int -> P", "f n = g n"), eta("g"), "has a forall"],
  ["the monomorphism restriction", inModule("", "f n = show n"), eta("show"), "monomorphism restriction"],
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
    inModule("TemplateHaskellQuotes", "import qualified Data.Set as S", `f = ${code}`);
  expect(outcome(around("varE 'S.size"), [replace("Expr", "varE 'S.size", "[| size |]")]).text).toBe(
    around("[| S.size |]"),
  );
});
