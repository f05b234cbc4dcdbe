import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { describe, expect, it } from "vitest";
import { findHaskellFiles } from "../../src/node/find-files.js";
import { scratch } from "./scratch.js";

function tree(names: string, others: Record<string, string> = {}) {
  const at = scratch({
    ".git/HEAD": "",
    ...Object.fromEntries(names.split(" ").map((name) => [name, ""])),
    ...others,
  });
  const find = async (...paths: string[]) =>
    (await findHaskellFiles(paths.map((path) => at(path)))).map((path) => relative(at(), path)).join(" ");
  return { at, find };
}

describe("findHaskellFiles", () => {
  it("finds each kind of Haskell file, sorted, and skips build folders", async () => {
    const { find } = tree(
      "b/Z.hs a.lhs B.hs-boot S.hsig C.hsc x.hs.expected dist-newstyle/D.hs b/.stack-work/E.hs .git/F.hs node_modules/p/G.hs",
    );
    expect(await find("")).toBe("B.hs-boot C.hsc S.hsig a.lhs b/Z.hs");
  });

  it("keeps the order of the arguments, and lists a file once", async () => {
    expect(await tree("a/A.hs a/B.hs z/Z.hs").find("z", "a/B.hs", "")).toBe("z/Z.hs a/B.hs a/A.hs");
  });

  it("keeps what is named outright", async () => {
    const { find } = tree("script gen/G.hs dist-newstyle/D.hs [x].hs", { ".gitignore": "*\n" });
    expect(await find("script", "gen", "dist-newstyle", "[x].hs")).toBe(
      "script gen/G.hs dist-newstyle/D.hs [x].hs",
    );
    expect(await findHaskellFiles(["-", "-"])).toEqual(["-"]);
  });

  it("gives paths as they were written", async () => {
    const folder = relative(".", tree("a/A.hs").at("a"));
    expect(await findHaskellFiles([`${folder}/`])).toEqual([`${folder}/A.hs`]);
    expect(await findHaskellFiles([`${folder}/*.hs`])).toEqual([`${folder}/A.hs`]);
  });

  it.each([
    ["*.hs", "A.hs"],
    ["**/*.lhs", "p/one/src/deep/L.lhs"],
    ["p/*/src", "p/one/src/B.hs p/one/src/deep/L.lhs p/two/src/C.hs"],
    ["p/*/src/", "p/one/src/B.hs p/one/src/deep/L.lhs p/two/src/C.hs"],
    ["p/{one/src,two/test}/?.hs", "p/one/src/B.hs p/two/test/T.hs"],
    ["p/**/[A-C].hs", "p/one/src/B.hs p/two/src/C.hs"],
  ])("expands %s", async (glob, files) => {
    const names =
      "A.hs p/one/src/B.hs p/one/src/deep/L.lhs p/two/src/C.hs p/two/test/T.hs p/dist-newstyle/src/A.hs";
    expect(await tree(names).find(glob)).toBe(files);
  });

  it("refuses a path or a glob that names nothing", async () => {
    const { find } = tree("A.hs");
    await expect(find("B.hs")).rejects.toThrow("B.hs:1:1: cannot read: no such file or directory");
    await expect(find("*.lhs")).rejects.toThrow("*.lhs:1:1: no Haskell file matches this pattern");
    await expect(find("no/*.hs")).rejects.toThrow("no Haskell file matches");
  });

  it("honours nested ignore files, the nearest first", async () => {
    const { find } = tree(
      "Top.hs a/Top.hs a/X_gen.hs a/Keep_gen.hs gen/G.hs a/gen/G.hs a/gen/Y_gen.hs Gen/G.hs Mine.hs",
      {
        ".gitignore": "# built\r\n/Top.hs\r\n*_gen.hs\r\ngen/\r\n",
        "a/.gitignore": "!Keep_gen.hs\n!gen/\n",
        ".git/info/exclude": "Mine.hs\n",
      },
    );
    expect(await find("")).toBe("Gen/G.hs a/Keep_gen.hs a/Top.hs a/gen/G.hs");
  });

  it("honours ignore files above the folder, but not outside its repository", async () => {
    const { find } = tree("r/.git/HEAD r/src/A.hs r/src/B.hs r/src/C.hs", {
      ".gitignore": "A.hs\n",
      "r/.gitignore": "/src/B.hs\n",
    });
    for (const path of ["r/src", "r/src/*.hs", ""]) expect(await find(path)).toBe("r/src/A.hs r/src/C.hs");
  });

  it("follows links, but neither round a loop nor up out of the folder", async () => {
    const { at, find } = tree("Outside.hs src/z/A.hs lib/L.hs");
    const links = {
      self: ".",
      up: "..",
      a: "z",
      "B.hs": "z/A.hs",
      "Gone.hs": "no",
      "C.hs": "C.hs",
      lib: "../lib",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, at(`src/${name}`));
    symlinkSync("../src", at("lib/back"));
    expect(await find("src")).toBe("src/lib/L.hs src/z/A.hs");
    expect(await find("src/B.hs", "src/z")).toBe("src/B.hs");
  });
});
