import { describe, expect, it } from "vitest";
import {
  addImport,
  alternative,
  field,
  parseModule,
  printChecked,
  stmt,
  withComments,
} from "../../src/index.js";
import { listing, prints, renaming } from "./support.js";

const fields = (change) => listing("HsRecTy", "fields", change);
const adding = (item) => (items) => [...items, item];
const RECORD = "data T = T\n  { host :: H -- ^ Where.\n  , id   :: I -- ^ Who.\n  }";

describe("a column", () => {
  // prettier-ignore
  prints([
    ["holds the arrows that padded patterns make level", "x = case y of\n  Left  e -> 1\n  Right v -> 2", renaming("v", "value"), "x = case y of\n  Left  e     -> 1\n  Right value -> 2"],
    ["absorbs a change where it can", RECORD, renaming("id", "key"), RECORD.replace("id  ", "key ")],
    ["moves when it cannot", RECORD, renaming("id", "ident"), "data T = T\n  { host  :: H -- ^ Where.\n  , ident :: I -- ^ Who.\n  }"],
    ["of arrows", "f = case x of\n  A   -> 1\n  Bcd -> 2", renaming("A", "Abcde"), "f = case x of\n  Abcde -> 1\n  Bcd   -> 2"],
    ["of binds", "f = do\n  a   <- g\n  bcd <- h\n  k", renaming("a", "ab"), "f = do\n  ab  <- g\n  bcd <- h\n  k"],
    ["of guards", "f x\n  | x         = 1\n  | otherwise = 2", renaming("x", "flag"), "f flag\n  | flag      = 1\n  | otherwise = 2"],
    ["of patterns", "f []     n = n\nf (x:xs) n = x", renaming("xs", "rest"), "f []       n = n\nf (x:rest) n = x"],
    ["of comments", "a = x   -- one\nb = yyy -- two", renaming("x", "xxxx"), "a = xxxx -- one\nb = yyy  -- two"],
    ["takes along the block after it", "a   = do x\n         y\nbcd = 1", renaming("bcd", "bcdef"), "a     = do x\n           y\nbcdef = 1"],
    ["takes in a new field", RECORD, fields(adding(withComments(field`on :: O`, { trailing: ["-- ^ When."] }))), RECORD.replace("\n  }", "\n  , on   :: O -- ^ When.\n  }")],
    ["takes in a new alternative", "f = case x of\n  A   -> 1\n  Bcd -> 2", listing("HsCase", "matches", adding(alternative`_ -> 3`)), "f = case x of\n  A   -> 1\n  Bcd -> 2\n  _   -> 3"],
    ["takes in a new import", "import           A   (a)\nimport qualified Bcd as B", (module) => addImport(module, "import C (c)"), "import           A   (a)\nimport qualified Bcd as B\nimport           C   (c)"],
    ["is not made of what is level by chance", "a = 1\nb = 2", renaming("a", "abc"), "abc = 1\nb = 2"],
    ["is not made of a lone padded sign", "abc    = 1", renaming("abc", "a"), "a    = 1"],
    ["is not imposed on unpadded statements", "f = do\n  a <- g\n  k", listing("HsDo", "statements", (all) => [stmt`bcd <- h`, ...all]), "f = do\n  bcd <- h\n  a <- g\n  k"],
  ]);

  it("is left as it is with realign off", () => {
    const edited = renaming("id", "ident")(parseModule(RECORD).ast);
    expect(printChecked(edited, { realign: false })).toBe(RECORD.replace("id ", "ident "));
  });
});

describe("a filled list", () => {
  const names = (count) => Array.from({ length: count }, (_, at) => `name${String(at).padStart(4, "0")}`);
  const filled = (all) => `import M (${all.slice(0, 7).join(", ")},\n          ${all.slice(7).join(", ")})`;
  // prettier-ignore
  prints([
    ["is refilled when an item comes", filled(names(10).toSpliced(2, 1)), (module) => addImport(module, "import M (name0002)"), filled(names(10))],
    ["is refilled when an item goes", filled(names(10)), listing("ImportList", "items", (items) => items.slice(1)), filled(names(10).slice(1))],
  ]);
});
