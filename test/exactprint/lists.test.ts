import { describe } from "vitest";
import { conDecl, decl, decls, expr, field, findAll, stmt, withComments } from "../../src/index.js";
import { listing, parsed, prints } from "./support.js";

const CPP = "{-# LANGUAGE CPP #-}\n";
const elements = (change) => listing("ExplicitList", "elements", change);
const statements = (change) => listing("HsDo", "statements", change);
const topLevel = (change) => listing("HsModule", "decls", change);
const append = elements((items) => [...items, parsed("n")]);
const prepend = elements((items) => [parsed("n"), ...items]);
const without = (index: number) => (items) => items.toSpliced(index, 1);
const reversed = (items) => items.toReversed();

describe("a list keeps its style", () => {
  // prettier-ignore
  prints([
    ["on one line", "x = [a,b]", append, "x = [a,b,n]"],
    ["with leading commas", "x =\n  [ a\n  , b\n  ]", prepend, "x =\n  [ n\n  , a\n  , b\n  ]"],
    ["with trailing commas", "x = [\n  a, -- one\n  b -- two\n  ]", append, "x = [\n  a, -- one\n  b, -- two\n  n\n  ]"],
    ["shown by one item and a bracket", "x =\n  [ a\n  ]", append, "x =\n  [ a\n  , n\n  ]"],
    ["when the first item goes", "x =\n  [ a\n  , b\n  ]", elements(without(0)), "x =\n  [ b\n  ]"],
    ["when an item that starts a line goes", "x = [a,\n     b, c]", elements(without(1)), "x = [a,\n     c]"],
    ["in another order, with its comments", "x =\n  [ a -- one\n  , b -- two\n  ]", elements(reversed), "x =\n  [ b -- two\n  , a -- one\n  ]"],
    ["with explicit braces", "f = do { a; b }", statements((items) => [...items, stmt`n`]), "f = do { a; b; n }"],
    ["with braces and one item", "f = do { a }", statements((items) => [...items, stmt`n`]), "f = do { a; n }"],
    ["in a block on its keyword's line", "f = do a\n       b", statements(without(0)), "f = do b"],
    ["when filled", "x = [a, b,\n     c]", prepend, "x = [n, a, b,\n     c]"],
    ["without the Haddock of a constructor that goes", "data T\n  = A -- ^ a\n  | B -- ^ b", listing("DataDecl", "constructors", without(0)), "data T\n  = B -- ^ b"],
    ["a second constructor below a hanging record", "data T = A { a :: X\n           , b :: Y }", listing("DataDecl", "constructors", (all) => [...all, conDecl`B`]), "data T = A { a :: X\n           , b :: Y }\n       | B"],
    ["a second constructor below an `=` that ends its line", "data Long a =\n    A a", listing("DataDecl", "constructors", (all) => [...all, conDecl`B`]), "data Long a =\n    A a\n  | B"],
    ["among constructors", "data T\n  = A -- ^ a\n  | B -- ^ b", listing("DataDecl", "constructors", reversed), "data T\n  = B -- ^ b\n  | A -- ^ a"],
  ]);
});

describe("declarations", () => {
  const two = "-- | One.\na = 1 -- first\n\n-- | Two.\nb = 2";
  // prettier-ignore
  prints([
    ["take their comments when they move", two, topLevel(reversed), "-- | Two.\nb = 2\n\n-- | One.\na = 1 -- first"],
    ["take their comments when they go", two, topLevel(without(0)), "-- | Two.\nb = 2"],
    ["leave a section heading", "a = 1\n\n-- * Rest\n\n-- | Two.\nb = 2\n\nc = 3", topLevel(without(1)), "a = 1\n\n-- * Rest\n\nc = 3"],
    ["leave the heading of a group", "a = 1\n\n-- Colours\nred = 1\nblue = 2", topLevel(without(1)), "a = 1\n\n-- Colours\nblue = 2"],
    ["leave a signature's comment to its binding", "a = 1\n\n-- | Two.\nb :: Int\nb = 2", topLevel(without(1)), "a = 1\n\n-- | Two.\nb = 2"],
    ["keep a comment above a new signature", two, topLevel(([a, b]) => [a, decl`b :: Int`, b]), "-- | One.\na = 1 -- first\n\n-- | Two.\nb :: Int\nb = 2"],
    ["are spaced like the others", "a = 1\n\n\nb = 2", topLevel((items) => [...items, ...decls`c :: Int; c = 3`]), "a = 1\n\n\nb = 2\n\n\nc :: Int\nc = 3"],
    ["are set apart if new and tall", "data A\ndata B", topLevel(([a, b]) => [a, decl`instance C A where f = 1`, b]), "data A\n\ninstance C A where f = 1\n\ndata B"],
    ["go below the #endif of the imports", `${CPP}#if 1\nimport A\n#endif\n\nb = 2`, topLevel((items) => [decl`a = 1`, ...items]), `${CPP}#if 1\nimport A\n#endif\n\na = 1\n\nb = 2`],
    ["go below the #endif that ends the file", `${CPP}#if 1\na = 1\n#endif`, topLevel((items) => [...items, decl`b = 2`]), `${CPP}#if 1\na = 1\n#endif\n\nb = 2`],
    ["leave behind the directives of a removed neighbour", `${CPP}data T = T\n#if 1\n  deriving Eq\n#endif\na = 1\nb = 2\nc = 3\nd = 4`, topLevel(([t, a, b, c, d]) => [{ ...t, derivings: [] }, d, b, c, a]), `${CPP}data T = T\n#if 1\n#endif\nd = 4\nb = 2\nc = 3\na = 1`],
    ["leave the directives inside them in order when they go", `${CPP}a = 1\n#if 1\nb ::\n#if 2\n  T\n#endif\nb = 2\n#endif`, topLevel(without(1)), `${CPP}a = 1\n#if 1\n#if 2\n#endif\nb = 2\n#endif`],
    ["pass their comments to another kind that is given their span", two, topLevel(([a, b]) => [a, decl`c = 3`, { ...decl`data B`, span: b.span }]), "-- | One.\na = 1 -- first\n\nc = 3\n\n-- | Two.\ndata B"],
    ["leave their comments to the original when a copy goes first", "a = 1\n\nb = 2 -- two", topLevel(([a, b]) => [b, a, b]), "b = 2\n\na = 1\n\nb = 2 -- two"],
    ["keep their comment when they gain a where", "a = b -- why", listing("Match", "decls", () => [decl`b = 1`]), "a = b -- why\n  where\n    b = 1"],
    ["bring their comments out of a where", "f = a\n  where\n    -- why\n    a = 1 -- one", topLevel(([f]) => [{ ...f, matches: [{ ...f.matches[0], decls: [] }] }, f.matches[0].decls[0]]), "f = a\n\n-- why\na = 1 -- one"],
    ["hold a comment once when copied", "a = 1 -- one", topLevel(([a]) => [a, { ...a, matches: [{ ...a.matches[0], name: findAll(parsed("b"), "RdrName")[0] }] }]), "a = 1 -- one\n\nb = 1"],
  ]);
});

describe("an item added after an #if", () => {
  const last = statements((items) => [...items, stmt`n`]);
  // prettier-ignore
  prints([
    ["leaves the branch of the last item", `${CPP}f = do\n  a\n#if 1\n  b\n#endif`, last, `${CPP}f = do\n  a\n#if 1\n  b\n#endif\n  n`],
    ["follows inactive items", `${CPP}x =\n  [ a\n#if 0\n  , b\n#endif\n  ]`, append, `${CPP}x =\n  [ a\n#if 0\n  , b\n#endif\n  , n\n  ]`],
    ["stays in a branch that holds its list", `${CPP}#if 1\nf = do\n  a\n#endif`, last, `${CPP}#if 1\nf = do\n  a\n  n\n#endif`],
    ["stays above other inactive code", `${CPP}f = do\n  a\n#if 0\n  where a = 1\n#endif`, last, `${CPP}f = do\n  a\n  n\n#if 0\n  where a = 1\n#endif`],
  ]);
});

describe("guards", () => {
  const guards = findAll(decl`g | a = 1 | b = 2`, "GRHS");
  prints([
    ["get their own lines", "f x = 1", listing("Match", "rhs", () => guards), "f x\n  | a = 1\n  | b = 2"],
  ]);
});

describe("a new item is written as its siblings are", () => {
  const RECORD = "data T = T\n  { -- | A.\n    a :: A\n  , -- | B.\n    b :: B\n  }";
  const fields = (change) => listing("HsRecTy", "fields", change);
  const documented = withComments(field`z :: Z`, { leading: ["-- | Z.", "-- More."] });
  const given = (...made) =>
    listing("RecordCon", "fields", (all) => [...all, ...made.map((each) => findAll(each, "HsRecField")[0])]);
  // prettier-ignore
  prints([
    ["with its comment beside the comma", RECORD, fields((all) => [...all, documented]), RECORD.replace("  }", "  , -- | Z.\n    -- More.\n    z :: Z\n  }")],
    ["beside the comma, if it has no comment", RECORD, fields((all) => [...all, field`z :: Z`]), RECORD.replace("  }", "  , z :: Z\n  }")],
    ["and the first keeps its comment there", RECORD, fields((all) => [documented, ...all]), RECORD.replace("{ -- | A.", "{ -- | Z.\n    -- More.\n    z :: Z\n  , -- | A.")],
    ["a method in the column of the others", "class C a where\n  f   :: a\n  ghi :: a", listing("ClassDecl", "decls", (all) => [...all, decl`q :: a`]), "class C a where\n  f   :: a\n  ghi :: a\n  q   :: a"],
    ["a field with no spaces, where tokens allow", "r = R {a=1, b=2}", given(expr`R {c = 3}`, expr`R {d = -4}`), "r = R {a=1, b=2, c=3, d= -4}"],
  ]);
});
