import { expect, it } from "vitest";
import { typeErrors } from "../support/compile.js";

it("compiles the hooks that fit their kind, and no others", () => {
  expect(typeErrors(["test/traverse/hook-types.ts"])).toEqual([]);
});
