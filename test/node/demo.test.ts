import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { builtPackage } from "../built-package.js";

it("the demo of npm start shows an edit that shifts a block", () => {
  // There the package's name means the fresh build, whatever dist/ holds.
  const demo = join(builtPackage(), "demo.js");
  copyFileSync("scripts/demo.js", demo);
  const env = { ...process.env, FORCE_COLOR: "0" };
  const output = execFileSync(process.execPath, [demo], { encoding: "utf8", env });
  expect(output).toContain("+aligned samples = do a <- first samples\n");
  expect(output).toContain(`+${" ".repeat(21)}b <- second samples   -- trailing\n`);
});
