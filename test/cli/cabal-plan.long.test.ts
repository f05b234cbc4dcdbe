import { execFileSync, spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lines } from "../support/editing.js";
import { builtExactprint, read, workIn } from "./harness.js";

const hasCabal = ["cabal", "ghc"].every((program) => spawnSync(program, ["--version"]).status === 0);

test.skipIf(!hasCabal)("the version in the plan that cabal writes gives the names and the types", () => {
  const release = (version: string, body: string) => ({
    [`gears-${version}/gears.cabal`]: lines(
      "cabal-version: 2.4",
      "name: gears",
      `version: ${version}`,
      "library",
      "  exposed-modules: Gear, Spare",
      "  build-depends: base",
    ),
    [`gears-${version}/Gear.hs`]: `module Gear where\n${body}\n`,
    [`gears-${version}/Spare.hs`]: "module Spare where\nspare = ()\n",
  });
  const at = workIn({
    ...release("1.0", "teeth :: Int\nteeth = 1"),
    ...release("2.0", "teeth :: Double\nteeth = 1"),
    "repo/.keep": "",
    "home/.keep": "",
    "app/app.cabal": lines(
      "cabal-version: 2.4",
      "name: app",
      "version: 0",
      "executable app",
      "  main-is: Main.hs",
      "  build-depends: base, gears < 2",
    ),
    "app/Main.hs": lines("import Gear", "import Spare", "main = print teeth"),
  });
  for (const name of ["gears-1.0", "gears-2.0"]) {
    execFileSync("tar", ["--format=ustar", "-czf", `repo/${name}.tar.gz`, name]);
    rmSync(name, { recursive: true });
  }
  writeFileSync("home/config", lines("repository local", `  url: file+noindex://${at("repo")}`));
  const options = { cwd: at("app"), env: { ...process.env, CABAL_DIR: at("home") } };
  execFileSync("cabal", ["build", "--dry-run", "-v0"], options);
  expect(builtExactprint(["types", "Main.hs:3:14"], options).stdout).toContain("teeth :: Int");
  builtExactprint(["tidy-imports", ".", "--write"], options);
  expect(read("app/Main.hs")).toBe(lines("import Gear", "main = print teeth"));
});
