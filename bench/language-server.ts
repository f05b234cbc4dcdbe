// The language server, on a whole folder as an editor would open it. docs/editors.md gives the method.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import type { Position } from "vscode-languageserver/node";
import { copiesOf } from "./commands.js";
import { Editor } from "./editor.js";
import type { Samples } from "./turns.js";

export interface Setting {
  /** The built `exactprint`. */
  readonly program: string;
  readonly folder: string;
  readonly modules: readonly string[];
  readonly scratch: string;
  readonly rounds: number;
}

/** A name in the body of a declaration, which another module defines. */
interface Jump {
  readonly path: string;
  readonly position: Position;
  /** Where a new declaration can be typed. */
  readonly end: Position;
}

const SAMPLED_MODULES = 20;

const EDITS = 2000;
const COPIES = 10;

async function timeOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function jumpIn(editor: Editor, path: string): Promise<Jump | undefined> {
  const lines = readFileSync(path, "utf8").split("\n");
  const positions = lines.flatMap((text, line) =>
    /^[a-z].* = /.test(text) && !text.includes("--")
      ? Array.from(text.matchAll(/(?<= = .*[ (])[a-z]\w\w/g), ({ index }) => ({ line, character: index }))
      : [],
  );
  for (const position of positions)
    if (await editor.leadsElsewhere(path, position))
      return { path, position, end: { line: lines.length - 1, character: 0 } };
  return undefined;
}

/** One in the largest module that has any, and then one in each of some stretches of the list of modules. */
async function chooseJumps({ program, folder, modules }: Setting): Promise<Jump[]> {
  const editor = await new Editor(program).initialize(folder);
  const plain = modules.filter((path) => path.endsWith(".hs"));
  const length = Math.ceil(plain.length / SAMPLED_MODULES);
  const stretches = Array.from({ length: SAMPLED_MODULES }, (_, n) =>
    plain.slice(n * length, (n + 1) * length),
  );
  const jumps: Jump[] = [];
  for (const paths of [plain.toSorted((a, b) => statSync(b).size - statSync(a).size), ...stretches]) {
    for (const path of paths.filter((each) => each !== jumps[0]?.path)) {
      const jump = await jumpIn(editor, path);
      if (jump && jumps.push(jump)) break;
    }
  }
  await editor.quit();
  if (jumps.length < 2) throw new Error(`too few modules in ${folder} use a name of another`);
  return jumps;
}

async function follow(editor: Editor, { path, position }: Jump): Promise<void> {
  if (!(await editor.leadsElsewhere(path, position))) throw new Error(`a definition was lost in ${path}`);
}

/** Types a declaration at the end of a module, and takes it back. On the way it is broken, and has several names. */
function* keystrokes(editor: Editor, { path, end }: Jump, text: string): Generator<Promise<void>> {
  const at = (character: number): Position => ({ ...end, character });
  for (let n = 0; n < text.length; n++) yield editor.type(path, { start: at(n), end: at(n) }, text[n]);
  for (let n = text.length; n > 0; n--) yield editor.type(path, { start: at(n - 1), end: at(n) }, "");
}

async function timesAfterKeystrokes(editor: Editor, jump: Jump): Promise<number[]> {
  await editor.open(jump.path);
  await follow(editor, jump);
  const times: number[] = [];
  const keys = keystrokes(editor, jump, "zz=(0)");
  for (
    let start = performance.now(), key = keys.next();
    !key.done;
    start = performance.now(), key = keys.next()
  ) {
    await key.value;
    await follow(editor, jump);
    times.push(performance.now() - start);
  }
  await editor.close(jump.path);
  return times;
}

/** In milliseconds. Each round has a `check` and a new server, so that both see the same machine. */
async function speed({ program, folder, rounds }: Setting, [largest, ...others]: Jump[]): Promise<Samples> {
  const samples: Samples = {};
  const note = (name: string, ...times: number[]): number => (samples[name] ??= []).push(...times);
  const check = [program, "check", "--jobs", "1", folder];
  for (let round = 0; round < rounds; round++) {
    note(
      "check of the folder",
      await timeOf(() => execFileSync(process.execPath, check, { stdio: "ignore" })),
    );
    const start = performance.now();
    const editor = await new Editor(program).initialize(folder);
    await editor.open(largest.path);
    await follow(editor, largest);
    note("first definition", performance.now() - start);
    await editor.indexed;
    note("whole index", performance.now() - start);
    for (const jump of others)
      note("definition after a keystroke", ...(await timesAfterKeystrokes(editor, jump)));
    note("the same in the largest module", ...(await timesAfterKeystrokes(editor, largest)));
    await editor.quit();
  }
  return samples;
}

/** Each edit is followed by a definition, and each declaration by a pause for diagnostics. */
async function memoryOverEdits({ program, folder }: Setting, jumps: Jump[]): Promise<Samples> {
  const editor = await new Editor(program).initialize(folder);
  for (const { path } of jumps) await editor.open(path);
  await editor.indexed;
  const samples: Samples = {};
  for (let edits = 0, turn = 0; edits < EDITS; turn++) {
    const jump = jumps[turn % jumps.length];
    // With 25 characters, a turn is 50 edits.
    const declaration = `zz${String(turn).padStart(3, "0")} = (negate 1, "abc")`;
    for (const key of keystrokes(editor, jump, declaration)) {
      await key;
      await follow(editor, jump);
      edits++;
    }
    await editor.diagnosed();
    if (edits % (EDITS / 4) !== 0) continue;
    const { held, resident } = await editor.memory();
    samples[`held after ${edits} edits`] = [held];
    samples[`resident after ${edits} edits`] = [resident];
  }
  await editor.quit();
  return samples;
}

/** The peak after the whole index, and a definition, its references and a search for symbols in each copy. */
async function memoryOfCopies({ program, folder, scratch }: Setting, jumps: Jump[]): Promise<Samples> {
  const root = copiesOf(folder, scratch, COPIES);
  const editor = await new Editor(program).initialize(root);
  await editor.indexed;
  for (let copy = 0; copy < COPIES; copy++) {
    const jump = jumps[(copy * 2) % jumps.length];
    const path = join(root, String(copy), relative(folder, jump.path));
    await editor.open(path);
    await follow(editor, { ...jump, path });
    await editor.ask("references", path, jump.position);
    await editor.request("workspace/symbol", { query: "parse" });
  }
  const { peak } = await editor.memory();
  await editor.quit();
  return { "server's peak, ten copies": [peak] };
}

export async function measureServer(setting: Setting): Promise<{ times: Samples; memory: Samples }> {
  const jumps = await chooseJumps(setting);
  const times = await speed(setting, jumps);
  return {
    times,
    memory: { ...(await memoryOverEdits(setting, jumps)), ...(await memoryOfCopies(setting, jumps)) },
  };
}
