import { readdirSync, type Stats, statSync } from "node:fs";
import { dirname, sep } from "node:path";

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
