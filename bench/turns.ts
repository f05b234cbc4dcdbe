// Runs contestants in turns, so that a change in the machine's speed falls on all of them alike.
import { execFile, spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import type { CommandLine } from "./commands.js";
import { CONTESTANT } from "./programs.js";

/** By the name of their row. */
export type Samples = Record<string, number[]>;

export interface Server {
  readonly cpuTimes: readonly number[];
  pass(): Promise<number>;
  stop(): void;
}

/** A contestant that has taken this long sits out the remaining rounds. */
const BUDGET_MILLISECONDS = 60_000;

/** The command line of a task in contestant.ts. */
export const nodeContestant = (task: string): CommandLine => [
  process.execPath,
  "--expose-gc",
  CONTESTANT,
  task,
];

/**
 * Runs a command to its end. A failure ends the benchmark, since its time would mean nothing, unless the output
 * has `closingLine`, which shows that all the work was done. Its standard output may be too long for a string.
 */
export function run(
  [program, ...args]: CommandLine,
  closingLine?: RegExp,
): { milliseconds: number; stdout: Buffer; stderr: string } {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { maxBuffer: Infinity });
  const milliseconds = performance.now() - start;
  if (error) throw new Error(`${[program, ...args].join(" ")} failed: ${error.message}`);
  if (status !== 0 && !closingLine?.test(`${stdout.subarray(-200)}${stderr.subarray(-200)}`))
    throw new Error(`${[program, ...args].join(" ")} failed: ${stderr.subarray(0, 2000)}`);
  return { milliseconds, stdout, stderr: String(stderr) };
}

/** The milliseconds until all of some commands, started together, have ended. */
export async function timeTogether(commands: readonly CommandLine[]): Promise<number> {
  const start = performance.now();
  await Promise.all(commands.map(([program, ...args]) => promisify(execFile)(program, args)));
  return performance.now() - start;
}

/** Starts a contestant that stays alive. For each line it reads, it does a pass and prints the milliseconds. */
export function serve([program, ...args]: CommandLine): Server {
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const cpuTimes: number[] = [];
  return {
    cpuTimes,
    async pass() {
      child.stdin.write("\n");
      const { value, done } = await lines.next();
      if (done) throw new Error(`${[program, ...args].join(" ")} ended early`);
      const [wall, cpu] = value.split(" ").map(Number);
      if (cpu !== undefined) cpuTimes.push(cpu);
      return wall;
    },
    stop: () => child.stdin.end(),
  };
}

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Calls each named function once a round, and gives the samples of each under its name. */
export async function inTurns(
  rounds: number,
  contestants: Record<string, () => number | Promise<number>>,
): Promise<Samples> {
  const players = Object.entries(contestants).map(([name, sample]) => ({
    name,
    sample,
    samples: [] as number[],
    spent: 0,
  }));
  for (let round = 0; round < rounds; round++) {
    for (const player of players.filter(({ spent }) => spent < BUDGET_MILLISECONDS)) {
      const start = performance.now();
      player.samples.push(await player.sample());
      player.spent += performance.now() - start;
    }
  }
  return Object.fromEntries(players.map(({ name, samples }) => [name, samples]));
}
