import { describe, expect, test } from "vitest";
import { projectFixities, summarizeFixities } from "../../src/refactor/project/fixities.js";

const right = (precedence) => ({ associativity: "right", precedence });
const left = (precedence) => ({ associativity: "left", precedence });

describe("summarizeFixities", () => {
  test("reads the name, the imports and every operator of a declaration", () => {
    const text = [
      "module A.B where",
      'import qualified "text" Data.Text as T',
      "import {-# SOURCE #-} C",
      "infixr 5 +++, `cons`, -- more below",
      "         -->",
      "class K a where",
      "  infixl ⊕",
    ].join("\n");
    expect(summarizeFixities(text)).toEqual({
      module: "A.B",
      imports: ["Data.Text", "C"],
      fixities: { "+++": right(5), cons: right(5), "-->": right(5), "⊕": left(9) },
    });
  });

  test("ignores comments and strings", () => {
    const text = '{- {- -}\ninfixl 1 %%\n-}\n-- infixl 2 ^^^\ns = "{- ; infixl 3 ***"\ninfixl 4 <%>\n';
    expect(summarizeFixities(text).fixities).toEqual({ "<%>": left(4) });
  });

  test("reads bird tracks", () => {
    expect(summarizeFixities("> module L where\n> infixr 2 <%>\n")).toMatchObject({
      module: "L",
      fixities: { "<%>": right(2) },
    });
  });
});

describe("projectFixities", () => {
  const project = projectFixities([
    "module A where\ninfixl 3 <%>\ninfixr 1 %%%",
    "module B where\ninfixr 7 <%>\ninfixr 2 +",
    "module Api (module B) where\nimport B",
  ]);

  test("gives an undisputed fixity to every module", () => {
    expect(project.seenFrom("x = a %%% b")).toEqual({ "%%%": right(1) });
  });

  test("settles a dispute by the nearest import", () => {
    expect(project.seenFrom("import Api\nimport A\nx = a <%> b")["<%>"]).toEqual(left(3));
    expect(project.seenFrom("import Api\nx = a <%> b")["<%>"]).toEqual(right(7));
  });

  test("overrides a built-in fixity only in modules that can see the declaration", () => {
    expect(project.seenFrom("import A\nx = a + b")["+"]).toBeUndefined();
    expect(project.seenFrom("import B\nx = a + b")["+"]).toEqual(right(2));
  });
});
