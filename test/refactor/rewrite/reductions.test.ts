import { expect, test } from "vitest";
import { addImport, checkMeaning, createProject, inline, rewrite } from "../../../src/index.js";
import { forward, projectOf, rewritten, rewrittenProject } from "./support.js";

const unfold = forward("function", "f");

// prettier-ignore
test.each([
  ["f m = case m of { Nothing -> 0; Just x -> x + 1 }", "f (Just 2)", "2 + 1"],
  ["f m = case m of { Nothing -> 0; Just x -> x * x }", "f (Just (g 2))", "let x = g 2 in x * x"],
  ["f = \\case { Nothing -> 0; Just x -> x + 1 }", "f Nothing", "case Nothing of\n  Nothing -> 0"],
  ["f = \\case { Nothing -> 0; Just x -> x + 1 }", "f (Just 2)", "case Just 2 of\n  Just x -> x + 1"],
  ["f x True = x\nf y False = y + 1", "f 5 b", "case b of\n  True -> 5\n  False -> 5 + 1"],
  ["f x Nothing = x\nf y (Just a) = y + a", "f a m", "case (a, m) of\n  (x, Nothing) -> x\n  (y, Just a) -> y + a"],
  ["f (a, b) [] = a\nf (a, b) (x : _) = b + x", "f p []", "case p of\n  (a, b) -> a"],
  ["f [] _ = 0\nf (x : _) True = x\nf _ False = 1", "f [g 1] b", "case b of\n  True -> g 1\n  False -> 1"],
  ["f = go where go n = n", "f 1", "let go n = n in go 1"],
  ["f = go where go n = n", "\\go -> f go", "\\go -> let go1 n = n in go1 go"],
  ["f g = \\(a, b) -> g a", "h f", "h (\\g (a, b) -> g a)"],
  ["f b = if b then 1 else 2", "f False", "2"],
  ["f ('a' : _) = 1\nf _ = 2", `f "abc" + f "\\n" + f "\\97"`, "1 + 2 + 1"],
  ["data P = P {y, x :: Int}\nf P {x = 0} = 0\nf P {x = a} = a", "f (P 1 2) + f P {x = 3, y = 0} + f P {x = 0, y = 4}", "2 + 3 + 0"],
  ["f [] = 0\nf (x : xs) = g x xs", "f [1, 2]", "g 1 [2]"],
  ["f (a, b) = a + b", "map f ps", "map (\\(a, b) -> a + b) ps"],
  ["f h x = h x", "f (+ 1) y", "y + 1"],
  ["f h x = h x", "f (\\(a, b) -> a - b) (b, a)", "b - a"],
  ["f h x = h x", "\\x -> f (\\x -> x + 1) x", "\\x -> x + 1"],
  ["f h x = h x", "f (\\y -> y * y) (g y)", "(\\y -> y * y) (g y)"],
])("with %s, %s unfolds to %s", (definition, call, result) => {
  expect(rewritten(unfold, call, definition)).toBe(result);
});

test("a rule that builds its own match unrolls once a pass", () => {
  const { text } = rewrite("v = next 0\n", "forall x. next x = next (next x)", { iterate: 3 });
  expect(text).toBe("v = next (next (next (next 0)))\n");
});

test.each([
  ["{-# LANGUAGE Strict #-}\nmodule L where\nf x = let y = g in x\ng = 1\n", "Strict extension"],
  [
    "module L (f, T) where\nimport Data.Coerce\nnewtype T = T Int\nf :: Int -> T\nf n = coerce n\n",
    "Coercible Int",
  ],
])("code that would mean something else elsewhere is not unfolded there: %s", (library, reason) => {
  const files = { "L.hs": library, "M.hs": "module M where\nimport L\nv = f 1\n" };
  expect(rewrittenProject(files, unfold)).toEqual({
    texts: files,
    warnings: [expect.stringContaining(reason)],
  });
});

test.each([
  ["import N", "would close a cycle: M -> N -> M"],
  ["import Data.Char (ord)", "would export two things named `ord`"],
  ["import Data.Char (isSpace)", undefined],
])("the check of meaning on %s", (added, reason) => {
  const project = createProject(
    projectOf({
      "M.hs": "module M (module M, module Data.Char) where\nimport Data.Char (chr)\nord = 1\n",
      "N.hs": "module N where\nimport M\n",
    }),
  );
  const faults = checkMeaning(addImport(project.parse("M.hs")[0].ast, added), project);
  expect(faults.map(({ message }) => message)).toEqual(reason ? [expect.stringContaining(reason)] : []);
});

test("two modules of one name are told apart by the paths, not by a qualifier", () => {
  const util = "module Util where\nf x = x\n";
  expect(() =>
    rewrittenProject({ "a/Util.hs": util, "b/Util.hs": util }, forward("function", "Util.f")),
  ).toThrow("give paths that hold only one of them");
});

test("unfolding writes a type that would be ambiguous, and warns of one that would get a default", () => {
  const unfolded = (...lines) => rewrite(`module M where\n${lines.join("\n")}\n`, unfold);
  const ambiguous = unfolded("f :: String -> Int", "f s = read s", 'main = print (f "1")');
  expect(ambiguous).toMatchObject({ text: expect.stringContaining('print (read "1" :: Int)'), warnings: [] });
  const defaulted = unfolded("f :: Int -> Int", "f x = x + 1", "n = f 1");
  expect(defaulted.text).toContain("n = 1 + 1\n");
  expect(defaulted.warnings).toMatchObject([{ reason: expect.stringContaining("--check-types keeps it") }]);
});

test("says why a helper that only an #if exports cannot be named", () => {
  const project = createProject([
    {
      path: "A.hs",
      text: "{-# LANGUAGE CPP #-}\nmodule A (f\n#ifdef T\n  , g\n#endif\n  ) where\nf = g\ng = 1\n",
    },
    { path: "B.hs", text: "module B where\nimport A\nb = f\n" },
  ]);
  expect(() => inline(project, "f")).toThrow("A exports it only in some CPP configurations");
});

test("a value that is one mutable cell is not unfolded", () => {
  const text =
    "import Data.IORef\nimport System.IO.Unsafe\nf = unsafePerformIO (newIORef 'a')\nmain = readIORef f\n";
  expect(rewrite(text, unfold)).toMatchObject({
    text,
    warnings: [{ reason: expect.stringContaining("effect would happen at each use") }],
  });
});
