import { statSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PACKAGE_NAMES } from "../../src/semantics/library/table.generated.js";
import {
  isKnownPackage,
  type LibraryExport,
  libraryModule,
  packagesExposing,
} from "../../src/semantics/library/table.js";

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
