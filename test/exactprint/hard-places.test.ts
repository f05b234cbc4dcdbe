import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { printWithComments } from "../../src/exactprint/index.js";
import { expr, findAll, replaceNode } from "../../src/index.js";
import { modulesIn } from "../support/fuzz.js";
import { EDIT_KINDS, Random, randomEdit } from "../support/random-edits.js";
import { listing, prints, replacing } from "./support.js";

const QUOTES = "{-# LANGUAGE QuasiQuotes #-}\n";
const CPP = "{-# LANGUAGE CPP #-}\n#if 0\n#else\n";

describe("an edit in a hard place", () => {
  // prettier-ignore
  prints([
    ["swaps clauses below an #else", `${CPP}f 1 = a\n-- two\nf 2 = b\n#endif`, listing("FunBind", "matches", (all) => all.toReversed()), `${CPP}-- two\nf 2 = b\nf 1 = a\n#endif`],
    ["swaps declarations around an #if", `${CPP}#endif\na = 1\n#if 1\nb = 2\n#endif\nc = 3`, listing("HsModule", "decls", (all) => all.toReversed()), `${CPP}#endif\nc = 3\n#if 1\nb = 2\n#endif\na = 1`],
    ["leaves a directive between declarations when the one below it moves", `{-# LANGUAGE CPP #-}\na = 1\nb = 2\nc = 3\n#include "x.h"\nd = 4\ne = 5\nf = 6`, listing("HsModule", "decls", ([a, b, c, d, e]) => [d, a, b, c, e]), `{-# LANGUAGE CPP #-}\nd = 4\na = 1\nb = 2\nc = 3\n#include "x.h"\ne = 5`],
    ["makes a statement of a record whose brace is level with it", "a = do\n  hole\nb = f\n    r\n    {x = 1}", replacing("hole", (module) => findAll(module, "RecordUpd")[0]), "a = do\n  r\n    {x = 1}\nb = f\n    r\n    {x = 1}"],
    ["moves a binding with the Haddock of the signature that it lost", "z = 0\n\n-- | A.\na :: T\na = 1\n\nb = 2\n\nc = 3", listing("HsModule", "decls", ([z, , a, b, c]) => [z, b, c, a]), "z = 0\n\nb = 2\n\nc = 3\n\n-- | A.\na = 1"],
    ["moves a block that opens after a quasi-quote", `${QUOTES}a = [q|\n|] $ do b\n        c\nd = let     e = hole in e`, (module) => {
      const [moved] = findAll(module, "OpApp");
      return replacing("hole", () => moved)(replaceNode(module, moved, expr`1`));
    }, `${QUOTES}a = 1\nd = let     e = [q|\n|] $ do       b\n              c in e`],
    ["puts a tick first in a promoted list", "{-# LANGUAGE DataKinds #-}\ntype T = '[1, 'A]", listing("HsExplicitListTy", "elements", (all) => all.slice(1)), "{-# LANGUAGE DataKinds #-}\ntype T = '[ 'A]"],
    ["splices a record", "{-# LANGUAGE TemplateHaskell #-}\nx = $a", replacing("a", "C { b = 1 }"), "{-# LANGUAGE TemplateHaskell #-}\nx = $(C { b = 1 })"],
    ["drops a documented argument with its neighbours", "f :: A\n  -> B\n  -> C -- ^ c\n  -> D", (module) => {
      const [type] = findAll(module, "HsFunTy");
      return replaceNode(module, type, type.argument);
    }, "f :: A"],
    ["puts a block before a semicolon", "f = do a; b", replacing("a", "do\n  x\n  y"), "f = do do\n         x\n         y\n       ; b"],
    ["deletes all that a comment followed", "a = 1 -- one\n  + 2 -- two\n\n-- The end.", listing("HsModule", "decls", () => []), "-- The end."],
  ]);
});

it("the quick writer prints untouched declarations as the slow way does", async () => {
  const corpus = await modulesIn(fileURLToPath(new URL("../../corpus", import.meta.url)));
  const random = new Random(7);
  let quiet = 0;
  for (const module of corpus.map((read) => read()).filter(Boolean)) {
    for (const kind of EDIT_KINDS) {
      const edit = randomEdit(module, kind, random, []);
      if (!edit) continue;
      const printed = printWithComments(edit.module);
      expect(printed.text).toBe(printWithComments(edit.module, { quiet: "none" }).text);
      quiet += printed.quiet.length;
    }
  }
  expect(quiet).toBeGreaterThan(corpus.length);
});
