import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { readSource } from "../../src/node/read-source.js";
import { writeSources } from "../../src/node/writer/index.js";
import { program } from "./program.js";
import { scratch } from "./scratch.js";

vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});
afterEach(() => vi.resetAllMocks());
const real = await vi.importActual<typeof fs>("node:fs");

const contents = (folder: string) =>
  Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`, "latin1")]),
  );
const change = (path: string, text = "new") => ({ source: readSource(path), text });
const OLD = { "A.hs": "a", "B.hs": "b" };

function fail(): never {
  throw new Error("disk fault");
}

describe("writeSources", () => {
  it("replaces files and leaves nothing else behind", () => {
    const at = scratch(OLD);
    writeSources([change(at("A.hs"), "1"), change(at("B.hs"), "")]);
    expect(contents(at())).toEqual({ "A.hs": "1", "B.hs": "" });
  });

  it.each([
    ["x -- \xe9\r\n", "y -- \xe9\r\n"],
    ["\xef\xbb\xbfx", "\xef\xbb\xbfy"],
    ["\xff\xfex\0", "\xff\xfey\0"],
    ["\xfe\xff\0x", "\xfe\xff\0y"],
  ])("keeps the encoding of %j", (before, after) => {
    const at = scratch({ "A.hs": Buffer.from(before, "latin1") });
    const source = readSource(at("A.hs"));
    writeSources([{ source, text: source.text.replace("x", "y") }]);
    expect(contents(at())).toEqual({ "A.hs": after });
  });

  it("keeps the mode, and writes through a symbolic link", () => {
    const at = scratch({ "A.hs": "a" });
    fs.chmodSync(at("A.hs"), 0o775);
    fs.symlinkSync("A.hs", at("Link.hs"));
    writeSources([change(at("Link.hs")), change(at("A.hs"))]);
    expect(fs.readlinkSync(at("Link.hs"))).toBe("A.hs");
    expect(fs.statSync(at("A.hs")).mode & 0o777).toBe(0o775);
    expect(contents(at())).toEqual({ "A.hs": "new", "Link.hs": "new" });
  });

  it("does not touch a file whose text is the same, even a read-only one", () => {
    const at = scratch(OLD);
    fs.chmodSync(at("A.hs"), 0o444);
    const { ino, mtimeMs } = fs.statSync(at("A.hs"));
    writeSources([change(at("A.hs"), "a")]);
    expect(fs.statSync(at("A.hs"))).toMatchObject({ ino, mtimeMs });
  });

  it.each([
    ["the file has changed since it was read", (path: string) => fs.writeFileSync(path, "c")],
    ["the file is read-only", (path: string) => fs.chmodSync(path, 0o444)],
    ["no such file or directory", (path: string) => fs.rmSync(path)],
  ])("writes no file when, for one, %s", (reason, meddle) => {
    const at = scratch(OLD);
    const changes = [change(at("A.hs")), change(at("B.hs"))];
    meddle(at("B.hs"));
    const before = contents(at());
    expect(() => writeSources(changes)).toThrow(`${at("B.hs")}:1:1: cannot write: ${reason}`);
    expect(contents(at())).toEqual(before);
  });

  it("refuses two texts for one file, text that UTF-8 cannot hold, and standard input", () => {
    const at = scratch(OLD);
    expect(() => writeSources([change(at("A.hs"), "1"), change(at("A.hs"), "2")])).toThrow(
      "a different text",
    );
    expect(() => writeSources([change(at("A.hs"), "\nx\ud800")])).toThrow("A.hs:2:2: cannot write: half a");
    const source = { path: "-", text: "", encoding: "utf-8" } as const;
    expect(() => writeSources([{ source, text: "x" }])).toThrow("standard input");
    expect(contents(at())).toEqual(OLD);
  });

  it("names a file that it could not put back", () => {
    const at = scratch(OLD);
    vi.mocked(fs.renameSync).mockImplementation(fail).mockImplementationOnce(real.renameSync);
    expect(() => writeSources([change(at("A.hs")), change(at("B.hs"))])).toThrow(
      /A.hs was not put back \(disk fault\), and its old text is in .*0-A.hs.old/,
    );
    const [journal] = fs.readdirSync(at());
    expect(
      [`${journal}/0-A.hs.old`, "A.hs", "B.hs"].map((name) => fs.readFileSync(at(name), "utf8")),
    ).toEqual(["a", "new", "b"]);
  });

  it.each(["SIGINT", "SIGTERM"])("finishes before a %s in mid-write ends the process", (signal) => {
    const at = scratch(OLD);
    const interrupted = program(`
      import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      import { readSource } from "./read-source.js";
      import { writeSources } from "./writer/index.js";
      const rename = fs.renameSync;
      fs.renameSync = (from, to) => { rename(from, to); process.kill(process.pid, "${signal}"); };
      syncBuiltinESMExports();
      await fs.promises.stat(".");
      writeSources(["A.hs", "B.hs"].map((path) => ({ source: readSource(path), text: "new" })));`);
    expect(spawnSync(process.execPath, interrupted, { cwd: at() }).signal).toBe(signal);
    expect(contents(at())).toEqual({ "A.hs": "new", "B.hs": "new" });
  });
});
