import { describe, expect, it } from "vitest";
import { printWithComments } from "../../src/exactprint/index.js";
import { expr, parseModule, printChecked, transform } from "../../src/index.js";

const AROUND = (code) => `module M where\n\nfirst = 1\n\n${code}\n`;

function edited(code, change) {
  const { ast } = parseModule(AROUND(code));
  return transform(ast, { up: { HsVar: (node) => (node.name.name === "old" ? change(node) : undefined) } });
}

const renamedTo = (name) => (node) => ({ ...node, name: { ...node.name, name } });
const quietText = (module) => printWithComments(module).quiet.map(({ text }) => text);

describe("a swap of names", () => {
  it("is printed the quick way where nothing else moves", () => {
    const module = edited("f x = g (old x)\n  where g = old", renamedTo("newer"));
    expect(quietText(module)).toEqual(["f x = g (newer x)\n  where g = newer"]);
    expect(printChecked(module)).toBe(AROUND("f x = g (newer x)\n  where g = newer"));
  });

  it.each([
    ["a block hangs from it", "f = old $ do a\n             b", "f = newer $ do a\n               b"],
    ["it is in a column", "f | old a = 1\n  | b     = 2", "f | newer a = 1\n  | b       = 2"],
    [
      "a comment is lined up",
      "f = [ old -- a\n    , b   -- b\n    ]",
      "f = [ newer -- a\n    , b     -- b\n    ]",
    ],
  ])("goes the slow way where %s", (_, before, after) => {
    expect(printChecked(edited(before, renamedTo("newer")))).toBe(AROUND(after));
  });

  it.each([
    ["a later line hangs under no token", "f = old argument\n          more"],
    ["a later line is under an argument", "f = old argument\n        more"],
    ["a block goes on after braces", "f = old $ do print R {\na = 1 }\n             b"],
    ["a block goes on after a comment", "f = old $ do a\n  {- x\ny -}\n             b"],
    ["a bracket has later lines", "f = old [ a\n          ++ b ]"],
    ["another paragraph has a column", "f = old a\n\ng = id  b"],
    ["a sign is padded to where a word is", "f = old a\ng x     = b"],
  ])("prints as the slow way does where %s", (_, code) => {
    const module = edited(code, renamedTo("newer"));
    expect(printChecked(module)).toBe(printWithComments(module, { quiet: "none" }).text);
  });

  it("does not get a keyword past the safety net", () => {
    expect(() => printChecked(edited("f = g old 1", renamedTo("where")))).toThrow(/would/);
  });
});

describe("the statements of an edited declaration", () => {
  const steps = (third) => ["a 1 2 3", "b 1 2 3", "c 1 2 3", "d 1 2 3", third, "e 1 2 3"];
  const block = (head, indent, third) => head + steps(third).join(`\n${" ".repeat(indent)}`);

  it("are quiet away from the edit", () => {
    const module = edited(block("f = do\n  ", 2, "old"), () => expr`x + 1`);
    expect(quietText(module)).toEqual(["b 1 2 3\n  c 1 2 3"]);
    expect(printChecked(module)).toBe(AROUND(block("f = do\n  ", 2, "x + 1")));
  });

  it("move with their block", () => {
    const module = edited(block("f = old $ do ", 13, "z"), () => expr`g 1 2`);
    expect(printChecked(module)).toBe(AROUND(block("f = g 1 2 $ do ", 15, "z")));
  });

  it("are read again when the edit changes how their operators nest", () => {
    const code = `${block("f = do\n  ", 2, "z").replace("b 1 2 3", "1 * 2 + 3")}\n  where\n    p <+> q = p`;
    const module = transform(parseModule(AROUND(code)).ast, {
      up: { RdrName: (node) => (node.name === "<+>" ? { ...node, name: "*" } : undefined) },
    });
    expect(quietText(module)).toEqual([]);
  });
});
