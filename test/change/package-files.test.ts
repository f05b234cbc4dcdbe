import { expect, test } from "vitest";
import { removeUnused } from "../../src/index.js";
import { changed } from "../refactor/support.js";
import { lines } from "../support/editing.js";

/** A package file without the dependencies other than base and text. */
const pruned = (path: string, text: string) =>
  changed({ "M.hs": lines("module M where", "import Data.Text"), [path]: text }, (project) =>
    removeUnused(project, { dependencies: true }),
  )[path] ?? text;

test.each([
  [
    ["- base", "- name: text", "  version: '>= 1'"],
    ["- base", "- name: text", "  version: '>= 1'"],
  ],
  [
    ["- base", "- version: '>= 2'", "  name: mtl", "- text"],
    ["- base", "- text"],
  ],
  [["  [base, {name: mtl, version: '>= 2'}, text]"], ["  [base, text]"]],
])("a mapping in hpack's list is one dependency: %j", (before, after) => {
  const text = (list: string[]) =>
    lines("name: p", "dependencies:", ...list, "library:", "  exposed-modules: M");
  expect(pruned("package.yaml", text(before))).toBe(text(after));
});

const cabal = (rest: string[]) => lines("name: p", "library", "  exposed-modules: M", ...rest);

test.each([
  [
    "the next entry keeps its comment",
    ["  build-depends: mtl,", "    -- why", "    base, text"],
    ["  build-depends:", "    -- why", "    base, text"],
  ],
  [
    "so it does below a leading comma",
    ["  build-depends:", "      mtl", "    -- why", "    , base", "    , text"],
    ["  build-depends:", "    -- why", "      base", "    , text"],
  ],
  [
    "the entry before the last keeps its comment",
    ["  build-depends:", "    base,", "    text, -- why", "    mtl"],
    ["  build-depends:", "    base,", "    text -- why"],
  ],
  [
    "an entry takes its own comment, but not a group's",
    ["  build-depends:", "    -- monads", "    , mtl", "    -- data", "    , array", "    , text"],
    ["  build-depends:", "    -- data", "    , text"],
  ],
  [
    "an emptied conditional goes",
    ["  build-depends: text", "  if flag(a)", "    build-depends: mtl", "  else", "    build-depends: array"],
    ["  build-depends: text"],
  ],
  [
    "an emptied branch leaves the opposite condition",
    [
      "  build-depends: text",
      "  if flag(a) && flag(b)",
      "    build-depends: mtl",
      "  else",
      "    ghc-options: -w",
    ],
    ["  build-depends: text", "  if !(flag(a) && flag(b))", "    ghc-options: -w"],
  ],
])("in a .cabal file, %s", (_, before, after) => {
  expect(pruned("p.cabal", cabal(before))).toBe(cabal(after));
});
