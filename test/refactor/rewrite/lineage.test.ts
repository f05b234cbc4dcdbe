import { expect, test } from "vitest";
import { ancestryOf, nodesIn } from "../../../src/change/rewriting/replace/ancestry.js";

test("what a match must look at above it does not grow with a chain", () => {
  const links = Array.from({ length: 20_000 }, (_, index) => ({ kind: "OpApp", index }));
  const path = [{ kind: "Match" }, ...links, { kind: "HsApp" }];
  const lineage = path.reduce((above, node) => ancestryOf(node, above), undefined);
  expect(nodesIn(lineage)).toEqual([path.at(-1), links.at(-1), links[0], path[0]]);
});
