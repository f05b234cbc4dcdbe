// Each measure gives rows: a name, a unit, the samples, their median, and ratios to other rows.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { findHaskellFiles } from "../src/node/index.js";
import {
  astGrepCommands,
  chooseRename,
  choreCommands,
  type CommandLine,
  copiesOf,
  ourCommands,
} from "./commands.js";
import { measureServer } from "./language-server.js";
import { benchFile, EXACTPRINT, type Peers } from "./programs.js";
import { ruleCommands } from "./rules.js";
import type { Row } from "./table.js";
import { inTurns, median, nodeContestant, run, type Samples, serve, timeTogether } from "./turns.js";
import { typingCommands } from "./types.js";
import type { Workload } from "./workload.js";

interface Request {
  readonly folder: string;
  readonly workload: Workload;
  readonly peers: Peers;
  readonly rounds: number;
  readonly only: readonly string[];
}

const WARM_UP_ROUNDS = 3;
/** How well V8 optimises differs from one process to the next, so each contestant has several in turn. */
const PROCESSES = 3;
const WARM_TASKS = ["lex", "parse", "print", "round-trip", "edit", "small-edit"];
const PEER_NAMES = { treeSitter: "tree-sitter parse", ghc: "GHC parse" };

/** A start-up is short and noisy, so it gets more rounds. */
const START_UPS_PER_ROUND = 5;

const mapValues = <Old, New>(object: Record<string, Old>, change: (value: Old) => New): Record<string, New> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
const check = (...args: string[]): CommandLine => [process.execPath, EXACTPRINT, "check", ...args];
const timeOf = (command: CommandLine) => (): number => run(command).milliseconds;

function rowsOf(samplesByName: Samples, unit: string): Row[] {
  return Object.entries(samplesByName).map(([name, samples]) => ({
    name,
    unit,
    median: median(samples),
    samples,
    ratios: [],
  }));
}

function compareSpeed(row: Row, other: Row | undefined): void {
  if (other) row.ratios.push({ value: other.median / row.median, meaning: `the speed of ${other.name}` });
}

function compareCost(row: Row, other: Row | undefined): void {
  if (other) row.ratios.push({ value: row.median / other.median, meaning: other.name });
}

async function warmSpeed({ workload, peers, rounds, only }: Request): Promise<Row[]> {
  const tasks = WARM_TASKS.filter((task) => only.includes(task));
  const commands = Object.fromEntries(tasks.map((task) => [task, nodeContestant(task)]));
  if (peers.treeSitter) commands[PEER_NAMES.treeSitter] = nodeContestant("tree-sitter");
  if (peers.ghc) commands[PEER_NAMES.ghc] = peers.ghc.command;
  const [wall, cpu]: Samples[] = [mapValues(commands, () => []), mapValues(commands, () => [])];
  for (let started = 0; started < PROCESSES; started++) {
    const servers = mapValues(commands, (command) => serve([...command, "serve", workload.manifest]));
    const passes = mapValues(servers, ({ pass }) => pass);
    await inTurns(WARM_UP_ROUNDS, passes);
    const samples = await inTurns(Math.ceil(rounds / PROCESSES), passes);
    for (const [name, { stop, cpuTimes }] of Object.entries(servers)) {
      wall[name].push(...samples[name]);
      cpu[name].push(...cpuTimes.slice(-samples[name].length));
      stop();
    }
  }
  const rows = rowsOf(wall, "ms").map((row) =>
    cpu[row.name].length > 0 ? { ...row, cpuMedian: median(cpu[row.name]), cpuSamples: cpu[row.name] } : row,
  );
  for (const row of rows.filter(({ name }) => name === "parse" || name === "round-trip")) {
    for (const peer of rows.slice(tasks.length)) compareSpeed(row, peer);
  }
  const [parse, smallEdit] = ["parse", "small-edit"].map((task) => rows.find(({ name }) => name === task));
  if (parse && smallEdit) compareCost(smallEdit, parse);
  const [edit, treeSitter] = ["edit", PEER_NAMES.treeSitter].map((task) =>
    rows.find(({ name }) => name === task),
  );
  if (edit && treeSitter) compareCost(edit, treeSitter);
  return rows.map((row) => ({ ...row, megabytesPerSecond: workload.bytes / 1000 / row.median }));
}

async function wholeProcess({ workload, peers, rounds }: Request): Promise<Row[]> {
  const commands: Record<string, CommandLine> = {
    "check, whole process": check("--jobs", "1", workload.copies(1)),
  };
  if (peers.ghc?.hasExactprint)
    commands["ghc-exactprint"] = [...peers.ghc.command, "exactprint", workload.manifest];
  const rows = rowsOf(await inTurns(rounds, mapValues(commands, timeOf)), "ms");
  compareSpeed(rows[0], rows[1]);
  return rows;
}

async function startUp({ workload, rounds }: Request): Promise<Row[]> {
  const file = join(workload.scratch, "Main.hs");
  writeFileSync(file, 'main = putStrLn "hello"\n');
  const commands = { "check of one line": check(file), "node -e 0": [process.execPath, "-e", "0"] };
  const rows = rowsOf(await inTurns(rounds * START_UPS_PER_ROUND, mapValues(commands, timeOf)), "ms");
  compareCost(rows[0], rows[1]);
  return rows;
}

function heldMemory({ workload }: Request): Row[] {
  const held = Number(run([...nodeContestant("parse"), "hold", workload.manifest]).stdout.toString());
  return rowsOf({ "memory held": [held / workload.bytes] }, "bytes per source byte");
}

async function peakMemory({ workload, rounds }: Request): Promise<Row[]> {
  const peakOf = (times: number): (() => number) => {
    const command = check("--jobs", "1", workload.copies(times)).toSpliced(
      1,
      0,
      "--require",
      benchFile("peak-memory.cjs"),
    );
    return () => Number(run(command).stderr.split("\n").at(-1)) / 1024;
  };
  const rows = rowsOf(
    await inTurns(rounds, { "peak memory": peakOf(1), "peak memory, tenfold files": peakOf(10) }),
    "MiB",
  );
  compareCost(rows[1], rows[0]);
  return rows;
}

async function workers({ workload, rounds }: Request): Promise<Row[]> {
  const folder = workload.copies(10);
  const halves = ["1/2", "2/2"].map((shard) => check("--jobs", "1", "--shard", shard, folder));
  const samples = await inTurns(rounds, {
    "one thread, tenfold files": timeOf(check("--jobs", "1", folder)),
    "two workers, tenfold files": timeOf(check("--jobs", "2", folder)),
    // Sharing nothing, these show what the machine's second core can give at best.
    "two processes, half each": () => timeTogether(halves),
  });
  const rows = rowsOf(samples, "ms");
  for (const row of rows.slice(1)) compareSpeed(row, rows[0]);
  return rows;
}

/** Runs a command over whole projects, and notes its peak. Some file of a real repository always fails. */
function sampleOf(command: CommandLine, peaks: number[]): () => number {
  const isOurs = command[0] === process.execPath;
  const measured = isOurs ? command.toSpliced(1, 0, "--require", benchFile("peak-memory.cjs")) : command;
  return () => {
    const { milliseconds, stderr } = run(measured, isOurs ? /of \d+ files|Checked \d+|\d+ names/ : undefined);
    if (isOurs) peaks.push(Number(stderr.split("\n").at(-1)) / 1024);
    return milliseconds;
  };
}

async function wholeRepository({
  folder,
  workload: { scratch },
  peers,
  rounds,
  only,
}: Request): Promise<Row[]> {
  const renamed = chooseRename(EXACTPRINT, folder, await findHaskellFiles([folder]));
  console.error(`Renaming ${renamed.name}, in ${renamed.files} files`);
  const named = (
    commands: Record<string, CommandLine>,
    label: (name: string) => string,
  ): [string, CommandLine][] => Object.entries(commands).map(([name, command]) => [label(name), command]);
  const copies = only.includes("scale") && copiesOf(folder, scratch, 10);
  const commands = Object.fromEntries([
    ...named(ourCommands(EXACTPRINT, folder, folder, renamed), (name) => name),
    ...named(peers.astGrep ? astGrepCommands(peers.astGrep, folder) : {}, (name) => `ast-grep ${name}`),
    ...named(
      copies ? ourCommands(EXACTPRINT, copies, join(copies, "0"), renamed) : {},
      (name) => `${name}, ten copies`,
    ),
  ]);
  const peaks: Samples = mapValues(commands, () => []);
  const samples = Object.entries(commands).map(
    ([name, command]) => [name, sampleOf(command, peaks[name])] as const,
  );
  const rows = rowsOf(await inTurns(rounds, Object.fromEntries(samples)), "ms");
  const rowNamed = (wanted: string): Row | undefined => rows.find(({ name }) => name === wanted);
  for (const row of rows.filter(({ name }) => name !== "check" && !name.startsWith("ast-grep"))) {
    const [command, scale] = row.name.split(", ");
    compareCost(row, scale ? rowNamed(command) : (rowNamed(`ast-grep ${command}`) ?? rowNamed("check")));
  }
  const ours = Object.entries(peaks).filter(([, each]) => each.length > 0);
  return [
    ...rows,
    ...rowsOf(Object.fromEntries(ours.map(([name, each]) => [`peak of ${name}`, each])), "MiB"),
  ];
}

async function typing({ folder, rounds }: Request): Promise<Row[]> {
  const commands = typingCommands(EXACTPRINT, folder);
  if (!commands) console.error("Left out: the folder has no ghc-args");
  const rows = commands ? rowsOf(await inTurns(rounds, mapValues(commands, timeOf)), "ms") : [];
  if (commands) compareCost(rows[0], rows[1]);
  return rows;
}

/** Times commands, each of which may name the others that it is compared with. */
async function compared(
  commands: Record<string, readonly [CommandLine, ...(string | undefined)[]]>,
  rounds: number,
): Promise<Row[]> {
  const rows = rowsOf(
    await inTurns(
      rounds,
      mapValues(commands, ([command]) => sampleOf(command, [])),
    ),
    "ms",
  );
  for (const row of rows)
    for (const model of rows.filter(({ name }) => commands[row.name].includes(name))) compareCost(row, model);
  return rows;
}

async function chores({ folder, rounds }: Request): Promise<Row[]> {
  return compared(choreCommands(EXACTPRINT, folder, await findHaskellFiles([folder])), rounds);
}

async function rules({ folder, peers, workload: { scratch }, rounds }: Request): Promise<Row[]> {
  return compared(ruleCommands(EXACTPRINT, peers.astGrep, folder, scratch), rounds);
}

async function languageServer({ folder, workload: { scratch }, rounds }: Request): Promise<Row[]> {
  const modules = await findHaskellFiles([folder]);
  const { times, memory } = await measureServer({ program: EXACTPRINT, folder, modules, scratch, rounds });
  const rows = rowsOf(times, "ms");
  for (const row of rows.slice(1)) compareCost(row, rows[0]);
  return [...rows, ...rowsOf(memory, "MiB")];
}

/** By the names that `--only` takes. */
export const MEASURES: Record<string, (request: Request) => Row[] | Promise<Row[]>> = {
  ...Object.fromEntries(WARM_TASKS.map((task) => [task, warmSpeed])),
  check: wholeProcess,
  "start-up": startUp,
  memory: heldMemory,
  peak: peakMemory,
  workers,
  commands: wholeRepository,
  scale: wholeRepository,
  types: typing,
  chores,
  rules,
  lsp: languageServer,
};
