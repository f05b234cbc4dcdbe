// The few things that the writer does to a disk.
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  openSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { foldersUpFrom, realPath } from "../paths.js";
import type { Permissions } from "./file-state.js";

/** Only root may give a file away; others may still be able to keep its group. */
function keepOwner(descriptor: number, { uid, gid }: Permissions): void {
  for (const owner of [uid, -1]) {
    try {
      fchownSync(descriptor, owner, gid);
      return;
    } catch {
      continue;
    }
  }
}

/** Makes a file that outlasts a power cut, with the mode and the owner of another. */
export function createDurably(path: string, bytes: Uint8Array, like?: Permissions): void {
  const descriptor = openSync(path, "wx", like ? 0o600 : 0o666);
  try {
    writeFileSync(descriptor, bytes);
    if (like) keepOwner(descriptor, like);
    if (like) fchmodSync(descriptor, like.mode & 0o7777);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Where a text waits beside its target, when the journal is on another file system. */
export function temporaryBeside(target: string): string {
  return join(dirname(target), `.${basename(target)}.exactprint-tmp`);
}

/** Unlike a rename, a link never replaces a file that has appeared meanwhile. Some file systems have none. */
function putNew(from: string, target: string): void {
  try {
    linkSync(from, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST")
      throw new Error("the file exists already", { cause: error });
    renameSync(from, target);
  }
}

/** Puts a finished file in its place at once. With `isNew`, it replaces nothing. */
export function putInPlace(from: string, target: string, isNew: boolean): void {
  const put = isNew ? putNew : renameSync;
  try {
    put(from, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
    const temporary = temporaryBeside(target);
    try {
      createDurably(temporary, readFileSync(from), statSync(from));
      put(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  }
}

export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

/** As git does. The working folder stays, and so does any that holds a journal. */
export function removeEmptyFoldersAbove(file: string): void {
  for (const folder of foldersUpFrom(dirname(file)))
    if (folder === realPath(".") || !removeIfEmpty(folder)) return;
}
