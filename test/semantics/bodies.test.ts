import { expect, test } from "vitest";
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import {
  allAnnotations,
  children,
  createProject,
  exactPrint,
  parseModule,
  rename,
  rewrite,
  sameTree,
  search,
  tidyImports,
} from "../../src/index.js";
import { withBodiesOnDemand } from "../../src/parser/bodies.js";

const RECORD = "empty = Box {\n  size = 0\n}\n";

test("a parse on demand reads past a closing brace in the first column", () => {
  const { ast } = parseModule(`${RECORD}later = 1\n`, { bodiesOnDemand: true });
  expect(ast.decls).toHaveLength(2);
});

test.each([
  ["a closing brace in the first column", RECORD],
  ["a binding that a parenthesis ends", "empty ((let n = 1 in take n) -> []) = 0\n"],
])("a module that is only imported exports what follows %s", (_, code) => {
  const text = `{-# LANGUAGE ViewPatterns #-}\nmodule Box where\ndata Box = Box {size :: Int}\n${code}later = 1\n`;
  const names = createProject([{ path: "Box.hs", text }])
    .exportsOf("Box")
    ?.map(({ name }) => name);
  expect(names?.sort()).toEqual(["Box", "Box", "empty", "later", "size"]);
});

test("a fault in a record whose brace closes in the first column costs only that declaration", () => {
  const { ast } = parseModule(`a = 1\n${RECORD.replace("size =", "size = =")}later = 1\n`, {
    tolerant: true,
  });
  expect(ast.decls.map(({ kind }) => kind)).toEqual(["FunBind", "Unparsed", "FunBind"]);
});

const LONG = "f xs = do\n  let n = length xs + 1\n  return (n * 2, reverse xs)\n";

test("a body is parsed when it is first looked at, and until then prints as its bytes", () => {
  const text = `${LONG}\n${LONG.replace("f", "g")}`;
  const { ast, anns } = parseModule(text, { bodiesOnDemand: true });
  expect(exactPrint(ast)).toBe(text);
  expect(anns.source.unopened.size).toBe(2);
  expect(ast.decls[1].matches[0].rhs[0].body.kind).toBe("HsDo");
  expect(anns.source.unopened.size).toBe(1);
});

test("a fault in a body that the command reaches is worded by a full parse", () => {
  const text = LONG.replace("n * 2", "n * case");
  expect(() => rewrite(text, "forall x. return x = pure x")).toThrow(/^<input>:3:19/);
});

test("an operator that a body binds is nested by its own fixity", () => {
  const text = "f a b c = return (a + b * c)\n  where\n    x * y = (x, y)\n";
  expect(search(text, "forall x y. x + y").map((match) => match.text)).toEqual(["a + b * c"]);
  expect(search(text.replace("x * y", "x + y"), "forall x y. x * y").map((match) => match.text)).toEqual([
    "a + b * c",
  ]);
});

const files = ["corpus", "conformance/package"].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".hs"))
    .sort()
    .map((name) => ({ path: name, text: readFileSync(`${folder}/${name}`, "utf8") })),
);

test("bodies that are opened in any order give the tree and the keywords of a full parse", () => {
  const keywords = ({ anns }) =>
    Array.from(allAnnotations(anns), ({ keyword, span, owner }) => `${keyword} ${span} ${owner}`);
  let waited = 0;
  const property = fc.property(fc.constantFrom(...files), fc.nat(), ({ text }, shift) => {
    const eager = parseModule(text, { tolerant: true });
    withBodiesOnDemand({ tolerant: true }, (options) => {
      const lazy = parseModule(text, options);
      const clauses = [...lazy.anns.source.unopened];
      waited += clauses.length;
      clauses.reverse().forEach((_, index) => children(clauses[(index + shift) % clauses.length]));
      expect(sameTree(lazy.ast, eager.ast)).toBe(true);
      expect(keywords(lazy)).toEqual(keywords(eager));
    });
  });
  fc.assert(property, { seed: 23, numRuns: 200 });
  expect(waited).toBeGreaterThan(100);
});

test("a command gives the same result whether bodies are opened on demand or all at once", () => {
  let changed = 0;
  const property = fc.property(fc.constantFrom(...files), fc.nat(), fc.nat(3), (file, pick, command) => {
    const names = file.text.match(/^[a-z]\w*(?= ::)/gm) ?? ["main"];
    const name = names[pick % names.length];
    const outcome = (options) => {
      const project = createProject([{ ...file, options }]);
      try {
        const { changes, warnings } = [
          () => rename(project, name, `${name}Longer`),
          () => rewrite(project, "forall f x. f $ x = f (x)"),
          () => rewrite(project, "map = fmap"),
          () => tidyImports(project, { explicit: true }),
        ][command]();
        changed += changes.length;
        return [changes, warnings.map(({ message }) => message)];
      } catch (error) {
        return error.message;
      }
    };
    expect(outcome({})).toEqual(outcome({ bodiesOnDemand: false }));
  });
  fc.assert(property, { seed: 23, numRuns: 200 });
  expect(changed).toBeGreaterThan(20);
});
