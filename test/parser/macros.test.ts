import { describe, expect, test } from "vitest";
import {
  exactPrint,
  findAll,
  parseEveryBranch,
  parseModule,
  printChecked,
  rewrite,
  sameTree,
  transform,
} from "../../src/index.js";

const CPP = { file: "M.hs", extensions: ["CPP"] };

/** The text reads as the plain Haskell does, and prints as it is written. */
function expectReading(text, plain, options = CPP) {
  const { ast, warnings } = parseModule(text, options);
  expect(warnings).toEqual([]);
  expect(sameTree(ast, parseModule(plain).ast)).toBe(true);
  expect(exactPrint(ast)).toBe(text);
  expect(printChecked(transform(ast, { up: (node) => ({ ...node }) }))).toBe(text);
}

describe("a macro", () => {
  // prettier-ignore
  test.each([
    ["a precedence", "#define LEVEL 5\ninfixr LEVEL :+\nx = a :+ b :+ c", "infixr 5 :+\nx = a :+ b :+ c"],
    ["a convention", '#define CONV ccall\nforeign import CONV unsafe "f" f :: T', 'foreign import ccall unsafe "f" f :: T'],
    ["a keyword", "#define DATA newtype\nDATA T = T Int", "newtype T = T Int"],
    ["a pragma", "#define OVERLAPPING_ {-# OVERLAPPING #-}\ninstance OVERLAPPING_ C T", "instance {-# OVERLAPPING #-} C T"],
    ["a pragma's name", "#define FUSED INLINE [1]\n{-# FUSED f #-}", "{-# INLINE [1] f #-}"],
    ["nothing", "#define OVERLAPPING_\ninstance OVERLAPPING_ C T", "instance C T"],
    ["a line of nothing", "#define INST(t)\na = 1\nINST(T)\nb = 2", "a = 1\nb = 2"],
    ["a context", "#define STACK HasCallStack =>\nf :: STACK a", "f :: HasCallStack => a"],
    ["binders", "#define KVS(k) k\nf :: forall KVS(j k) (a :: j). a", "f :: forall j k (a :: j). a"],
    ["a strict field", "#define S {-# UNPACK #-} !\ndata T = T S(Int)", "data T = T {-# UNPACK #-} !(Int)"],
    ["declarations", "#define C(n,v) n :: Int; n = v\nC(one,1) -- c\nC(two,\n  f (1,2))\nx = 3", "one :: Int\none = 1\ntwo :: Int\ntwo = f (1,2)\nx = 3"],
    ["an instance", "#define I(t) instance C t where \\\n  f x = case x of A -> 1\nI(T)\ny = 1", "instance C T where f x = case x of A -> 1\ny = 1"],
    ["a head", "#define I(t) instance C t where\nI(T)\n  f = 1\n  g = 2", "instance C T where { f = 1; g = 2 }"],
    ["a clause", "#define STRICT(f) f a | a `seq` False = undefined\nSTRICT(g)\ng a = a", "g a | a `seq` False = undefined\ng a = a"],
    ["a module", "#define MAP Data.Map\nimport MAP\nx = MAP.empty", "import Data.Map\nx = Data.Map.empty"],
    ["an operator", "#define OP +\nx = (OP) 1 (2 OP 3)", "x = (+) 1 (2 + 3)"],
    ["a pasted name", '#define GET(f) get/**/f = "f"\nGET(Size)', 'getSize = "Size"'],
    ["another macro", "#define A(x) B(x, x)\n#define B(n, v) n = v\nA(y)", "y = y"],
    ["a term, which stays a name", "#define LIMIT 10\nx = LIMIT", "x = LIMIT"],
    ["its latest definition", "#define K data\nK A\n#undef K\n#define K class\nK B", "data A\nclass B"],
    ["itself", "#define D data D\nD", "data D"],
  ])("that stands for %s", (_, text, plain) => expectReading(text, plain));

  test("may come from a header, a header's header or an option", () => {
    const headers = {
      "a.h": {
        path: "a.h",
        text: '#include "b.h"\n#if NEW\n#define K newtype\n#else\n#define K data\n#endif\n',
      },
      "b.h": { path: "b.h", text: '#define NEW 1\n#include "a.h"\n' },
    };
    const text = '#include "a.h"\nK T = T Int\n#ifdef NEW\ninfixl LEVEL +\n#endif\n';
    expectReading(text, "newtype T = T Int\ninfixl 3 +", { ...CPP, headers, defines: { LEVEL: "3" } });
  });

  test("means what each configuration defines", () => {
    const text = "#if A\n#define K newtype\n#else\n#define K data\n#endif\nK T = T Int\n";
    expect(parseEveryBranch(text, CPP).map(({ ast }) => ast.decls[0].keyword)).toEqual(["data", "newtype"]);
  });

  test("that grows exponentially, or makes no Haskell, leaves its declaration as text", () => {
    const doubling = Array.from({ length: 30 }, (_, n) => `#define M_${n} M_${n + 1} M_${n + 1} =\n`).join(
      "",
    );
    for (const text of [`${doubling}M_0\nx = 1`, "#define BAD(a) a = 1; ) (\nBAD(y)\nx = 1"]) {
      const { ast, warnings } = parseModule(text, CPP);
      expect([ast.decls.map(({ kind }) => kind), warnings.length]).toEqual([["Unparsed", "FunBind"], 1]);
      expect(exactPrint(ast)).toBe(text);
    }
  });
});

// prettier-ignore
test.each([
  ["a splice", "x = 1 + \\\n2", "x = 1 + 2"],
  ["a splice with CRLF, after an operator", "x = 1 +\\\r\n2", "x = 1 + 2"],
  ["a splice before a block", "x = let \\\na = 1 in a", "x = let a = 1 in a"],
  ["a splice in a name", "x = to\\\ntal", "x = total"],
  ["a splice in a comment", "x = 1 -- \\\n + 2", "x = 1"],
  ["a comment that joins a name", "x = to/**/tal + M.a/* c */b", "x = total + M.ab"],
  ["a comment after an operator", "x = 1 +/* c */ 2", "x = 1 + 2"],
  ["a comment around a directive", "x = 1 /* no:\n#if A\n*/\ny = 2", "x = 1\ny = 2"],
  ["a comment that opens in Haskell's", "x = 1 -- a/*\n#else\n*/\ny = 2", "x = 1\ny = 2"],
  ["an opener in a string", 'x = "/*"\n#if 0\n*/\n#endif', 'x = "/*"'],
  ["an opener in a macro's quotes", "#define GLOB '/*'\nx = 1\n-- */", "x = 1"],
])("CPP reads %s", (_, text, plain) => expectReading(text, plain));

test.each(['"a\\\\\n  \\b"', '"a\\\nb"', '"a\\\r\n  \\b"'])("under CPP %j is one string", (literal) => {
  const { ast } = parseModule(`x = ${literal} ++ y`, CPP);
  expect(findAll(ast, "HsLit").map(({ text }) => text)).toEqual([literal]);
});

test("a broken branch costs no other branch", () => {
  const text = "#if A\na = (1 +\n#endif\n#if B\nb = 1\n#endif\nc = 1\n";
  const parses = parseEveryBranch(text, CPP);
  expect(parses.map(({ ast }) => ast.decls.length)).toEqual([1, 2]);
  expect(parses.flatMap(({ warnings }) => warnings.map(({ span }) => span.startLine))).toEqual([1]);
});

describe("a rewrite", () => {
  const rewritten = (text, rule = "forall f x. f $ x = f x", options = CPP) => {
    const result = rewrite(text, [rule], options);
    return [result.text, ...result.warnings.map(({ reason }) => reason)];
  };

  test("leaves what a macro expands to, and goes on", () => {
    const head = "#define D(n) n = f $ 1\nD(a)\n";
    expect(rewritten(`${head}b = f $ 2`)).toEqual([
      `${head}b = f 2`,
      "not rewritten: the edit would change what D expands to",
    ]);
  });

  test("encloses a macro or a hole that may be no atom", () => {
    const head = "#define SUM 1 + 2\n#define ONE 1\n";
    expect(rewritten(`${head}a = f $ SUM\nb = f $ ONE`)).toEqual([`${head}a = f (SUM)\nb = f ONE`]);
    expect(rewritten("a = f $ #{const EOF}\nb = f $ #{size int}", undefined, { file: "M.hsc" })).toEqual([
      "a = f (#{const EOF})\nb = f #{size int}",
    ]);
  });

  test("keeps a macro with its arguments", () => {
    const text = "#define M(a) (a + 1)\nx = f M(y)";
    expect(rewritten(text, "forall a. f a = g a 1")).toEqual([
      text,
      expect.stringContaining("part the macro M"),
    ]);
  });
});

describe("an hsc2hs file", () => {
  const HSC = { file: "M.hsc" };

  test("has a literal for each hole, wherever one may stand", () => {
    const text = `#include <a.h>
#let pair x = "(%d, %d)", x, \\
  x
f :: #{type int} -> (#type unsigned long)
f (#const A) = (#peek struct s, x) p + #{size f(")")} + # const B | C
g = "#const" -- #const
`;
    const { ast, warnings } = parseModule(text, HSC);
    expect(findAll(ast, ["HsLit", "LitPat", "HsTyLit"]).map((node) => node.text)).toEqual([
      ...["#{type int}", "#type unsigned long", "#const A", "#peek struct s, x"],
      ...['#{size f(")")}', "# const B | C", '"#const"'],
    ]);
    expect([exactPrint(ast), warnings]).toEqual([text, []]);
  });

  test("defines the names of an #enum", () => {
    const { ast } = parseModule("#{enum Mode, Mode\n , readOnly = O_RDONLY\n , O_NO_CTTY }\n", HSC);
    expect(findAll(ast, "Match").map(({ name }) => name.name)).toEqual(["readOnly", "oNoCtty"]);
  });

  test("has conditionals at any column", () => {
    const text = "f = do\n  #if A\n  a\n  #{else}\n  b\n  #endif\n##ifdef C\n  c\n##endif\n";
    const used = parseEveryBranch(text, HSC).map(({ ast }) =>
      findAll(ast, "HsVar").map(({ name }) => name.name),
    );
    expect(used).toEqual([["b"], ["a", "c"]]);
  });

  test("writes ## for #", () => {
    const { ast } = parseModule(
      "{-# LANGUAGE MagicHash, UnboxedTuples #-}\nf (I## x) = (## x +## 1##, x ##)",
      HSC,
    );
    const plain = parseModule("{-# LANGUAGE MagicHash, UnboxedTuples #-}\nf (I# x) = (# x +# 1#, x #)");
    expect(sameTree(ast, plain.ast)).toBe(true);
  });
});

test.each([
  [
    "P.y",
    "-- c\n{\nmodule P (p) where\nimport A\n}\n%token o { '{' }\n%%\nS : '}' { $1 }\n{\nf = 1\n}\n-- end\n",
  ],
  ["L.x", '{ module P (p) where\nimport A }\n$b = [\\{]\n:-\n\\{ { f }\n"}" ;\n{\nf = 1 }'],
  [
    "P.ly",
    "Prose {\n\n> {\n> module P (p) where\n> import A\n> }\n\nMore\n\n> %%\n> S : { 1 }\n> {\n> f = 1\n> }\n",
  ],
])("%s is a header, rules that stay text, and more declarations", (file, text) => {
  const { ast, warnings } = parseModule(text, { file });
  expect([ast.name.name, ast.exportList.items.length, ast.imports[0].moduleName.name]).toEqual(["P", 1, "A"]);
  expect(ast.decls.map(({ kind }) => kind)).toEqual(["Unparsed", "FunBind"]);
  expect([exactPrint(ast), warnings]).toEqual([text, []]);
});

test("prose may begin with \\begin{code}", () => {
  const text = "\\begin{code} opens a block.\n\n\\begin{code} % here\nx = 1\n\\end{code}\n";
  expect(parseModule(text, { file: "M.lhs" }).ast.decls).toHaveLength(1);
});
