import { expect, it } from "vitest";
import { editEveryBranch, expr, transform } from "../../src/index.js";

const moduleWith = (first, second, rest) =>
  `{-# LANGUAGE CPP #-}\nmodule M where\n#ifdef A\n${first}\n#else\n${second}\n#endif\n\n${rest}\n`;

const filling = (code) => (module) =>
  transform(module, { up: { HsVar: ({ name }) => (name.name === "hole" ? code : undefined) } });

it("makes an edit outside the conditionals once", () => {
  const edited = editEveryBranch(moduleWith("a = 1", "a = 2", "f = hole 1"), filling(expr`g . h`));
  expect(edited).toBe(moduleWith("a = 1", "a = 2", "f = (g . h) 1"));
});

it("makes one in a branch too", () => {
  const edited = editEveryBranch(moduleWith("a = hole", "a = 2", "f = hole"), filling(expr`g`));
  expect(edited).toBe(moduleWith("a = g", "a = 2", "f = g"));
});

it("does not take one configuration's text for another that needs parentheses", () => {
  const text = moduleWith("infixl 9 <+>", "infixl 1 <+>", "f = hole * 2");
  const edit = (module) => filling(expr`x <+> y`)(module);
  const flipped = moduleWith("infixl 1 <+>", "infixl 9 <+>", "f = hole * 2");
  for (const each of [text, flipped]) {
    let edited;
    try {
      edited = editEveryBranch(each, edit);
    } catch (error) {
      edited = error.name;
    }
    expect(edited).toMatch(/\(x <\+> y\) \* 2|UnsafeEditError/);
  }
});
