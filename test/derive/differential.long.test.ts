import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { expandDeriving } from "../../src/index.js";
import { CLASS_ROWS } from "../../src/refactor/derive/library/classes.js";
import { libraryInstance, libraryType, words } from "../../src/refactor/derive/library/index.js";
import { MTL_CLASS_ROWS } from "../../src/refactor/derive/library/mtl.js";
import { typeRows } from "../../src/refactor/derive/library/types.js";
import { withoutImplied } from "../../src/refactor/derive/solver/simplify.js";
import { freeVariables, keyOf, substitute, variable } from "../../src/refactor/derive/types/term.js";
import { scratch } from "../node/scratch.js";
import { randomModule } from "./random-types.js";
import { asProject, haskellIn } from "./sources.js";

const hasGhc = spawnSync("ghc", ["--numeric-version"], { encoding: "utf8" }).stdout?.trim() === "9.0.2";
const SEED = Number(process.env.DERIVE_SEED ?? 1);
const ROUNDS = Number(process.env.DERIVE_ROUNDS ?? 6);

/** The lines that a program prints. It must compile without a warning. */
function run(files: Record<string, string>) {
  const options = {
    cwd: scratch(files)(),
    encoding: "utf8",
    maxBuffer: 1e9,
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  } as const;
  const { status, stdout, stderr } = spawnSync(
    "ghc",
    ["-ignore-dot-ghci", "-Wall", "-e", "main", "Main.hs"],
    options,
  );
  expect(stderr).toBe("");
  expect(status).toBe(0);
  return stdout.trimEnd().split("\n");
}

describe.skipIf(!hasGhc)("against GHC 9.0.2", { timeout: 600_000 }, () => {
  it("expanded instances behave as derived ones, and have the same contexts", () => {
    const derived = { ...haskellIn("golden"), ...haskellIn("ghc"), "Random.hs": randomModule(SEED, ROUNDS) };
    const project = asProject(derived);
    const results = project.map(({ path, text }) => ({
      path,
      ...expandDeriving(text, { file: path, project }),
    }));
    const skipped = results
      .flatMap((result) => result.skipped)
      .map(({ className, typeName }) => `${className} ${typeName}`);
    expect(skipped).toEqual(["Eq Level", "Generic Side", "Generic Switch"]);

    const expected = run(derived);
    const actual = run(Object.fromEntries(results.map(({ path, text }) => [path, text])));
    expect(expected.filter((line) => /^"T\d/.test(line)).length).toBeGreaterThan(20 * ROUNDS);
    expect(actual).toEqual(expected);
  });

  it("the table of library instances says what the libraries say", () => {
    const outsideGhc = ["HashMap", "HashSet", "Vector"];
    const types = typeRows()
      .flatMap(([heads]) => heads.split(", ").map((head) => words(head)[0]))
      .filter((name) => !outsideGhc.includes(name));
    const classes = Object.keys(CLASS_ROWS).filter(
      (name) => !["Typeable", "Hashable", ...Object.keys(MTL_CLASS_ROWS)].includes(name),
    );
    const modules =
      `Control.Applicative Control.Concurrent Control.Concurrent.STM Control.DeepSeq Control.Monad.Cont
      Control.Monad.Except Control.Monad.RWS Control.Monad.Reader Control.Monad.ST Control.Monad.State
      Control.Monad.Trans.Maybe Control.Monad.Writer Control.Monad.Zip Data.Array Data.ByteString(ByteString)
      Data.Complex Data.Data Data.Functor.Classes Data.Functor.Compose Data.Functor.Identity Data.IORef
      Data.IntMap(IntMap) Data.IntSet(IntSet) Data.List.NonEmpty(NonEmpty) Data.Map(Map) Data.Ord Data.Ratio
      Data.STRef Data.Semigroup(Arg,Max,Min) Data.Sequence(Seq) Data.Set(Set) Data.String Data.Text(Text) Data.Tree
      Data.Void Foreign Language.Haskell.TH.Syntax(Lift,reify) Numeric.Natural Instances`.split(/\s+/);
    const quoted = (names: string[]) => `[${names.map((name) => `''${name}`).join(", ")}]`;
    // GHC loads the instances of a type only once something asks about that type.
    const load = `mapM_ reify ${quoted(types.filter((name) => /^\w/.test(name)))}`;
    const main = `main = mapM_ putStrLn $(${load} >> instancesOf ${quoted(classes)})`;
    const header = "{-# LANGUAGE TemplateHaskell #-}\n{-# OPTIONS_GHC -w #-}";
    const program = [header, ...modules.map((name) => `import ${name}`), main].join("\n");

    const minimal = (context: Parameters<typeof withoutImplied>[0]) =>
      withoutImplied(context).map(keyOf).sort().join(" ");
    const real = new Map<string, string[]>();
    for (const line of run({ "Main.hs": program, "Instances.hs": haskellIn("ghc")["Instances.hs"] })) {
      const [head, context] = line.split(/: ?/);
      const constraints = context ? context.split(", ").map((each) => words(each)) : [];
      if (constraints.some(([name, ...args]) => !(name in CLASS_ROWS) || args.length !== 1)) continue;
      const terms = constraints.map(([name, index]) => libraryType(name, variable(index)));
      real.set(head, [...(real.get(head) ?? []), minimal(terms)]);
    }

    const wrong = types.flatMap((type) =>
      classes.flatMap((name) => {
        const rule = libraryInstance(name, type);
        if (!rule) return [];
        const numbering = new Map(
          freeVariables(rule.head).map((each, index) => [each, variable(String(index))]),
        );
        const context = minimal(rule.context.map((each) => substitute(each, numbering)));
        const found = real.get(`${name} ${type}`);
        return found?.includes(context)
          ? []
          : `${name} ${type}: ${context}, not ${found?.join(" or ") ?? "an instance"}`;
      }),
    );
    // These two came with releases of containers later than the one that GHC 9.0.2 has.
    expect(wrong).toEqual(["MonadFail Seq: , not an instance", "Ord Tree: (Ord 0), not an instance"]);
  });
});
