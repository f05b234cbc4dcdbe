import { describe, expect, test } from "vitest";
import { exactPrint, findAll, parseModule, transform } from "../../src/index.js";
import { refusal } from "./helpers.js";

const unparsed = (ast) => findAll(ast, "Unparsed").map(({ text }) => text);

describe("a tolerant parse", () => {
  const text =
    "module M where\n\na = old\n\nb = (1 +\n  -- inside\n  old\n\n-- | Kept.\nc = old\n\ndata = 3\n";
  const tolerant = (source) => parseModule(source, { tolerant: true });

  test("keeps each broken declaration as text, and reports them all", () => {
    const { ast, errors } = tolerant(text);
    expect(ast.decls.map(({ kind }) => kind)).toEqual(["FunBind", "Unparsed", "FunBind", "Unparsed"]);
    expect(unparsed(ast)).toEqual(["b = (1 +\n  -- inside\n  old", "data = 3"]);
    expect(errors.map(({ span }) => span.startLine)).toEqual([10, 12]);
    expect(exactPrint(ast)).toBe(text);
  });

  test("leaves the rest open to edits", () => {
    const edited = transform(tolerant(text).ast, {
      up: { RdrName: (node) => (node.name === "old" ? { ...node, name: "newer" } : undefined) },
    });
    expect(exactPrint(edited)).toBe(text.replaceAll("= old", "= newer"));
  });

  test("has no errors for sound code", () => {
    expect(tolerant("a = 1\n").errors).toEqual([]);
  });

  test.each([
    ["a string", 'a = "open\nz = 1\n'],
    ["a brace", "a = R { b = 1\nz = 1\n"],
    ["an import", "import A (\nimport B\nz = 1\n"],
    ["an export list", "module M (a b) where\nz = 1\n"],
    ["a pragma", "{-# LANGUAGE #-}\nmodule M where\nz = 1\n"],
    ["a stray bracket", "a = 1\n)\nz = 1\n"],
    ["a stray #endif", "{-# LANGUAGE CPP #-}\n#endif\na = )\nz = 1\n"],
  ])("goes on after %s", (_, source) => {
    const { ast, errors } = tolerant(source);
    expect(errors.length).toBeGreaterThan(0);
    expect(ast.decls.at(-1)).toMatchObject({ kind: "FunBind", matches: [{ name: { name: "z" } }] });
    expect(exactPrint(ast)).toBe(source);
  });
});

describe("in a module with CPP", () => {
  const header = "{-# LANGUAGE CPP #-}\n#include <macros.h>\n";

  test("a declaration that needs a macro expanded stays text, with a warning", () => {
    const text = `${header}a = 1\nINSTANCE(Eq, T, where x = 1)\nb = 2\n`;
    const { ast, errors, warnings } = parseModule(text);
    expect(unparsed(ast)).toEqual(["INSTANCE(Eq, T, where x = 1)"]);
    expect([errors.length, warnings.length]).toEqual([0, 1]);
    expect(exactPrint(ast)).toBe(text);
  });

  test.each([
    ["derivePrim(Word, W#)", "derivePrim"],
    ["module M (a COMMA b) where", "COMMA"],
    ['table =\n#include "table.h"', "#include"],
  ])("%j waits for %s", (declaration, cause) => {
    const text = `${header}${declaration}\nb = 2\n`;
    const { ast, warnings } = parseModule(text);
    expect(ast.decls.map(({ kind }) => kind)).toEqual(["Unparsed", "FunBind"]);
    expect(warnings.map(({ reason }) => reason)).toEqual([expect.stringContaining(cause)]);
    expect(exactPrint(ast)).toBe(text);
  });

  test("a plain mistake is still refused", () => {
    expect(refusal(`${header}a = (1 + ]\n`).span.startLine).toBe(3);
    expect(refusal(`${header}import A\nmodule M (A_B c) where\n`).span.startLine).toBe(4);
    expect(refusal(`${header}a = render HTML ]\n`).span.startLine).toBe(3);
  });
});
