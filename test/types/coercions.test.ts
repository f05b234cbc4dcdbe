import { expect, it } from "vitest";
import { encodeCoercing } from "../../scripts/library-table/coercing.js";
import { createProject, tidyImports } from "../../src/index.js";
import { memberNeedsOf } from "../../src/types/coercions.js";

const AGE = "module Age where\nnewtype Age = Age Int\n";

function projectOf(helper, use) {
  return createProject([
    { path: "Age.hs", text: AGE },
    {
      path: "Helper.hs",
      text: `{-# LANGUAGE GHC2021, CPP, TemplateHaskell #-}\nmodule Helper where\n${helper}\n`,
    },
    {
      path: "M.hs",
      text: `{-# LANGUAGE CPP, TemplateHaskell #-}\nmodule M where\nimport Age (Age (Age))\nimport Helper\nyears :: Age -> Int\nyears = ${use}\n`,
    },
  ]);
}

it.each([
  ["a signature", "import Data.Coerce\nconvert :: Coercible a b => a -> b\nconvert = coerce"],
  ["a binding with no signature", "import Data.Coerce\nconvert x = coerce x"],
  [
    "another build",
    "import Data.Coerce\n#ifndef A\nconvert :: a -> Int\n#else\nconvert :: Coercible a b => a -> b\n#endif\nconvert = undefined",
  ],
  ["a macro", "import Data.Coerce\n#define CAST coerce\nconvert x = CAST x"],
  ["a splice", "import Data.Coerce\n$([d| convert x = coerce x |])"],
  ["a partial signature", "import Data.Coerce\nconvert :: _ => a -> b\nconvert x = coerce x"],
  [
    "the context of an instance",
    "import Data.Coerce\nclass C a b where convert :: a -> b\ninstance Coercible a b => C a b where convert = coerce",
  ],
])("keeps a constructor for a coercion that another module asks for in %s", (_, helper) => {
  expect(tidyImports(projectOf(helper, "convert"), { paths: ["M.hs"] }).changes).toEqual([]);
});

it.each([
  ["a macro", "CAST\n#define CAST coerce"],
  ["its own splice", "$([| coerce |])"],
  ["an imported quotation", "$(quoted)"],
])("keeps a constructor for a coercion in %s", (_, use) => {
  const quoted = use.includes("quoted") ? "quoted = [| coerce |]" : "";
  const project = createProject([
    { path: "Age.hs", text: AGE },
    {
      path: "Helper.hs",
      text: `{-# LANGUAGE TemplateHaskell #-}\nmodule Helper where\nimport Data.Coerce (${quoted && "coerce"})\n${quoted}\n`,
    },
    {
      path: "M.hs",
      text: `{-# LANGUAGE CPP, TemplateHaskell #-}\nmodule M where\nimport Age (Age (Age))\nimport Data.Coerce\nimport Helper\nyears :: Age -> Int\nyears = ${use}\n`,
    },
  ]);
  const [change] = tidyImports(project, { paths: ["M.hs"] }).changes;
  expect(change.text).toContain("import Age (Age (Age))");
});

it("types nothing where other modules keep their coercions to themselves", () => {
  const project = projectOf(
    "import Data.Coerce\nconvert :: a -> Int\nconvert _ = coerce (1 :: Int)",
    "convert",
  );
  const [{ ast }] = project.parse("M.hs");
  expect(memberNeedsOf(project.model.namesIn(ast, project.fileAt("M.hs")), ast.decls).decls).toEqual([]);
  expect(tidyImports(project, { paths: ["M.hs"] }).changes[0].text).toContain("import Age (Age)\n");
});

it("follows the two classes through a library's synonyms, instances and signatures", () => {
  const coercible = ["#ghc-prim:GHC.Types Coercible", "a", "b"];
  const records = new Map([
    [
      "acme:Acme",
      {
        types: { Like: { sort: "synonym", meaning: coercible }, Box: { sort: "data" } },
        instances: [{ type: ["#base:GHC.Show Show", "#acme:Acme Box"], context: ["#acme:Acme Like"] }],
        values: {
          box: "#acme:Acme Box",
          cast: { c: ["#acme:Acme Like"], b: "b" },
          plain: "#base:GHC.Show Show",
        },
      },
    ],
  ]);
  const names = encodeCoercing(records)
    .COERCING.split("\n")
    .filter((line) => line.startsWith("acme"));
  expect(names).toEqual(["acme:Acme Box", "acme:Acme Like", "acme:Acme box", "acme:Acme cast"]);
});
