// Package archives, read into memory and shown as folders.
import { readFileSync, statSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { folderOf, lastNameOf, locationIn } from "../project/locations.js";
import { remembered } from "../syntax/collections.js";
import { fileError } from "../syntax/errors.js";
import { decode } from "./encoding.js";
import { attempt } from "./file-errors.js";
import { library } from "./libraries.js";

const MAX_MEGABYTES = 128;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

/** Modules, package files and what CPP may include. */
const NEEDED = /\.(?:l?hs|l?hs-boot|l?hsig|hsc|x|l?y|chs|h|inc|cabal)$/;

function unpacked(path: string): Buffer {
  const tooLarge = fileError(path, `this archive holds more than the limit of ${MAX_MEGABYTES} MB`);
  if (statSync(path).size > MAX_BYTES) throw tooLarge;
  try {
    return gunzipSync(readFileSync(path), { maxOutputLength: MAX_BYTES });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge;
    throw fileError(path, `this archive is damaged (${(error as Error).message})`);
  }
}

/** The files that we may need, by their paths within the archive. Links, and paths that lead out of it, are left out. */
function filesIn(path: string): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let fault: Error | undefined;
  const parser = new (library("tar").Parser)({
    strict: true,
    onReadEntry(entry) {
      const chunks: Buffer[] = [];
      const isPlain = /File$/.test(entry.type) && !entry.path.split("/").includes("..");
      if (isPlain && NEEDED.test(entry.path))
        entry
          .on("data", (chunk) => chunks.push(chunk))
          .on("end", () => files.set(locationIn("/", entry.path), Buffer.concat(chunks)));
      entry.resume();
    },
  });
  parser.on("error", (error: Error) => (fault ??= error));
  parser.end(unpacked(path));
  if (fault) throw fileError(path, `this archive is damaged (${fault.message})`);
  return files;
}

/** The archives that have been opened. A location within one is that of the archive, followed by the path in it. */
export class Archives {
  private readonly files = new Map<string, Buffer>();
  private readonly folders = new Map<string, Set<string>>();

  /** Throws `SourceError`. */
  open(archive: string): void {
    if (this.folders.has(archive)) return;
    const files = attempt("read", archive, () => filesIn(archive));
    this.folders.set(archive, new Set());
    for (const [way, bytes] of files) {
      this.files.set(archive + way, bytes);
      for (let location = archive + way; location !== archive; location = folderOf(location))
        remembered(this.folders, folderOf(location), () => new Set()).add(lastNameOf(location));
    }
  }

  has(location: string): boolean {
    return this.files.has(location);
  }

  textOf(location: string): string | undefined {
    const bytes = this.files.get(location);
    return bytes && decode(bytes, "utf-8");
  }

  namesIn(folder: string): ReadonlySet<string> | undefined {
    return this.folders.get(folder);
  }
}
