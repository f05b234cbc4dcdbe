import { spawnSync } from "node:child_process";
import { truncateSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode, encode } from "../../src/node/encoding.js";
import { readSource } from "../../src/node/read-source.js";
import { program } from "./program.js";
import { scratch } from "./scratch.js";

const bytes = (text: string) => Buffer.from(text, "latin1");

describe("readSource", () => {
  it.each([
    ["an empty file", "", "", "utf-8"],
    ["mixed line ends", "a\r\nb\n\f\tc", "a\r\nb\n\f\tc", "utf-8"],
    ["a UTF-8 mark", "\xef\xbb\xbfx", "\uFEFFx", "utf-8"],
    ["Latin-1", "-- caf\xe9\n", "-- caf\udce9\n", "utf-8"],
    ["Latin-1 among UTF-8", "\xe9\xc3\xa9\xf0\x9f\x92\xa9\xa9", "\udce9é💩\udca9", "utf-8"],
    ["an overlong form and a surrogate", "\xc0\x80\xed\xb2\x80", "\udcc0\udc80\udced\udcb2\udc80", "utf-8"],
    ["a sequence cut short", "x\xe2\x86", "x\udce2\udc86", "utf-8"],
    ["little-endian UTF-16", "\xff\xfex\0\x92\x21", "\uFEFFx→", "utf-16le"],
    ["big-endian UTF-16", "\xfe\xff\0x\x21\x92", "\uFEFFx→", "utf-16be"],
    ["a long file", "-- \xe9\n".repeat(9000), "-- \udce9\n".repeat(9000), "utf-8"],
  ] as const)("reads %s, and can give the bytes back", (_, stored, text, encoding) => {
    const path = scratch({ "M.hs": bytes(stored) })("M.hs");
    expect(readSource(path)).toEqual({ path, text, encoding });
    expect(encode(text, encoding)).toEqual(bytes(stored));
  });

  it("decodes any bytes without loss", () => {
    const piece = fc.oneof(
      fc.uint8Array({ maxLength: 4 }),
      fc.string({ unit: "binary", maxLength: 3 }).map((text) => Buffer.from(text)),
    );
    const lossless = fc.property(fc.array(piece), (pieces) => {
      const stored = Buffer.concat(pieces);
      return encode(decode(stored, "utf-8")).equals(stored);
    });
    fc.assert(lossless, { seed: 1, numRuns: 2000 });
  });

  it.each([
    ["x\nab\0", "M.hs:2:3: NUL byte: this is a binary file"],
    ["\xff\xfe\0\0x\0\0\0", "M.hs:1:1: NUL byte"],
    ["\xff\xfex", "M.hs:1:1: the file has a UTF-16 mark but an odd number of bytes"],
  ])("refuses %j", (stored, message) => {
    expect(() => readSource(scratch({ "M.hs": bytes(stored) })("M.hs"))).toThrow(message);
  });

  it("refuses a file over 32 MB, a missing file and a folder", () => {
    const at = scratch({ "Big.hs": "" });
    truncateSync(at("Big.hs"), 32 * 2 ** 20 + 1);
    expect(() => readSource(at("Big.hs"))).toThrow("Big.hs:1:1: the file is larger than the limit of 32 MB");
    expect(() => readSource(at("No.hs"))).toThrow("No.hs:1:1: cannot read: no such file or directory");
    expect(() => readSource(at())).toThrow("cannot read: it is a folder, not a file");
  });

  it("reads standard input for -, up to the same limit", () => {
    const echo = program(`import { readSource } from "./read-source.js";
      try { console.log(readSource("-").text); } catch (error) { console.log(error.message); }`);
    const run = (input: string) => spawnSync(process.execPath, echo, { input, encoding: "utf8" }).stdout;
    expect(run("x = '→'\n".repeat(20_000))).toBe(`${"x = '→'\n".repeat(20_000)}\n`);
    expect(run(" ".repeat(33 * 2 ** 20))).toBe("-:1:1: the file is larger than the limit of 32 MB\n");
  });
});
