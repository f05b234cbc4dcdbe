import { describe, expect, it } from "vitest";
import { exactprint, read, workIn } from "../../cli/harness.js";
import { expectRename, lines, moduleWith, refusal } from "./cases.js";

const A = lines("module A where", "§ = 1");

describe("a name in a macro", () => {
  it("is renamed in an argument and in the body", () => {
    const macros = ["#define ALIAS(a, b) a = b", "#define TWICE (§ + §)"];
    expectRename(moduleWith("CPP", ...macros, "§ = 1", "ALIAS(x, §)", "y = TWICE"), "old", "new");
  });

  it.each([
    ["the expansions disagree", ["#define GET old", "old = 1", "a = GET", "b old = GET"], /another/],
    ["it is pasted together", ["#define DEF(n) o/**/n = 1", "DEF(ld)", "a = old"], /together/],
  ])("stops the rename where %s", (_, body, reason) => {
    expect(refusal(moduleWith("CPP", ...body), "M.old", "new")).toMatch(reason);
  });

  it("is renamed in a header", async () => {
    const module = moduleWith("CPP", '#include "m.h"', "old = 1", "a = GET(2)");
    workIn({ "M.hs": module, "m.h": "#define GET(x) (old + x)\n" });
    await exactprint(["rename", "M.old", "new", ".", "--write"]);
    expect(read("m.h")).toBe("#define GET(x) (new + x)\n");
  });
});

it.each([
  ["B.hsc", lines("module B where", "import A (§)", "#def int old;", "x = § * #{const old}")],
  ["B.y", lines("{", "module B where", "import A", "}", "%%", "old : x { § $1 } | old {% pure § }")],
  ["B.x", lines("{", "module B where", "import A", "}", ":-", '"old" { \\old -> old }', "a { § }")],
])("uses in %s are renamed, and its other words stay", (path, text) => {
  expectRename({ "A.hs": A, [path]: text }, "old", "new", { old: "A.old" });
});

it("a use in a c2hs file is reported", async () => {
  workIn({ "A.hs": A.replace("§", "old"), "B.chs": "import A\nx = old\n", "C.chs": "old = 1\n" });
  const { stderr } = await exactprint(["rename", "A.old", "new", "."]);
  expect(stderr.match(/^\S+ warning/gm)).toEqual(["B.chs:2:5: warning"]);
});

it("a name that CR line ends hide is explained", () => {
  expect(() => expectRename("-- a\r§ = 1\r", "old", "new")).toThrow(/CR alone/);
});
