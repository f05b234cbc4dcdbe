import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { findHaskellFiles, projectOptions } from "../../src/node/index.js";
import { exactprint, read, workIn } from "./harness.js";

const UNDOLLAR = "forall f x. f $ x = f x";
const hasGit = spawnSync("git", ["--version"]).status === 0;

describe("an extension from outside", () => {
  test("is inferred, with a note, also where it takes several", async () => {
    workIn({ "M.hs": "#if A\nf (I# x) = g $ [| 1 |]\n#endif\ny = g $ (# 1, 2 #)\n" });
    const { code, stderr } = await exactprint(["rewrite", UNDOLLAR, "M.hs", "--write"]);
    expect([code, read("M.hs")]).toEqual([0, "#if A\nf (I# x) = g [| 1 |]\n#endif\ny = g (# 1, 2 #)\n"]);
    expect(stderr.match(/(?<=note: read with the )\w+/g).sort()).toEqual([
      "CPP",
      "MagicHash",
      "TemplateHaskell",
      "UnboxedTuples",
    ]);
  });

  test("is inferred from a quoted name", async () => {
    workIn({ "M.hs": "makeLenses ''T\n" });
    expect((await exactprint(["check", "M.hs"])).stderr).toMatch(
      /^M\.hs:1:12: note: .*TemplateHaskell[^\n]*\n$/,
    );
  });

  test("excuses no other fault, and no misaligned line", async () => {
    workIn({ "A.hs": "x = [| 1 |]\ny = (\n", "B.hs": "x = do\n    f\n  g 2\n" });
    expect((await exactprint(["check", "."])).stdout).toContain("0 ok, 2 failed");
  });

  test.each([
    ["n = f $(g 1)\n", UNDOLLAR],
    ["n = f $x y\n", "forall a. x a = z"],
    ["n = f ?x\n", "x = y"],
    ["n = f x# y\n", "forall a. f a = a"],
  ])("may give %j another reading, on which no edit depends", async (line, rule) => {
    workIn({ "M.hs": line });
    const { code, stderr } = await exactprint(["rewrite", rule, "M.hs", "--write"]);
    expect([code, read("M.hs")]).toEqual([0, line]);
    expect(stderr).toMatch(/is on from outside/);
  });

  test("holds back no edit that is right either way", async () => {
    workIn({ "M.hs": "n = f $(g $ 1)\nm = f $ 2\n" });
    await exactprint(["rewrite", UNDOLLAR, "M.hs", "--write"]);
    expect(read("M.hs")).toBe("n = f $(g 1)\nm = f 2\n");
  });

  test("is known to be off by a flag, or by a package that lists the module", async () => {
    const text = "module M where\nn = f $(g 1)\n";
    workIn({ "M.hs": text, "p/M.hs": text, "p/p.cabal": "name: p\nlibrary\n  exposed-modules: M\n" });
    for (const args of [["M.hs", "-XNoTemplateHaskell"], ["p"]])
      expect((await exactprint(["rewrite", UNDOLLAR, ...args])).stdout).toMatch(/^\+n = f ?\(g 1\)/m);
  });
});

describe("Arrows is on by", () => {
  const cabal = (condition) => `name: p\nlibrary\n  if ${condition}\n    default-extensions: Arrows\n`;
  const isOn = (files) => {
    workIn({ "M.hs": "", ...files });
    return projectOptions("M.hs").extensions?.includes("Arrows");
  };

  test.each([
    ["ghc >= 9.2 && < 10", true],
    ["ghc < 9.14", false],
    ["ghc <= 9.14", false],
    ["ghc == 9.*", true],
    ["ghc ^>= 9.14", true],
    ["ghc ^>= { 9.10, 9.12 }", false],
    ["ghc < 8 || (> 9 && < 9.16)", true],
    ["ghc >= 10", false],
  ])("impl(%s): %s", (range, holds) => expect(isOn({ "p.cabal": cabal(`impl(${range})`) })).toBe(holds));

  // prettier-ignore
  test.each([
    ["a cabal script", { "M.hs": "#!/usr/bin/env cabal\n{- cabal:\ndefault-extensions: CPP,\n  Arrows\n-}\n" }],
    ["a stack script", { "M.hs": "#!/usr/bin/env stack\n-- stack script --resolver lts-22 --ghc-options=-XArrows\n" }],
    ["a stack script's block", { "M.hs": '{- stack runghc\n  --package a\n  --ghc-options "-Wall -XArrows"\n-}\n' }],
    ["a library with no section", { "p.cabal": "Name: p\nExposed-Modules: M\nExtensions: Arrows\n" }],
    ["a program with no section", { "p.cabal": "name: p\nexposed-modules: L\n\nExecutable: e\nMain-Is: M.hs\nExtensions: Arrows\n" }],
    ["hpack's aliases", { "package.yaml": "library: {}\nexecutable:\n  main-is: M.hs\n  hs-source-dirs: .\n  default-extensions: Arrows\n" }],
    ["hpack's on", { "package.yaml": "flags:\n  f: {default: On}\nwhen:\n- condition: flag(f)\n  default-extensions: Arrows\n" }],
    ["a condition that is yes", { "package.yaml": "when:\n  condition: yes\n  default-extensions: Arrows\n" }],
    ["hpack's verbatim", { "package.yaml": "library:\n  verbatim:\n    default-extensions: Arrows\n" }],
    ["an included anchor", { "a.yaml": "- &all\n  default-extensions: [Arrows]\n", "package.yaml": "_a: !include a.yaml\n<<: *all\n" }],
    ["a list at the margin", { "package.yaml": "library:\n  default-extensions: [ CPP # ]\n, Arrows\n]\nname: 'p\nq'\n" }],
  ])("%s", (_, files) => expect(isOn(files)).toBe(true));
});

test.each([
  ["package.yaml", "name: [p\n"],
  ["p.cabal", "name: p\n<<<<<<< ours\nlibrary\n"],
])("a %s that cannot be read gives one warning", async (name, text) => {
  workIn({ [name]: text, "A.hs": "a = reverse u.name\n", "src/B.hs": "b = 1\n" });
  const { code, stdout, stderr } = await exactprint(["check", "."]);
  expect([code, stdout]).toEqual([0, "Checked 2 files: 2 ok, 0 failed, 1 warning.\n"]);
  expect(stderr).toMatch(new RegExp(`^${name}:\\d+:\\d+: warning: .*without its settings\n$`));
  expect((await exactprint(["rewrite", "forall f g. f . g = g", "."])).stdout).toBe("");
});

test("headers come from beside the module and from include-dirs", async () => {
  workIn({
    "p.cabal": "name: p\nlibrary\n  hs-source-dirs: src\n  include-dirs: inc\n",
    "inc/a.h": "#define LEVEL 5\n",
    "src/b.h": "#include <a.h>\n#define KEY data\n",
    "src/M.hs": '{-# LANGUAGE CPP #-}\n#include "b.h"\ninfixl LEVEL +\nKEY T = T\n',
  });
  expect(await exactprint(["check", "src"])).toMatchObject({ code: 0, stderr: "" });
});

describe("which files", () => {
  const found = async () => (await findHaskellFiles(["."])).join(" ");

  test("a listed module is never ignored, but one generated from it is", async () => {
    workIn({
      ".gitignore": "Gen\nP.hs\n",
      "p.cabal": "name: p\nlibrary\n  exposed-modules: P\n  if os(windows)\n    other-modules: Gen.A\n",
      "q/package.yaml": "library:\n  source-dirs: src\n",
      ...Object.fromEntries(["Gen/A.hs", "Gen/B.hs", "P.hs", "q/src/Gen/C.hs"].map((name) => [name, ""])),
      "P.y": "{\nmodule P where\n}\n",
      "yacc.y": "%{\n#include <a.h>\n%}\n%%\n",
    });
    expect(await found()).toBe("Gen/A.hs P.y q/src/Gen/C.hs");
  });

  test.skipIf(!hasGit).each(["2", "4"])(
    "nor is a tracked one, in an index of version %s",
    async (version) => {
      workIn({ ".gitignore": "gen\n", "gen/Long/A.hs": "", "gen/Long/B.hs": "", "gen/C.hs": "", "D.hs": "" });
      const env = { PATH: process.env.PATH };
      for (const args of ["init -q", "add -f gen/Long D.hs", `update-index --index-version ${version}`])
        expect(spawnSync("git", args.split(" "), { env }).status).toBe(0);
      expect(await found()).toBe("D.hs gen/Long/A.hs gen/Long/B.hs");
    },
  );
});
