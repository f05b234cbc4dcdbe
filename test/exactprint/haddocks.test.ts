import { describe, expect, it } from "vitest";
import {
  addConstraint,
  addDerivedClass,
  conDecl,
  field,
  generatedSpan,
  parseModule,
  printChecked,
  type,
  withComments,
} from "../../src/index.js";
import { moduleOf } from "../support/editing.js";
import { changing, listing, prints } from "./support.js";

const deriving = changing("DataDecl", (node) => addDerivedClass(node, type`Eq`));
const span = generatedSpan("test");
const arrow = (result, argument) => ({ kind: "HsFunTy", span, argument, result });
const toGadt = listing("DataDecl", "constructors", (all) =>
  all.map((each) => ({
    kind: "ConDeclGADT",
    span,
    names: [each.name],
    type: each.arguments.reduceRight(arrow, type`T`),
  })),
);

describe("a Haddock comment documents what it did", () => {
  // prettier-ignore
  prints([
    ["when a deriving clause comes", "data T\n  = A -- ^ a\n  | B -- ^ b", deriving, "data T\n  = A -- ^ a\n  | B -- ^ b\n  deriving (Eq)"],
    ["when a constructor comes", "data T = A -- ^ a", listing("DataDecl", "constructors", (all) => [...all, conDecl`B`]), "data T = A -- ^ a\n       | B"],
    ["when a context comes", "f :: a -- ^ a\n  -> b", changing("TypeSig", (node) => addConstraint(node, type`C a`)), "f :: C a\n  => a -- ^ a\n  -> b"],
    ["in GADT syntax", "data T\n  = A Int Int -- ^ a\n  -- | b\n  | B", toGadt, "data T where\n  A :: Int -> Int -> T -- ^ a\n  -- | b\n  B :: T"],
    ["or goes with the constructor around it", "data T\n  = A\n  | B { b :: B -- ^ b\n      }", listing("DataDecl", "constructors", (all) => all.slice(0, 1)), "data T\n  = A"],
    ["and stays when its argument goes inside another", "f :: a {- ^ a -} -> b {- ^ b -} -> c", changing("HsFunTy", (node) => ({ ...node, result: type`[${node.result}]` })), "f :: a {- ^ a -} -> [b {- ^ b -} -> c]"],
  ]);
});

describe("what is new follows its siblings", () => {
  // prettier-ignore
  prints([
    ["in the place of its comment", "data T = T\n  { a :: A\n    -- ^ a\n  }", listing("HsRecTy", "fields", (all) => [...all, withComments(field`b :: B`, { trailing: ["-- ^ b"] })]), "data T = T\n  { a :: A\n    -- ^ a\n  , b :: B\n    -- ^ b\n  }"],
    ["with deriving after a brace", "data T = T\n  { a :: A\n  }\ndata U = U\n  { b :: B\n  } deriving Eq", deriving, "data T = T\n  { a :: A\n  } deriving (Eq)\ndata U = U\n  { b :: B\n  } deriving Eq"],
    ["with deriving on a line of its own", "data T = T\ndata U = U\n  deriving Eq", deriving, "data T = T\n  deriving (Eq)\ndata U = U\n  deriving Eq"],
  ]);
});

describe("a fresh parse is held to the file", () => {
  const original = moduleOf("data T\n  = A -- ^ a\n  | B\n\nx = 1 -- why\n");
  const fresh = (text) => () => printChecked(parseModule(text).ast, { original });

  it("and its comments", () => {
    expect(fresh("data T\n  = A -- ^ a\n  | B\n\nx = 2 -- why\n")()).toContain("x = 2");
    expect(fresh("data T\n  = A -- ^ a\n  | B\n\nx = 2\n")).toThrow(
      'M.hs:5:7: the edit would lose the comment "-- why"',
    );
  });
});
