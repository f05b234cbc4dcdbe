import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { fileError } from "../syntax/errors.js";
import { decode, detectEncoding, type SourceEncoding } from "./encoding.js";
import { attempt } from "./file-errors.js";

/** A file as it was read. It is plain data, so it can be passed between threads. */
export interface SourceFile {
  /** As given to `readSource`. */
  readonly path: string;
  /** A byte-order mark stays as U+FEFF. A byte that is not UTF-8 is one of U+DC80 to U+DCFF. */
  readonly text: string;
  readonly encoding: SourceEncoding;
}

/** The path that stands for standard input. */
export const STANDARD_INPUT = "-";

const MAX_MEGABYTES = 32;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;
const PIPE_CHUNK_BYTES = 2 ** 16;
const PIPE_RETRY_MILLISECONDS = 5;

/** Like git, we call a file binary when it has a NUL this near its start. */
const BINARY_PROBE_LENGTH = 8000;

/**
 * Reads a file, or standard input for `-`, so that `writeSources` can give back the same bytes.
 * Throws `SourceError` if the file cannot be read, is binary, or is larger than 32 MB.
 */
export function readSource(path: string): SourceFile {
  const bytes = attempt("read", path, () => readBytes(path));
  const encoding = detectEncoding(bytes);
  if (encoding !== "utf-8" && bytes.length % 2 === 1) {
    throw fileError(path, "the file has a UTF-16 mark but an odd number of bytes");
  }
  const probe = decode(bytes.subarray(0, BINARY_PROBE_LENGTH), encoding);
  const nul = probe.indexOf("\0");
  if (nul >= 0) throw fileError(path, "NUL byte: this is a binary file, or UTF-16 with no mark", probe, nul);
  return { path, text: bytes.length > BINARY_PROBE_LENGTH ? decode(bytes, encoding) : probe, encoding };
}

function readBytes(path: string): Buffer {
  if (path === STANDARD_INPUT) return readToEnd(0, path);
  const descriptor = openSync(path, "r");
  try {
    return readToEnd(descriptor, path);
  } finally {
    closeSync(descriptor);
  }
}

/** A pipe reports no size, so the limit is checked while reading as well. */
function readToEnd(descriptor: number, path: string): Buffer {
  const { size } = fstatSync(descriptor);
  let buffer = Buffer.allocUnsafe(size > 0 && size <= MAX_BYTES ? size + 1 : PIPE_CHUNK_BYTES);
  let length = 0;
  while (Math.max(size, length) <= MAX_BYTES) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
    const count = readSome(descriptor, buffer, length);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
  }
  throw fileError(path, `the file is larger than the limit of ${MAX_MEGABYTES} MB`);
}

function readSome(descriptor: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows ends a pipe with an error; a non-blocking pipe has one for "nothing yet".
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_RETRY_MILLISECONDS);
    }
  }
}
