import { describe, expect, test } from "vitest";
import { allComments, parseExpression, parseModule } from "../../src/index.js";
import { shape } from "../parser/helpers.js";

const expression = (text, ...extensions) => parseExpression(text, { extensions }).ast;

describe("a literal is one node, as spelt", () => {
  test.each([
    ...["0xFF", "0o17", "0b1_0", "1_000", "1.5e-3", "1E6", "0x1.8p-1"].map((text) => [text, "HsOverLit", []]),
    ...["'\\''", "'\\^A'", "'\\SOH'", "'🌊'", '"\\SO\\&H"', '"a\\\n  \\b"', '"\\^\\"'].map((text) => [
      text,
      "HsLit",
      [],
    ]),
    ...["1#", "-1#", "2##", "1.5##", "'c'#", '"s"#'].map((text) => [text, "HsLit", ["MagicHash"]]),
    ["1#Int8", "HsLit", ["ExtendedLiterals"]],
    ['"""\n  a "b"\n  """', "HsLit", ["MultilineStrings"]],
    ["-1", "HsOverLit", ["NegativeLiterals"]],
  ])("%s", (text, kind, extensions) => {
    expect(expression(text, ...extensions)).toMatchObject({ kind, text });
  });
});

describe("the longest token wins", () => {
  test.each([
    ["[1..2]", "(ArithSeq 1 2)"],
    ["1.e", "(OpApp 1 . e)"],
    ["0x", "(HsApp 0 x)"],
    ["f.g", "(OpApp f . g)"],
    ["A.B.c", "A.B.c"],
    ["a A.. b", "(OpApp a A.. b)"],
    ["a --> b", "(OpApp a --> b)"],
    ["f' 'a' b'c'", "(HsApp (HsApp f' 'a') b'c')"],
    ["größe ∘ 値", "(OpApp größe ∘ 値)"],
  ])("%s", (text, expected) => {
    expect(shape(expression(text))).toBe(expected);
  });
});

describe("an extension takes syntax only when it is on", () => {
  test.each([
    ["a# b", "MagicHash", "(OpApp a # b)", "(HsApp a# b)"],
    ["f $x", "TemplateHaskell", "(OpApp f $ x)", "(HsApp f (HsSpliceE (HsUntypedSplice x)))"],
    ["f ?x", "ImplicitParams", "(OpApp f ? x)", "(HsApp f x)"],
    ["f #x", "OverloadedLabels", "(OpApp f # x)", "(HsApp f HsOverLabel)"],
    ["r.x", "OverloadedRecordDot", "(OpApp r . x)", "(HsGetField r x)"],
    ["f -x", "LexicalNegation", "(OpApp f - x)", "(HsApp f (NegApp x))"],
    ["static x", "StaticPointers", "(HsApp static x)", "(HsStatic x)"],
    ["mdo x", "RecursiveDo", "(HsApp mdo x)", "(HsDo (BodyStmt x))"],
  ])("%s with %s", (text, extension, without, withIt) => {
    expect(shape(expression(text))).toBe(without);
    expect(shape(expression(text, extension))).toBe(withIt);
  });

  test("by a pragma, which outranks the options", () => {
    const body = (header, extensions) =>
      parseModule(`${header}\nx = a# b`, { extensions }).ast.decls[0].matches[0].rhs[0].body;
    expect(body("{-# OPTIONS_GHC -Wall -XMagicHash #-}", []).kind).toBe("HsApp");
    expect(body("{-# LANGUAGE NoMagicHash #-}", ["MagicHash"]).kind).toBe("OpApp");
  });
});

describe("comments", () => {
  test.each([
    ["-- | next", "AnnDocCommentNext"],
    ["{-| next -}", "AnnDocCommentNext"],
    ["-- ^ previous", "AnnDocCommentPrev"],
    ["-- $name", "AnnDocCommentNamed"],
    ["-- ** heading", "AnnDocSection"],
    ["-- # prune", "AnnDocOptions"],
    ["--- plain", "AnnLineComment"],
    ["--  | too far", "AnnLineComment"],
    ["{- a {- nested -} b -}", "AnnBlockComment"],
    ["{-# UNKNOWN pragma #-}", "AnnBlockComment"],
  ])("%s is an %s", (text, kind) => {
    expect([...allComments(parseModule(`x = 1\r\n${text}\r\ny = 2`).anns)]).toMatchObject([{ kind, text }]);
  });

  test("are not found in strings or quasi-quotes", () => {
    const { anns } = parseModule('x = "-- {-" [q| -- {- |]', { extensions: ["QuasiQuotes"] });
    expect([...allComments(anns)]).toEqual([]);
  });
});
