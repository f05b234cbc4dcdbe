// Commands on projects whose builds know more than their modules say.
import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { lines } from "../support/editing.js";
import { exactprint, read, workIn } from "./harness.js";

const cabal = (name: string, ...more: string[]) =>
  lines("cabal-version: 2.4", `name: ${name}`, "version: 0", ...more);
const program = (depends: string, ...more: string[]) =>
  cabal("app", "executable app", "  main-is: Main.hs", `  build-depends: ${depends}`, ...more);
const write = (...args: string[]) => exactprint([...args, ".", "--write"]);
const TH = "{-# LANGUAGE TemplateHaskell, QuasiQuotes #-}";

describe("versions", () => {
  const main = lines(
    "import Control.Monad.State",
    "import Control.Monad (forever)",
    "main = evalStateT (forever get) ()",
  );
  test.each([
    ["mtl >= 2.2 && < 2.3", false],
    ["mtl >= 2.2", true],
  ])("whether an import beside %s is needed", async (bounds, stays) => {
    workIn({ "app.cabal": program(`base, ${bounds}`), "Main.hs": main });
    await write("tidy-imports");
    expect(read("Main.hs").includes("(forever)")).toBe(stays);
  });
});

describe("generators", () => {
  test("a lens follows its field", async () => {
    workIn({
      "M.hs": lines(
        TH,
        "module M where",
        "import Control.Lens",
        "data P = P {_age :: Int}",
        "makeLenses ''P",
        "older = age +~ 1",
      ),
    });
    await write("rename", "_age", "_years");
    expect(read("M.hs")).toContain("older = years +~ 1");
  });

  test("a route's handler is used, and a neighbour is not", async () => {
    const text = lines(
      TH,
      "import Yesod.Core",
      "data A = A",
      'mkYesod "A" [parseRoutes|',
      "/ HomeR GET",
      "|]",
      "getHomeR = pure ()",
      "getGoneR = pure ()",
      "main = warp 1 A",
    );
    workIn({ "Main.hs": text });
    await write("unused");
    expect(read("Main.hs")).toBe(text.replace("getGoneR = pure ()\n", ""));
  });

  test("a module that a test driver finds keeps its ending", async () => {
    workIn({
      "Spec.hs": "{-# OPTIONS_GHC -F -pgmF hspec-discover #-}\n",
      "TaxSpec.hs": lines("module TaxSpec where", "spec = pure ()"),
    });
    expect((await write("rename-module", "TaxSpec", "TaxChecks")).stderr).toContain("hspec-discover");
  });

  test("a project describes its own", async () => {
    const text = lines(
      TH,
      "import Acme.TH (wire)",
      "data Job = Job",
      "wire ''Job",
      "runJob = Job",
      "idle = Job",
      "main = pure ()",
    );
    workIn({
      "app.cabal": program("base, acme"),
      "exactprint.yaml": lines("generators:", "  - name: wire", '    uses: ["run{type}"]'),
      "Main.hs": text,
    });
    await write("unused");
    expect(read("Main.hs")).toBe(text.replace("idle = Job\n", ""));
  });

  test("an unknown key is an error with its line", async () => {
    workIn({
      "app.cabal": program("base"),
      "exactprint.yaml": lines("version: 1", "rots: [main]"),
      "Main.hs": "main = pure ()\n",
    });
    expect((await write("unused")).stderr).toMatch(/exactprint\.yaml:2:1: .*rots/);
  });
});

describe("packages", () => {
  test("an entry point that a package file names is a root", async () => {
    workIn({
      "app.cabal": program("base", "  ghc-options: -main-is begin"),
      "Main.hs": lines("module Main where", "begin = pure ()", "idle = 1"),
    });
    await write("unused");
    expect(read("Main.hs")).toBe(lines("module Main where", "begin = pure ()"));
  });

  test("a project that lacks a listed package stops `unused`, and only for itself", async () => {
    const main = lines("main = pure ()", "idle = 1");
    workIn({
      "a/cabal.project": "packages: . gone\n",
      "a/app.cabal": program("base"),
      "a/Main.hs": main,
      "b/app.cabal": program("base"),
      "b/Main.hs": main,
    });
    expect(await exactprint(["unused", "a"])).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining("gone is listed here but absent"),
    });
    await write("unused");
    expect([read("a/Main.hs"), read("b/Main.hs")]).toEqual([main, "main = pure ()\n"]);
  });

  test("a nested work tree is no part of the project", async () => {
    const old = "module M where\nold = 1\n";
    workIn({ "M.hs": old });
    for (const args of [
      "init -q",
      "add .",
      "-c user.name=a -c user.email=a@b commit -qm a",
      "worktree add -q wt",
    ])
      execFileSync("git", args.split(" "));
    await write("rename", "old", "new");
    expect([read("M.hs"), read("wt/M.hs")]).toEqual(["module M where\nnew = 1\n", old]);
  });
});

describe("the language", () => {
  test("an import serves only its own level", async () => {
    const text = lines(
      "{-# LANGUAGE ExplicitLevelImports, TemplateHaskell #-}",
      "import Data.List (sort)",
      "import splice Data.List (sort)",
      "main = print (sort $(head (sort [])))",
    );
    workIn({ "Main.hs": text });
    await write("tidy-imports");
    expect(read("Main.hs")).toBe(text);
  });

  test("an import stays for its orphan rule", async () => {
    const main = lines("import Fast", "main = pure ()");
    workIn({
      "Fast.hs": lines(
        "module Fast where",
        '{-# RULES "twice" forall x. reverse (reverse x) = x #-}',
        "fast = 1",
      ),
      "Main.hs": main,
    });
    await write("tidy-imports");
    expect(read("Main.hs")).toBe(main);
  });

  test("a name follows into a doctest's set-up and a bold link", async () => {
    workIn({
      "M.hs": lines(
        "module M where",
        "-- $setup",
        "-- >>> let two = old + 1",
        "",
        "-- | See __'old'__.",
        "old = 1",
      ),
    });
    await write("rename", "old", "new");
    expect(read("M.hs")).not.toContain("old");
  });
});
