import { describe, expect, it } from "vitest";
import {
  addConstraint,
  addDerivedClass,
  derivingClause,
  findInstance,
  guard,
  type,
} from "../../src/index.js";
import { changing, listing, prints } from "../exactprint/support.js";
import { moduleOf } from "../support/editing.js";

const constraining = (kind) => changing(kind, (node) => addConstraint(node, type`Eq a`));
const deriving = (strategy?) => changing("DataDecl", (node) => addDerivedClass(node, type`Eq`, strategy));

describe("addConstraint", () => {
  // prettier-ignore
  prints([
    ["starts a context", "f :: a -> a", constraining("TypeSig"), "f :: Eq a => a -> a"],
    ["joins one, below a forall", "f :: forall a. Show a => a", constraining("TypeSig"), "f :: forall a. (Show a, Eq a) => a"],
    ["adds nothing twice", "f :: (Eq a) => a", constraining("TypeSig"), "f :: (Eq a) => a"],
    ["to an instance", "instance C [a]", constraining("ClsInstDecl"), "instance Eq a => C [a]"],
    ["to a class", "class C a", constraining("ClassDecl"), "class Eq a => C a"],
  ]);
});

describe("addDerivedClass", () => {
  // prettier-ignore
  prints([
    ["joins a clause", "data T = T deriving Show", deriving(), "data T = T deriving (Show, Eq)"],
    ["takes the class as text", "data T = T deriving Show", changing("DataDecl", (node) => addDerivedClass(node, "C a")), "data T = T deriving (Show, C a)"],
    ["adds nothing twice", "data T = T deriving Eq", deriving(), "data T = T deriving Eq"],
    ["picks the clause by its strategy", "data T = T\n  deriving anyclass (C)\n  deriving stock (Show)", deriving("stock"), "data T = T\n  deriving anyclass (C)\n  deriving stock (Show, Eq)"],
  ]);
});

describe("the templates for parts", () => {
  // prettier-ignore
  prints([
    ["a guard", "f x\n  | x = 1", listing("Match", "rhs", (all) => [...all, guard`| otherwise = 2`]), "f x\n  | x = 1\n  | otherwise = 2"],
    ["a guard of an alternative", "f = case x of\n  A | x -> 1\n    | y -> 2", changing("HsCase", (node) => ({ ...node, matches: [{ ...node.matches[0], rhs: [...node.matches[0].rhs, guard`| z = 3`] }] })), "f = case x of\n  A | x -> 1\n    | y -> 2\n    | z -> 3"],
    ["a deriving clause", "data T = T", listing("DataDecl", "derivings", () => [derivingClause`deriving (${["Eq", "Ord"]})`]), "data T = T deriving (Eq, Ord)"],
  ]);
});

it("findInstance finds each way to have one", () => {
  const module = moduleOf(
    "data T a = T deriving Eq\ninstance Ord a => P.Ord (T a)\nderiving instance Show (T a)\n",
  );
  const kinds = ["Eq", "Ord", "Show", "Read"].map((name) => findInstance(module, name, "T")?.kind);
  expect(kinds).toEqual(["HsDerivingClause", "ClsInstDecl", "DerivDecl", undefined]);
});
