import { describe, expect, test } from "vitest";
import { tokenize } from "../../src/lexer/index.js";
import { exactPrint, ParseError, parseImport, parseModule, sameTree, transform } from "../../src/index.js";
import { corpus, refusal } from "./helpers.js";

const copied = (module) => transform(module, { up: (node) => ({ ...node }) });

describe("a number whose spelling the tree drops", () => {
  test.each(["0x5", "05", "0o5", "0b101", "0_5"])("%s prints back, edited or not", (five) => {
    const text = `infixr ${five} +++\n{-# INLINE [~${five}] f #-}\nx = a +++ b + c\n`;
    const { ast } = parseModule(text);
    expect([ast.decls[0].precedence, ast.decls[1].activation.phase]).toEqual([5, 5]);
    expect(sameTree(ast, parseModule(text.replaceAll(five, "5")).ast)).toBe(true);
    expect([exactPrint(ast), exactPrint(copied(ast))]).toEqual([text, text]);
  });

  test("gives way to a new value", () => {
    const { ast } = parseModule("infixr 0x5 +++");
    expect(exactPrint({ ...ast, decls: [{ ...ast.decls[0], precedence: 6 }] })).toBe("infixr 6 +++");
  });

  test("must be whole", () => {
    expect(refusal("{-# INLINE [1.5] f #-}").message).toBe("M.hs:1:13: expected a whole number");
  });
});

test.each(["import splice safe B", "import safe quote B", "import safe B splice"])(
  "%s keeps its order",
  (text) => {
    const { ast } = parseImport(text);
    expect(ast.isSafe && ast.level).toMatch(/splice|quote/);
    expect(exactPrint(copied(ast))).toBe(text);
  },
);

const UNICODE = { "->": "→", "<-": "←", "::": "∷", "=>": "⇒", "*": "★", forall: "∀", "[|": "⟦", "|]": "⟧" };
const respellings = (token) =>
  /^\d+$/.test(token)
    ? [`0${token}`, `0x${token}`]
    : token.startsWith("{-#")
      ? [token.toLowerCase()]
      : [`Q.${token}`, ...(Object.hasOwn(UNICODE, token) ? [UNICODE[token]] : [])];

test("any token of the corpus, spelt another way, prints back or is refused", () => {
  const seen = new Set();
  const lost = [];
  for (const { file, text } of corpus.filter((each) => each.file.endsWith(".hs"))) {
    const { tokens, extensions } = tokenize(text, { file }).source;
    const options = { extensions: Object.keys(extensions).filter((name) => extensions[name]) };
    const { pragmas, imports, decls } = parseModule(text, { file }).ast;
    for (const { span } of [...pragmas, ...imports, ...decls].filter((each) => each.span.startCol === 1)) {
      for (let token = span.first; token <= span.last; token++) {
        const [start, end] = [tokens.start(token), tokens.end(token)];
        const type = (index) => tokens.cells[index * 8 + 4];
        const place = `${type(token - 2)} ${type(token - 1)} ${type(token)} ${type(token + 1)}`;
        if (seen.has(place)) continue;
        seen.add(place);
        for (const spelling of respellings(text.slice(start, end))) {
          const variant = text.slice(span.startOffset, start) + spelling + text.slice(end, span.endOffset);
          try {
            if (exactPrint(parseModule(variant, options).ast) !== variant)
              lost.push(`${spelling} in ${file}:${span.startLine}`);
          } catch (error) {
            if (!(error instanceof ParseError)) throw error;
          }
        }
      }
    }
  }
  expect(seen.size).toBeGreaterThan(1000);
  expect(lost).toEqual([]);
});
