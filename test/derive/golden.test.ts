import { basename } from "node:path";
import { it } from "vitest";
import { Deriver } from "../../src/refactor/derive/deriver.js";
import { assertGolden } from "../../src/testing/index.js";
import { asProject, folderOf, haskellIn } from "./sources.js";

it("expands the golden modules as expected", () => {
  const deriver = new Deriver(asProject(haskellIn("golden")));
  const update = process.env.UPDATE === "1";
  assertGolden((module, { file }) => deriver.plan(basename(file), {}).edit(module), folderOf("golden"), {
    update,
  });
});
