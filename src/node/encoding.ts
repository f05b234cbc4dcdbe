import { isUtf8 } from "node:buffer";

/** How a file's text is stored. UTF-16 is known by its byte-order mark; all else is read as UTF-8. */
export type SourceEncoding = "utf-8" | "utf-16le" | "utf-16be";

/** A byte that is not UTF-8 is held as the lone surrogate at this code plus its value. */
const RAW_BYTE_BASE = 0xdc00;

/** With the `u` flag, these match no half of a well-formed pair. */
const RAW_BYTES = /([\udc80-\udcff]+)/u;
const UNENCODABLE = /[\ud800-\udc7f\udd00-\udfff]/u;

// What mentions `Buffer` is marked, so that the package's declarations need no @types/node.

/** @internal */
export function detectEncoding(bytes: Buffer): SourceEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
}

/** The text that `encode` turns back into these very bytes. UTF-16 must have an even length. @internal */
export function decode(bytes: Buffer, encoding: SourceEncoding): string {
  if (encoding === "utf-16le") return bytes.toString("utf16le");
  if (encoding === "utf-16be") return Buffer.from(bytes).swap16().toString("utf16le");
  return isUtf8(bytes) ? bytes.toString("utf8") : decodeKeepingRawBytes(bytes);
}

/** @internal */
export function encode(text: string, encoding: SourceEncoding = "utf-8"): Buffer {
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const pieces = text.split(RAW_BYTES);
  if (pieces.length === 1) return Buffer.from(text);
  // The odd pieces are the raw bytes, and Latin-1 keeps just the low byte of each.
  return Buffer.concat(pieces.map((piece, index) => Buffer.from(piece, index % 2 ? "latin1" : "utf8")));
}

/** The offset of the first character that `encode` would lose, or -1. */
export function findUnencodable(text: string, encoding: SourceEncoding): number {
  return encoding === "utf-8" ? text.search(UNENCODABLE) : -1;
}

function decodeKeepingRawBytes(bytes: Buffer): string {
  const units = Buffer.allocUnsafe(bytes.length * 2);
  let written = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length > 1) written += units.write(bytes.toString("utf8", at, at + length), written, "utf16le");
    else written = units.writeUInt16LE(bytes[at] + (length === 0 ? RAW_BYTE_BASE : 0), written);
    at += length || 1;
  }
  return units.toString("utf16le", 0, written);
}

/** The length of the valid UTF-8 sequence at `at`, or 0 if there is none. */
function sequenceLength(bytes: Buffer, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || (bytes[at + 1] & 0xc0) !== 0x80) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  return isUtf8(bytes.subarray(at, at + length)) ? length : 0;
}
