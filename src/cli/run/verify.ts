// `--verify`: the user's build has the last word on what was written.
import { relative, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { DiskTree } from "../../node/disk-tree.js";
import { realPath } from "../../node/paths.js";
import { runShell } from "../../node/shell.js";
import { untilInterrupted } from "../../node/signals.js";
import { describeUnrestored, Transaction } from "../../node/writer/index.js";
import type { Unrestored } from "../../node/writer/journal.js";
import type { FileWrite } from "../../node/writer/steps.js";
import { distinctBy } from "../../syntax/collections.js";
import type { ProcessEnvironment } from "../environment.js";

/** What stands before a line and a column, as in `src/A.hs:3:7` and `src/A.hs:(3,7)-(4,1)`, and what follows. */
const PLACE = /^(.*?\.[\w-]+):\(?\d+(.*)/;

/** The ways in which a build may write a file's path: whole, from here, or from its package's folder. */
function spellingsOf(path: string, { packages }: DiskTree): string[] {
  const real = realPath(path);
  const folders = [".", packages.folderAbove(packages.tree.locate(path)) ?? "."];
  const ways = folders.flatMap((folder) => [relative(folder, path), relative(realPath(folder), real)]);
  return [resolve(path), real, ...ways].map((each) => each.replaceAll("\\", "/"));
}

/** Those of some paths that the errors in a build's output name. Warnings and lines of progress do not count. */
export function namedByErrors(output: string, paths: readonly string[]): string[] {
  const lines = stripVTControlCharacters(output).replaceAll("\\", "/").split(/\r?\n/);
  const placed = lines.map((line) => PLACE.exec(line)).filter((match) => match !== null);
  const errors = placed.filter(([, , rest]) => !/^\S*\s*(?:warning|note)\b/i.test(rest));
  // A message may mention other places, such as where a name is defined.
  const headings = errors.filter(([, , rest]) => /^\S*\s*error\b/i.test(rest));
  const texts =
    placed.length > 0
      ? (headings.length > 0 ? headings : errors).map(([, start]) => start.trim())
      : lines.filter((line) => !/\b(?:Compiling|Skipping)\b/.test(line)).map((line) => line.trim());
  const tree = new DiskTree();
  const names = (text: string, way: string): boolean =>
    text.endsWith(way) && /(?:^|[\s>'"])(?:\.\/)?$/.test(text.slice(0, -way.length));
  return paths.filter((path) =>
    spellingsOf(path, tree).some((way) => texts.some((text) => names(text, way))),
  );
}

/** What came of a write. */
export interface Verdict {
  /** Why each file that was written is as before again, by its path. */
  readonly undone: ReadonlyMap<string, string>;
  readonly stuck: readonly Unrestored[];
}

/**
 * Writes some files and runs a build. If that fails, it puts all of them back or, if they are independent, only
 * those that the errors name, and tries again. Throws `SourceError` if the files cannot be written.
 */
export function writeAndVerify(
  writes: readonly FileWrite[],
  {
    command,
    build,
    areIndependent,
  }: { readonly command: string; readonly build: string; readonly areIndependent: boolean },
  { variables, stderr }: ProcessEnvironment,
): Promise<Verdict> {
  return untilInterrupted(async (signal) => {
    const transaction = new Transaction(writes, { command, isExclusive: true });
    const undone = new Map<string, string>();
    const stuck: Unrestored[] = [];
    let standing = writes.map(({ source }) => source.path);
    while (standing.length > 0) {
      const chunks: Uint8Array[] = [];
      const onOutput = (bytes: Uint8Array): void => {
        chunks.push(bytes);
        stderr.write(bytes);
      };
      const { failure } = await runShell(build, { variables, onOutput, signal });
      if (!failure) break;
      const named =
        areIndependent && !signal.aborted ? namedByErrors(Buffer.concat(chunks).toString(), standing) : [];
      const real = new Set(named.map(realPath));
      stuck.push(...transaction.undo(named.length > 0 ? (path) => real.has(path) : undefined));
      const reason =
        named.length > 0 ? "the errors of --verify name this file" : `--verify failed (${failure})`;
      for (const path of named.length > 0 ? named : standing) undone.set(path, reason);
      standing = standing.filter((path) => !undone.has(path));
    }
    transaction.close();
    const unrestored = distinctBy(stuck, ({ path }) => path);
    if (signal.aborted) stderr.write(`Interrupted: the change is undone${describeUnrestored(unrestored)}.\n`);
    return { undone, stuck: unrestored };
  });
}
