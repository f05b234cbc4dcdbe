import { expect, it } from "vitest";
import { Runner } from "../../src/cli/run/runner.js";
import { createProject, inline, moveDefinition, tidyImports } from "../../src/index.js";
import { many } from "../../src/parser/dsl.js";
import { rename } from "../../src/refactor/rename/index.js";
import { rewrite } from "../../src/refactor/rewrite/index.js";
import { capturing } from "./harness.js";

const many = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index));

it("follows 150 re-exports in a row, and refuses 300 in words", async () => {
  const chain = many(300, (index) => `module M${index + 1} (module M${index}) where\nimport M${index}\n`);
  const files = (depth: number) => [
    { path: "M0.hs", text: "module M0 where\nsize = 1\n" },
    { path: "A.hs", text: `module A where\nimport M${depth}\nf = size\n` },
    ...chain.slice(0, depth).map((text, index) => ({ path: `M${index + 1}.hs`, text })),
  ];
  expect(rename(files(150), "size", "count").changes.map(({ path }) => path)).toEqual(["M0.hs", "A.hs"]);
  expect(() => rename(files(300), "size", "count")).toThrow("more than 200 re-exports");
});

it("inlines 40 nested calls, and refuses to copy them by a rule", () => {
  const text = `module A where\ndouble x = x + x\nf y = ${"double (".repeat(40)}y${")".repeat(40)}\n`;
  const project = createProject([{ path: "A.hs", text }]);
  expect(JSON.stringify(inline(project, "double").changes).match(/\+/g)).toHaveLength(40);
  expect(() => rewrite(project, "forall x. double x = x * x")).toThrow("more than 1000 times");
});

it("moves and removes the names of long lists as it does those of short ones", () => {
  const names = many(100, (index) => `f${index}`);
  const record = `data T = T {${names.map((name) => `${name} :: Int`).join(", ")}}`;
  const project = createProject([
    {
      path: "A.hs",
      text: `module A where\n${record}\ndata U = U\n${names.map((name) => `g${name} = 1\n`).join("")}`,
    },
    {
      path: "Main.hs",
      text: `import A (T (${names.join(", ")}), U (..), g${names.join(", g")})\nmain = print (f99, gf50, U)\n`,
    },
  ]);
  const mainOf = ({ changes }) => changes.find(({ path }) => path === "Main.hs").text;
  expect(mainOf(moveDefinition(project, "T", "B"))).toContain("import B (f99)");
  expect(mainOf(tidyImports(project))).toContain("import A (T (f99), U (..), gf50)\n");
});

it("reports an internal error as a diagnostic in valid JSON", async () => {
  const environment = capturing();
  const code = await new Runner("test", { json: true }, environment).complete(() =>
    Promise.reject(new RangeError("too deep")),
  );
  const { diagnostics } = JSON.parse(environment.stdout.bytes().toString());
  expect([code, diagnostics[0].message]).toEqual([1, expect.stringMatching(/^internal error.*too deep/)]);
});
