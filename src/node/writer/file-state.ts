import { createHash } from "node:crypto";
import { lstatSync, readFileSync, readlinkSync } from "node:fs";

/** What lies at a path: a file with these bytes, a symbolic link, or nothing. */
export type FileState = { readonly sha256: string } | { readonly link: string } | null;

export function stateOfBytes(bytes: Uint8Array): FileState {
  return { sha256: createHash("sha256").update(bytes).digest("hex") };
}

function stateAt(path: string): FileState {
  try {
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) return { link: readlinkSync(path) };
    return stats.isFile() ? stateOfBytes(readFileSync(path)) : { sha256: "no regular file" };
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return null;
    throw error;
  }
}

/** Compares bytes, since a quick change can leave the size and the time stamp as they were. */
export function hasState(path: string, state: FileState): boolean {
  return JSON.stringify(stateAt(path)) === JSON.stringify(state);
}

/** What a file keeps when its text is replaced. */
export interface Permissions {
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
}
