import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

/** An absolute folder, then each folder above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  yield folder;
  if (dirname(folder) !== folder) yield* foldersUpFrom(dirname(folder));
}

/** The way down from one absolute path to another, with `/` between names; `undefined` if it is not below. */
export function pathBelow(folder: string, path: string): string | undefined {
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  return path.startsWith(prefix) ? path.slice(prefix.length).replaceAll(sep, "/") : undefined;
}

/** What the path leads to; `undefined` if it is missing, out of reach, or a broken or circular link. */
export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** What a folder holds; nothing if it is closed to us, as one above the user's files may be. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Where a path leads, whether or not its last parts exist. */
export function realPath(path: string): string {
  const whole = resolve(path);
  const present = [...foldersUpFrom(whole)].find((each) => statIfPresent(each)) ?? whole;
  const real = realpathSync.native(present);
  // Where case is ignored, the system answers in the case that is on disk, which a rename may be about to change.
  return real.toLowerCase() === present.toLowerCase() ? whole : join(real, relative(present, whole));
}

/** A real path as the user would write it. */
export function shownPath(path: string): string {
  return relative(realPath("."), path) || ".";
}
