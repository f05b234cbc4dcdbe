import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { foldersUpFrom, namesIn } from "../node/paths.js";
import { walk } from "../node/walk.js";
import { summarizeFixities } from "../refactor/project/fixities.js";
import type { ProjectSource } from "../refactor/project/source.js";
import { SourceError } from "../syntax/errors.js";
import type { InputFile } from "./input-file.js";
import type { Runner } from "./runner.js";

const PROJECT_FILE = /^(cabal\.project|stack\.yaml)$/;
const PACKAGE_FILE = /^([^.].*\.cabal|package\.yaml)$/;

/** The nearest folder with a project file, or else with a package file, within one repository. */
function rootAbove(start: string, listings: Map<string, string[]>): string | undefined {
  let packageRoot: string | undefined;
  for (const folder of foldersUpFrom(start)) {
    const names = listings.get(folder) ?? namesIn(folder);
    listings.set(folder, names);
    if (names.some((name) => PROJECT_FILE.test(name))) return folder;
    if (names.some((name) => PACKAGE_FILE.test(name))) packageRoot ??= folder;
    if (names.includes(".git")) break;
  }
  return packageRoot;
}

/** The files beside a module that its imports name, going by the folder at which its own name begins. */
export function importedFiles({ path, text }: ProjectSource): string[] {
  const { module, imports } = summarizeFixities(text);
  const root = join(dirname(path), "../".repeat(module.split(".").length - 1));
  const stems = imports.map((name) => join(root, ...name.split(".")));
  return stems.flatMap((stem) => [`${stem}.hs`, `${stem}.lhs`]).filter((each) => existsSync(each));
}

/** Holds no text, so that a project of any size fits in memory. A file that cannot be read counts as empty. */
export function lazySource(runner: Runner, path: string): ProjectSource {
  const read = <Value>(part: (file: InputFile) => Value): Value | undefined => {
    try {
      return part(runner.read(path));
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  };
  return {
    path,
    get text() {
      return read(({ text }) => text) ?? "";
    },
    get options() {
      return read(({ options }) => options);
    },
  };
}

/**
 * The files of a run, and after them the rest of their project: everything under the enclosing project or
 * package file, or for a file that has neither, the modules that it imports.
 */
export function withSurroundings(runner: Runner, paths: readonly string[]): ProjectSource[] {
  const sources = new Map(paths.map((path) => [resolve(path), lazySource(runner, path)]));
  const listings = new Map<string, string[]>();
  const walked = new Set<string>();
  const add = (path: string): void => {
    if (!sources.has(resolve(path))) sources.set(resolve(path), lazySource(runner, relative(".", path)));
  };
  for (const [absolute, source] of sources) {
    const root = rootAbove(dirname(absolute), listings);
    if (root === undefined) importedFiles(source).forEach(add);
    else if (!walked.has(root)) for (const { path } of walk(root)) add(path);
    if (root !== undefined) walked.add(root);
  }
  return [...sources.values()];
}
