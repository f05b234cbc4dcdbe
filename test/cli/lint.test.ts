import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CONFIG_KEYS } from "../../src/project/config/index.js";
import { RULE_KEYS } from "../../src/project/config/rules.js";
import { STEP_KEYS } from "../../src/refactor/migrate/steps.js";
import { lines } from "../support/editing.js";
import { exactprint, read, workIn } from "./harness.js";

const config = (...rules: string[]) => lines("version: 1", "rules:", ...rules.map((line) => `  ${line}`));
const NO_HEAD = ["- id: no-head", "  match: head", "  message: It fails on []."];
const MEMBER = [
  "- id: set-member",
  '  rewrite: "forall x (s :: Data.Set.Set a). elem x s = Data.Set.member x s"',
];
const linted = async (rules: string[], files: Record<string, string>, ...flags: string[]) => {
  workIn({ "exactprint.yaml": config(...rules), ...files });
  return exactprint(["lint", ".", ...flags]);
};

test("a warning does not fail the run, and an error or --check does", async () => {
  const files = { "A.hs": "a = head\nb head = head\n" };
  expect(await linted(NO_HEAD, files)).toMatchObject({
    code: 0,
    stdout: "A.hs:1:5: warning: It fails on []. [no-head]\n",
  });
  expect((await exactprint(["lint", "--check"])).code).toBe(1);
  expect((await linted([...NO_HEAD, "  severity: error"], files)).code).toBe(1);
});

test("a rule keeps to its paths", async () => {
  const files = { "src/A.hs": "a = head\n", "src/Old/B.hs": "a = head\n", "test/C.hs": "a = head\n" };
  expect((await linted([...NO_HEAD, "  paths: src", '  except: "**/Old/**"'], files)).stdout).toMatch(
    /^src\/A.hs[^\n]*\n$/,
  );
});

test("a comment silences its line or the next, and one that silences nothing is reported", async () => {
  const A = lines(
    "a = head -- exactprint-ignore: no-head",
    "-- exactprint-ignore: no-head, no-tail",
    "b = head",
    "-- exactprint-ignore: no-head",
    'c = "-- exactprint-ignore: x"',
    "d = head",
  );
  expect((await linted(NO_HEAD, { "A.hs": A })).stdout).toBe(
    lines(
      "A.hs:2:1: warning: there is no rule no-tail to silence [unused-ignore]",
      "A.hs:4:1: warning: this comment silences nothing of no-head [unused-ignore]",
      "A.hs:6:5: warning: It fails on []. [no-head]",
    ),
  );
});

test("--write fixes by type, brings imports, prunes them, and spares what is silenced", async () => {
  const code = (first: string, ...imports: string[]) =>
    lines(
      "module A where",
      ...imports,
      "f, g :: Set Int -> Bool",
      `f s = ${first} && elem 1 [2]`,
      "g s = elem 1 s -- exactprint-ignore: set-member",
    );
  const result = await linted(
    [...MEMBER, "  severity: error"],
    { "A.hs": code("elem 1 s", "import Data.Set (Set)") },
    "--write",
  );
  expect(result).toMatchObject({ code: 0, stdout: "" });
  expect(read("A.hs")).toBe(
    code("Data.Set.member 1 s", "import Data.Set (Set)", "import qualified Data.Set"),
  );
  await linted(
    ["- id: j", "  rewrite: forall m. Data.Maybe.isJust m = not (null m)"],
    { "B.hs": "module B where\nimport Data.Maybe\nb m = isJust m\n" },
    "--write",
  );
  expect(read("B.hs")).toBe("module B where\nb m = not (null m)\n");
});

test("a rule restricts who imports a module, and its alias", async () => {
  const rules = [
    "- id: unsafe",
    "  import: { module: System.IO.Unsafe, within: App.Unsafe.* }",
    "- id: map",
    "  import: { module: Data.Map, as: Map }",
  ];
  const imports = "import System.IO.Unsafe ()\nimport qualified Data.Map as M\na = M.empty\n";
  const { stdout } = await linted(
    rules,
    { "A.hs": `module A where\n${imports}`, "B.hs": `module App.Unsafe.B where\n${imports}` },
    "--write",
  );
  expect(stdout).toBe("A.hs:2:1: warning: A may not import System.IO.Unsafe [unsafe]\n");
  expect(read("B.hs")).toContain("import qualified Data.Map as Map\na = Map.empty");
});

test("a codemod reports, and runs only when asked", async () => {
  const files = {
    "A.hs": "a = if b then c else d\n",
    "no-if.ts":
      'import { writeFileSync } from "node:fs"; import { findAll } from "hs-exactprint"; writeFileSync("ran", "");\nexport default (m, { report }) => { for (const n of findAll(m, "HsIf")) report(n, "Use guards."); };',
  };
  const without = await linted(["- id: no-if", "  codemod: no-if.ts"], files);
  expect(without).toMatchObject({ stdout: "", stderr: expect.stringContaining("only with --codemods") });
  expect(() => read("ran")).toThrow();
  expect((await exactprint(["lint", "--codemods"])).stdout).toBe("A.hs:1:5: warning: Use guards. [no-if]\n");
});

test("a message stays text in every form", async () => {
  const rules = ["- id: no-head", "  match: head", '  message: "100%\\n::error::x"'];
  expect((await linted(rules, { "a,b/A.hs": "a =\thead\n" }, "--github")).stdout).toBe(
    "::warning file=a%2Cb/A.hs,line=1,endLine=1,col=5,endColumn=9,title=no-head::100%25%0A::error::x\n",
  );
  expect(JSON.parse((await exactprint(["lint", "--sarif"])).stdout).runs[0].results).toEqual([
    {
      ruleId: "no-head",
      level: "warning",
      message: { text: "100%\n::error::x" },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: "a%2Cb/A.hs" },
            region: { startLine: 1, startColumn: 5, endLine: 1, endColumn: 9 },
          },
        },
      ],
    },
  ]);
  expect(JSON.parse((await exactprint(["lint", "--json"])).stdout).files[0].findings).toMatchObject([
    { rule: "no-head", line: 1, column: 9, fixable: false },
  ]);
});

test("--test runs the examples", async () => {
  const rules = [
    "- id: p",
    "  rewrite: forall x. return x = pure x",
    "  examples:",
    "    - { code: a = return 1, fixed: a = pure 1 }",
    "    - { code: a = pure 1, clean: true }",
    "    - { code: a = pure 1 }",
  ];
  workIn({ "exactprint.yaml": config(...rules) });
  expect(await exactprint(["lint", "--test"])).toMatchObject({
    code: 1,
    stdout: "Ran 3 examples: 1 failed.\n",
    stderr: expect.stringContaining("exactprint.yaml:8:17: the rule p fails: it finds nothing"),
  });
});

test.each([
  [["- id: a", "  match: 'f (x'"], /exactprint.yaml:4:\d+: in the rule a: /],
  [["- id: a", "  mach: head"], /exactprint.yaml:4:5: unknown key `mach`/],
  [["- id: a", "  message: m"], /exactprint.yaml:3:5: a rule has exactly one of/],
  [[...NO_HEAD, ...NO_HEAD], /exactprint.yaml:6:9: there is a rule no-head already/],
  [
    ["- id: a", "  match: Data.Maybe.fromJsut"],
    /exactprint.yaml:4:12: warning: the rule a names `Data.Maybe.fromJsut`, which resolves nowhere/,
  ],
])("a mistake has its line: %j", async (rules, message) => {
  expect((await linted(rules, { "A.hs": "a = ()\n" })).stderr).toMatch(message);
});

test("the rules are the same with a byte-order mark and other line ends", async () => {
  for (const end of ["\r\n", "\r"]) {
    workIn({ "exactprint.yaml": `\uFEFF${config(...NO_HEAD).replaceAll("\n", end)}`, "A.hs": "a = head\n" });
    expect((await exactprint(["lint"])).stdout).toBe("A.hs:1:5: warning: It fails on []. [no-head]\n");
  }
});

test("the schemas have the keys that are read", () => {
  const [own, migration] = ["exactprint", "migration"].map((name) =>
    JSON.parse(readFileSync(new URL(`../../schema/${name}.json`, import.meta.url), "utf8")),
  );
  expect(Object.keys(own.properties)).toEqual(CONFIG_KEYS);
  expect(Object.keys(own.definitions.rule.properties)).toEqual(RULE_KEYS);
  expect(migration.definitions.rule).toEqual(own.definitions.rule);
  expect(Object.keys(migration.definitions.step.properties)).toEqual(STEP_KEYS);
});
