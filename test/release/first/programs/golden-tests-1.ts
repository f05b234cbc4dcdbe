import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { type Codemod, transform } from "hs-exactprint";
import { assertGolden } from "hs-exactprint/testing";

const usePure: Codemod = (module) =>
  transform(module, {
    up: { RdrName: (node) => (node.name === "return" ? { ...node, name: "pure" } : undefined) },
  });

test("return becomes pure", () => {
  // In a project, the cases are committed: new URL("cases", import.meta.url).
  const cases = mkdtempSync(join(tmpdir(), "cases-"));
  writeFileSync(join(cases, "Main.hs"), "main = return () -- done\n");
  writeFileSync(join(cases, "Main.hs.expected"), "main = pure () -- done\n");

  assertGolden(usePure, cases, { update: process.env.UPDATE === "1" });
  rmSync(cases, { recursive: true });
});
