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
