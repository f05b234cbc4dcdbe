import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { SourceChange } from "./writer/steps.js";

/** The characters of new text that stay in memory. Most runs have fewer, and touch no file for it. */
const HELD = 2 ** 23;

/** Keeps the changes of a large run on disk until they are written. */
export class Spool {
  private held = 0;
  private size = 0;
  private file?: { readonly folder: string; readonly descriptor: number };

  constructor(private readonly limit = HELD) {}

  /** The same change, whose texts may be read back at each use. If the disk has no room, it stays in memory. */
  keep(change: SourceChange): SourceChange {
    if ((this.held += change.text.length) <= this.limit) return change;
    try {
      const [source, text] = [this.store(change.source), this.store(change.text)];
      return {
        ...change,
        get source(): SourceChange["source"] {
          return source();
        },
        get text(): string {
          return text();
        },
      };
    } catch {
      return change;
    }
  }

  close(): void {
    if (!this.file) return;
    closeSync(this.file.descriptor);
    rmSync(this.file.folder, { recursive: true, force: true });
    this.file = undefined;
  }

  private store<Value>(value: Value): () => Value {
    const { descriptor } = (this.file ??= opened());
    const bytes = serialize(value);
    const [start, { length }] = [this.size, bytes];
    if (writeSync(descriptor, bytes, 0, length, start) < length) throw new Error("the disk is full");
    this.size += length;
    return reader(descriptor, start, length);
  }
}

function reader<Value>(descriptor: number, start: number, length: number): () => Value {
  return () => {
    const bytes = Buffer.allocUnsafe(length);
    readSync(descriptor, bytes, 0, length, start);
    return deserialize(bytes) as Value;
  };
}

function opened(): NonNullable<Spool["file"]> {
  const folder = mkdtempSync(join(tmpdir(), "exactprint-"));
  const descriptor = openSync(join(folder, "spool"), "w+", 0o600);
  // An open file outlives its name on POSIX, so a run that is killed leaves nothing behind.
  if (process.platform !== "win32") rmSync(folder, { recursive: true });
  return { folder, descriptor };
}
