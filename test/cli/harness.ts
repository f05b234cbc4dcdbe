import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { main } from "../../src/cli/main.js";
import { builtProgram } from "../built-package.js";
import { scratch } from "../node/scratch.js";

interface Surroundings {
  readonly isTerminal?: boolean;
  readonly variables?: Record<string, string>;
}

/** Makes a folder of files the working folder for one test. The result turns a name into a full path. */
export function workIn(files: Record<string, string | Uint8Array> = {}) {
  const [at, before] = [scratch(files), process.cwd()];
  process.chdir(at());
  onTestFinished(() => process.chdir(before));
  return at;
}

export const read = (path: string) => readFileSync(path, "utf8");

/** An environment that keeps what is printed. */
export function capturing({ isTerminal = false, variables = {} }: Surroundings = {}) {
  const output = () => {
    const chunks: Buffer[] = [];
    const write = (data: string | Uint8Array) => void chunks.push(Buffer.from(data));
    return { isTerminal, isClosed: false, write, bytes: () => Buffer.concat(chunks) };
  };
  return { stdout: output(), stderr: output(), variables };
}

function resultOf(code: number | null, stdout: Buffer, stderr: Buffer) {
  const json = () => JSON.parse(stdout.toString());
  return { code, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout, json };
}

/** Runs `exactprint` in this process, without workers or standard input. */
export async function exactprint(args: readonly string[], surroundings?: Surroundings) {
  const environment = capturing(surroundings);
  const code = await main(args, environment);
  return resultOf(code, environment.stdout.bytes(), environment.stderr.bytes());
}

/** Runs the built `exactprint` in a process of its own. */
export function builtExactprint(args: readonly string[], options: SpawnSyncOptions = {}) {
  const env = { ...process.env, FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtProgram("exactprint"), ...args], {
    env,
    ...options,
  });
  return resultOf(status, Buffer.from(stdout), Buffer.from(stderr));
}
