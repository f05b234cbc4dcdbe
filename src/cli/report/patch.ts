import { existsSync } from "node:fs";
import { join, sep } from "node:path";
import { encode } from "../../node/encoding.js";
import { foldersUpFrom, pathBelow, realPath, statIfPresent } from "../../node/paths.js";
import type { FileWrite } from "../../node/writer/steps.js";

/** The unified diff of one file. */
export interface Patch {
  /** For reading. */
  readonly text: string;
  /** For `git apply`: its lines are the file's own bytes, whatever the encoding. */
  readonly bytes: () => Uint8Array;
}

/**
 * `git apply` will not follow a symbolic link. It reads a path from the working folder, but under git's own header
 * from the top of the repository.
 */
function pathForDiff(path: string, hasGitHeader: boolean): string {
  const [real, here] = [path, "."].map(realPath);
  const top = hasGitHeader
    ? [...foldersUpFrom(here)].find((folder) => existsSync(join(folder, ".git")))
    : undefined;
  return pathBelow(top ?? here, real) ?? real.replaceAll(sep, "/");
}

/** The diff that makes a change. Where some file of a run comes or goes, every diff needs git's own header. */
export async function patchOf(
  { kind, source, destination, text: after }: FileWrite,
  hasGitHeader = false,
): Promise<Patch> {
  const { gitDiff, unifiedDiff } = await import("../../edit/text/unified-diff.js");
  const paths = [source.path, destination ?? source.path].map((path) => pathForDiff(path, hasGitHeader));
  const isExecutable = kind === "delete" && ((statIfPresent(source.path)?.mode ?? 0) & 0o100) !== 0;
  const diff = ([from, to]: readonly string[], before: string, after: string): string =>
    hasGitHeader
      ? gitDiff(
          kind === "create" ? undefined : from,
          kind === "delete" ? undefined : to,
          before,
          after,
          isExecutable,
        )
      : unifiedDiff(from, before, after);
  const text = diff(paths, source.text, after);
  const bytes = (): Uint8Array => {
    if (source.encoding === "utf-8") return encode(text);
    // Git splits UTF-16 into lines at each 0x0A byte, so the diff has to be made over bytes as well.
    const [from, to] = [source.text, after].map((side) => encode(side, source.encoding).toString("latin1"));
    return Buffer.from(
      diff(
        paths.map((path) => encode(path).toString("latin1")),
        from,
        to,
      ),
      "latin1",
    );
  };
  return { text, bytes };
}
