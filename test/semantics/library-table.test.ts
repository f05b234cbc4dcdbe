import { statSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PACKAGE_NAMES } from "../../src/semantics/library/table.generated.js";
import {
  isKnownPackage,
  type LibraryExport,
  libraryModule,
  packagesExposing,
} from "../../src/semantics/library/table.js";
import {
  CONTESTED_NAMES,
  LIBRARY_FIXITY_ROWS,
  PRELUDE_OPERATORS,
} from "../../src/syntax/library-fixities.generated.js";

/** What the most used module of this name exports. */
function exported(module: string, name: string, namespace = "value"): LibraryExport | undefined {
  return libraryModule(packagesExposing(module)[0], module)?.exports.find(
    (item) => item.name === name && item.namespace === namespace,
  );
}

describe("the library table", () => {
  it("tells Parsec's <|> from base's", () => {
    expect(exported("Text.Parsec", "<|>")).toEqual({
      name: "<|>",
      namespace: "value",
      sort: "function",
      module: "Text.Parsec.Prim",
      package: "parsec",
      fixity: { associativity: "right", precedence: 1 },
    });
    expect(exported("Control.Applicative", "<|>")).toEqual({
      name: "<|>",
      namespace: "value",
      sort: "method",
      module: "GHC.Base",
      package: "base",
      parent: "Alternative",
      fixity: { associativity: "left", precedence: 3 },
    });
  });

  it("tells Data.Map's \\\\ from Data.List's", () => {
    expect(exported("Data.Map", "\\\\")?.fixity).toEqual({ associativity: "left", precedence: 9 });
    expect(exported("Data.List", "\\\\")?.fixity).toEqual({ associativity: "none", precedence: 5 });
  });

  it("gives every re-export the one definition", () => {
    for (const module of ["Prelude", "Data.List", "BasePrelude", "RIO"]) {
      expect(exported(module, "map")).toMatchObject({ module: "GHC.Base", package: "base" });
    }
  });

  it("follows a module that a package re-exports whole", () => {
    expect(packagesExposing("GHC.Num.Integer")).toEqual(["base", "ghc-bignum"]);
    expect(exported("GHC.Num.Integer", "Integer", "type")?.package).toBe("ghc-bignum");
  });

  it("gives the fields of a constructor in order", () => {
    expect(exported("Data.Tree", "Node")).toMatchObject({
      parent: "Tree",
      fields: ["rootLabel", "subForest"],
    });
    expect(exported("Data.Tree", "rootLabel")).toMatchObject({ sort: "field", parent: "Tree" });
    expect(exported("Prelude", "Just")?.fields).toEqual([]);
  });

  it("gives the parent of a bundled pattern, and of a method exported without its class", () => {
    expect(exported("Data.Sequence", ":<|")).toMatchObject({ sort: "pattern synonym", parent: "Seq" });
    expect(exported("Data.List", "foldr")?.parent).toBe("Foldable");
  });

  it("has the names wired into GHC, but no built-in syntax", () => {
    expect(exported("Prelude", "seq")).toMatchObject({
      module: "GHC.Prim",
      package: "ghc-prim",
      fixity: { associativity: "right", precedence: 0 },
    });
    expect(exported("GHC.Exts", "+#")?.fixity).toEqual({ associativity: "left", precedence: 6 });
    expect(exported("Data.Coerce", "coerce")?.module).toBe("GHC.Prim");
    expect(exported("Data.Kind", "Type", "type")?.module).toBe("GHC.Types");
    expect(exported("GHC.Exts", "TYPE", "type")?.module).toBe("GHC.Prim");
    expect(exported("Prelude", "True")).toMatchObject({ sort: "constructor", parent: "Bool" });
    expect(exported("GHC.Tuple", "()")).toBeUndefined();
    expect(exported("GHC.Types", ":")).toBeUndefined();
  });

  it("names a field under DuplicateRecordFields by its label", () => {
    expect(exported("Database.Persist.Sql.Types.Internal", "unSqlReadBackend")).toMatchObject({
      sort: "field",
      parent: "SqlReadBackend",
    });
  });

  it("marks what only later releases export, and keeps its definition", () => {
    expect(exported("Prelude", "foldl'")).toEqual({
      ...exported("Data.List", "foldl'"),
      releases: 0b111000000,
    });
    expect(exported("Prelude", "foldl")?.releases).toBeUndefined();
    expect(exported("Data.Bits", ".^.")).toMatchObject({
      fixity: { associativity: "left", precedence: 6 },
      releases: 0b111111000,
    });
  });

  it("has the modules of later releases", () => {
    expect(exported("Data.Foldable1", "foldMap1")).toMatchObject({ sort: "method", parent: "Foldable1" });
    expect(exported("System.OsPath", "</>")).toMatchObject({ package: "filepath", sort: "function" });
  });

  it("names the orphan instances that an import brings", () => {
    expect(libraryModule("base", "Text.Show.Functions")?.orphanModules).toEqual(["Text.Show.Functions"]);
    expect(libraryModule("base", "Data.List")?.orphanModules).toEqual([]);
  });

  it("puts the most used package first, and knows nothing of other names", () => {
    expect(packagesExposing("Control.Monad.State")).toEqual(["mtl", "monads-tf"]);
    for (const module of ["", "A", "Data.Ma", "Zzz"]) expect(packagesExposing(module)).toEqual([]);
    expect(libraryModule("base", "Data.Map")).toBeUndefined();
    expect(isKnownPackage("QuickCheck")).toBe(true);
    expect(isKnownPackage("bas")).toBe(false);
  });

  it("reads a module once", () => {
    expect(libraryModule("base", "Prelude")).toBe(libraryModule("base", "Prelude"));
  });

  it("holds over a thousand packages in under 3 MB", () => {
    expect(PACKAGE_NAMES.split(" ").length).toBeGreaterThan(1000);
    const file = new URL("../../src/semantics/library/table.generated.ts", import.meta.url);
    expect(statSync(file).size).toBeLessThan(3_000_000);
  });
});

describe("fixities by spelling", () => {
  it.each([
    ["<|>", "left", 3],
    ["\\\\", "none", 5],
    [":", "right", 5],
    ["^.", "left", 8],
    [".:", "left", 9],
    ["shouldBe", "none", 1],
    ["deepseq", "right", 0],
  ])("takes %s for %s %i", (name, associativity, precedence) => {
    const rows = LIBRARY_FIXITY_ROWS.filter(([, , names]) => names.split(" ").includes(name));
    expect(rows).toEqual([[associativity, precedence, expect.any(String)]]);
  });

  it("knows on which names the libraries disagree", () => {
    const contested = CONTESTED_NAMES.split(" ");
    expect(contested).toEqual(expect.arrayContaining(["<|>", "\\\\", "elem", "<+>", ".="]));
    for (const name of ["$", ".", ">>=", "<*>"]) expect(contested).not.toContain(name);
  });

  it("knows which come from Prelude", () => {
    const inPrelude = PRELUDE_OPERATORS.split(" ");
    expect(inPrelude).toEqual(expect.arrayContaining(["$", "<>", "elem", "seq"]));
    for (const name of ["<|>", "~"]) expect(inPrelude).not.toContain(name);
  });
});
