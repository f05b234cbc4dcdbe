import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { DiskTree } from "../../src/node/disk-tree.js";
import { projectOnDisk } from "../../src/node/open-project.js";

it("gives a text that it has put away as it was first read", () => {
  const folder = mkdtempSync(join(tmpdir(), "disk-tree-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "A.hs");
  writeFileSync(path, Buffer.from("module A where\n-- caf\xe9\nanswer = 42\n", "latin1"));
  const tree = new DiskTree(10);
  const project = projectOnDisk(tree, [path], {});
  const [text, answer] = [project.text(path), project.definition("answer")];

  expect(tree.putTextsAway()).toBe(true);
  expect(tree.putTextsAway()).toBe(false);
  project.fileAt(path).dropText();
  writeFileSync(path, "module A where\n");

  expect(project.text(path)).toBe(text);
  expect(answer.span.startLine).toBe(3);
});
