import type * as Yaml from "yaml";
import { relative, resolve, sep } from "node:path";
import type { FileTree } from "../project/file-tree.js";
import { Packages } from "../project/packages/index.js";
import { remembered } from "../syntax/collections.js";
import { library } from "./libraries.js";
import { LocalMachine } from "./machine.js";
import { namesIn, statIfPresent } from "./paths.js";
import { readSource, type SourceFile } from "./read-source.js";
import { SourceCache } from "./source-cache.js";
import { walk } from "./walk.js";

/** What has been made of each package file, for the trees that follow. It keeps nothing alive. */
const shared = new Map<string, { readonly stamp: string; readonly value: WeakRef<object> }>();
const collected = new FinalizationRegistry<string>((location) => {
  if (!shared.get(location)?.value.deref()) shared.delete(location);
});

/** The files on disk. It lists each folder once, so a new one is needed to see files come and go. */
export class DiskTree implements FileTree {
  readonly machine = new LocalMachine();
  readonly packages: Packages = new Packages(this);
  private readonly listings = new Map<string, ReadonlySet<string>>();
  private readonly locations = new Map<string, string>();
  private readonly files = new Map<string, boolean>();
  private readonly made = new Map<string, unknown>();

  constructor(private readonly sources = new SourceCache()) {}

  /** A file as it was when first read, under a path as the user writes it. Throws `SourceError`. */
  source(path: string): SourceFile {
    return { ...this.sources.get(this.locate(path), () => readSource(path)), path };
  }

  putTextsAway(): boolean {
    return this.sources.putAway();
  }

  /** Takes a text, such as that of standard input, for the file at its path. */
  assume(source: SourceFile): void {
    this.sources.set(this.locate(source.path), source);
  }

  locate(path: string): string {
    return remembered(this.locations, path, () => resolve(path).replaceAll(sep, "/"));
  }

  pathOf(location: string): string {
    return relative(".", location);
  }

  read(location: string): string {
    return this.machine.archives.textOf(location) ?? this.source(this.pathOf(location)).text;
  }

  namesIn(folder: string): readonly string[] {
    return [...this.listingOf(folder)];
  }

  /** The listing decides, so that a file system that ignores case does not find `Main.hs` for `MAIN.hs`. */
  isFile(location: string): boolean {
    if (this.machine.archives.has(location)) return true;
    const slash = location.lastIndexOf("/");
    if (!this.listingOf(location.slice(0, slash) || "/").has(location.slice(slash + 1))) return false;
    return remembered(this.files, location, () => statIfPresent(location)?.isFile() === true);
  }

  modulesUnder(folder: string): readonly string[] {
    return statIfPresent(folder)?.isDirectory()
      ? walk(folder, this.packages).map(({ path }) => this.locate(path))
      : [];
  }

  remember<Value extends object>(location: string, compute: () => Value): Value {
    return remembered(this.made, location, () => {
      const stats = statIfPresent(location);
      const stamp = `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
      const known = shared.get(location)?.stamp === stamp ? shared.get(location)?.value.deref() : undefined;
      if (known) return known;
      const value = compute();
      shared.set(location, { stamp, value: new WeakRef(value) });
      collected.register(value, location);
      return value;
    }) as Value;
  }

  yaml(): typeof Yaml {
    return library("yaml");
  }

  private listingOf(folder: string): ReadonlySet<string> {
    return (
      this.machine.archives.namesIn(folder) ??
      remembered(this.listings, folder, () => new Set(namesIn(folder)))
    );
  }
}
