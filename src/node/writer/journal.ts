// A folder that says what a write is about to do, and holds the old and the new texts until it is over.
import { randomUUID } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileError } from "../../syntax/errors.js";
import { encode } from "../encoding.js";
import { describeFailure } from "../file-errors.js";
import { foldersUpFrom, namesIn, pathBelow, realPath, shownPath } from "../paths.js";
import { type FileState, hasState } from "./file-state.js";
import { createDurably, putInPlace, removeEmptyFoldersAbove, temporaryBeside } from "./operations.js";
import { isAlive, isRunning, type JournalOwner, thisProcess } from "./owner.js";
import { differInCase, type WriteStep } from "./steps.js";

const PREFIX = ".exactprint-journal-";
const RECORD = "journal.json";
/** Its writer has given up, though that process may live on. */
const ABANDONED = "abandoned";
const VERSION = 1;

export interface JournalEntry {
  /** From the folder that holds the journal, with `/` between names. */
  readonly path: string;
  readonly before: FileState;
  readonly after: FileState;
}

/** The contents of journal.json. */
export interface JournalRecord {
  readonly version: number;
  readonly owner: JournalOwner;
  readonly time: string;
  /** What the user asked for, such as `exactprint move`. */
  readonly command?: string;
  /** No other write may begin in the project meanwhile. */
  readonly isExclusive?: boolean;
  readonly entries: readonly JournalEntry[];
}

/** A path that is not as it was before the write. */
export interface Unrestored {
  readonly path: string;
  readonly reason: string;
  /** The file with its old text, if it had one. */
  readonly backup?: string;
}

function isEntry(value: unknown): boolean {
  const { path, before, after } = (value ?? {}) as Record<keyof JournalEntry, unknown>;
  const isState = (state: unknown): boolean =>
    state === null ||
    (typeof state === "object" &&
      ["sha256", "link"].includes(String(Object.keys(state))) &&
      typeof Object.values(state)[0] === "string");
  return typeof path === "string" && isState(before) && isState(after);
}

/** A record is complete before any file is touched, so one that is missing or torn has nothing to undo. */
function readRecord(folder: string): JournalRecord | undefined {
  const path = join(folder, RECORD);
  let record: Partial<JournalRecord> | null;
  try {
    record = JSON.parse(readFileSync(path, "utf8")) as typeof record;
  } catch (error) {
    const isUnwritten =
      (error as NodeJS.ErrnoException).code === "ENOENT" ||
      !namesIn(folder).some((name) => name.endsWith(".old"));
    if (isUnwritten) return undefined;
    throw fileError(shownPath(path), `cannot read this journal: ${describeFailure(error)}`);
  }
  if (typeof record?.version === "number" && record.version > VERSION)
    throw fileError(
      shownPath(path),
      `this journal has version ${record.version}, and needs a later exactprint`,
    );
  if (
    !Number.isInteger(record?.owner?.pid) ||
    !Array.isArray(record?.entries) ||
    !record.entries.every(isEntry)
  )
    throw fileError(shownPath(path), "this journal is damaged; the old texts lie beside it");
  return record as JournalRecord;
}

export class Journal {
  private constructor(
    readonly folder: string,
    readonly record: JournalRecord | undefined,
  ) {}

  /** Records some steps that all lie below `root`. */
  static create(
    root: string,
    steps: readonly WriteStep[],
    about: Pick<JournalRecord, "command" | "isExclusive">,
  ): Journal {
    const entries = steps.map(({ path, before, after }) => ({
      path: pathBelow(root, path) as string,
      before,
      after,
    }));
    const record = {
      version: VERSION,
      owner: thisProcess(),
      time: new Date().toISOString(),
      ...about,
      entries,
    };
    const journal = new Journal(join(root, `${PREFIX}${process.pid}-${randomUUID().slice(0, 8)}`), record);
    mkdirSync(journal.folder);
    try {
      writeFileSync(join(journal.folder, ".gitignore"), "*\n");
      createDurably(join(journal.folder, RECORD), encode(`${JSON.stringify(record, undefined, 2)}\n`));
    } catch (error) {
      journal.remove();
      throw error;
    }
    return journal;
  }

  /** Throws `SourceError` for one that cannot be read. */
  static allIn(root: string): Journal[] {
    return namesIn(root)
      .filter(
        (name) =>
          name.startsWith(PREFIX) && lstatSync(join(root, name), { throwIfNoEntry: false })?.isDirectory(),
      )
      .sort()
      .map((name) => new Journal(join(root, name), readRecord(join(root, name))));
  }

  /** Those in some real folders, and in the folders above them. */
  static allAbove(folders: Iterable<string>): Journal[] {
    const above = new Set([...new Set(folders)].flatMap((folder) => [...foldersUpFrom(folder)]));
    return [...above].flatMap(Journal.allIn);
  }

  get root(): string {
    return dirname(this.folder);
  }

  get paths(): string[] {
    return this.record?.entries.map(({ path }) => resolve(this.root, path)) ?? [];
  }

  get isInUse(): boolean {
    const pid = parseInt(basename(this.folder).slice(PREFIX.length));
    if (!this.record) return pid > 0 && isAlive(pid);
    return isRunning(this.record.owner) && !existsSync(join(this.folder, ABANDONED));
  }

  /** Where the old or the new text of an entry is kept. */
  textOf(index: number, which: "old" | "new"): string {
    // Nothing that looks for modules is to find these, and a file's name has a limit.
    return join(
      this.folder,
      `${index}-${basename(this.record?.entries[index].path ?? "").slice(-50)}.${which}`,
    );
  }

  /** Puts back what the write has done to some paths, or to all. It never replaces what someone else has written. */
  undo(isWanted: (path: string) => boolean = () => true): Unrestored[] {
    const entries = this.paths
      .map((path, index) => ({ ...(this.record as JournalRecord).entries[index], path, index }))
      .filter(({ path }) => isWanted(path));
    // Where case is ignored, the old file answers to the new name too.
    const isOldFile = (entry: JournalEntry): boolean =>
      !entry.before &&
      entries.some((other) => differInCase(entry, other) && hasState(entry.path, other.before));
    return entries.toReversed().flatMap((entry): Unrestored | [] => {
      const { path, before, after, index } = entry;
      const backup = before && "sha256" in before ? this.textOf(index, "old") : undefined;
      try {
        // A journal may have come with the project, and must not lead out of it.
        if (!pathBelow(this.root, join(realPath(dirname(path)), basename(path))))
          return { path, reason: "it lies outside the journal's folder" };
        if (existsSync(temporaryBeside(path))) rmSync(temporaryBeside(path));
        if (!hasState(path, after))
          return hasState(path, before) || isOldFile(entry)
            ? []
            : { path, reason: "it has changed since", backup };
        restore(entry, backup);
        return [];
      } catch (error) {
        return { path, reason: describeFailure(error), backup };
      }
    });
  }

  /** Leaves it for `recover`. */
  abandon(): void {
    try {
      writeFileSync(join(this.folder, ABANDONED), "");
    } catch {
      // It then counts as abandoned once this process has ended.
    }
  }

  /** The record goes first: with that, the write is final. */
  remove(): void {
    rmSync(join(this.folder, RECORD), { force: true });
    try {
      rmSync(this.folder, { recursive: true, force: true });
    } catch {
      // The next write clears away a journal that has no record.
    }
  }
}

function restore({ path, before, after }: JournalEntry, backup: string | undefined): void {
  if (!before) {
    rmSync(path);
    return removeEmptyFoldersAbove(path);
  }
  if (!after) mkdirSync(dirname(path), { recursive: true });
  if ("link" in before) return symlinkSync(before.link, path);
  if (!backup || !hasState(backup, before)) throw new Error("the journal lacks its old text");
  // A build that has seen the new text must find the old one newer still.
  utimesSync(backup, new Date(), new Date());
  putInPlace(backup, path, !after);
}
