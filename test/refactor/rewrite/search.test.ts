import { expect, test } from "vitest";
import { search, searchProject } from "../../../src/refactor/rewrite/index.js";
import { lines, projectOf } from "./support.js";

const found = (text: string, pattern: string) =>
  search(text, pattern).map(({ span, text }) => `${span.startLine}:${span.startCol} ${text}`);

test("gives every match, outermost first, with what its variables stand for", () => {
  const text = lines(
    "import Data.Maybe",
    "a = fromJust $ fromJust (g 1)",
    "b fromJust = fromJust 2 -- fromJust x",
  );
  expect(found(text, "forall x. fromJust x")).toEqual([
    "2:5 fromJust $ fromJust (g 1)",
    "2:16 fromJust (g 1)",
  ]);
  expect(search(text, "forall x. fromJust x")[1].variables).toEqual({ x: "g 1" });
});

test.each([
  ["length _ == 0", "v = length a == 0 || length b == 1", ["1:5 length a == 0"]],
  ["elem", "v = (a `elem` b, elem)", ["1:8 `elem`", "1:18 elem"]],
  ["(+ 1)", "v = map (+ 1) a", ["1:9 (+ 1)"]],
  ["type Maybe _", "f :: Maybe a -> Maybe", ["1:6 Maybe a"]],
  ["pattern Just x", "f (Just [a]) = Just a", ["1:4 Just [a]"]],
  ["forall m. x <- m; pure x", "f = do { a; n <- g; pure n }", ["1:13 n <- g; pure n"]],
  ["forall f. \\x -> f x", "v = (\\a -> g a, \\a -> g a a)", ["1:6 \\a -> g a"]],
  ["forall x e. \\x -> e", "v = \\(a, b) -> a", ["1:5 \\(a, b) -> a"]],
])("%s", (pattern, text, matches) => expect(found(text, pattern)).toEqual(matches));

test("looks in every CPP branch, and lists shared code once", () => {
  const text = lines(
    "{-# LANGUAGE CPP #-}",
    "#if A",
    "a = head 1",
    "#else",
    "a = head 2",
    "#endif",
    "b = head 3",
  );
  expect(found(text, "head _")).toEqual(["3:5 head 1", "5:5 head 2", "7:5 head 3"]);
});

test("names the file of each match in a project", () => {
  const project = projectOf({
    "A.hs": "module A where\nf = 1\n",
    "B.hs": "import qualified A as Q\nv = Q.f\n",
  });
  expect(searchProject(project, "A.f").map(({ span, text }) => [span.file, text])).toEqual([["B.hs", "Q.f"]]);
});

test("reads every local binding of a match, though it passes over other functions", () => {
  const text = lines(
    "import Data.Maybe",
    "a = 1",
    "b = fromMaybe (let y = 1 in y) (let y = 1 in y)",
    "c = fromMaybe (let y = 1 in y) (let y = 2 in y)",
  );
  expect(found(text, "forall x. fromMaybe x x")).toEqual(["3:5 fromMaybe (let y = 1 in y) (let y = 1 in y)"]);
});

test("reports an open bracket in a function that cannot match", () => {
  expect(() => found(lines("a = (1", "b = head c"), "forall x. head x")).toThrow(/2:1/);
});
