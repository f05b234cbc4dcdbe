import { describe, expect, it } from "vitest";
import { addExport, removeExport } from "../../src/edit/header/exports.js";
import { addImport, removeImport } from "../../src/edit/header/imports.js";
import { addLanguagePragma, removeLanguagePragma } from "../../src/edit/header/pragmas.js";
import { edited, moduleOf } from "../support/editing.js";

const CPP = "{-# LANGUAGE CPP #-}\n";

/** Each case: what it shows, the text, the argument, and the text after; none if the module must come back. */
function check(edit: (module, argument) => unknown, cases: [string, string, unknown, string?][]) {
  it.each(cases.map(([title, ...rest]) => ({ title, rest })))(
    "$title",
    ({ rest: [before, argument, after] }) => {
      const module = moduleOf(`${before}\n`);
      if (after === undefined) expect(edit(module, argument)).toBe(module);
      else expect(edited(`${before}\n`, (each) => edit(each, argument))).toBe(`${after}\n`);
    },
  );
}

describe("addImport", () => {
  // prettier-ignore
  check(addImport, [
    ["follows the header", "module M where\n\n-- | One.\nx = 1", "import A", "module M where\n\nimport A\n\n-- | One.\nx = 1"],
    ["keeps the order", "import A\nimport C", "B (b)", "import A\nimport B (b)\nimport C"],
    ["goes last without an order", "import C\nimport A", "B", "import C\nimport A\nimport B"],
    ["joins its relatives", "import Z.A\nimport Z.C\n\nimport A.A", "Z.B", "import Z.A\nimport Z.B\nimport Z.C\n\nimport A.A"],
    ["can head a group", "import Z.A\n\nimport A.C", "A.B", "import Z.A\n\nimport A.B\nimport A.C"],
    ["keeps qualified imports apart", "import B\nimport D\n\nimport qualified A\nimport qualified E", "qualified C", "import B\nimport D\n\nimport qualified A\nimport qualified C\nimport qualified E"],
    ["puts qualified after the name", "import A qualified as X", "qualified B as Y", "import A qualified as X\nimport B qualified as Y"],
    ["puts qualified before the name", "import qualified A", "B qualified", "import qualified A\nimport qualified B"],
    ["pads like the rest", "import           A\nimport qualified C", "B (b)", "import           A\nimport           B (b)\nimport qualified C"],
    ["merges in order", "import A (T, a, c)", "A (b, U)", "import A (T, U, a, b, c)"],
    ["merges at the end", "import A (c, a)", "A (b)", "import A (c, a, b)"],
    ["merges in the list's style", "import A\n  ( a\n  , c\n  )", "A (b)", "import A\n  ( a\n  , b\n  , c\n  )"],
    ["merges members", "import A (T (X, Z), U, V (W))", "A (T (Y), U (..), V)", "import A (T (X, Y, Z), U (..), V (W))"],
    ["widens a list", "import A (a)", "A", "import A"],
    ["unhides", "import A hiding (a, b)", "A (a)", "import A hiding (b)"],
    ["unhides the last name", "import A hiding (a)", "A (a)", "import A"],
    ["tells aliases apart", "import qualified A as X", "qualified A as Y", "import qualified A as X\nimport qualified A as Y"],
    ["does not merge with a qualified import", "import qualified A (a)", "A (b)", "import A (b)\nimport qualified A (a)"],
    ["is content with an open import", "import A", "A (a)"],
    ["is content with all members", "import A (T (..), (<+>))", "A (T (X), (<+>))"],
    ["is content with what is not hidden", "import A hiding (a)", "A (b)"],
    ["is content with the same hiding", "import A hiding (T (..))", "A hiding (T (..))"],
    ["does not merge into an #if", `${CPP}import A\n#ifndef X\nimport B (a)\n#endif`, "B (b)", `${CPP}import A\nimport B (b)\n#ifndef X\nimport B (a)\n#endif`],
    ["does not count on an #if", `${CPP}#ifndef X\nimport A\n#endif`, "A", `${CPP}import A\n#ifndef X\nimport A\n#endif`],
    ["stays out of an #if in a list", `${CPP}import A (a\n#ifndef X\n  , b\n#endif\n  )`, "A (c)", `${CPP}import A (a\n  , c\n#ifndef X\n  , b\n#endif\n  )`],
  ]);

  it("refuses text that is not one import", () => {
    expect(() => addImport(moduleOf(""), "import A\nx = 1")).toThrow("<addImport>:2:1:");
  });
});

describe("removeImport", () => {
  // prettier-ignore
  check((module, [name, ...names]) => removeImport(module, name, names.length > 0 ? names : undefined), [
    ["removes each import of the module", "import A -- a\nimport B\nimport qualified A as X", ["A"], "import B"],
    ["removes names", "import A (a, (<+>), T (..), b)", ["A", "a", "(<+>)", "T"], "import A (b)"],
    ["removes members", "import A (T (X, Y), U (Z))", ["A", "X", "Z"], "import A (T (Y), U)"],
    ["removes an import with its last name", "import A (a)\nimport B", ["A", "a"], "import B"],
    ["keeps the Prelude out", "import Prelude (a)", ["Prelude", "a"], "import Prelude ()"],
    ["leaves hidden names hidden", "import A hiding (a)\nimport A ()", ["A", "a"]],
    ["leaves other modules", "import A.B", ["A"]],
  ]);
});

describe("addExport", () => {
  // prettier-ignore
  check(addExport, [
    ["goes last", "module M (b) where", "a", "module M (b, a) where"],
    ["keeps an order", "module M (a, c, d) where", "b", "module M (a, b, c, d) where"],
    ["keeps the style", "module M\n  ( b, -- first\n    a,\n  )\nwhere", "module N", "module M\n  ( b, -- first\n    a,\n    module N,\n  )\nwhere"],
    ["merges", "module M (T) where", "T (..)", "module M (T (..)) where"],
    ["is content with the same item", "module M (a) where", "a"],
    ["needs no list for what the module defines", "module M where\ndata T = T { field :: Int }", "field"],
    ["starts a list for a re-export", "module M where\nimport N", "module N", "module M (module M, module N) where\nimport N"],
    ["starts a header", "main = f", "f", "module Main (main, f) where\n\nmain = f"],
  ]);

  it("refuses text that is not an item", () => {
    expect(() => addExport(moduleOf("module M () where"), "a) where\nx = (1) --")).toThrow(
      "is not an export item",
    );
  });
});

describe("removeExport", () => {
  check(removeExport, [
    ["removes a name", "module M (a, T (..), b) where", "T", "module M (a, b) where"],
    ["removes a module", "module M (module N, N) where", "module N", "module M (N) where"],
    ["keeps an empty list", "module M (a) where", "a", "module M () where"],
    ["leaves a module with no list", "module M where", "a"],
  ]);
});

const on = (...names: string[]) => names.map((name) => `{-# LANGUAGE ${name} #-}`).join("\n");

describe("addLanguagePragma", () => {
  // prettier-ignore
  check(addLanguagePragma, [
    ["is the first", "-- | Docs.\nmodule M where", "GADTs", `${on("GADTs")}\n\n-- | Docs.\nmodule M where`],
    ["follows a shebang", "#!/usr/bin/env runghc\nmain = x", "GADTs", `#!/usr/bin/env runghc\n${on("GADTs")}\n\nmain = x`],
    ["keeps the order", on("Arrows", "Strict"), "GADTs", on("Arrows", "GADTs", "Strict")],
    ["goes last without an order", on("Strict", "Arrows"), "GADTs", on("Strict", "Arrows", "GADTs")],
    ["joins a list", on("Arrows, Strict"), "GADTs", on("Arrows, GADTs, Strict")],
    ["lines up", on("Arrows      ", "TypeFamilies"), "GADTs", on("Arrows      ", "GADTs       ", "TypeFamilies")],
    ["copies the spelling", "{-# language Arrows #-}", "GADTs", "{-# language Arrows #-}\n{-# language GADTs #-}"],
    ["overrules the opposite", on("Arrows", "NoGADTs"), "GADTs", on("Arrows", "GADTs")],
    ["undoes an implication last", on("TypeFamilies"), "NoMonoLocalBinds", on("TypeFamilies", "NoMonoLocalBinds")],
    ["stays out of an #if", `${CPP}#ifndef X\n${on("GADTs")}\n#endif`, "GADTs", `${on("CPP", "GADTs")}\n#ifndef X\n${on("GADTs")}\n#endif`],
    ["is content with the same pragma", on("Arrows, GADTs"), "GADTs"],
  ]);

  it("refuses what is not a name", () => {
    expect(() => addLanguagePragma(moduleOf(""), "GADTs #-}")).toThrow("is not the name of an extension");
  });
});

describe("removeLanguagePragma", () => {
  check(removeLanguagePragma, [
    ["removes a pragma", on("Arrows", "GADTs", "Strict"), "GADTs", on("Arrows", "Strict")],
    ["removes from a list", on("GADTs, Strict"), "GADTs", on("Strict")],
    ["leaves the rest", on("Strict"), "GADTs"],
  ]);
});

it("puts a first pragma below a licence, and above a Haddock header that names one", () => {
  const withPragma = (text: string) => edited(text, (module) => addLanguagePragma(module, "GADTs"));
  expect(withPragma("-- Copyright Me\n\n-- | Docs.\nmodule M where\n")).toBe(
    "-- Copyright Me\n\n{-# LANGUAGE GADTs #-}\n\n-- | Docs.\nmodule M where\n",
  );
  expect(withPragma("-- |\n-- Copyright: Me\nmodule M where\n")).toMatch(/^\{-# LANGUAGE/);
});

it("keeps the empty line below the imports when the last import goes", () => {
  const text = "module M where\nimport A\n\nx = 1\n";
  expect(edited(text, (module) => removeImport(module, "A"))).toBe("module M where\n\nx = 1\n");
});
