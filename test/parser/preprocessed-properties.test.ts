import fc from "fast-check";
import { expect, test } from "vitest";
import { editEveryBranch, exactPrint, findAll, parseEveryBranch, transform } from "../../src/index.js";

const MACROS = `#define LEVEL 5
#define KEY newtype
#if OLD
#define OVER
#else
#define OVER {-# OVERLAPPING #-}
#endif
#define DEF(n, v) n :: Int; n = v
#define INST(t) instance C t where { m _ = 1 }
#define HEAD(t) instance C t where
#define GET(n) get/**/n = 0
#define KVS(k) k
#define TWICE(e) (e + e)
#define NONE(e)
#define FUSED INLINE [1]
`;
const WITH_MACROS = [
  ...[
    "infixl LEVEL +++",
    "KEY T = T Int",
    "instance OVER C T where\n  m = § 1",
    "DEF(a, 1)",
    "DEF(b,\n  2) -- b",
  ],
  ...[
    "INST([a])",
    "HEAD(U)\n  m = §",
    "GET(Size)",
    "f :: forall KVS(j k) (a :: j). a",
    "g = TWICE(§) + §",
    "NONE(1)",
  ],
  ...["h = NONE(1) § \\\n2", "{-# FUSED § #-}", "k = § /* c\n#endif */ + 1", "§ = do\n  l/**/m\n  §"],
];
const WITH_HOLES = [
  ...["a = § #{const A} + §", "b :: #{type int}", "c (#const B) = § (#peek struct s, f) §", "#include <a.h>"],
  ...[
    "#{enum T, T, d = D, E_F}",
    "e = do\n  #if A\n  §\n  #else\n  § (#size t)\n  #endif\n  §",
    "f = § ## §",
  ],
  ...['#let two x = "%d", 2 * x', "g = § #two 3", '§ = "#const" -- #{'],
];
const NOISE = [
  ..."#(){},;\"'\\ \n\t",
  "##",
  "/*",
  "*/",
  "\\\n",
  "\r\n",
  "--",
  "{-",
  "-}",
  "DEF(",
  "KEY",
  "OVER",
  "#{",
  "#if A\n",
];

const modules = (file, head, items) =>
  fc
    .array(fc.constantFrom(...items), { maxLength: 8 })
    .map((some) => ({ options: { file, extensions: ["CPP"] }, text: `${head}${some.join("\n")}\n` }));
const preprocessed = fc.oneof(modules("M.hs", MACROS, WITH_MACROS), modules("M.hsc", "", WITH_HOLES));

test("a module with macros or holes parses in full, and an edit changes only what it edits", () => {
  const property = fc.property(preprocessed, ({ text, options }) => {
    const before = text.replaceAll("§", "old");
    for (const { ast } of parseEveryBranch(before, options)) {
      expect(findAll(ast, "Unparsed")).toEqual([]);
      expect(exactPrint(ast)).toBe(before);
    }
    const lengthen = (node) => (node.name === "old" ? { ...node, name: "longer" } : undefined);
    const edit = (module) => transform(module, { up: { RdrName: lengthen } });
    expect(editEveryBranch(before, edit, options)).toBe(text.replaceAll("§", "longer"));
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test("damaged, such a module or a grammar still round-trips in tolerant mode", () => {
  const grammar = fc.constantFrom("P.y", "L.x").map((file) => ({
    options: { file },
    text: "{\nmodule P where\nimport A\n}\n%%\nS : '{' { § $1 }\n{\nf = 1\n}\n",
  }));
  const damage = fc.array(fc.tuple(fc.noBias(fc.nat(999)), fc.nat(3), fc.constantFrom(...NOISE)), {
    maxLength: 4,
  });
  const property = fc.property(
    fc.oneof(preprocessed, preprocessed, grammar),
    damage,
    ({ text, options }, cuts) => {
      const damaged = cuts.reduce(
        (whole, [place, removed, inserted]) => {
          const at = Math.floor((place * whole.length) / 1000);
          return whole.slice(0, at) + inserted + whole.slice(at + removed);
        },
        text.replaceAll("§", "x"),
      );
      for (const { ast } of parseEveryBranch(damaged, { ...options, tolerant: true }))
        expect(exactPrint(ast)).toBe(damaged);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 500 });
});
