// One task in a process of its own, so that it shares no heap and no compiled code with another.
// Usage: contestant.js TASK (accept | serve | hold) MANIFEST. Peer.hs speaks the same way.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import {
  exactPrint,
  findAll,
  type HsModule,
  parseModule,
  type ParseOptions,
  type ParseResult,
  printChecked,
  type RdrName,
  replaceNode,
  SourceError,
  transform,
} from "hs-exactprint";
import { projectOptions, readSource } from "hs-exactprint/node";
import { tokenize } from "../src/lexer/index.js";

interface Loaded {
  readonly text: string;
  readonly options: ParseOptions;
}

/** It makes the input afresh from a file, and gives the work on that input, which alone is timed. */
type Task = (file: Loaded) => () => unknown;

/** As much of the binding as is used. It is installed only when the benchmark runs. */
type TreeSitter = new () => {
  setLanguage(language: unknown): void;
  parse(text: string, old: undefined, options: { bufferSize: number }): TreeSitterTree;
};
type TreeSitterTree = { readonly rootNode?: { readonly hasError: boolean } };

const parse = ({ text, options }: Loaded): ParseResult<HsModule> => parseModule(text, options);

function lengthenVariable(name: RdrName): RdrName | undefined {
  return /^[a-z]/.test(name.name) ? { ...name, name: `${name.name}_x` } : undefined;
}

/** The tree of a file with the variable in its middle made longer. */
function withOneEdit(file: Loaded): HsModule {
  const { ast } = parse(file);
  const names = findAll(ast, "HsVar", ({ name }) => /^[a-z]/.test(name.name));
  const name = names[names.length >> 1]?.name;
  return name ? replaceNode(ast, name, lengthenVariable(name) ?? name) : ast;
}

function taskOn<Input>(untimed: (file: Loaded) => Input, timed: (input: Input) => unknown): Task {
  return (file) => {
    const input = untimed(file);
    return () => timed(input);
  };
}

const TASKS: Record<string, () => Task> = {
  lex: () => (file) => () => tokenize(file.text, file.options),
  parse: () => (file) => () => parse(file),
  print: () => taskOn(parse, ({ ast }) => flatten(exactPrint(ast))),
  "round-trip": () => (file) => () => flatten(exactPrint(parse(file).ast)),
  edit: () =>
    taskOn(parse, ({ ast }) => flatten(exactPrint(transform(ast, { up: { RdrName: lengthenVariable } })))),
  "small-edit": () => taskOn(withOneEdit, (edited) => flatten(printChecked(edited))),
  "tree-sitter"() {
    const require = createRequire(import.meta.url);
    const parser = new (require("tree-sitter") as TreeSitter)();
    parser.setLanguage(require("tree-sitter-haskell"));
    // The binding refuses a text that is longer than its buffer.
    return ({ text }) =>
      () =>
        parser.parse(text, undefined, { bufferSize: 2 * text.length + 2 });
  },
};

/** V8 joins the pieces of a string when it is first read, and that is part of printing. */
function flatten(text: string): number {
  return text.charCodeAt(text.length >> 1);
}

const load = (path: string): Loaded => ({
  text: readSource(path).text,
  options: { ...projectOptions(path), file: path },
});

function memoryInUse(): number {
  // The second collection frees the array buffers that the first found dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const NATIVE_TREES_KEPT = 20;

/** V8 does not see the size of tree-sitter's trees. Left to pile up, they double its time in page faults. */
async function freeNativeTrees(): Promise<void> {
  globalThis.gc?.();
  await setImmediate();
}

const MODES: Record<string, (paths: readonly string[], task: Task) => void | Promise<void>> = {
  /** Prints the paths of the files that it can do. */
  accept(paths, task) {
    for (const path of paths) {
      try {
        if (!(task(load(path))() as TreeSitterTree).rootNode?.hasError) console.log(path);
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
      }
    }
  },

  /** Does a pass for each line of input, and prints its milliseconds by the clock and on the processor. */
  async serve(paths, task) {
    const files = paths.map(load);
    const requests = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
    while (!(await requests.next()).done) {
      let [milliseconds, microsecondsOfCpu] = [0, 0];
      for (const [index, file] of files.entries()) {
        if (name === "tree-sitter" && index % NATIVE_TREES_KEPT === 0) await freeNativeTrees();
        const timed = task(file);
        const [usage, start] = [process.cpuUsage(), performance.now()];
        timed();
        milliseconds += performance.now() - start;
        const { user, system } = process.cpuUsage(usage);
        microsecondsOfCpu += user + system;
      }
      console.log(`${milliseconds} ${microsecondsOfCpu / 1000}`);
    }
  },

  /** Prints the bytes that the results for all the files keep alive, their texts included. */
  hold(paths, task) {
    for (const path of paths) task(load(path))();
    const before = memoryInUse();
    Object.assign(globalThis, { held: paths.map((path) => task(load(path))()) });
    console.log(String(memoryInUse() - before));
  },
};

const [name, mode, manifest] = process.argv.slice(2);
await MODES[mode](readFileSync(manifest, "utf8").match(/^[^\t\n]+/gm) ?? [], TASKS[name]());
