import { describe, expect, test } from "vitest";
import { inline, moveDefinition, removeUnused, rename, renameModule } from "../../src/index.js";
import { changed } from "./support.js";

const files = {
  "p.cabal":
    "name: p\nexecutable x\n  main-is: Main.hs\n  other-modules: Os\n  build-depends: base\n  hs-source-dirs: app\n  if os(windows)\n    hs-source-dirs: win\n  else\n    hs-source-dirs: unix\n",
  "app/Main.hs": "import Os\nmain = print sep\n",
  "unix/Os.hs": "module Os where\nsep = 1\n",
  "win/Os.hs": "module Os where\nsep = 2\ndead = 3\n",
};

describe("a module with a file for each build", () => {
  test.each(["Os.sep", { path: "win/Os.hs", line: 2, column: 1 }])("has %j renamed in all", (name) => {
    const sources = Object.entries(files).map(([path, text]) => ({ path, text }));
    const { changes } = rename(sources, name, "mark");
    expect(Object.fromEntries(changes.map(({ path, text }) => [path, text]))).toEqual({
      "app/Main.hs": "import Os\nmain = print mark\n",
      "unix/Os.hs": "module Os where\nmark = 1\n",
      "win/Os.hs": "module Os where\nmark = 2\ndead = 3\n",
    });
  });

  test("keeps in each what the program uses", () => {
    expect(changed(files, removeUnused)).toEqual({ "win/Os.hs": "module Os where\nsep = 2\n" });
  });

  test("is renamed in each folder", () => {
    expect(changed(files, (project) => renameModule(project, "Os", "Sys"))).toMatchObject({
      "unix/Sys.hs": "module Sys where\nsep = 1\n",
      "win/Sys.hs": "module Sys where\nsep = 2\ndead = 3\n",
    });
  });

  test("has nothing moved or inlined that each defines", () => {
    expect(() => changed(files, (project) => moveDefinition(project, "sep", "N"))).toThrow(
      "in another build",
    );
    expect(() => changed(files, (project) => inline(project, "sep"))).toThrow("win/Os.hs:2:1");
  });
});
