import { expect, it } from "vitest";
import { expandDeriving } from "../../../src/index.js";
import { asProject, folderOf, haskellIn } from "./sources.js";

const project = asProject(haskellIn("golden"));

it.each(project)("expands $path as expected", async ({ path, text }) => {
  await expect(expandDeriving(text, { file: path, project }).text).toMatchFileSnapshot(
    folderOf(`golden/${path}.expected`),
  );
});
