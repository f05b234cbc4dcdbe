// One task in a process of its own, so that it shares no heap and no compiled code with another.
// Usage: contestant.js TASK (accept | serve | hold) MANIFEST. Peer.hs speaks the same way.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { product } from "./programs.js";

const { exactPrint, findAll, parseModule, printChecked, replaceNode, transform } = await product("index");
const { projectOptions, readSource } = await product("node");

const parse = ({ text, options }) => parseModule(text, options);

function lengthenVariable(name) {
  return /^[a-z]/.test(name.name) ? { ...name, name: `${name.name}_x` } : undefined;
}

/** The tree of a file with the variable in its middle made longer. */
function withOneEdit(file) {
  const { ast } = parse(file);
  const names = findAll(ast, "HsVar", ({ name }) => /^[a-z]/.test(name.name));
  const name = names[names.length >> 1]?.name;
  return name ? replaceNode(ast, name, lengthenVariable(name)) : ast;
}

/** Each gives `timed`, the work on a file. `untimed` makes its input afresh in every pass. */
const TASKS = {
  async lex() {
    const { tokenize } = await product("lexer");
    return { timed: ({ text, options }) => tokenize(text, options) };
  },
  parse: () => ({ timed: parse }),
  print: () => ({ untimed: parse, timed: ({ ast }) => flatten(exactPrint(ast)) }),
  "round-trip": () => ({ timed: (file) => flatten(exactPrint(parse(file).ast)) }),
  edit: () => ({
    untimed: parse,
    timed: ({ ast }) => flatten(exactPrint(transform(ast, { up: { RdrName: lengthenVariable } }))),
  }),
  "small-edit": () => ({ untimed: withOneEdit, timed: (edited) => flatten(printChecked(edited)) }),
  async "tree-sitter"() {
    const parser = new (await import("tree-sitter")).default();
    parser.setLanguage((await import("tree-sitter-haskell")).default);
    return {
      // The binding refuses a text that is longer than its buffer.
      timed: ({ text }) => parser.parse(text, undefined, { bufferSize: 2 * text.length + 2 }),
      accepts: (tree) => !tree.rootNode.hasError,
    };
  },
};

/** V8 joins the pieces of a string when it is first read, and that is part of printing. */
function flatten(text) {
  return text.charCodeAt(text.length >> 1);
}

const load = (path) => ({ text: readSource(path).text, options: { ...projectOptions(path), file: path } });

function memoryInUse() {
  // The second collection frees the array buffers that the first found dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const MODES = {
  /** Prints the paths of the files that it can do. */
  accept(paths, { timed, accepts = () => true }) {
    for (const path of paths) {
      try {
        if (accepts(timed(load(path)))) console.log(path);
      } catch (error) {
        if (!error.span) throw error;
      }
    }
  },

  /** Does a pass for each line of input, and prints its milliseconds by the clock and on the processor. */
  async serve(paths, { timed, untimed = (file) => file }) {
    const files = paths.map(load);
    const requests = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
    while (!(await requests.next()).done) {
      let [milliseconds, microsecondsOfCpu] = [0, 0];
      for (const file of files) {
        const input = untimed(file);
        const [usage, start] = [process.cpuUsage(), performance.now()];
        timed(input);
        milliseconds += performance.now() - start;
        const { user, system } = process.cpuUsage(usage);
        microsecondsOfCpu += user + system;
      }
      console.log(`${milliseconds} ${microsecondsOfCpu / 1000}`);
    }
  },

  /** Prints the bytes that the results for all the files keep alive, their texts included. */
  hold(paths, { timed }) {
    for (const path of paths) timed(load(path));
    const before = memoryInUse();
    globalThis.held = paths.map((path) => timed(load(path)));
    console.log(String(memoryInUse() - before));
  },
};

const [task, mode, manifest] = process.argv.slice(2);
await MODES[mode](readFileSync(manifest, "utf8").match(/^[^\t\n]+/gm) ?? [], await TASKS[task]());
