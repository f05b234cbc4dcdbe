import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { distinctBy } from "../../syntax/collections.js";
import { fileError } from "../../syntax/errors.js";
import { attempt } from "../file-errors.js";
import { pathBelow, realPath, shownPath } from "../paths.js";
import { walk } from "../walk.js";
import { hasState } from "./file-state.js";
import { Journal, type Unrestored } from "./journal.js";
import { cutOffAround } from "./lock.js";
import { removeEmptyFoldersAbove } from "./operations.js";

/** What came of one write that was cut off. */
export interface Recovery {
  readonly journal: Journal;
  /** The paths that were not as before the write, and now are. */
  readonly restored: readonly string[];
  /** If there are any, the journal stays. */
  readonly stuck: readonly Unrestored[];
}

function journalsBelow(root: string): Journal[] {
  const folders = [root];
  const entersFolder = (path: string): boolean => folders.push(join(root, path)) > 0;
  walk(root, undefined, { entersFolder, takesFile: () => false });
  return folders.flatMap(Journal.allIn);
}

function undo(journal: Journal): Recovery {
  const { paths, record } = journal;
  const written = paths.filter((path, index) => record && hasState(path, record.entries[index].after));
  const stuck = journal.undo();
  // The cut may have come between making a folder and putting a file in it.
  for (const path of paths)
    if (!existsSync(path) && pathBelow(journal.root, realPath(path))) removeEmptyFoldersAbove(path);
  if (stuck.length === 0) journal.remove();
  return { journal, stuck, restored: written.filter((path) => stuck.every((each) => each.path !== path)) };
}

/** Undoes the writes that were cut off in the project of a file or a folder, or below it. Throws `SourceError`. */
export function recover(path: string): Recovery[] {
  return attempt("recover", path, () => {
    const below = statSync(path).isDirectory() ? journalsBelow(realPath(path)) : [];
    const journals = distinctBy([...cutOffAround([path]), ...below], ({ folder }) => folder);
    const busy = journals.find(({ isInUse, record }) => isInUse && record);
    if (busy)
      throw fileError(shownPath(busy.folder), `process ${busy.record?.owner.pid} is still writing here`);
    return journals
      .filter(({ isInUse }) => !isInUse)
      .map(undo)
      .filter(({ journal }) => journal.record);
  });
}
