import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { builtPackage } from "../built-package.js";

it("the demo of npm start shows a rename and a move across modules", () => {
  // There the package's name means the fresh build, whatever dist/ holds.
  const demo = join(builtPackage(), "demo.js");
  copyFileSync("scripts/demo.ts", demo);
  const env = { ...process.env, FORCE_COLOR: "0" };
  const output = execFileSync(process.execPath, [demo], { encoding: "utf8", env, stdio: "pipe" });
  expect(output).toContain("+total = foldr (M.add . cost) M.zero\n");
  expect(output).toContain("-import Data.Char (toUpper)\n");
  expect(output).toContain("+> import Data.Char (toUpper)\n");
});
