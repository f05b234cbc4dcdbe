import { expect, it } from "vitest";
import {
  addSignatures,
  createProject,
  dropCpp,
  editEveryBranch,
  expr,
  inline,
  moveDefinition,
  removeUnused,
  rewrite,
  transform,
} from "../../src/index.js";

const projectOf = (files) => createProject(Object.entries(files).map(([path, text]) => ({ path, text })));
const cabal = (modules, depends = "base") =>
  `name: p\nversion: 1\ndescription: See "B".\nlibrary\n  default-language: Haskell2010\n  build-depends: ${depends}\n  exposed-modules: ${modules}\n`;

it("gives no signature that would leave a recursive call's type to a default", () => {
  const text =
    "module M where\ng :: Float -> [Integer]\ng x = f 1 x False\n  where\n" +
    "    f m d False = round d : f (m :: Int) (fromIntegral m) True\n    f _ d True = [round d]\n";
  const { changes, warnings } = addSignatures(projectOf({ "M.hs": text }), { local: true });
  expect(changes).toEqual([]);
  expect(warnings[0].reason).toMatch(/a default, and no longer its caller/);
});

it("imports a type once, however many modules' signatures lead to it", () => {
  const project = projectOf({
    "T.hs": "module T where\ndata T = T\n",
    "U.hs": "module U (T) where\nimport T\n",
    "A.hs": "module A where\nimport T\na :: T\na = T\n",
    "B.hs": "module B where\nimport U\nb :: T\nb = b\n",
    "M.hs": "module M where\nimport A\nimport B\nx = a\ny = b\n",
  });
  expect(addSignatures(project).changes[0].text.match(/import \w \(T\)/g)).toHaveLength(1);
});

it("puts a forall on the first line of a tall signature", () => {
  const text = "module M where\ng :: [a]\n  -> [a]\ng xs = ys\n  where ys = reverse xs\n";
  const [change] = addSignatures(projectOf({ "M.hs": text }), { local: true }).changes;
  expect(change.text).toContain("g :: forall a. [a]\n  -> [a]\n");
});

it("leaves a where that stands right of a do block", () => {
  const text = "f m = do\n  print m\n  h g m\n    where\n      g = print\n";
  expect(rewrite(text, "forall a b. h a b = k b a").text).toBe(text.replace("h g m", "k m g"));
});

it("ends no line with the backslash of a lambda, which CPP would join to the next", () => {
  const text = "{-# LANGUAGE CPP #-}\nf m = case m of\n  -- why\n  Just t -> t\n";
  const toLambda = ({ matches: [{ patterns, rhs }] }) =>
    expr`g $ \ ${patterns[0].arguments[0]} -> ${rhs[0].body}`;
  expect(editEveryBranch(text, (module) => transform(module, { up: { HsCase: toLambda } }))).toMatch(
    /-- why\n +\\ t -> t/,
  );
});

it("copies a header comment that another comment parts from the module line", () => {
  const text =
    "-- |\n-- Module    : A\n-- Copyright : Somebody\n\n-- Bugs: some.\nmodule A (a) where\na = b\nb = 1\n";
  const created = moveDefinition(projectOf({ "A.hs": text }), "b", "B").changes.find(
    ({ kind }) => kind === "create",
  );
  expect(created.text).toContain("-- Module    : B\n-- Copyright : Somebody\n");
});

it("notes that inlining takes a name from a library", () => {
  const project = projectOf({ "p.cabal": cabal("A"), "A.hs": "module A (a, b) where\na = [b]\nb = 'b'\n" });
  expect(inline(project, "b").notes.map(({ reason }) => reason)).toEqual([
    "the library's module A no longer exports `b`",
  ]);
});

it("points at the entry of an absent module, not at prose that names it", () => {
  expect(() => removeUnused(projectOf({ "p.cabal": cabal("A, B"), "A.hs": "module A where\n" }))).toThrow(
    /^p.cabal:7:23: B is listed/,
  );
});

it("notes a bound that lags behind the version whose support is dropped", () => {
  const project = projectOf({ "p.cabal": cabal("A", "base, text >= 1.0"), "A.hs": "module A where\n" });
  expect(dropCpp(project, { packages: ["text >= 2.0"] }).notes[0].reason).toContain("`text >= 2.0`");
});

it("keeps a directive above the lambda that it stood above", () => {
  const branches = (open, close) =>
    `#ifdef A\n      ${open}\\c -> a c${close}\n#else\n      ${open}\\c -> b c${close}\n#endif\n`;
  const text = `{-# LANGUAGE CPP #-}\nf = g 1 $\n${branches("", "")}`;
  expect(rewrite(text, "forall f x. f $ x = f x").text).toBe(
    `{-# LANGUAGE CPP #-}\nf = g 1\n${branches("(", ")")}`,
  );
});
