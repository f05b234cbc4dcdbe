// Turns writes into steps on real paths, and refuses those that are sure to fail.
import { accessSync, constants, lstatSync, readlinkSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileError } from "../../syntax/errors.js";
import { encode, findUnencodable } from "../encoding.js";
import { attempt } from "../file-errors.js";
import { realPath } from "../paths.js";
import { type SourceFile, STANDARD_INPUT } from "../read-source.js";
import { type FileState, hasState, type Permissions, stateOfBytes } from "./file-state.js";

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

/** What becomes of one path. A move is a creation and a deletion. */
export interface WriteStep {
  /** As the user knows it. */
  readonly shown: string;
  /** No folder above it is a link. */
  readonly path: string;
  readonly before: FileState;
  readonly after: FileState;
  /** Made when they are stored, so that a large write holds one file's bytes at a time. */
  readonly oldBytes?: () => Uint8Array;
  readonly newBytes?: () => Uint8Array;
  readonly stats?: Permissions;
}

function statsOfWritable(path: string): Permissions {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error("not a regular file");
  // The system would let root write, and would let anyone rename over the file.
  if ((stats.mode & 0o222) === 0) throw new Error("the file is read-only");
  accessSync(path, constants.W_OK);
  return stats;
}

/** The entry in its folder, which may itself be a link. */
function entryAt(path: string): string {
  return join(realPath(dirname(path)), basename(path));
}

function stepsOf(write: FileWrite): WriteStep[] {
  const { kind, source, text, destination = source.path } = write;
  const { path: shown, encoding } = source;
  if (shown === STANDARD_INPUT) throw new Error("the text came from standard input");
  const lost = findUnencodable(text, encoding);
  if (lost >= 0) throw fileError(shown, "cannot write: half a surrogate pair is not UTF-8", text, lost);
  const oldBytes = (): Uint8Array => encode(write.source.text, encoding);
  const newBytes = (): Uint8Array => encode(write.text, encoding);
  const [before, after] = [oldBytes(), newBytes()].map(stateOfBytes);
  const creation = { shown: destination, path: entryAt(destination), before: null };
  if (kind === "create") return [{ ...creation, after, newBytes }];

  const stats = statsOfWritable(shown);
  const [entry, real] = [entryAt(shown), realPath(shown)];
  const replacement = { shown, path: real, before, after, oldBytes, newBytes, stats };
  if (!kind) return [replacement];
  if (!lstatSync(entry).isSymbolicLink()) {
    const deletion = { shown, path: entry, before, after: null, oldBytes, stats };
    return kind === "move" ? [{ ...creation, after, newBytes, stats }, deletion] : [deletion];
  }
  const link = readlinkSync(entry);
  const unlinking = { shown, path: entry, before: { link }, after: null };
  if (kind === "delete") return [unlinking];
  const moved = isAbsolute(link) ? link : relative(dirname(creation.path), resolve(dirname(entry), link));
  return [replacement, { ...creation, after: { link: moved } }, unlinking];
}

/** Whether two steps are the halves of a move that changes only the case of letters. */
export function differInCase(a: Pick<WriteStep, "path">, b: Pick<WriteStep, "path">): boolean {
  return a.path !== b.path && a.path.toLowerCase() === b.path.toLowerCase();
}

/** Throws unless the path is as the step expects to find it. */
export function requireUnchanged({ path, before }: WriteStep): void {
  if (!hasState(path, before))
    throw new Error(before ? "the file has changed since it was read" : "the file exists already");
}

/**
 * The steps in the order to take them. Deletions come last, but for one that has to make room for its own file
 * under another case. Throws `SourceError`.
 */
export function planSteps(writes: readonly FileWrite[]): WriteStep[] {
  const byPath = new Map<string, WriteStep>();
  for (const write of writes.filter(({ kind, source, text }) => kind || text !== source.text)) {
    for (const step of attempt("write", write.source.path, () => stepsOf(write))) {
      const rival = byPath.get(step.path);
      if (rival && JSON.stringify(rival.after) !== JSON.stringify(step.after))
        throw fileError(
          step.shown,
          `cannot write: a different text is due for the same file, as ${rival.shown}`,
        );
      byPath.set(step.path, step);
    }
  }
  const steps = [...byPath.values()];
  const [creations, deletions] = [steps.filter(({ before }) => !before), steps.filter(({ after }) => !after)];
  const first = deletions.filter((each) => creations.some((other) => differInCase(each, other)));
  for (const step of steps.filter((each) => !first.some((other) => differInCase(each, other))))
    attempt("write", step.shown, () => requireUnchanged(step));
  return [...new Set([...first, ...steps.filter(({ after }) => after), ...deletions])];
}
