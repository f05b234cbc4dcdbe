import { expect, test } from "vitest";
import { moveDefinition } from "../../src/index.js";
import { lines } from "../support/editing.js";
import { changed } from "./support.js";

const CPP = "{-# LANGUAGE CPP #-}";
const A = lines(
  CPP,
  "module A",
  "  ( a",
  "#ifdef FAST",
  "  , fast",
  "#endif",
  "  , b",
  "  ) where",
  "",
  "#ifdef FAST",
  "a = fast",
  "#else",
  "a = ()",
  "#endif",
  "",
  "b = ()",
  "",
  "#ifdef FAST",
  "fast = ()",
  "#endif",
);
const B = lines(
  CPP,
  "module B where",
  "import A (a)",
  "#if defined(FAST)",
  "import A (fast)",
  "#endif",
  "#if defined(FAST)",
  "z = (a, fast)",
  "#endif",
);

test("a definition that only some configurations have is exported and imported under its conditions", () => {
  const after = changed({ "A.hs": A, "B.hs": B }, (project) => moveDefinition(project, "fast,b", "N"));
  expect(after["N.hs"]).toContain(
    lines("module N", "  ( b", "#ifdef FAST", "  , fast", "#endif", "  ) where"),
  );
  expect(after["A.hs"]).toContain(
    lines("  ( a", "  ) where", "", "#ifdef FAST", "import N (fast)", "#endif"),
  );
  expect(after["B.hs"]).toBe(B.replace("import A (fast)", "import N (fast)"));
});

test("an export list of one line is whole without the conditional name", () => {
  const C = lines("module C (c) where", "", "c = ()");
  const after = changed({ "A.hs": A, "C.hs": C }, (project) => moveDefinition(project, "fast", "C"));
  expect(after["C.hs"]).toContain(
    lines(CPP, "", "module C (c", "#ifdef FAST", "  , fast", "#endif", "  ) where"),
  );
});
