import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { framed } from "../src/lsp/transport/framing.js";
import { PAGES, tokensIn } from "../test/docs/pages.js";

const work = mkdtempSync(join(tmpdir(), "hs-exactprint-package-"));
const copy = join(work, "copy");
const tool = (name: string) => resolve("node_modules/.bin", name);
let tarball: string;

/** The output of a command that must succeed. */
function run(cwd: string, command: string, ...args: string[]): string {
  const env = { ...process.env, FORCE_COLOR: undefined };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

// A repository of the files as they are now, committed or not.
beforeAll(() => {
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(copy, file));
  run(copy, "git", "init", "--quiet");
  run(copy, "git", "add", ".");
  run(copy, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Copy");
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
  tarball = join(copy, run(copy, "npm", "pack", "--silent").trim());
});

afterAll(() => rmSync(work, { recursive: true }));

describe("the tarball", () => {
  it("holds the build, the licence, the manual, the examples and the data, and nothing else", () => {
    const names = run(work, "tar", "-tzf", tarball).trim().split("\n");
    const tops = new Set(names.map((name) => name.split("/")[1]));
    expect([...tops].sort()).toEqual([
      "LICENSE",
      "README.md",
      "dist",
      "docs",
      "examples",
      "migrations",
      "package.json",
      "schema",
    ]);
  });

  it("holds every file that the manual links to", () => {
    const names = run(work, "tar", "-tzf", tarball).trim().split("\n");
    const targets = PAGES.flatMap((page) =>
      tokensIn(page, "link")
        .filter(({ href }) => !/^(?:https?:|#)/.test(href))
        .map(({ href }) => join("package", dirname(page), href.split("#")[0])),
    );
    expect(targets).toContain("package/examples/stylish.ts");
    const isPacked = (target: string) => names.some((name) => `${name}/`.startsWith(`${target}/`));
    expect(targets.filter((target) => !isPacked(target))).toEqual([]);
  });

  it("passes publint", () => {
    expect(run(work, tool("publint"), "run", tarball, "--strict")).toContain("All good");
  });

  it("passes are-the-types-wrong", () => {
    expect(run(work, tool("attw"), tarball, "--profile", "esm-only")).toContain("hs-exactprint/testing");
  });
});

describe.each([
  ["npm pack", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(copy)}`],
])("installed from %s", (route, specifier) => {
  const project = join(work, route);
  const bin = (name: string, ...args: string[]) => run(project, join("node_modules/.bin", name), ...args);

  beforeAll(() => {
    mkdirSync(project);
    cpSync("e2e/project", project, { recursive: true });
    run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", specifier());
  });

  it("exactprint tells its version", () => {
    expect(bin("exactprint", "--version").trim()).toBe(
      JSON.parse(readFileSync("package.json", "utf8")).version,
    );
  });

  it("exactprint checks in workers, with the extensions of package.yaml", () => {
    for (let index = 0; index < 150; index++) {
      cpSync(join(project, "Main.hs"), join(project, `many/Main${index}.hs`));
    }
    expect(bin("exactprint", "check", "--jobs", "2", "many/*.hs")).toBe(
      "Checked 150 files: 150 ok, 0 failed.\n",
    );
  });

  it("exactprint runs a TypeScript codemod", () => {
    expect(bin("exactprint", "run", "use-pure.ts", "Main.hs")).toContain("+main = pure (id 1#) -- done\n");
  });

  it("the examples run where they are, and are no part of the user's project", () => {
    for (const name of ["use-when", "add-parameter", "expand-wildcards", "format", "stylish"]) {
      const example = `node_modules/hs-exactprint/examples/${name}`;
      expect(bin("exactprint", "golden", `${example}.ts`, `${example}-cases`)).toContain("0 failed");
    }
    expect(bin("exactprint", "check", "--json", ".")).not.toContain("node_modules");
  });

  it("the language server answers", () => {
    const messages = [
      { id: 1, method: "initialize", params: { capabilities: {} } },
      { id: 2, method: "shutdown" },
    ];
    const input = messages.map((each) => framed(JSON.stringify({ jsonrpc: "2.0", ...each }))).join("");
    const { status, stdout } = spawnSync("node_modules/.bin/exactprint", ["lsp"], { cwd: project, input });
    expect([status, String(stdout)]).toEqual([0, expect.stringContaining('"definitionProvider":true')]);
  });

  it("refactor applies a hint", () => {
    expect(bin("refactor", "Main.hs", "--refact-file", "hints.txt")).toBe("main = return 1# -- done\n");
  });

  it("a strict program that uses every entry point compiles and runs", () => {
    run(project, tool("tsc"));
    expect(run(project, process.execPath, "out/program.js")).toBe("main = pure (id 1#) -- done\n\npassed\n");
  });

  it("the types keep their doc comments", () => {
    const types = readFileSync(
      join(project, "node_modules/hs-exactprint/dist/types/parser/index.d.ts"),
      "utf8",
    );
    expect(types).toMatch(/\*\/\s*export declare function parseModule/);
  });

  it("the root entry bundles for a browser, and needs none of Node's own globals", async () => {
    const { outputFiles } = await build({
      stdin: { contents: 'export * from "hs-exactprint"', resolveDir: project },
      bundle: true,
      minify: true,
      write: false,
      platform: "browser",
      globalName: "library",
    });
    const call = 'library.rewrite("x = not (not y) -- twice", "forall a. not (not a) = a").text';
    expect(runInNewContext(`${outputFiles[0].text}; ${call}`, { structuredClone, atob })).toBe(
      "x = y -- twice",
    );
  });
});
