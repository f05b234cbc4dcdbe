import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { expect, it } from "vitest";
import { builtProgram } from "../test/built-package.js";
import { blocksIn } from "../test/docs/pages.js";
import { scratch } from "../test/node/scratch.js";

it("Neovim, set up as the manual says, refactors a program that then prints the same", () => {
  const version = execFileSync("nvim", ["--version"], { encoding: "utf8" });
  const [recent, older] = blocksIn("lua", ["docs/editors.md"]);
  const at = scratch({
    "init.lua": (/^NVIM v0\.(?:\d|10)\./.test(version) ? older : recent).text,
    "bin/exactprint": `#!/bin/sh\nexec "${process.execPath}" "${builtProgram("exactprint")}" "$@"\n`,
  });
  chmodSync(at("bin/exactprint"), 0o755);
  const cwd = at("my café");
  cpSync("examples/shop", cwd, { recursive: true });
  const outputOfProgram = (build: string) => {
    const flags = ["-v0", "-isrc", "-outputdir", at(build), "-o", at(`${build}.exe`)];
    execFileSync("ghc", [...flags, "src/Main.hs"], { cwd });
    return execFileSync(at(`${build}.exe`), { encoding: "utf8" });
  };
  const before = outputOfProgram("before");
  expect(before).toContain("TEA 7.00");

  const homes = ["CONFIG", "DATA", "STATE", "CACHE"].map((each) => [`XDG_${each}_HOME`, at("home")]);
  const env = {
    ...process.env,
    ...Object.fromEntries(homes),
    PATH: at("bin") + delimiter + process.env.PATH,
  };
  const script = `luafile ${resolve("e2e/neovim.lua").replaceAll(" ", "\\ ")}`;
  const { status, stderr } = spawnSync("nvim", ["--headless", "-n", "-u", at("init.lua"), "-c", script], {
    cwd,
    env,
    encoding: "utf8",
    timeout: 240_000,
  });
  expect(status, stderr).toBe(0);

  const saved = (path: string) => readFileSync(resolve(cwd, path), "utf8");
  expect(existsSync(resolve(cwd, "src/Shop/Cart.hs"))).toBe(false);
  expect(
    saved("shop.cabal")
      .match(/Shop\.\w+/g)
      ?.sort(),
  ).toEqual(["Basket", "Euros", "Money", "Report"].map((name) => `Shop.${name}`));
  expect(saved("src/Shop/Basket.hs")).toContain("foldr (M.add . cost) M.zero");
  expect(saved("src/Shop/Report.lhs")).toContain("> -- | As it is shown on a receipt.\n> label ::");
  expect(saved("src/Main.hs")).toContain("\n\nimport Shop.Basket\nimport Shop.Money\nimport Shop.Report");
  for (const name of ["Euros.hs", "Report.lhs"]) expect(saved(`src/Shop/${name}`)).toMatch(/\S\n$/);
  expect(outputOfProgram("after")).toBe(before);
});
