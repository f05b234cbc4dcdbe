// The one way to the disk. Every write is recorded in a journal first, and can be undone until it is kept.
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { fileError } from "../../syntax/errors.js";
import { attempt, describeFailure } from "../file-errors.js";
import { shownPath } from "../paths.js";
import { withSignalsHeld } from "../signals.js";
import { Journal, type JournalRecord, type Unrestored } from "./journal.js";
import { byJournalRoot, requireLock } from "./lock.js";
import { createDurably, putInPlace, removeEmptyFoldersAbove } from "./operations.js";
import { type FileWrite, planSteps, requireUnchanged, type SourceChange, type WriteStep } from "./steps.js";

/** What goes after the reason of a failure, for the paths that could not be put back. */
export function describeUnrestored(stuck: readonly Unrestored[]): string {
  const notes = stuck.map(
    ({ path, reason, backup }) =>
      `; ${shownPath(path)} was not put back (${reason})${backup ? `, and its old text is in ${shownPath(backup)}` : ""}`,
  );
  return stuck.length > 0 ? `${notes.join("")}; \`exactprint recover\` tries again` : "";
}

function take({ path, before, after }: WriteStep, newText: string): void {
  if (!after) {
    rmSync(path);
    return removeEmptyFoldersAbove(path);
  }
  if (!before) mkdirSync(dirname(path), { recursive: true });
  if ("link" in after) symlinkSync(after.link, path);
  else putInPlace(newText, path, !before);
}

/** Files that have been written, and whose old texts are still at hand. */
export class Transaction {
  private readonly journals: Journal[] = [];
  private hasLosses = false;

  /** Writes all of the files or, throwing `SourceError`, none. */
  constructor(writes: readonly FileWrite[], about: Pick<JournalRecord, "command" | "isExclusive"> = {}) {
    const steps = planSteps(writes);
    if (steps.length > 0) withSignalsHeld(() => this.write(steps, this.prepare(steps, about)));
  }

  /** Puts back the files at some real paths, or all. Gives those for which that failed. */
  undo(isWanted?: (path: string) => boolean): Unrestored[] {
    const stuck = this.journals.flatMap((journal) => journal.undo(isWanted));
    this.hasLosses ||= stuck.length > 0;
    return stuck;
  }

  /** Makes the files final as they now are. If one could not be put back, the journal stays for `recover`. */
  close(): void {
    for (const journal of this.journals) {
      if (this.hasLosses) journal.abandon();
      else attempt("remove", shownPath(journal.folder), () => journal.remove());
    }
  }

  /** Takes the lock and stores both texts of each file. Gives the place of each new text. */
  private prepare(
    steps: readonly WriteStep[],
    about: Pick<JournalRecord, "command" | "isExclusive">,
  ): Map<WriteStep, string> {
    const byPath = new Map(steps.map((step) => [step.path, step]));
    const newTexts = new Map<WriteStep, string>();
    try {
      for (const [root, paths] of byJournalRoot([...byPath.keys()])) {
        const own = paths.map((path) => byPath.get(path) as WriteStep);
        const journal = attempt("write", own[0].shown, () => Journal.create(root, own, about));
        this.journals.push(journal);
        attempt("write", own[0].shown, () => requireLock(journal, this.journals));
        for (const [index, step] of own.entries()) {
          const { shown, oldBytes, newBytes, stats } = step;
          newTexts.set(step, journal.textOf(index, "new"));
          attempt("write", shown, () => {
            if (oldBytes) createDurably(journal.textOf(index, "old"), oldBytes(), stats);
            if (newBytes) createDurably(journal.textOf(index, "new"), newBytes(), stats);
          });
        }
      }
    } catch (error) {
      this.close();
      throw error;
    }
    return newTexts;
  }

  private write(steps: readonly WriteStep[], newTexts: ReadonlyMap<WriteStep, string>): void {
    const begun = new Set<string>();
    for (const step of steps) {
      try {
        // Once more, to leave a writer that takes no lock the least time.
        requireUnchanged(step);
        take(step, newTexts.get(step) as string);
        begun.add(step.path);
      } catch (error) {
        if (!step.before) removeEmptyFoldersAbove(step.path);
        const stuck = this.undo((path) => begun.has(path));
        this.close();
        throw fileError(step.shown, `cannot write: ${describeFailure(error)}${describeUnrestored(stuck)}`);
      }
    }
  }
}

/** As `writeSources`, where files may also be created, moved and deleted. */
export function writeFiles(writes: readonly FileWrite[]): void {
  withSignalsHeld(() => new Transaction(writes).close());
}

/**
 * Replaces the files atomically: all of them or, throwing `SourceError`, none. Each keeps its encoding, its
 * mode and the symbolic links to it. A file that is read-only, or has changed since it was read, is refused.
 * A file whose text is the same is not written. On the main thread, Ctrl-C waits until the work is done.
 */
export function writeSources(changes: readonly SourceChange[]): void {
  writeFiles(changes.map(({ source, text }) => ({ source, text })));
}
