import { expect, test } from "vitest";
import { defaultThreads, planBatches } from "../../src/cli/run/batches.js";
import { workIn } from "./harness.js";

const paths = Array.from({ length: 12 }, (_, index) => `M${index}.hs`);
const filesOf = (size: number) => Object.fromEntries(paths.map((path) => [path, "x".repeat(size)]));

test("a small run gets no workers, even if asked", () => {
  workIn(filesOf(100));
  expect(planBatches(paths, 4).threads).toBe(1);
});

test("a middling run gets workers only if asked, and no more than it can use", () => {
  workIn(filesOf(40_000));
  expect([undefined, 2, 64].map((jobs) => planBatches(paths, jobs).threads)).toEqual([1, 2, 3]);
});

test("batches keep every file, in order, readable or not", () => {
  workIn(filesOf(40_000));
  expect(planBatches([...paths, "Gone.hs"], 2).batches.flat()).toEqual([...paths, "Gone.hs"]);
});

test.each([
  [1, 16, 1],
  [14, 2, 1],
  [14, 16, 3],
  [50, 2, 2],
  [50, 8, 4],
  [500, 8, 8],
])("%i MB on %i cores gets %i threads by default", (megabytes, cores, threads) => {
  expect(defaultThreads(megabytes * 2 ** 20, cores)).toBe(threads);
});
