import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { conditionHolds } from "../../src/project/packages/conditions.js";
import { projectOptions } from "../../src/node/project-options.js";
import { scratch } from "./scratch.js";

function extensionsIn(files: Record<string, string>) {
  const at = scratch(files);
  return (file: string) => projectOptions(at(file)).extensions?.join(" ");
}
const cabal = (text: string) => extensionsIn({ "p.cabal": text });

describe("a .cabal file", () => {
  it("gives the edition, then extensions, then -X options, and macros", () => {
    const at = scratch({
      "p.cabal": `name: p
Library
  ghc-options: -Wall -XMagicHash "-with-rtsopts=-N -A8m" -optP-DLATE
  Default-Extensions: Arrows,
    -- QuasiQuotes
-- a comment at the margin

      NoStarIsType CPP -- why
  other-extensions: TemplateHaskell
  default-language : GHC2021
  cpp-options: -DA -DB=1,2 -UC "-DD=x y"
`,
    });
    expect(projectOptions(at("M.hs"))).toEqual({
      file: at("M.hs"),
      extensions: ["GHC2021", "Arrows", "NoStarIsType", "CPP", "MagicHash"],
      defines: { A: "1", B: "1,2", C: false, D: "x y", LATE: "1" },
    });
  });

  it("reads common stanzas, and defaults to Haskell98", () => {
    const text = `common a
  default-extensions: A
common b
  import: a, b, missing
  default-extensions: B
common unused
  default-extensions: U
library
  import: b
  default-extensions: C`;
    expect(cabal(text)("M.hs")).toBe("Haskell98 A B C");
    expect(cabal(`\uFEFF${text.replaceAll("\n  ", "\r\n\t")}`)("M.hs")).toBe("Haskell98 A B C");
  });

  it("takes the branches of a default build", () => {
    const of = cabal(`library
  if flag(Dev)
    default-extensions: Dev
  elif flag(fast)
    default-extensions: Fast
    if impl(ghc < 8)
      default-extensions: Old
  else
    default-extensions: Neither
  if impl(ghc == { 8.0, 8.2 })
    default-extensions: Old
  else
    default-extensions: New
flag dev
  default: False
flag fast
  description: On unless it says otherwise: { really }`);
    expect(of("M.hs")).toBe("Haskell98 Fast New");
  });

  it("reads braces", () => {
    const of = cabal(`library {
hs-source-dirs: src
default-extensions: { A,
B }
if false { default-extensions: No } else { default-extensions: C }
if true {
  default-extensions: D
} else {
  default-extensions: No
}
}
executable x
{ default-extensions: E }`);
    expect([of("src/M.hs"), of("Main.hs")]).toEqual(["Haskell98 A B C D", "Haskell98 E"]);
  });

  it.each([
    ["src/A/B.hs", "Lib Posix"],
    ["src/A/B.hs-boot", "Lib Posix"],
    ["src/Unlisted.hs", "Lib Posix"],
    ["src/Tool.lhs", "Two"],
    ["src/inner/X.hs", "Inner"],
    ["my app/One.hs", "One"],
    ["my app/Two.hs", "Two"],
    ["src-extra/X.hs", "Root"],
    ["posix/Os.hs", "Lib Posix"],
    ["win/Os.hs", "Lib Windows"],
    ["Setup.hs", undefined],
    ["nested/M.hs", undefined],
  ])("gives %s to its component", (file, extensions) => {
    const of = extensionsIn({
      "nested/q.cabal": "library\n  hs-source-dirs: src",
      "src/.cabal/config": "",
      "p.cabal": `executable one
  hs-source-dirs: "my app", src
  main-is: One.hs
  other-modules: A.B
  default-extensions: One
executable two
  hs-source-dirs: "my app" src
  main-is: ./Two.hs
  other-modules: Tool
  default-extensions: Two
library
  hs-source-dirs: ./src/
  exposed-modules: A.B, Os
  default-extensions: Lib
  if os(windows)
    hs-source-dirs: win
    default-extensions: Windows
  else
    hs-source-dirs: posix
    default-extensions: Posix
test-suite inner
  hs-source-dirs: src/inner
  default-extensions: Inner
benchmark root
  default-extensions: Root`,
    });
    expect(of(file)).toBe(extensions && `Haskell98 ${extensions}`);
  });

  it.each(["", "}}{ : \n:::", "library {\n if (", "library\n  if\n  else\n  import:"])(
    "survives %j",
    (text) => {
      expect([undefined, "Haskell98"]).toContain(cabal(text)("M.hs"));
    },
  );

  it("is read again once it changes", () => {
    const at = scratch({ "p.cabal": "library\n  default-language: GHC2021" });
    expect(projectOptions(at("M.hs")).extensions).toEqual(["GHC2021"]);
    writeFileSync(at("p.cabal"), "library\n  default-language: Haskell2010");
    expect(projectOptions(at("M.hs")).extensions).toEqual(["Haskell2010"]);
  });

  it("comes before a package.yaml", () => {
    expect(extensionsIn({ "p.cabal": "library", "package.yaml": "language: GHC2021" })("M.hs")).toBe(
      "Haskell98",
    );
  });
});

it.each([
  ["impl(ghc)", true],
  ["impl(ghcjs)", false],
  ["impl(GHC>=9.2)", true],
  ["impl(ghc >= 8 && < 9)", false],
  ["impl(ghc (>= 8 && < 9) || > 9.4)", true],
  ["impl(ghc ^>= 9.2)", false],
  ["!os(windows) && !arch(javascript)", true],
  ["true || false && false", true],
  ["!(True || false)", false],
  ["flag( on ) && !flag(unknown)", true],
])("the condition %s is %s", (condition, holds) => {
  expect(conditionHolds(condition, new Map([["on", true]]))).toBe(holds);
});

describe("a package.yaml", () => {
  it("joins the top level to each component", () => {
    const of = extensionsIn({
      "package.yaml": `
_shared: &shared { default-extensions: Shared }
default-extensions: [Top]
flags: { dev: { default: false, manual: true } }
library:
  source-dirs: src
  ghc-options: -Wall -XLib
  when:
    - condition: flag(dev)
      default-extensions: Dev
    - condition: os(windows)
      then: { default-extensions: Windows }
      else: { default-extensions: Posix }
executables:
  one: { source-dirs: app, main: One.hs, language: GHC2024 }
  two: { source-dirs: [app], main: Two, <<: *shared }`,
    });
    expect(of("src/M.hs")).toBe("Haskell2010 Top Posix Lib");
    expect(of("app/One.hs")).toBe("GHC2024 Top");
    expect(of("app/Two.hs")).toBe("Haskell2010 Top Shared");
    expect(of("other/M.hs")).toBeUndefined();
  });

  it("reads local defaults and included files", () => {
    const of = extensionsIn({
      "common.yaml": "default-extensions: [Common]",
      "p/list.yaml": "- Included",
      "p/package.yaml":
        "defaults: { local: ../common.yaml }\nlibrary:\n  default-extensions: !include list.yaml",
    });
    expect(of("p/M.hs")).toBe("Haskell2010 Common Included");
  });

  it.each([
    ["name: p\nlibrary: a: b\n", "package.yaml:2:10: "],
    ["defaults: { local: package.yaml }", "this file includes itself"],
    ["library: !include package.yaml", "this file includes itself"],
  ])("refuses %j", (text, message) => {
    expect(() => extensionsIn({ "package.yaml": text })("M.hs")).toThrow(message);
  });
});
