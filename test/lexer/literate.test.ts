import { expect, test } from "vitest";
import { maskCpp, maskLiterate } from "../../src/lexer/preprocess/index.js";

const code = (text, file = "M.lhs") => maskLiterate(text, { file }).code.trim().split(/\s+/).join(" ");

test("a plain file is left as it is", () => {
  expect(maskLiterate("> x\n", { file: "M.hs" })).toEqual({ code: "> x\n", hidden: [], birdTracks: false });
});

test("bird tracks and prose become spaces", () => {
  expect(maskLiterate("\uFEFF> a\r\n\r\ntext\r\n>\r\n", { file: "M.lhs" })).toEqual({
    code: "\uFEFF  a\r\n\r\n    \r\n \r\n",
    hidden: [{ start: 8, end: 12, kind: "prose" }],
    birdTracks: true,
  });
});

test("a code environment holds code, and a > in it is no track", () => {
  expect(code("a\n\\begin{code}\nb\n> c\n\\end{code}\nd\n\\begin{spec}\ne\n\\end{spec}\n")).toBe("b > c");
});

test("only Haskell fences hold code in Markdown", () => {
  const text = [
    "> quoted\n```haskell\na = 1\n```",
    "```haskell ignore\nb\n```",
    "````\n```haskell\nc\n```\n````",
    "~~~ {.haskell .literate}\nd\n~~~",
  ].join("\n");
  expect(code(text)).toBe("a = 1 d");
  expect(code(text, "README.md")).toBe("a = 1 d");
});

test("a fenced example in the prose of a bird-track module is prose", () => {
  expect(code("> module M where\n\n```haskell\nexample = 1\n```\n")).toBe("module M where");
});

test("a # line between bird tracks is a directive, but in Markdown a heading", () => {
  const kinds = (text, options) =>
    maskCpp(maskLiterate(text, options), text, options).hidden.map(({ kind }) => kind);
  expect(kinds("#if 0\ntext\n> a\n#endif\n", { file: "M.lhs" })).toEqual([
    "directive",
    "prose",
    "inactive",
    "directive",
  ]);
  expect(kinds("# if only\n", { file: "M.md" })).toEqual(["prose"]);
});
