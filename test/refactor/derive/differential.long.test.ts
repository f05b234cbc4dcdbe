import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { expandDeriving } from "../../../src/index.js";
import { scratch } from "../../node/scratch.js";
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
});
