import { expect, test } from "vitest";
import { addImport, editEveryBranch } from "../../src/index.js";
import { lines } from "../support/editing.js";

test("an import that one configuration adds above a changed one does not double that", () => {
  const text = (...imports: string[]) =>
    lines(
      "{-# LANGUAGE CPP #-}",
      "module M where",
      "import A",
      ...imports,
      "import D",
      "#ifdef X",
      "x = 1",
      "#endif",
    );
  const edited = editEveryBranch(text("import C (a)"), (module) =>
    addImport(module.decls.length > 0 ? addImport(module, "import B") : module, "import C (b)"),
  );
  expect(edited).toBe(text("import B", "import C (a, b)"));
});
