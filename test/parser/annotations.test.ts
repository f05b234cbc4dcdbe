import { describe, expect, test } from "vitest";
import {
  allAnnotations,
  allComments,
  exactPrint,
  findAll,
  getAndRemoveAnnotation,
  getAndRemoveAnnotationComments,
  getAnnotation,
  getAnnotationComments,
  parseModule,
  unicodeAnn,
} from "../../src/index.js";
import { place, textAt } from "./helpers.js";

/** The places of a keyword in the first node of a kind. */
function places(text, kind, keyword) {
  const { ast, anns } = parseModule(text, { extensions: ["TemplateHaskell", "UnicodeSyntax"] });
  return getAnnotation(anns, findAll(ast, kind)[0].span, keyword).map(place);
}

describe("keywords", () => {
  test.each([
    ["y = let x = 1 in 2 * x", "HsLet", "AnnLet", ["1:5-1:8"]],
    ["y = let x = 1 in 2 * x", "HsLet", "AnnIn", ["1:15-1:17"]],
    ["y = let x = 1 in 2 * x", "HsLet", "AnnEqual", []],
    ["y = let x = 1 in 2 * x", "Match", "AnnEqual", ["1:3-1:4"]],
    ["y = [1, 2]", "HsOverLit", "AnnComma", ["1:7-1:8"]],
    ["y = [1, 2]", "ExplicitList", "AnnComma", []],
    ["y = a `f` b", "HsVar", "AnnBackquote", []],
    ["(+) = 1", "RdrName", "AnnOpenP", ["1:1-1:2"]],
    ["y :: a -> b", "TypeSig", "AnnDcolon", ["1:3-1:5"]],
    ["y ∷ a → b", "TypeSig", "AnnDcolon", []],
    ["y ∷ a → b", "TypeSig", "AnnDcolonU", ["1:3-1:4"]],
    ["y = [| 1 |]", "HsBracket", "AnnOpenEQ", ["1:5-1:7"]],
    ["y = [e| 1 |]", "HsBracket", "AnnOpenE", ["1:5-1:8"]],
    ["y = [e| 1 |]", "HsBracket", "AnnOpenEQ", []],
    ["y = 1\n\n", "HsModule", "AnnEofPos", ["3:1-3:1"]],
  ])("%j: %s has %s at %j", (text, kind, keyword, expected) => {
    expect(places(text, kind, keyword)).toEqual(expected);
  });

  test("one owner may have a keyword several times", () => {
    const text = "y = a `f` b";
    const { ast, anns } = parseModule(text);
    const { operator } = findAll(ast, "OpApp")[0];
    expect(getAnnotation(anns, operator.name.span, "AnnBackquote").map(place)).toEqual([
      "1:7-1:8",
      "1:9-1:10",
    ]);
  });

  test("are listed in source order with their owners", () => {
    const text = "y = (if a then b else c)";
    const listed = [...allAnnotations(parseModule(text).anns)].filter(({ span }) => span.startCol > 4);
    expect(listed.map(({ keyword, owner }) => `${keyword} ${owner.startCol}`)).toEqual([
      "AnnOpenP 5",
      "AnnIf 6",
      "AnnThen 6",
      "AnnElse 6",
      "AnnCloseP 5",
      "AnnEofPos 1",
    ]);
  });

  test("removal leaves the first annotations as they were", () => {
    const { ast, anns } = parseModule("y = if a then b else c");
    const { span } = findAll(ast, "HsIf")[0];
    const [removed, rest] = getAndRemoveAnnotation(anns, span, "AnnThen");
    expect(removed.map(place)).toEqual(["1:10-1:14"]);
    expect(getAnnotation(rest, span, "AnnThen")).toEqual([]);
    expect(getAnnotation(rest, span, "AnnElse")).toHaveLength(1);
    expect(getAnnotation(anns, span, "AnnThen")).toHaveLength(1);
  });

  test("unicodeAnn changes just the keywords that have a Unicode form", () => {
    expect(["AnnForall", "Annlarrowtail", "AnnCloseQ", "AnnLet", "AnnRarrowU"].map(unicodeAnn)).toEqual([
      "AnnForallU",
      "AnnlarrowtailU",
      "AnnCloseQU",
      "AnnLet",
      "AnnRarrowU",
    ]);
  });
});

describe("comments", () => {
  const text = "-- top\ny = f ( {- inner -} a) {- outer -} b -- end\n";

  test("belong to the lowest node around them", () => {
    const { ast, anns } = parseModule(text);
    expect([...allComments(anns)].map(({ owner }) => textAt(text, owner))).toEqual([
      text,
      "( {- inner -} a)",
      "f ( {- inner -} a) {- outer -} b",
      text,
    ]);
    expect(getAnnotationComments(anns, ast.span).map((comment) => comment.text)).toEqual([
      "-- top",
      "-- end",
    ]);
  });

  test("are not printed once removed", () => {
    const { ast, anns } = parseModule(text);
    const { span } = findAll(ast, "HsPar")[0];
    const [removed, rest] = getAndRemoveAnnotationComments(anns, span);
    expect(removed.map((comment) => comment.text)).toEqual(["{- inner -}"]);
    expect(getAnnotationComments(rest, span)).toEqual([]);
    expect(exactPrint(ast, rest)).toMatch(/^-- top\ny = f \( *a\) \{- outer -\} b -- end\n$/);
    expect(exactPrint(ast, anns)).toBe(text);
  });
});
