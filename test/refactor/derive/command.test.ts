import { describe, expect, it } from "vitest";
import { exactprint, read, workIn } from "../../cli/harness.js";
import { lines } from "../../support/editing.js";

const PAIR = lines("module Pair where", "", "data Pair = Pair Int Int deriving (Eq, Enum)");

describe("exactprint derive", () => {
  it("prints a diff, says what stays and why, and changes nothing", async () => {
    workIn({ "Pair.hs": PAIR });
    const { code, stdout, stderr } = await exactprint(["derive", "Pair.hs"]);
    expect(code).toBe(0);
    expect(stdout).toContain("+  Pair a1 a2 == Pair b1 b2 = a1 == b1 && a2 == b2\n");
    expect(stderr).toMatch(/^Pair\.hs:3:40: .*Enum of Pair stays as it is: it needs/m);
    expect(read("Pair.hs")).toBe(PAIR);
  });

  it("indents methods as the file does, or as --indent says", async () => {
    workIn({ "M.hs": lines("main = do", "    pure ()", "data A = A Int deriving (Eq)") });
    expect((await exactprint(["derive", "."])).stdout).toContain("\n+    A a == A b = a == b\n");
    expect((await exactprint(["derive", ".", "--indent", "3"])).stdout).toContain("\n+   A a == A b");
  });

  it("writes only what --class and --type choose", async () => {
    workIn({ "M.hs": lines("data A = A deriving (Eq, Show)", "data B = B deriving (Eq, Show)") });
    const { code } = await exactprint(["derive", "--class", "Show", "--type", "B", "--write", "."]);
    expect(code).toBe(0);
    expect(read("M.hs").match(/^instance .*/gm)).toEqual(["instance Show B where"]);
  });

  it("reads the modules that a file imports, and leaves them alone", async () => {
    const box = lines("module Lib.Box where", "data Box a b = Box b deriving Eq");
    workIn({
      "src/Lib/Box.hs": box,
      "src/Lib/Use.hs": lines(
        "module Lib.Use where",
        "import Lib.Box",
        "data U a b = U (Box a b) deriving Eq",
      ),
    });
    await exactprint(["derive", "--write", "src/Lib/Use.hs"]);
    expect(read("src/Lib/Use.hs")).toContain("instance Eq b => Eq (U a b) where");
    expect(read("src/Lib/Box.hs")).toBe(box);
  });

  it("takes extensions from the package", async () => {
    const cabal = lines(
      "name: p",
      "library",
      "  hs-source-dirs: src",
      "  exposed-modules: M",
      "  default-language: GHC2021",
    );
    workIn({ "p.cabal": cabal, "src/M.hs": lines("module M where", "newtype N = N Int deriving Num") });
    await exactprint(["derive", "--write", "src"]);
    expect(read("src/M.hs")).toContain("  abs = coerce (abs @Int)\n");
    expect(read("src/M.hs")).not.toContain("LANGUAGE");
  });

  it("fails a file that does not parse, and does the others", async () => {
    workIn({ "Bad.hs": "data = deriving\n", "Pair.hs": PAIR });
    const { code, stderr } = await exactprint(["derive", "--write", "."]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^Bad\.hs:1:\d+: /m);
    expect(read("Pair.hs")).toContain("instance Eq Pair where");
  });

  it("says so when no file has the chosen type", async () => {
    workIn({ "Pair.hs": PAIR });
    const { code, stderr } = await exactprint(["derive", "--type", "Pair.Piar", "."]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("no file mentions the type Piar")]);
  });

  it("exits 1 under --check, and 2 for a list where one name belongs", async () => {
    workIn({ "Pair.hs": PAIR });
    expect((await exactprint(["derive", "--check", "."])).code).toBe(1);
    expect((await exactprint(["derive", "--class", "Eq,Ord", "."])).code).toBe(2);
  });
});
