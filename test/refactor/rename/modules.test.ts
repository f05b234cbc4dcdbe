import { describe, expect, it } from "vitest";
import { rename } from "../../../src/refactor/rename/index.js";
import { expectRename, lines, refusal } from "./cases.js";

const queue = lines("module Data.Queue (§, pop) where", "§ = 1", "pop = 2");
const user = (...body: string[]) => lines("module User where", ...body);

describe("imports", () => {
  it.each([
    ["whole", "import Data.Queue", "f = § Data.Queue.§"],
    ["listed", "import Data.Queue (pop, §)", "f = §"],
    ["aliased", "import qualified Data.Queue as Q", "f = Q.§ push `Q.§` 1"],
    ["qualified after the name", "import Data.Queue qualified as Q (§)", "f = Q.§"],
    ["hidden", "import Data.Queue hiding (§)", "push = push"],
    ["unlisted", "import Data.Queue (pop)\nimport Stack", "f = push"],
    ["beside an unknown module", "import Data.Queue\nimport Unknown", "f = §"],
    ["beside a namesake", "import Data.Queue\nimport qualified Stack as S (push)", "f = § S.push"],
    [
      "under a shared alias",
      "import qualified Data.Queue as C\nimport qualified Data.List as C",
      "f = C.§ C.sort",
    ],
    ["with another's name hidden", "import Data.Queue\nimport Stack hiding (push)", "f = §"],
  ])("follows a name imported %s", (_, imports, code) => {
    expectRename({ "Data/Queue.hs": queue, "User.hs": user(imports, code) }, "push", "enqueue", {
      old: "Data.Queue.push",
    });
  });

  it("leaves alone a name that the module does not export", () => {
    const files = {
      "A.hs": lines("module A () where", "§ = 1"),
      "User.hs": user("import A", "import B", "f = push"),
    };
    expectRename(files, "push", "enqueue");
  });

  it("leaves the hiding of a Prelude name alone", () => {
    expectRename(
      lines("module M where", "import Prelude hiding (lookup)", "§ = § Prelude.lookup"),
      "lookup",
      "find",
    );
  });

  it("hides both a type and its constructor after one is renamed", () => {
    const files = {
      "A.hs": lines("module A where", "data § = T"),
      "User.hs": user("import A hiding (T«|, U»)"),
    };
    expectRename(files, "T", "U", { namespace: "type" });
  });

  it("follows the methods of a class that is imported qualified", () => {
    const files = {
      "A.hs": lines("module A (C (§)) where", "class C a where § :: a"),
      "User.hs": user("import qualified A", "instance A.C Int where § = size", "size = A.§"),
    };
    expectRename(files, "size", "count", { old: "A.size" });
  });

  it("follows boot files", () => {
    const files = {
      "A.hs": lines("module A where", "import User", "§ = 1"),
      "A.hs-boot": lines("module A where", "§ :: Int"),
      "User.hs": user("import {-# SOURCE #-} A (§)", "f = §"),
    };
    expectRename(files, "push", "enqueue");
  });
});

describe("re-exports", () => {
  it("follows a chain of modules that never spell the name", () => {
    const files = {
      "Data/Queue.hs": queue,
      "Inner.hs": lines("module Inner (module X) where", "import Data.Queue as X"),
      "Outer.hs": lines(
        "{- module Fake -}",
        "module Outer",
        "  ( -- all of it",
        "  module Inner) where",
        "import Inner",
      ),
      "Named.hs": lines("module Named (O.§) where", "import qualified Outer as O"),
      "User.hs": user("import Named", "import Outer", "f = §"),
    };
    expectRename(files, "push", "enqueue");
    expectRename(files, "push", "enqueue", { old: "Outer.push" });
  });

  it("knows that a module imported only qualified is not re-exported", () => {
    const files = {
      "Data/Queue.hs": queue,
      "Outer.hs": lines("module Outer (module Data.Queue) where", "import qualified Data.Queue"),
      "User.hs": user("import Outer", "import Stack", "f = push"),
    };
    expectRename(files, "push", "enqueue");
  });

  it("follows a field through T (..)", () => {
    const files = {
      "A.hs": lines("module A where", "data T = T {§ :: Int}"),
      "B.hs": lines("module B (T (..)) where", "import A"),
      "C.hs": lines("module C (T (T)) where", "import A"),
      "User.hs": user("import B (T (..))", "f = §"),
      "Other.hs": lines("module Other where", "import C", "import Out", "f = size"),
    };
    expectRename(files, "size", "count");
  });

  it("follows a bundled pattern synonym", () => {
    const files = {
      "A.hs": lines(
        "{-# LANGUAGE PatternSynonyms #-}",
        "module A (T (.., §)) where",
        "data T = T",
        "pattern § = T",
      ),
      "B.hs": lines("module B (T (..)) where", "import A"),
      "User.hs": user("import B (T (§))", "f § = §"),
    };
    expectRename(files, "P", "Q");
  });

  it("reads the fields of a wildcard from another module", () => {
    const files = {
      "Data/Queue.hs": queue,
      "R.hs": lines("module R where", "data R = R {push :: Int}", "data S = S {other :: Int}"),
      "User.hs": user("import Data.Queue", "import qualified R", "f R.R {..} = push", "g R.S {..} = §"),
    };
    expectRename(files, "push", "enqueue", { old: "Data.Queue.push" });
  });
});

describe("modules with one name", () => {
  const main = (code: string) => lines("import Util", code);

  it("keeps each Main apart", () => {
    const files = { "a/Main.hs": main("main = § where\n§ = 1"), "b/Main.hs": main("main = go\ngo = 2") };
    expectRename(files, "go", "run", { old: "a/Main.hs:3:1" });
    expect(refusal({ "a/Main.hs": "go = 1\n", "b/Main.hs": "go = 2\n" }, "Main.go", "run")).toMatch(
      /could mean the function `go` at a\/Main.hs:1:1; the function `go` at b\/Main.hs:1:1/,
    );
  });

  it("imports the nearest", () => {
    const files = {
      "a/Util.hs": lines("module Util where", "§ = 1"),
      "a/Main.hs": main("main = §"),
      "b/Util.hs": lines("module Util where", "go = 1"),
      "b/Main.hs": main("main = go"),
    };
    expectRename(files, "go", "run", { old: "a/Util.hs:2:1" });
  });

  it("refuses when two are equally near", () => {
    const util = lines("module Util where", "go = 1");
    const files = { "a/Util.hs": util, "b/Util.hs": util, "c/Main.hs": main("main = go") };
    expect(refusal(files, "a/Util.hs:2:1", "run")).toMatch(/^c\/Main.hs:2:8: cannot tell whether this is/);
  });
});

it("parses only the files that can matter", () => {
  const parsed = new Set<string>();
  const texts = {
    "A.hs": lines("module A where", "push = 1"),
    "All.hs": lines("module All (module A) where", "import A", "import Bystander"),
    "User.hs": user("import All", "import Bystander", "f = push"),
    "Bystander.hs": lines("module Bystander where", "import A", "pushes = 1"),
  };
  const sources = Object.entries(texts).map(([path, text]) => ({
    path,
    text,
    get options() {
      parsed.add(path);
      return {};
    },
  }));
  expect(rename(sources, "push", "enqueue").changes.map(({ path }) => path)).toEqual(["A.hs", "User.hs"]);
  expect([...parsed].sort()).toEqual(["A.hs", "All.hs", "User.hs"]);
});

it("passes over a broken file that cannot see the name", () => {
  expectRename(
    { "Data/Queue.hs": queue, "User.hs": user("f = = push"), "Worse.hs": "module ( push" },
    "push",
    "enqueue",
  );
});
