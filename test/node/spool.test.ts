import { expect, test } from "vitest";
import { Spool } from "../../src/node/spool.js";

test("a change past the limit is read back whole, undecodable bytes too", () => {
  const spool = new Spool(3);
  const changes = ["a", "λ = '\udc80'", "c\r\n"].map((text) => ({
    source: { path: "A.hs", text: `old ${text}`, encoding: "utf-8" as const },
    text,
  }));
  const kept = changes.map((change) => spool.keep(change));
  expect(kept.map((each, index) => each === changes[index])).toEqual([true, false, false]);
  expect(kept.map(({ source, text }) => ({ source, text }))).toEqual(changes);
  spool.close();
});
