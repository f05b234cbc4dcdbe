import { describe, expect, it, vi } from "vitest";
import { printChecked, UnsafeEditError } from "../../src/edit/safety/index.js";
import { decl, expr } from "../../src/edit/template/index.js";
import { printWithComments } from "../../src/exactprint/index.js";
import { parseModule } from "../../src/parser/index.js";
import { REMOVE, transform } from "../../src/traverse/index.js";
import { edited, moduleOf } from "../support/editing.js";

vi.mock("../../src/exactprint/index.js", { spy: true });

const respell = (old: string, name: string) => (module) =>
  transform(module, { up: { RdrName: (node) => (node.name === old ? { ...node, name } : undefined) } });

/** Checks an edit as if the printer had made this text of it. */
function misprint(before: string, text: string, edit = (module) => ({ ...module })) {
  const module = edit(moduleOf(before));
  const { comments } = printWithComments(module);
  vi.mocked(printWithComments).mockReturnValueOnce({ text, comments, quiet: [] });
  return () => printChecked(module);
}

describe("the safety net accepts", () => {
  it("a spread of the module", () => {
    expect(edited("a = 1\nb = 2\n", (module) => ({ ...module, decls: module.decls.toReversed() }))).toBe(
      "b = 2\na = 1\n",
    );
  });

  it("the parentheses that the printer adds", () => {
    expect(edited("a = f 1\n", (module) => transform(module, { up: { HsOverLit: () => expr`g x` } }))).toBe(
      "a = f (g x)\n",
    );
  });

  it("syntax that only the module's options allow", () => {
    const { ast } = parseModule("> a = [q|)|]\n", { file: "M.lhs", extensions: ["QuasiQuotes"] });
    expect(printChecked(respell("a", "b")(ast))).toBe("> b = [q|)|]\n");
  });

  it("neighbouring clauses that become one function", () => {
    const addClause = (module) => ({ ...module, decls: [...module.decls, decl`f _ = 0`] });
    expect(edited("f 1 = 1\n", addClause)).toMatch(/^f 1 = 1\n+f _ = 0\n$/);
  });

  it("lists and tuples that have shrunk", () => {
    const remove = (module) => transform(module, { up: { HsOverLit: () => REMOVE } });
    expect(edited("a = f [1] (x, 2)\n", remove)).toBe("a = f [] (x)\n");
  });

  it.each([
    ["", { text: "-2" }],
    ["{-# LANGUAGE NegativeLiterals #-}\n", { text: "2", negated: true }],
  ])("a negative pattern, however its sign is held (%#)", (pragma, change) => {
    const negate = (module) => transform(module, { up: { NPat: (node) => ({ ...node, ...change }) } });
    const text = `${pragma}f (-2) = 0\n`;
    expect(misprint(`${pragma}f (1) = 0\n`, text, negate)()).toBe(text);
  });

  it("an inactive line that shifts with its block", () => {
    const text = (name: string, indent: string) =>
      `{-# LANGUAGE CPP #-}\n${name} = do x\n#if 0\n${indent}       y\n#endif\n${indent}       z\n`;
    expect(edited(text("a", ""), respell("a", "abc"))).toBe(text("abc", "  "));
  });

  it("a chain whose operator of unknown fixity was respelt", () => {
    expect(edited("a = x <+++> y <+++> z\n", respell("<+++>", "<>"))).toBe("a = x <> y <> z\n");
  });

  it("a chain whose operator was respelt to one of unknown fixity", () => {
    expect(edited("a = x <> y <> z * w\n", respell("<>", "<+++>"))).toBe("a = x <+++> y <+++> z * w\n");
    expect(edited("f (x : y : z) = 1\n", respell(":", ":::"))).toBe("f (x ::: y ::: z) = 1\n");
  });
});

describe("the safety net refuses", () => {
  it("a name that is not one, with the text it would have written", () => {
    const run = () => edited("a = 1\nb = x\n", respell("x", "where ="));
    expect(run).toThrow(UnsafeEditError);
    expect(run).toThrow(/^M\.hs:2:\d+: the edited text would not parse here/);
    expect(run).toThrow(expect.objectContaining({ text: "a = 1\nb = where =\n" }));
  });

  it("text that means something else", () => {
    expect(() => edited("f x = 1\n", respell("x", "X"))).toThrow(
      "M.hs:1:3: the edit would change meaning when printed: VarPat reads back as ConPat at 1:3 of the new text",
    );
  });

  it("at the nearest place in the file, where the node is generated", () => {
    const edit = (module) => transform(module, { up: { HsOverLit: () => expr`g x` } });
    expect(misprint("a = 0.5\n", "a = g y\n", edit)).toThrow(/^M\.hs:1:3: /);
  });

  it("another nesting of known operators", () => {
    expect(misprint("a = x * y + z\n", "a = x * y ^ z\n", respell("+", "^"))).toThrow("would change meaning");
  });

  it("another nesting of a chain that the edit built", () => {
    const edit = (module) => transform(module, { up: { HsOverLit: () => expr`y + z` } });
    expect(misprint("a = x <+++> 1\n", "a = x <+++> y + z\n", edit)).toThrow("would change meaning");
  });

  it("a lost or repeated comment", () => {
    const text = "a = 1 -- one\nb = 2 -- one\n";
    expect(misprint(text, "a = 1 -- one\nb = 2\n")).toThrow(
      'M.hs:1:7: the edit would lose the comment "-- one"',
    );
    expect(misprint(text, `${text}-- one\n`)).toThrow('would repeat or alter the comment "-- one"');
  });

  it("an altered inactive line", () => {
    const text = "{-# LANGUAGE CPP #-}\n#if 0\nb = f x\n#endif\na = 1\n";
    expect(misprint(text, text.replace("f x", "fx"))).toThrow('would lose or move the line "b = f x"');
  });

  it("a lost CPP line", () => {
    const pragma = "{-# LANGUAGE CPP #-}\n";
    expect(misprint(`${pragma}#define X\na = 1\n`, `${pragma}a = 1\n`)).toThrow(
      'M.hs:2:1: the edit would lose or move the line "#define X"',
    );
  });
});
