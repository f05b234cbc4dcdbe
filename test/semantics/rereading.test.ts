import { describe, expect, it } from "vitest";
import { ProjectFiles } from "../../src/project/files.js";
import { MemoryTree } from "../../src/project/memory-tree.js";
import { Model } from "../../src/semantics/model.js";

const LIB = "module Lib where\nfirst = 1\nsecond = 2\n";

/** A model whose sources can be changed under it, and which counts its parses. */
function open(texts: Record<string, string>) {
  const sources = Object.entries(texts).map(([path, text]) => ({ path, text }));
  const count = { parses: 0 };
  const modules = sources.filter(({ path }) => path.endsWith(".hs"));
  const files = new ProjectFiles(new MemoryTree(sources), modules, { checkpoint: () => count.parses++ });
  const change = (model: Model, path: string, text: string) => {
    sources.find((each) => each.path === path).text = text;
    return model.reread(files.named(path)).model;
  };
  return { model: new Model(files), count, change };
}

const seenByMain = (model: Model, name: string) =>
  model.scopesOf(model.files.named("Main.hs"))[0].lookup({ name }).at(0);

describe("a model whose file changes", () => {
  const texts = { "Lib.hs": LIB, "Main.hs": "import Lib\nmain = second\n" };

  it("keeps what it derived if the summary is alike, and definitions follow their names", () => {
    const { model, count, change } = open(texts);
    const second = seenByMain(model, "second");
    count.parses = 0;
    expect(change(model, "Lib.hs", LIB.replace("1", "\n  1 + 1"))).toBe(model);
    expect(seenByMain(model, "second")).toBe(second);
    expect([second.span?.startLine, count.parses]).toEqual([4, 1]);
  });

  it("keeps the other summaries if the summary differs", () => {
    const { model, count, change } = open(texts);
    expect(seenByMain(model, "second")).toBeDefined();
    count.parses = 0;
    const next = change(model, "Lib.hs", LIB.replace("second", "third"));
    expect(seenByMain(next, "second")).toBeUndefined();
    expect([seenByMain(next, "third")?.module, count.parses]).toEqual(["Lib", 1]);
  });

  it("finds a module under its new name", () => {
    const { model, change } = open({ ...texts, "Lib.hs": LIB.replace("Lib", "Li") });
    expect(seenByMain(model, "second")).toBeUndefined();
    expect(seenByMain(change(model, "Lib.hs", LIB), "second")?.module).toBe("Lib");
  });

  it("follows the import lists that show what an unknown module exports", () => {
    const { model, change } = open({ "Main.hs": "import Acme\n", "Other.hs": "import Acme (old)\n" });
    expect(seenByMain(model, "old")?.module).toBe("Acme");
    const next = change(model, "Other.hs", "import Acme (new)\n");
    expect([seenByMain(next, "old"), seenByMain(next, "new")?.module]).toEqual([undefined, "Acme"]);
  });

  it("is reopened with the summaries of the files whose text and options are the same", () => {
    const { model } = open(texts);
    seenByMain(model, "second");
    const kept = (more: Record<string, string>) => {
      const next = model.reopened(open({ ...texts, ...more }).model.files);
      return next.files.given.filter((file) => next.isSummarized(file)).map(({ path }) => path);
    };
    expect(kept({ "Lib.hs": `${LIB}\n` })).toEqual(["Main.hs"]);
    expect(kept({ "p.cabal": "name: p\nlibrary\n  default-extensions: Arrows\n" })).toEqual([]);
  });
});
