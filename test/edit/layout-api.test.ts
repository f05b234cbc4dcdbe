import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import {
  allAnnotations,
  findAll,
  lineUp,
  printChecked,
  relayout,
  spaceBefore,
  transform,
  withListLayout,
  withSpaceBefore,
} from "../../src/index.js";
import { sourceOf } from "../../src/annotations/parsed-source.js";
import { changing, listing, prints } from "../exactprint/support.js";
import { moduleOf } from "../support/editing.js";
import { modulesIn } from "../support/fuzz.js";
import { Random } from "../support/random-edits.js";

const spacing = (kind, space, keyword?) => changing(kind, (node) => withSpaceBefore(node, space, keyword));
const last = (space) => (items) => items.with(-1, withSpaceBefore(items.at(-1), space));
const laidOut = (kind, layout) => changing(kind, (node) => withListLayout(node, layout));

describe("spaceBefore", () => {
  const module = moduleOf("a   = 1\n\n\n-- Why.\nb =\n    2\n");

  it("reads the space before a node and before a keyword", () => {
    expect(spaceBefore(module.decls[1])).toEqual({ startsLine: true, emptyLines: 2, spaces: 0, column: 1 });
    expect(spaceBefore(module.decls[0], "AnnEqual")).toEqual({
      startsLine: false,
      emptyLines: 0,
      spaces: 3,
      column: 5,
    });
    expect(spaceBefore(findAll(module, "HsOverLit")[1])).toMatchObject({ startsLine: true, spaces: 4 });
    expect(spaceBefore(module.decls[0], "AnnWhere")).toBeUndefined();
  });

  it("reads what has been set", () => {
    expect(spaceBefore(withSpaceBefore(module.decls[1], { emptyLines: 1 }))?.emptyLines).toBe(1);
  });
});

describe("withSpaceBefore", () => {
  // prettier-ignore
  prints([
    ["adds an empty line above a declaration's comment", "a = 1\n-- | B.\nb = 2", listing("HsModule", "decls", last({ emptyLines: 1 })), "a = 1\n\n-- | B.\nb = 2"],
    ["takes empty lines out", "a = 1\n\n\nb = 2", listing("HsModule", "decls", last({ emptyLines: 0 })), "a = 1\nb = 2"],
    ["puts an empty line above a leading comma", "x =\n  [ a\n  , b\n  ]", listing("ExplicitList", "elements", last({ emptyLines: 1 })), "x =\n  [ a\n\n  , b\n  ]"],
    ["breaks a line", "f = g x", spacing("HsApp", { startsLine: true }), "f =\n  g x"],
    ["joins a line", "f =\n  g x", spacing("HsApp", { startsLine: false }), "f = g x"],
    ["moves a keyword, and the block after it", "f = do a\n       b", spacing("GRHS", { column: 6 }, "AnnEqual"), "f    = do a\n          b"],
    ["does not join two statements", "f = do\n  a\n  b", listing("HsDo", "statements", last({ startsLine: false })), "f = do\n  a\n  b"],
    ["does not put code in a comment", "f = -- why\n  g x", spacing("HsApp", { startsLine: false }), "f = -- why\n  g x"],
    ["does not run two words together", "f = g x", changing("HsApp", (node) => ({ ...node, argument: withSpaceBefore(node.argument, { spaces: 0 }) })), "f = g x"],
    ["does not make a bang of an operator", "f = a ! b", changing("OpApp", (node) => ({ ...node, right: withSpaceBefore(node.right, { spaces: 0 }) })), "f = a ! b"],
    ["does not take a line out of its block", "f = do\n    g\n      x", changing("HsApp", (node) => ({ ...node, argument: withSpaceBefore(node.argument, { column: 2 }) })), "f = do\n    g\n      x"],
  ]);

  it("refuses what is no space or no keyword", () => {
    const [decl] = moduleOf("a = 1\n").decls;
    expect(() => withSpaceBefore(decl, { spaces: -1 })).toThrow(/M.hs:1:1.*spaces is a whole number/);
    expect(() => withSpaceBefore(decl, {}, "::")).toThrow('"::" is not a keyword');
  });
});

describe("lineUp", () => {
  // prettier-ignore
  prints([
    ["at a keyword", "data T = T\n  { a :: A\n  , bcd     :: B\n  }", listing("HsRecTy", "fields", (fields) => lineUp(fields, "AnnDcolon")), "data T = T\n  { a   :: A\n  , bcd :: B\n  }"],
    ["at a node inside", "f 1 a = 1\nf 100 b = 2", listing("FunBind", "matches", (all) => lineUp(all, (match) => match.patterns[1])), "f 1   a = 1\nf 100 b = 2"],
  ]);
});

describe("withListLayout and relayout", () => {
  const long = `x = [${Array.from("abcdefghij", (letter) => letter.repeat(9)).join(", ")}]`;
  // prettier-ignore
  prints([
    ["one item a line", "x = [a, b]", laidOut("ExplicitList", "one item a line"), "x = [ a\n    , b\n    ]"],
    ["one line", "x = [ a\n    , b\n    ]", laidOut("ExplicitList", "one line"), "x = [a, b]"],
    ["filled", long, changing("ExplicitList", (node) => withListLayout(relayout(node, { width: 80 }), "filled")), long.replace(", ggg", ",\n     ggg")],
    ["to a width and an indent", "f = function argument other", changing("FunBind", (node) => relayout(node, { width: 20, indent: 4 })), "f =\n    function\n        argument\n        other"],
  ]);
});

const corpus = await modulesIn(fileURLToPath(new URL("../../corpus", import.meta.url)));

it("no wishes change the program", () => {
  const random = new Random(14);
  const wishes = [
    { spaces: 0 },
    { spaces: 3 },
    { startsLine: true },
    { startsLine: false },
    { startsLine: true, column: 1 },
    { column: 30 },
    { emptyLines: 1 },
  ];
  let changed = 0;
  for (const module of corpus.map((read) => read()).filter(Boolean)) {
    const keywords = [
      ...new Set(Array.from(allAnnotations(sourceOf(module).anns), ({ keyword }) => keyword)),
    ];
    const wished = transform(module, {
      up(node) {
        if (random.below(8) > 0) return undefined;
        if (random.below(4) === 0)
          return withListLayout(node, random.pick(["one line", "filled", "one item a line"]));
        return withSpaceBefore(
          node,
          random.pick(wishes),
          random.below(2) === 0 ? random.pick(keywords) : undefined,
        );
      },
    });
    changed += Number(printChecked(wished) !== sourceOf(module).text);
  }
  expect(changed).toBeGreaterThan(corpus.length / 2);
});
