import { expect, test } from "vitest";
import { moveDefinition } from "../../src/index.js";
import { changed, library } from "../refactor/support.js";
import { lines } from "../support/editing.js";

const SYNONYMS = ["type Shown a = (Show [a], Eq a)", "type Whole a = a ~ Int"];

test.each([
  ["ConstraintKinds, FlexibleContexts", "Shown", [], ["ConstraintKinds", "FlexibleContexts"]],
  [
    "ConstraintKinds, FlexibleContexts",
    "f",
    ["f :: Shown a => [a] -> String", "f = show"],
    ["FlexibleContexts"],
  ],
  ["ConstraintKinds, TypeFamilies", "f", ["f :: Whole a => a -> Int", "f = id"], ["TypeFamilies"]],
  ["RecordWildCards", "f", ["data R = R {n :: Int}", "f :: R -> R", "f r = r {n = 1}"], []],
  ["FlexibleInstances, UndecidableInstances", "T", ["data T = T deriving Eq"], []],
])("under %s, %s takes what it needs: %j", (extensions, name, code, carried) => {
  const A = lines(`{-# LANGUAGE ${extensions} #-}`, "module A where", ...SYNONYMS, ...code);
  const text = changed({ "p.cabal": library("A"), "A.hs": A }, (project) =>
    moveDefinition(project, `A.${name}`, "N", { namespace: name === "f" ? "value" : "type" }),
  )["N.hs"];
  expect(text?.match(/(?<=LANGUAGE )\w+/g) ?? []).toEqual(carried);
});
