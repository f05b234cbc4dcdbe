import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve, sep } from "node:path";
import type { Machine } from "../project/file-tree.js";
import { remembered } from "../syntax/collections.js";
import { orFault } from "../syntax/errors.js";
import { Archives } from "./archives.js";
import { attempt } from "./file-errors.js";
import { realPath, statIfPresent } from "./paths.js";

function configuredCache(config: string): string[] {
  const text = statIfPresent(config)?.isFile()
    ? orFault(() => attempt("read", config, () => readFileSync(config, "utf8")))
    : "";
  const cache = typeof text === "string" ? /^remote-repo-cache:[ \t]*(.*\S)/m.exec(text)?.[1] : undefined;
  return cache === undefined ? [] : [cache];
}

/** Where cabal looks, in its own order. */
function cabalCaches(): string[] {
  const { CABAL_CONFIG, CABAL_DIR, XDG_CACHE_HOME, XDG_CONFIG_HOME, APPDATA } = process.env;
  const home = homedir();
  const folders = CABAL_DIR
    ? [CABAL_DIR]
    : [join(home, ".cabal"), ...(APPDATA ? [join(APPDATA, "cabal")] : [])];
  const xdg = (given: string | undefined, usual: string): string[] =>
    CABAL_DIR ? [] : [join(given || join(home, usual), "cabal")];
  const configs = CABAL_CONFIG
    ? [CABAL_CONFIG]
    : [...folders, ...xdg(XDG_CONFIG_HOME, ".config")].map((folder) => join(folder, "config"));
  return [
    ...configs.flatMap(configuredCache),
    ...[...folders, ...xdg(XDG_CACHE_HOME, ".cache")].map((folder) => join(folder, "packages")),
  ];
}

const asLocation = (path: string): string => resolve(path).replaceAll(sep, "/");

/** The machine that this process runs on. A tree that has one looks in its `archives` before the disk. */
export class LocalMachine implements Machine {
  readonly archives = new Archives();
  private readonly real = new Map<string, string>();
  private caches?: readonly string[];

  packageCaches(): readonly string[] {
    return (this.caches ??= cabalCaches().map(asLocation));
  }

  openArchive(location: string): void {
    this.archives.open(location);
  }

  realLocation(location: string): string {
    return this.archives.has(location)
      ? location
      : remembered(this.real, location, () => asLocation(realPath(location)));
  }
}
