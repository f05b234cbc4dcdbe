// A golden test: each X.hs in use-when-cases must become X.hs.expected. UPDATE=1 rewrites the expected files.
import { fileURLToPath } from "node:url";
import { assertGolden } from "hs-exactprint/testing";
import { test } from "vitest";
import useWhen from "./use-when.js";

test("use-when", () => {
  const cases = fileURLToPath(new URL("use-when-cases", import.meta.url));
  assertGolden(useWhen, cases, { update: process.env.UPDATE === "1" });
});
