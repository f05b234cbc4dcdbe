import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { DiskTree } from "../../src/node/disk-tree.js";
import { projectOnDisk } from "../../src/node/open-project.js";
import { SourceCache } from "../../src/node/source-cache.js";

it("gives a text that it has put away as it was first read", () => {
  const folder = mkdtempSync(join(tmpdir(), "disk-tree-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "A.hs");
  writeFileSync(path, Buffer.from("module A where\n-- caf\xe9\nanswer = 42\n", "latin1"));
  const tree = new DiskTree(new SourceCache(10));
  const project = projectOnDisk(tree, [path], {});
  const [text, answer] = [project.text(path), project.definition("answer")];

  project.model.files.makeRoom();
  expect(tree.putTextsAway()).toBe(false);
  writeFileSync(path, "module A where\n");

  expect(project.text(path)).toBe(text);
  expect(answer.span.startLine).toBe(3);
});

it("holds more texts once it has had to unpack them over and over", () => {
  const cache = new SourceCache(10);
  const rounds = Array.from({ length: 12 }, () => {
    cache.get("/A.hs", () => ({ path: "A.hs", text: "answer = 42\n", encoding: "utf-8" }));
    return cache.putAway();
  });
  expect([rounds[0], rounds.at(-1)]).toEqual([true, false]);
});
