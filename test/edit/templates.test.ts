import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sameTree } from "../../src/edit/tree/equality.js";
import {
  decl,
  decls,
  expr,
  importDecl,
  pat,
  stmt,
  stmts,
  templates,
  type,
} from "../../src/edit/template/index.js";
import { exactPrint } from "../../src/exactprint/index.js";
import { parseExpression, parseImport } from "../../src/parser/index.js";
import { SourceError } from "../../src/syntax/errors.js";
import { descendants, findAll } from "../../src/traverse/index.js";

const [a, b, sum, plus] = ["a", "b", "a + b", "(+)"].map((text) => parseExpression(text).ast);
const [name] = findAll(a, "RdrName");
const [operator] = findAll(plus, "RdrName");
const matchesIn = (node) => findAll(node, "Match");

function prints(cases: [() => unknown, string][]) {
  it.each(cases.map(([make, text]) => [text, make] as const))("prints %j", (text, make) => {
    expect(exactPrint(make())).toBe(text);
  });
}

describe("a node in a hole", () => {
  prints([
    [() => expr`f ${a}`, "f a"],
    [() => expr`f ${sum}`, "f (a + b)"],
    [() => expr`${sum} * ${sum}`, "(a + b) * (a + b)"],
    [() => expr`foldr ${plus} 0`, "foldr (+) 0"],
    [() => expr`${a} \`${plus}\` ${b}`, "a + b"],
    [() => expr`\x -> ${sum}`, "\\x -> a + b"],
    [() => pat`Just ${pat`x : xs`}`, "Just (x : xs)"],
    [() => type`${type`a -> b`} -> c`, "(a -> b) -> c"],
    [() => stmt`${pat`(x, y)`} <- ${sum}`, "(x, y) <- a + b"],
    [() => decl`${pat`(x, y)`} = ${a}`, "(x, y) = a"],
    [() => decl`${name} x = ${operator} x`, "a x = (+) x"],
    [() => decl`${a} :: Int`, "a :: Int"],
    [() => expr`let ${decl`x = 1`} in x`, "let x = 1 in x"],
  ]);

  it("keeps its identity and provenance, and the rest says who made it", () => {
    const made = templates({ generatedBy: "my-tool" }).expr`f ${sum}`;
    expect(made).toMatchObject({
      span: { generatedBy: "my-tool" },
      fn: { span: { generatedBy: "my-tool" } },
    });
    expect(descendants(made)).toContain(sum);
    expect(descendants(expr`f (${[a, b]})`).filter(({ span }) => !span.generatedBy)).toHaveLength(4);
  });

  it("is not confused with a name in the template", () => {
    expect(exactPrint(expr`hole ${a} hole`)).toBe("hole a hole");
  });

  it("makes a constructor with fields a RecordCon", () => {
    expect([expr`C`, a].map((head) => expr`${head} {x = 1}`.kind)).toEqual(["RecordCon", "RecordUpd"]);
  });

  it("makes a plain variable's binding a FunBind", () => {
    expect(sameTree(decl`${pat`x`} = 1`, decl`x = 1`)).toBe(true);
  });
});

describe("a list in a hole", () => {
  const items = parseImport("import M (a, T (..))").ast.importList?.items ?? [];
  prints([
    [() => expr`[0, ${[a, b]}]`, "[0, a, b]"],
    [() => expr`[${[]}, 0, ${[]}]`, "[0]"],
    [() => expr`f ${[a, sum]} z`, "f a (a + b) z"],
    [() => expr`f ${[]} z`, "f z"],
    [() => expr`(${[a, b]})`, "(a, b)"],
    [() => expr`(f ${[]}, b)`, "(f, b)"],
    [() => decl`f ${[]} | a = b`, "f | a = b"],
    [() => expr`(${[]})`, "()"],
    [() => pat`C ${[pat`x`, pat`Just y`]}`, "C x (Just y)"],
    [() => type`(${[type`Eq a`, type`Ord b`]}) => T ${[type`a`, type`b`]}`, "(Eq a, Ord b) => T a b"],
    [() => decl`f = x where ${[]}`, "f = x"],
    [() => importDecl`import ${"Data.List"} (${items})`, "import Data.List (a, T (..))"],
    [
      () => expr`
        do
          ${[stmt`x <- a`, stmt`b`]}
          ${[]}
          ${[a, b]}`,
      "do\n  x <- a\n  b\n  a\n  b",
    ],
    [
      () => expr`
        case a of
          ${matchesIn(expr`case x of { 1 -> b; 2 -> c }`)}
          _ -> d`,
      "case a of\n  1 -> b\n  2 -> c\n  _ -> d",
    ],
  ]);

  it("splices among declarations and statements", () => {
    expect(decls`f :: Int; ${[decl`f = 1`, decl`data T`]}`.map(({ kind }) => kind)).toEqual([
      "TypeSig",
      "FunBind",
      "DataDecl",
    ]);
    expect(stmts`${[a, b]}; x <- c`.map(({ kind }) => kind)).toEqual(["BodyStmt", "BodyStmt", "BindStmt"]);
  });
});

describe("a string or a number in a hole", () => {
  prints([
    [() => expr`${"Map.insert"} ${1} ${-2.5} ${10n} ${"'c'"} ${'"s"'}`, "Map.insert 1 (-2.5) 10 'c' \"s\""],
    [() => expr`a ${"<>"} b`, "a <> b"],
    [() => importDecl`import M (${["T", "f", "<>"]})`, "import M (T, f, (<>))"],
    [() => decl`${["f", "g"]} :: forall ${["a", "b"]}. T ${["a", "b"]}`, "f, g :: forall a b. T a b"],
    [() => expr`[0, ${[1, -2]}, foldr ${["M.!", 3]}]`, "[0, 1, (-2), foldr (M.!) 3]"],
    [() => expr`a \`${"div"}\` b \`${"+"}\` c`, "a `div` b + c"],
    [() => decl`parse${"Json"} = 1`, "parseJson = 1"],
    [() => expr`error "in ${'a "b" \\\n\x01'}1"`, String.raw`error "in a \"b\" \\\n\1\&1"`],
    [() => expr`f {- ${"the reason"} -} '"' ${"x'"}`, "f {- the reason -} '\"' x'"],
  ]);

  it("nests operators by their fixity", () => {
    const chain = (op: string) => expr`a ${op} b * c`;
    expect([chain("+"), chain("^")]).toMatchObject([
      { right: { kind: "OpApp" } },
      { left: { kind: "OpApp" } },
    ]);
  });

  it.each(["f x", "x; y", "", "--", "{-", "(x)", "let", "\\", '"a" ++ "b"', "x\n"])(
    "is never code: %j",
    (text) => {
      expect(() => expr`f ${text} y`).toThrow(SourceError);
      expect(() => expr`f ${["x", text]} y`).toThrow(SourceError);
    },
  );

  it("is never a keyword, and never ends a comment", () => {
    expect(() => importDecl`import ${"qualified"} M`).toThrow('"qualified" is not a name or a literal here');
    expect(() => expr`f {- ${"-} g {-"} -} x`).toThrow("could end the comment");
  });

  it("stays one literal between quotes, whatever it holds", () => {
    const property = fc.property(fc.string({ unit: "binary" }), fc.string(), (first, second) => {
      expect(expr`"${first}${second}"`.kind).toBe("HsLit");
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("a template", () => {
  it("loses its indentation", () => {
    const made = decl`
      f x = y
        where
          y = x
    `;
    expect(exactPrint(made)).toBe("f x = y\n  where\n    y = x");
  });

  it("is parsed once, whichever nodes fill it", () => {
    const [first, second] = [a, sum].map((value) => expr`f ${value}`);
    expect(findAll(first, "HsVar")[0]).toBe(findAll(second, "HsVar")[0]);
  });

  it("takes extensions", () => {
    expect(templates({ extensions: ["TemplateHaskell"] }).expr`[| ${a} |]`.kind).toBe("HsBracket");
  });

  it.each([
    [() => expr`f ${pat`Just x`}`, "<template>:1:3: no pattern can stand here"],
    [() => expr`${[a, b]} + 1`, "one node fits here, not a list of 2"],
    [() => expr`[${[a, pat`_`]}]`, "a list holds both an expression (HsVar) and a pattern (WildPat)"],
    [() => decl`${[decl`x = 1`, decl`y = 2`]}`, "this template makes one node, not a list of 2"],
    [() => expr`f ${undefined}`, "a hole takes a node, a string or a number"],
    [() => expr`f ${NaN}`, "Haskell has no literal for NaN"],
    [() => expr`f (`, "<template>:1:"],
    [() => expr("f x"), "a template is a tag"],
  ])("says what is wrong (%#)", (make, message) => {
    expect(make).toThrow(message);
  });
});
