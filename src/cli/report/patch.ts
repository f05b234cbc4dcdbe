import { realpathSync } from "node:fs";
import { resolve, sep } from "node:path";
import { encode } from "../../node/encoding.js";
import { pathBelow, statIfPresent } from "../../node/paths.js";
import type { SourceChange } from "../../node/write-sources.js";

/** The unified diff of one file. */
export interface Patch {
  /** For reading. */
  readonly text: string;
  /** For `git apply`: its lines are the file's own bytes, whatever the encoding. */
  readonly bytes: () => Uint8Array;
}

/** `git apply` wants a path from the working folder, and will not follow a symbolic link. */
function pathForDiff(path: string): string {
  const real = statIfPresent(path)?.isFile() ? realpathSync.native(path) : resolve(path);
  return pathBelow(realpathSync.native("."), real) ?? real.replaceAll(sep, "/");
}

/** The diff that makes a change. */
export async function patchOf({ source, text: after }: SourceChange): Promise<Patch> {
  const { unifiedDiff } = await import("../../edit/unified-diff.js");
  const path = pathForDiff(source.path);
  const text = unifiedDiff(path, source.text, after);
  const bytes = (): Uint8Array => {
    if (source.encoding === "utf-8") return encode(text);
    // Git splits UTF-16 into lines at each 0x0A byte, so the diff has to be made over bytes as well.
    const [from, to] = [source.text, after].map((side) => encode(side, source.encoding).toString("latin1"));
    return Buffer.from(unifiedDiff(encode(path).toString("latin1"), from, to), "latin1");
  };
  return { text, bytes };
}
