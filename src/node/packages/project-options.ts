import { basename, dirname, join, resolve } from "node:path";
import { extensionsInOptions } from "../../syntax/extensions.js";
import type { ParseOptions } from "../../syntax/options.js";
import { foldersUpFrom, namesIn, statIfPresent } from "../paths.js";
import { readSource } from "../read-source.js";
import { cabalComponents } from "./cabal.js";
import type { Component } from "./description.js";
import { hpackComponents } from "./hpack.js";
import { owningComponent } from "./ownership.js";

const HPACK_FILE = "package.yaml";

const packageFilesIn = cachedUntilChanged(listPackageFiles);
const componentsIn = cachedUntilChanged(readComponents);

/**
 * The parse options that the enclosing .cabal file or package.yaml gives a file: `extensions`, with the
 * language edition first, and `defines`. `file` is the path, and is all there is for a file that no
 * component owns. Throws `SourceError` if the package file cannot be read.
 */
export function projectOptions(path: string): ParseOptions {
  const component = findOwner(resolve(path));
  return component ? { file: path, ...componentOptions(component) } : { file: path };
}

function findOwner(file: string): Component | undefined {
  for (const folder of foldersUpFrom(dirname(file))) {
    const packageFiles = packageFilesIn(folder) ?? [];
    for (const packageFile of packageFiles) {
      const owner = owningComponent(componentsIn(packageFile) ?? [], folder, file);
      if (owner) return owner;
    }
    if (packageFiles.length > 0) break;
  }
  return undefined;
}

function componentOptions({ settings, defaultLanguage }: Component): ParseOptions {
  const valuesOf = (...names: string[]): string[] =>
    settings.flatMap(({ name, values }) => (names.includes(name) ? values : []));
  const extensions = [
    valuesOf("default-language").at(-1) ?? defaultLanguage,
    ...valuesOf("default-extensions", "extensions"),
    ...extensionsInOptions(valuesOf("ghc-options").join(" ")),
  ];
  const defines = valuesOf("cpp-options", "ghc-options").flatMap(macroInOption);
  return defines.length > 0 ? { extensions, defines: Object.fromEntries(defines) } : { extensions };
}

function macroInOption(option: string): [string, string | false][] {
  const [, action, name, value = "1"] = /^(?:-optP)?-([DU])(\w+)(?:=(.*))?$/.exec(option) ?? [];
  return action ? [[name, action === "D" ? value : false]] : [];
}

/** The .cabal files come first: they are what cabal builds, and where hpack has made one, it says the same. */
function listPackageFiles(folder: string): string[] {
  const names = namesIn(folder);
  const cabalFiles = names.filter((name) => /^[^.].*\.cabal$/.test(name)).sort();
  return [...cabalFiles, ...names.filter((name) => name === HPACK_FILE)]
    .map((name) => join(folder, name))
    .filter((path) => statIfPresent(path)?.isFile());
}

function readComponents(path: string): Component[] {
  return basename(path) === HPACK_FILE ? hpackComponents(path) : cabalComponents(readSource(path).text);
}

/** Remembers what `compute` says of a file or folder, until that changes on disk: editors run for days. */
function cachedUntilChanged<T>(compute: (path: string) => T): (path: string) => T | undefined {
  const cache = new Map<string, { readonly stamp: string; readonly value: T }>();
  return (path) => {
    const stats = statIfPresent(path);
    if (!stats) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
    const known = cache.get(path);
    if (known?.stamp === stamp) return known.value;
    const value = compute(path);
    cache.set(path, { stamp, value });
    return value;
  };
}
