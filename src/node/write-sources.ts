import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmdirSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileError } from "../syntax/errors.js";
import { encode, findUnencodable } from "./encoding.js";
import { attempt, describeFailure } from "./file-errors.js";
import { foldersUpFrom, statIfPresent } from "./paths.js";
import { type SourceFile, STANDARD_INPUT } from "./read-source.js";
import { withSignalsHeld } from "./signals.js";

/** The new text for a file that `readSource` read. */
export interface SourceChange {
  readonly source: SourceFile;
  readonly text: string;
}

/** A new text for a file, or with a `kind` its coming or going. The source of a new file is empty. */
export interface FileWrite extends SourceChange {
  readonly kind?: "create" | "move" | "delete";
  /** Where it moves to. */
  readonly destination?: string;
}

/** One file's part in a transaction. A move is a creation and a deletion. */
interface Step extends SourceChange {
  readonly kind: "replace" | "create" | "delete";
  /** For a replacement, the file itself, behind any symbolic links. */
  readonly target: string;
  /** Beside the target, since only a rename within one file system is atomic. */
  readonly temporary: string;
  /** The mode and the owner to keep. */
  readonly stats?: Stats;
}

/**
 * Replaces the files atomically: all of them or, throwing `SourceError`, none. Each keeps its encoding, its
 * mode and the symbolic links to it. A file that is read-only, or has changed since it was read, is refused.
 * A file whose text is the same is not written. On the main thread, Ctrl-C waits until the work is done.
 */
export function writeSources(changes: readonly SourceChange[]): void {
  writeFiles(changes.map(({ source, text }) => ({ source, text })));
}

/** The same, where files may also be created, moved and deleted. */
export function writeFiles(writes: readonly FileWrite[]): void {
  const steps = planSteps(writes.filter(({ kind, source, text }) => kind || text !== source.text));
  if (steps.length === 0) return;
  withSignalsHeld(() => {
    const folders: string[] = [];
    try {
      for (const step of steps) attempt("write", step.source.path, () => prepare(step, folders));
      // Last of all, to leave another writer the least time.
      for (const step of steps) attempt("write", step.source.path, () => requireUnchanged(step));
      commit(steps);
    } finally {
      for (const { temporary } of steps)
        if (statIfPresent(dirname(temporary))?.isDirectory()) rmSync(temporary, { force: true });
      for (const folder of folders) removeIfEmpty(folder);
    }
    for (const { kind, target } of steps) if (kind === "delete") removeEmptyFoldersAbove(target);
  });
}

function planSteps(writes: readonly FileWrite[]): Step[] {
  const byTarget = new Map<string, Step>();
  for (const step of writes.flatMap((write) => attempt("write", write.source.path, () => stepsOf(write)))) {
    const rival = byTarget.get(step.target);
    if (rival && (rival.text !== step.text || rival.kind !== step.kind)) {
      throw fileError(
        step.source.path,
        `cannot write: a different text is due for the same file, as ${rival.source.path}`,
      );
    }
    byTarget.set(step.target, step);
  }
  return [...byTarget.values()];
}

function stepsOf({ kind, source, text, destination = source.path }: FileWrite): Step[] {
  if (source.path === STANDARD_INPUT) throw new Error("the text came from standard input");
  const lost = findUnencodable(text, source.encoding);
  if (lost >= 0) throw fileError(source.path, "cannot write: half a surrogate pair is not UTF-8", text, lost);
  const stats = kind === "create" ? undefined : statsOfWritable(source.path);
  const step = (kind: Step["kind"], path: string, target = resolve(path)): Step => ({
    kind,
    source: { ...source, path },
    text,
    target,
    stats,
    temporary: join(dirname(target), `.${crypto.randomUUID()}.tmp`),
  });
  if (!kind) return [step("replace", source.path, realpathSync.native(source.path))];
  return [
    ...(kind === "delete" ? [] : [step("create", destination)]),
    ...(kind === "create" ? [] : [step("delete", source.path)]),
  ];
}

function statsOfWritable(path: string): Stats {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error("not a regular file");
  // The system would let root write, and would let anyone rename over the file.
  if ((stats.mode & 0o222) === 0) throw new Error("the file is read-only");
  accessSync(path, constants.W_OK);
  return stats;
}

/** `folders` gains those that it makes, innermost first. */
function prepare(step: Step, folders: string[]): void {
  const outermost = step.kind === "create" ? mkdirSync(dirname(step.target), { recursive: true }) : undefined;
  const made =
    outermost === undefined
      ? []
      : [...foldersUpFrom(dirname(step.target))].filter(({ length }) => length >= outermost.length);
  folders.unshift(...made);
  if (step.kind !== "delete") stage(step, step.text);
}

function stage({ source, temporary, stats }: Step, text: string): void {
  const descriptor = openSync(temporary, "wx", stats ? 0o600 : 0o666);
  try {
    writeFileSync(descriptor, encode(text, source.encoding));
    if (stats) keepOwner(descriptor, stats);
    if (stats) fchmodSync(descriptor, stats.mode & 0o7777);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Only root may give a file away; others may still be able to keep its group. */
function keepOwner(descriptor: number, { uid, gid }: Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fchownSync(descriptor, owner, gid);
      return;
    } catch {
      continue;
    }
  }
}

/** Compares bytes, since a quick change can leave the size and the time stamp as they were. */
function requireUnchanged({ kind, source, target }: Step): void {
  if (kind === "create") {
    if (lstatSync(target, { throwIfNoEntry: false })) throw new Error("the file exists already");
  } else if (!readFileSync(target).equals(encode(source.text, source.encoding))) {
    throw new Error("the file has changed since it was read");
  }
}

/** Unlike a rename, a link never replaces a file that has appeared meanwhile. Some file systems have none. */
function putNew(temporary: string, target: string): void {
  try {
    linkSync(temporary, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST")
      throw new Error("the file exists already", { cause: error });
    renameSync(temporary, target);
  }
}

function commit(steps: readonly Step[]): void {
  for (const [index, { kind, source, temporary, target }] of steps.entries()) {
    try {
      if (kind === "delete") renameSync(target, temporary);
      else if (kind === "create") putNew(temporary, target);
      else renameSync(temporary, target);
    } catch (error) {
      const stuck = steps.slice(0, index).filter((done) => !undo(done));
      const notes = stuck.map(
        (done) => `; ${done.source.path} ${done.kind === "delete" ? "is gone" : "keeps its new text"}`,
      );
      throw fileError(source.path, `cannot write: ${describeFailure(error)}${notes.join("")}`);
    }
  }
}

/** Puts things back as they were, and says whether that worked. */
function undo(step: Step): boolean {
  try {
    if (step.kind === "replace") stage(step, step.source.text);
    if (step.kind === "create") rmSync(step.target);
    else renameSync(step.temporary, step.target);
    return true;
  } catch {
    return false;
  }
}

function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

/** As git does. The working folder stays. */
function removeEmptyFoldersAbove(file: string): void {
  for (const folder of foldersUpFrom(dirname(file)))
    if (folder === resolve(".") || !removeIfEmpty(folder)) return;
}
