import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { encode, findUnencodable } from "./encoding.js";
import { attempt, describeFailure, fileError } from "./file-errors.js";
import { type SourceFile, STANDARD_INPUT } from "./read-source.js";
import { withSignalsHeld } from "./signals.js";

/** The new text for a file that `readSource` read. */
export interface SourceChange {
  readonly source: SourceFile;
  readonly text: string;
}

interface Replacement extends SourceChange {
  /** The file itself, behind any symbolic links. */
  readonly target: string;
  /** Beside the target, since only a rename within one file system is atomic. */
  readonly temporary: string;
  readonly stats: Stats;
}

/**
 * Replaces the files atomically: all of them or, throwing `SourceError`, none. Each keeps its encoding, its
 * mode and the symbolic links to it. A file that is read-only, or has changed since it was read, is refused.
 * A file whose text is the same is not written. On the main thread, Ctrl-C waits until the work is done.
 */
export function writeSources(changes: readonly SourceChange[]): void {
  const replacements = planReplacements(changes.filter(({ source, text }) => text !== source.text));
  if (replacements.length === 0) return;
  withSignalsHeld(() => {
    try {
      for (const file of replacements) attempt("write", file.source.path, () => stage(file, file.text));
      // Last of all, to leave another writer the least time.
      for (const file of replacements) attempt("write", file.source.path, () => requireUnchanged(file));
      commit(replacements);
    } finally {
      for (const { temporary } of replacements) rmSync(temporary, { force: true });
    }
  });
}

function planReplacements(changes: readonly SourceChange[]): Replacement[] {
  const byTarget = new Map<string, Replacement>();
  for (const change of changes) {
    const { path } = change.source;
    const replacement = attempt("write", path, () => planReplacement(change));
    const rival = byTarget.get(replacement.target);
    if (rival && rival.text !== change.text) {
      throw fileError(
        path,
        `cannot write: a different text is due for the same file, as ${rival.source.path}`,
      );
    }
    byTarget.set(replacement.target, replacement);
  }
  return [...byTarget.values()];
}

function planReplacement({ source, text }: SourceChange): Replacement {
  if (source.path === STANDARD_INPUT) throw new Error("the text came from standard input");
  const lost = findUnencodable(text, source.encoding);
  if (lost >= 0) throw fileError(source.path, "cannot write: half a surrogate pair is not UTF-8", text, lost);
  const stats = statSync(source.path);
  if (!stats.isFile()) throw new Error("not a regular file");
  // The system would let root write, and would let anyone rename over the file.
  if ((stats.mode & 0o222) === 0) throw new Error("the file is read-only");
  accessSync(source.path, constants.W_OK);
  const target = realpathSync.native(source.path);
  return { source, text, target, stats, temporary: join(dirname(target), `.${crypto.randomUUID()}.tmp`) };
}

function stage({ source, temporary, stats }: Replacement, text: string): void {
  const descriptor = openSync(temporary, "wx", 0o600);
  try {
    writeFileSync(descriptor, encode(text, source.encoding));
    keepOwner(descriptor, stats);
    fchmodSync(descriptor, stats.mode & 0o7777);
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
function requireUnchanged({ source, target }: Replacement): void {
  if (!readFileSync(target).equals(encode(source.text, source.encoding))) {
    throw new Error("the file has changed since it was read");
  }
}

function commit(replacements: readonly Replacement[]): void {
  for (const [index, { source, temporary, target }] of replacements.entries()) {
    try {
      renameSync(temporary, target);
    } catch (error) {
      const stuck = replacements.slice(0, index).filter((done) => !restore(done));
      const notes = stuck.map((done) => `; ${done.source.path} keeps its new text`);
      throw fileError(source.path, `cannot write: ${describeFailure(error)}${notes.join("")}`);
    }
  }
}

/** Puts the old text back, and says whether that worked. */
function restore(replacement: Replacement): boolean {
  try {
    stage(replacement, replacement.source.text);
    renameSync(replacement.temporary, replacement.target);
    return true;
  } catch {
    return false;
  }
}
