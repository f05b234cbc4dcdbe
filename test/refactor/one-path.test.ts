import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { createProject, expandDeriving, extract, inline } from "../../src/index.js";
import { foldersFrom, locationIn } from "../../src/project/locations.js";
import { addImportTo } from "../../src/refactor/add-import/index.js";
import { expr } from "../../src/refactor/derive/methods/code.js";
import { applyHints } from "../../src/refactor/hlint/index.js";
import { removeImportFrom } from "../../src/refactor/remove-import.js";
import { renameModule } from "../../src/refactor/rename-module/index.js";
import { rename } from "../../src/refactor/rename/index.js";
import { rewrite, search } from "../../src/refactor/rewrite/index.js";
import { orFault, Refusal } from "../../src/syntax/errors.js";
import { transform } from "../../src/traverse/index.js";
import { exactprint, read, workIn } from "../cli/harness.js";

const project = (text: string) => createProject([{ path: "A.hs", text }]);
const textOf = ({ changes }) => changes[0].text;

describe("every refactoring takes a project:", () => {
  const text = "module A where\nimport Data.Char\ndata T = T deriving Eq\nf = (g)\ng = 1\n";
  const span = { startLine: 4, startCol: 5, endLine: 4, endCol: 8 };
  const hint = {
    description: "",
    steps: [{ kind: "Replace", nodeType: "Expr", span, holes: new Map(), template: "g" }],
  };
  it.each([
    ["rename", (each) => rename(each, "g", "h"), "f = (h)"],
    ["rewrite", (each) => rewrite(each, "1 = 2"), "g = 2"],
    ["expandDeriving", (each) => expandDeriving(each), "instance Eq T"],
    ["applyHints", (each) => applyHints(each, new Map([["A.hs", [hint]]])), "f = g\n"],
    ["addImportTo", (each) => addImportTo(each, "Data.List"), "import Data.List\n"],
    ["removeImportFrom", (each) => removeImportFrom(each, "Data.Char"), "where\ndata T"],
  ])("%s", (_, change, expected) => expect(textOf(change(project(text)))).toContain(expected));

  it("search", () => expect(search(project(text), "g").map(({ span }) => span.startLine)).toEqual([4]));
});

it.each([
  ["request", (each) => rename(each, "g", "where")],
  ["unknown", (each) => inline(each, "absent")],
  ["result", (each) => rename(each, "g", "f")],
])("a refusal says its kind: %s", (kind, change) => {
  const error = orFault(() => change(project("module A where\nf = g\ng = 1\n")));
  expect([error instanceof Refusal, error.kind]).toEqual([true, kind]);
});

it.each([
  ["DECLARE(up)", "DECLARE(N) N :: Int; N = negate 1"],
  ["up = APPLY 1", "APPLY id $ negate $"],
])("a codemod loses only its edit inside a macro: %s", (use, macro) => {
  const each = project(`{-# LANGUAGE CPP #-}\n#define ${macro}\n${use}\ndown = negate\n`);
  const swap = (module) =>
    transform(module, { up: { HsVar: ({ name }) => (name.name === "negate" ? expr`abs` : undefined) } });
  const change = each.change((changes) => changes.edit("A.hs", swap));
  expect(textOf(change)).toContain(`${macro}\n${use}\ndown = abs\n`);
  expect(change.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^A.hs:3:.*expands to$/),
  ]);
});

it("extract takes an end past the line for the line's end", () => {
  const range = { path: "A.hs", start: { line: 1, column: 11 }, end: { line: 1, column: 99 } };
  expect(textOf(extract(project("f w = 1 + div w 2\r\n"), range, "half"))).toContain("half = div w 2");
});

it("rename-module leaves no half-typed header behind", () => {
  const broken = createProject([
    { path: "A.hs", text: "module A (size,\n\nsize = 1\n", options: { tolerant: true } },
  ]);
  expect(() => renameModule(broken, "A", "Z")).toThrow("header does not parse");
});

it("git applies a diff that moves a file, in a subfolder", async () => {
  const at = workIn({ "pkg/Old.hs": "module Old where\n" });
  execFileSync("git", ["init", "-q"]);
  process.chdir(at("pkg"));
  execFileSync("git", ["apply"], { input: (await exactprint(["rename-module", "Old", "New", "."])).bytes });
  expect(read("New.hs")).toBe("module New where\n");
});

it.each([[["inline", "rate"]], [["rename", "rate", "cost"]], [["rewrite", "not rate = False"]]])(
  "%j writes through no link that leaves the project",
  async (call) => {
    const tax = "module Vendor.Tax where\nimport Price\ntax = not rate\n";
    const at = workIn({
      "pkg/p.cabal": "name: p\nlibrary\n  exposed-modules: Price Vendor.Tax\n",
      "pkg/Price.hs": "module Price where\nrate = True\n",
      "away/Tax.hs": tax,
    });
    symlinkSync("../away", "pkg/Vendor");
    process.chdir(at("pkg"));
    expect(await exactprint([...call, ".", "--write"])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("outside the project"),
    });
    expect(read(at("away/Tax.hs"))).toBe(tax);
  },
);

it("a UNC path keeps its two slashes, and its share is its root", () => {
  expect(locationIn("/", String.raw`\\server\share\src\..\A.hs`)).toBe("//server/share/A.hs");
  expect([...foldersFrom("//server/share/src")]).toEqual(["//server/share/src", "//server/share/"]);
  expect(locationIn("/", "A.hs")).toBe("/A.hs");
});
