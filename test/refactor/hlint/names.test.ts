import { describe, expect, test } from "vitest";
import { comment, outcome, remove, replace, type StepIn, unbracket } from "./hints.js";

const useId = replace("Expr", "\\k -> k", "id");
const hint = (template: string) => replace("Expr", "old", template);

describe("a name that a template brings in", () => {
  test.each([
    ["f id = g (\\k -> k)\n", "it would use id, which is a local variable here"],
    ["f = g (\\k -> k) where id = 1\n", "it would use id, which is a local variable here"],
    ["id = 1\nf = g (\\k -> k)\n", "it would use id, which this module defines for itself"],
  ])("is not captured in %j", (text, reason) => {
    expect(outcome(text, [useId])).toEqual({ text, skipped: [reason] });
  });

  test("may be a local variable elsewhere", () => {
    expect(outcome("e id = id\nf = \\k -> k\n", [useId]).text).toBe("e id = id\nf = id\n");
  });

  test("may be one of the module's own that no library has", () => {
    expect(outcome("mine = 1\nf = old\n", [hint("mine")]).text).toBe("mine = 1\nf = mine\n");
  });
});

test("the parentheses of a macro from a header stay", () => {
  const text = '{-# LANGUAGE CPP #-}\n#include "m.h"\nv = ASSERT(p) + Just(q)\n';
  expect(outcome(text, [unbracket("p"), unbracket("q")])).toEqual({
    text: text.replace("Just(q)", "Just q"),
    skipped: ["it would change the call of ASSERT, which looks like a CPP macro"],
  });
});

describe("tidying", () => {
  const dropPragma = comment("ModifyComment", "{-# LANGUAGE GADTs #-}", "");
  // prettier-ignore
  const cases: [name: string, before: string, hint: StepIn | StepIn[], after: string][] = [
    ["extends an import", "import Data.List (nub)\nv = old\n", hint("sortOn f"), "import Data.List (nub, sortOn)\nv = sortOn f\n"],
    ["imports a constructor", "import A ()\nv = old\n", hint("Down"), "import A ()\nimport Data.Ord (Down (Down))\nv = Down\n"],
    ["imports a name that hlint writes in full", "import A ()\nv = old\n", hint("Data.Maybe.isJust"), "import A ()\nimport Data.Maybe (isJust)\nv = isJust\n"],
    ["imports a qualifier where the bare name is taken", "import A ()\nv isJust = old\n", hint("Data.Maybe.isJust"), "import A ()\nimport qualified Data.Maybe\nv isJust = Data.Maybe.isJust\n"],
    ["extends the Prelude", "import Prelude (map)\nv = old\n", hint("sum"), "import Prelude (map, sum)\nv = sum\n"],
    ["sees a re-export", "import Data.Functor\nv = old\n", hint("void"), "import Data.Functor\nv = void\n"],
    ["trusts a prelude", "import My.Prelude\nv = old\n", hint("void"), "import My.Prelude\nv = void\n"],
    ["adds a pragma", "module M where\nv = f (old)\n", hint("(, 1)"), "{-# LANGUAGE TupleSections #-}\n\nmodule M where\nv = f (, 1)\n"],
    ["knows the editions", "{-# LANGUAGE GHC2021 #-}\nv = old\n", hint("(, 1)"), "{-# LANGUAGE GHC2021 #-}\nv = (, 1)\n"],
    ["drops a pragma's line", "-- M\r\n{-# LANGUAGE GADTs #-}\r\nv = 1\r\n", dropPragma, "-- M\r\nv = 1\r\n"],
    ["starts no file with a blank line", "{-# LANGUAGE GADTs #-}\n\nv = 1\n", dropPragma, "v = 1\n"],
    ["keeps an import's style", "import A (b)\nimport A (c)\n", [replace("Import", "import A (b)", "import A ( b, c )"), remove("Import", "import A (c)")], "import A (b, c)\n"],
  ];
  test.each(cases)("%s", (_, before, steps, after) => {
    expect(outcome(before, [steps], { tidy: true })).toEqual({ text: after, skipped: [] });
  });
});
