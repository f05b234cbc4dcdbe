import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

it("the demo of npm start shows an edit that shifts a block", () => {
  const env = { ...process.env, FORCE_COLOR: "0" };
  const output = execFileSync(process.execPath, ["scripts/demo.js"], { encoding: "utf8", env });
  expect(output).toContain("+aligned samples = do a <- first samples\n");
  expect(output).toContain(`+${" ".repeat(21)}b <- second samples   -- trailing\n`);
});
