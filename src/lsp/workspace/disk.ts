import { realpathSync } from "node:fs";
import { sep } from "node:path";
import { namesIn, statIfPresent } from "../../node/paths.js";
import { readSource } from "../../node/read-source.js";
import { walk } from "../../node/walk.js";
import { folderOf, HASKELL_ENDING, lastNameOf, locationIn, wayDown } from "../../project/locations.js";
import { describesPackages, type Packages } from "../../project/packages/index.js";
import { remembered } from "../../syntax/collections.js";
import { SourceError } from "../../syntax/errors.js";
import { BYTE_ORDER_MARK } from "../../syntax/source.js";
import { Watcher } from "./watcher.js";

/** What was found at a location, and how that looked from outside then. */
interface Seen<Value> {
  readonly stamp: string;
  readonly value: Value;
}

/** What differs from the last look. */
export interface DiskChanges {
  readonly texts: readonly string[];
  readonly filesCameOrWent: boolean;
}

function stampOf(location: string): string {
  const stats = statIfPresent(location);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}

/** An editor does not count a byte-order mark. */
function textAt(location: string): string | SourceError {
  try {
    const { text } = readSource(location);
    return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

/** What has been read of the disk. It watches all that, and tells on demand what has changed since. */
export class Disk {
  private readonly texts = new Map<string, Seen<string | SourceError>>();
  private readonly listings = new Map<string, Seen<readonly string[]>>();
  private readonly areFiles = new Map<string, boolean>();
  private readonly walks = new Map<string, readonly string[]>();
  private readonly walkedFolders = new Set<string>();
  /** Each module that a walk found, by where links lead. */
  private readonly byRealPath = new Map<string, string>();
  private readonly watcher: Watcher;

  /** `onSuspicion` is called when something may have changed. */
  constructor(onSuspicion: () => void) {
    this.watcher = new Watcher((location) => {
      const isFolder = location !== undefined && this.listings.has(location);
      if (location === undefined || isFolder || this.matters(location)) onSuspicion();
    });
  }

  /** Throws `SourceError` if the file cannot be read. */
  read(location: string): string {
    const { value } = remembered(this.texts, location, () => {
      this.namesIn(folderOf(location));
      return { stamp: stampOf(location), value: textAt(location) };
    });
    if (value instanceof SourceError) throw value;
    return value;
  }

  namesIn(folder: string): readonly string[] {
    return remembered(this.listings, folder, () => this.list(folder)).value;
  }

  isFile(location: string): boolean {
    return (
      this.namesIn(folderOf(location)).includes(lastNameOf(location)) &&
      remembered(this.areFiles, location, () => statIfPresent(location)?.isFile() === true)
    );
  }

  modulesUnder(folder: string, packages: Packages): readonly string[] {
    return remembered(this.walks, folder, () => {
      const above = [...this.walks].find(([each]) => wayDown(each, folder));
      const known = above?.[1].filter((location) => wayDown(folder, location)) ?? [];
      return known.length > 0 ? known : this.walk(folder, packages);
    });
  }

  /** Whether a module is in the workspace or a package, and not only open. */
  hasWalkedTo(location: string): boolean {
    return [...this.walks.values()].some((found) => found.includes(location));
  }

  /** Where a walk has found the file, which may be by way of other links. */
  knownAs(location: string): string {
    try {
      return this.byRealPath.get(realpathSync.native(location)) ?? location;
    } catch {
      return location;
    }
  }

  changes(): DiskChanges {
    const texts: string[] = [];
    for (const [location, old] of this.texts) {
      const stamp = stampOf(location);
      if (stamp === old.stamp) continue;
      const value = stamp ? textAt(location) : undefined;
      if (value === undefined) this.texts.delete(location);
      else this.texts.set(location, { stamp, value });
      if (value !== old.value) texts.push(location);
    }
    let filesCameOrWent = false;
    for (const [folder, old] of this.listings) {
      if (stampOf(folder) === old.stamp) continue;
      const now = this.list(folder);
      this.listings.set(folder, now);
      const [before, after] = [new Set(old.value), new Set(now.value)];
      const differing = [...before, ...after].filter((name) => before.has(name) !== after.has(name));
      filesCameOrWent ||= differing.some((name) => this.matters(locationIn(folder, name)));
    }
    return { texts, filesCameOrWent };
  }

  /** Forgets which files there are, and stops watching until they are asked for again. */
  forgetFolders(): void {
    for (const each of [this.listings, this.areFiles, this.walks, this.walkedFolders, this.byRealPath])
      each.clear();
    this.watcher.clear();
  }

  private list(folder: string): Seen<readonly string[]> {
    this.watcher.watch(folder, this.walkedFolders.has(folder));
    return { stamp: stampOf(folder), value: namesIn(folder) };
  }

  private walk(root: string, packages: Packages): string[] {
    const enter = (folder: string): true => {
      this.walkedFolders.add(folder);
      const listing = this.list(folder);
      this.listings.set(folder, listing);
      const rules = locationIn(folder, ".gitignore");
      if (listing.value.includes(".gitignore") && this.isFile(rules))
        this.texts.set(rules, { stamp: stampOf(rules), value: textAt(rules) });
      return true;
    };
    enter(root);
    if (!statIfPresent(root)?.isDirectory()) return [];
    const filter = { entersFolder: (path: string) => enter(locationIn(root, path)), takesFile: () => true };
    return walk(root, packages, filter).map(({ path, realPath }) => {
      const location = path.replaceAll(sep, "/");
      this.areFiles.set(location, true);
      remembered(this.byRealPath, realPath, () => location);
      return location;
    });
  }

  /** Editors and compilers make many files that have no bearing on the project. */
  private matters(location: string): boolean {
    const name = lastNameOf(location);
    if (this.texts.has(location) || this.walkedFolders.has(location) || name === ".gitignore") return true;
    if (name.startsWith(".")) return false;
    if (HASKELL_ENDING.test(name) || name.endsWith(".h") || describesPackages(name)) return true;
    const isLookedInto = this.walkedFolders.has(folderOf(location)) || this.listings.has(location);
    return isLookedInto && statIfPresent(location)?.isDirectory() === true;
  }
}
