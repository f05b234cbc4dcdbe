// A journal is also the lock on its files. Each writer makes its own first and then looks for others, so of two
// that overlap at least one sees the other.
import { accessSync, constants } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { groupBy, remembered } from "../../syntax/collections.js";
import { fileError, type SourceError } from "../../syntax/errors.js";
import { DiskTree } from "../disk-tree.js";
import { foldersUpFrom, pathBelow, realPath, shownPath, statIfPresent } from "../paths.js";
import { Journal } from "./journal.js";

const WAIT_MILLISECONDS = 1000;
const RETRY_MILLISECONDS = 20;

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function existingFolderAbove(path: string): string {
  return [...foldersUpFrom(dirname(path))].find((folder) => statIfPresent(folder)?.isDirectory()) ?? path;
}

/** Real paths, by the folder for their journal: their project's root, or else the nearest that loose files share. */
export function byJournalRoot(paths: readonly string[]): Map<string, string[]> {
  const tree = new DiskTree();
  const projectRoots = new Map<string, string | undefined>();
  const projectOf = (path: string): string | undefined =>
    remembered(projectRoots, dirname(path), () => tree.packages.rootAbove(tree.locate(dirname(path))));
  const loose = paths.filter((path) => projectOf(path) === undefined);
  const shared =
    loose.length > 0
      ? [...foldersUpFrom(existingFolderAbove(loose[0]))].find((folder) =>
          loose.every((path) => pathBelow(folder, path)),
        )
      : undefined;
  return groupBy(paths, (path) => {
    const root = projectOf(path) ?? shared;
    return root !== undefined && isWritable(root) ? resolve(root) : existingFolderAbove(path);
  });
}

/** What to tell the user of a write that never ended. */
export function cutOffError({ folder, root, record, paths }: Journal): SourceError {
  const what = record?.command ? `\`${record.command}\`` : "a write";
  const more = paths.length > 3 ? ` and ${paths.length - 3} more` : "";
  const files = paths.slice(0, 3).map(shownPath).join(", ") + more;
  const where = shownPath(root) === "." ? "" : ` ${shownPath(root)}`;
  return fileError(
    shownPath(folder),
    `${what} was cut off (it began at ${record?.time}) while it changed ${files}; ` +
      `\`exactprint recover${where}\` puts the files back, or delete this folder to keep them as they are`,
  );
}

function reachesInto({ paths }: Journal, folder: string): boolean {
  return paths.some((path) => pathBelow(folder, path));
}

/** The writes that were cut off in the projects of some files and folders. */
export function cutOffAround(paths: readonly string[]): Journal[] {
  const folders = new Set(paths.map((path) => (statIfPresent(path)?.isDirectory() ? path : dirname(path))));
  const real = [...folders].map(realPath);
  const idle = Journal.allAbove(real).filter(({ isInUse }) => !isInUse);
  const roots = idle.length > 0 ? [...byJournalRoot(real.map((folder) => join(folder, "_"))).keys()] : [];
  return idle.filter((journal) => roots.some((root) => reachesInto(journal, root)));
}

/** Throws `SourceError` if another write holds some of a journal's files, or was cut off in its project. */
export function requireLock(own: Journal, siblings: readonly Journal[]): void {
  const paths = new Set(own.paths);
  const isInTheWay = (other: Journal): boolean => {
    if (siblings.some(({ folder }) => folder === other.folder)) return false;
    if (!other.isInUse || own.record?.isExclusive) return reachesInto(other, own.root);
    return other.record?.isExclusive
      ? reachesInto(own, other.root)
      : other.paths.some((path) => paths.has(path));
  };
  for (let waited = 0; ; waited += RETRY_MILLISECONDS) {
    const others = Journal.allAbove(own.paths.map((path) => dirname(path)));
    for (const each of others) if (!each.record && !each.isInUse) each.remove();
    const rival = others.find(isInTheWay);
    if (!rival) return;
    if (!rival.isInUse) throw cutOffError(rival);
    // Of two that see each other, one gives way at once, and the other waits for it to go.
    if (rival.folder < own.folder || waited >= WAIT_MILLISECONDS)
      throw fileError(
        shownPath(rival.folder),
        `cannot write: another run (process ${rival.record?.owner.pid}) is changing this project; try again when it has ended`,
      );
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
  }
}
