// A fault is injected at each call that changes the disk, in turn.
import * as fs from "node:fs";
import { createHash } from "node:crypto";
import { expect, it, vi } from "vitest";
import { readSource } from "../../src/node/read-source.js";
import { writeFiles } from "../../src/node/writer/index.js";
import { recover } from "../../src/node/writer/recover.js";
import { orFault } from "../../src/syntax/errors.js";
import { scratch } from "./scratch.js";

const disk = vi.hoisted(() => ({ calls: 0, failsAt: Infinity, staysDown: false, crossesDevices: false }));

vi.mock("node:fs", async (original) => {
  const real = await original<Record<string, (...args: unknown[]) => unknown>>();
  const names = "mkdir writeFile fsync fchmod rename link symlink rm utimes"
    .split(" ")
    .map((name) => `${name}Sync`);
  const faulty =
    (name: string) =>
    (...args: unknown[]) => {
      if (++disk.calls === disk.failsAt || (disk.staysDown && disk.calls > disk.failsAt))
        throw new Error("disk fault");
      if (disk.crossesDevices && /^(rename|link)/.test(name) && String(args[0]).includes("-journal-"))
        throw Object.assign(new Error("another device"), { code: "EXDEV" });
      return real[name](...args);
    };
  return { ...real, ...Object.fromEntries(names.map((name) => [name, faulty(name)])) };
});

// The writer that a test cuts off lives on, as this very process.
vi.mock("../../src/node/writer/owner.js", async (original) => ({
  ...(await original<object>()),
  isAlive: () => false,
  isRunning: () => false,
}));

const OLD = {
  "A.hs": "a",
  "Old/B.hs": "b",
  "Gone.hs": "g",
  "Json.hs": "j",
  "shared/L.hs": "l",
  "Link.hs": "-> shared/L.hs",
};
const NEW = {
  "A.hs": "A",
  "New/Deep/B.hs": "B",
  "C.hs": "C",
  "JSON.hs": "J",
  "shared/L.hs": "L",
  "New/Link.hs": "-> ../shared/L.hs",
};

function contents(root: string) {
  const entries = fs.readdirSync(root, { recursive: true, encoding: "utf8" }).flatMap((name) => {
    const [path, stats] = [`${root}/${name}`, fs.lstatSync(`${root}/${name}`)];
    if (stats.isDirectory()) return fs.readdirSync(path).length > 0 ? [] : [[name, "an empty folder"]];
    return [[name, stats.isSymbolicLink() ? `-> ${fs.readlinkSync(path)}` : fs.readFileSync(path, "utf8")]];
  });
  return Object.fromEntries(entries);
}

function write(faults: Partial<typeof disk>) {
  const { "Link.hs": link, ...files } = OLD;
  const at = scratch(files);
  fs.symlinkSync(link.slice(3), at("Link.hs"));
  const move = (from: string, to: string, text: string) => ({
    kind: "move" as const,
    source: readSource(at(from)),
    destination: at(to),
    text,
  });
  const writes = [
    { source: readSource(at("A.hs")), text: "A" },
    move("Old/B.hs", "New/Deep/B.hs", "B"),
    move("Json.hs", "JSON.hs", "J"),
    move("Link.hs", "New/Link.hs", "L"),
    {
      kind: "create" as const,
      source: { path: at("C.hs"), text: "", encoding: "utf-8" as const },
      text: "C",
    },
    { kind: "delete" as const, source: readSource(at("Gone.hs")), text: "" },
  ];
  Object.assign(disk, { calls: 0 }, faults);
  const fault = orFault(() => writeFiles(writes));
  const { calls } = disk;
  Object.assign(disk, { failsAt: Infinity, staysDown: false });
  return { at, fault, calls };
}

it.each([
  [false, false],
  [true, false],
  [true, true],
])(
  "after a fault at any step (lasting: %s, across devices: %s), all is new or can be old again",
  (staysDown, crossesDevices) => {
    const whole = write({ crossesDevices });
    expect([whole.fault, contents(whole.at())]).toEqual([undefined, NEW]);
    expect(whole.calls).toBeGreaterThan(30);
    for (let failsAt = 1; failsAt <= whole.calls; failsAt++) {
      const { at, fault } = write({ failsAt, staysDown, crossesDevices });
      if (fault && !staysDown && !fault.reason.startsWith("cannot remove"))
        expect(contents(at())).toEqual(OLD);
      expect(recover(at()).flatMap(({ stuck }) => stuck)).toEqual([]);
      expect(contents(at()), `step ${failsAt}`).toEqual(fault ? OLD : NEW);
    }
  },
);

function cutOff(entries: unknown[], version = 1) {
  const record = JSON.stringify({ version, owner: { host: "", pid: 1 }, time: "", entries });
  return scratch({
    "p/.exactprint-journal-1-a/journal.json": record,
    "p/.exactprint-journal-1-a/0-A.hs.old": "old",
    "p/A.hs": "new",
    "Other.hs": "new",
  });
}

const [before, after] = ["old", "new"].map((text) => ({
  sha256: createHash("sha256").update(text).digest("hex"),
}));

it("reads a journal of version 1, and leaves a later one alone", () => {
  const at = cutOff([{ path: "A.hs", before, after }]);
  recover(at());
  expect(contents(at("p"))).toEqual({ "A.hs": "old" });
  expect(() => recover(cutOff([], 2)())).toThrow("needs a later exactprint");
  expect(() => recover(cutOff([{ path: 1 }])())).toThrow("damaged");
});

it("keeps an edit that was made since, and touches nothing outside the journal's folder", () => {
  const at = cutOff([
    { path: "A.hs", before, after },
    { path: "../Other.hs", before: null, after },
  ]);
  fs.writeFileSync(at("p/A.hs"), "mine");
  expect(recover(at())[0].stuck.map(({ reason }) => reason)).toEqual([
    "it lies outside the journal's folder",
    "it has changed since",
  ]);
  expect(contents(at())).toMatchObject({
    "p/A.hs": "mine",
    "Other.hs": "new",
    "p/.exactprint-journal-1-a/0-A.hs.old": "old",
  });
});
