import { describe, expect, test } from "vitest";
import { rewrite } from "../../../src/index.js";
import { backward, forward, lines, rewritten, rewrittenProject } from "./support.js";

describe("a match that would change what a name means", () => {
  const ETA = "forall f. \\x -> f x = f";

  test.each([
    ["CPP", "#define TOP (n + 1)", "\\n -> max TOP n", "in this macro"],
    ["QuasiQuotes", "", "\\n -> max [s|${n}|] n", "in this quasi-quote"],
  ])("is skipped under %s, and the rest of the file changes", (extension, above, code, reason) => {
    const text = (other: string) =>
      lines(`{-# LANGUAGE ${extension} #-}`, above, `v = ${code}`, `w = ${other}`);
    const result = rewrite(text("\\k -> abs k"), ETA);
    expect(result.text).toBe(text("abs"));
    expect(result.warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(`:3:5: not rewritten: .*${reason}`),
    ]);
  });

  test("is skipped if it would capture an implicit parameter", () => {
    const text = lines("{-# LANGUAGE ImplicitParams #-}", "v = let ?n = 1 in f ?n");
    expect(rewrite(text, "forall e. f e = let ?n = 2 in e")).toMatchObject({
      text,
      warnings: [{ reason: expect.stringContaining("captured") }],
    });
  });

  test("is skipped if one CPP branch hides its new name", () => {
    const text = lines(
      "{-# LANGUAGE CPP #-}",
      "v = return 1",
      "  where",
      "#ifdef A",
      "    pure = id",
      "#else",
      "    k = 1",
      "#endif",
      "w = return 2",
    );
    expect(rewrite(text, "return = pure")).toMatchObject({
      text: text.replace("return 2", "pure 2"),
      count: 1,
      warnings: [{}],
    });
  });

  test("is skipped if an added import would make another name ambiguous", () => {
    const text = lines("v = old (filter p xs)");
    expect(rewrite(text, "old = toList", { imports: ["Data.Set"] })).toMatchObject({
      text,
      warnings: [{ reason: expect.stringContaining("`filter` would be ambiguous") }],
    });
  });

  test("is skipped if the component cannot import what it needs", () => {
    const files = {
      "p.cabal": lines(
        "name: p",
        "library",
        "  hs-source-dirs: src",
        "  exposed-modules: Api",
        "  other-modules: Core",
        "executable e",
        "  main-is: Main.hs",
        "  build-depends: base, p",
      ),
      "src/Api.hs": lines("module Api (f) where", "import Core"),
      "src/Core.hs": lines("module Core where", "f x = g x", "g = id"),
      "Main.hs": lines("import Api", "main = f 1"),
    };
    expect(rewrittenProject(files, forward("function", "f"))).toEqual({
      texts: files,
      warnings: [expect.stringContaining("cannot import Core")],
    });
  });
});

test.each([
  ["f 0 = 1\nf n = n", "f 7 + f 0", "7 + 1"],
  ['f "" = 0\nf s = length s', 'f "a"', 'length "a"'],
  ["f [] = 0\nf [x] = x\nf (x : _) = 2", "f (a : b)", "case a : b of\n  [x] -> x\n  x : _ -> 2"],
  ["f g x = g x", "f (\\y -> y + 1) k", "k + 1"],
  ["f g x = g x", "f (\\y -> y * y) (h k)", "let y = h k in y * y"],
])("unfolding %j in %s gives what a person would write", (above, code, result) => {
  expect(rewritten(forward("function", "f"), code, above)).toBe(result);
});

test("folding reduces a lambda around the call", () => {
  expect(
    rewritten(
      backward("function", "f"),
      "(map (\\y -> 5 + y), zipWith (\\a b -> a + b), \\y -> y + y)",
      "f x y = x + y",
    ),
  ).toBe("(map (f 5), zipWith f, \\y -> f y y)");
});

test("a pattern synonym's builder is used in expressions", () => {
  const above =
    "{-# LANGUAGE PatternSynonyms, ViewPatterns #-}\npattern Not x <- Just (not -> x) where Not x = Just (not x)";
  expect(rewritten(forward("pattern synonym", "Not"), "Not a", above)).toBe("Just (not a)");
  expect(rewritten(backward("pattern synonym", "Not"), "Just (not a)", above)).toBe("Not a");
});
