// The whole-repository commands, and what ast-grep is given to do the same. docs/performance.md gives the method.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";

export type CommandLine = readonly string[];

/** A top-level name, where its module defines it. */
interface Defined {
  readonly name: string;
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

const DEFINITION =
  /^(?:(?:data|newtype|type|class) (?:(?:.|\n )*?=> )?(?=[A-Z])|(?=[a-z][\w']* ::))([\w']+)/gm;

/** Comments, strings, the heads of imports and qualifiers. */
const NO_USE_OF_A_NAME = /--.*|\{-[^]*?-\}|"[^"\n]*"|^(?:import|module) [\w. ]*|\b[A-Z]\w*\.(?=\w)/gm;

/** What a copy needs of a project: modules, package files and headers. */
const NEEDED = /\.(?:l?hs|hs-boot|hsig|hsc|x|y|h|cabal|project|ya?ml)$|\.gitignore$/;

const RENAMED_SHARE = 1 / 5;
const RENAMES_TRIED = 5;

/** A folder that holds the projects so many times over, each copy with packages of its own. */
export function copiesOf(folder: string, scratch: string, times: number): string {
  const target = join(scratch, `projects-${times}`);
  const filter = (path: string): boolean =>
    NEEDED.test(path) || (statSync(path).isDirectory() && !path.endsWith(".git"));
  for (let copy = 0; copy < times; copy++)
    cpSync(folder, join(target, String(copy)), { recursive: true, dereference: true, filter, force: false });
  return target;
}

/** The names that one module alone defines, those that nearest a fifth of the modules spell first. */
function candidatesForRename(folder: string, modules: readonly string[]): Defined[] {
  // Another project's use of the same word is of something else.
  const keyOf = (path: string, name: string): string => `${relative(folder, path).split(sep)[0]} ${name}`;
  const spelling = new Map<string, number>();
  const definitions = new Map<string, Defined[]>();
  for (const path of modules) {
    const text = readFileSync(path, "utf8");
    const code = text.replace(NO_USE_OF_A_NAME, "");
    for (const word of new Set(code.match(/[\w']+/g)))
      spelling.set(keyOf(path, word), (spelling.get(keyOf(path, word)) ?? 0) + 1);
    for (const { 0: head, 1: name, index } of text.matchAll(DEFINITION)) {
      const lines = text.slice(0, index + head.length - name.length).split("\n");
      const defined = { name, path, line: lines.length, column: lines[lines.length - 1].length + 1 };
      definitions.set(name, [...(definitions.get(name) ?? []), defined]);
    }
  }
  const distance = ({ name, path }: Defined): number =>
    Math.abs((spelling.get(keyOf(path, name)) ?? 0) - modules.length * RENAMED_SHARE);
  return [...definitions.values()]
    .flatMap((all) => (all.length === 1 ? all : []))
    .sort((a, b) => distance(a) - distance(b));
}

/** Of the likeliest names, the one whose rename changes the most files, and how many those are. */
export function chooseRename(
  program: string,
  folder: string,
  modules: readonly string[],
): Defined & { readonly files: number } {
  const tried = candidatesForRename(folder, modules)
    .slice(0, RENAMES_TRIED)
    .map((defined) => {
      const [node, ...args] = ourCommands(program, folder, folder, defined).rename;
      const { status, stdout } = spawnSync(node, args, { encoding: "utf8", maxBuffer: Infinity });
      return { ...defined, files: status === 0 ? (stdout.match(/^\+\+\+ /gm)?.length ?? 0) : 0 };
    });
  const best = tried.sort((a, b) => b.files - a.files).at(0);
  if (!best?.files) throw new Error(`found no name to rename in ${folder}`);
  return { ...best, path: relative(folder, best.path) };
}

function onOneThread(program: string, folder: string): (...args: string[]) => CommandLine {
  return (...args) => [process.execPath, program, ...args, folder, "--jobs", "1"];
}

/** Each on one thread, over `folder`. The renamed name is that of the projects in `home`. */
export function ourCommands(
  program: string,
  folder: string,
  home: string,
  renamed: Defined,
): Record<string, CommandLine> {
  const { path, line, column, name } = renamed;
  const command = onOneThread(program, folder);
  return {
    check: command("check"),
    search: command("search", "forall a b. fromMaybe a b"),
    rewrite: command("rewrite", "forall x. return x = pure x"),
    rename: command("rename", `${resolve(home, path)}:${line}:${column}`, `${name}2`),
    "tidy-imports": command("tidy-imports"),
    unused: command("unused"),
    types: command("types"),
  };
}

/** Each chore, with the command that it is to cost no more than. Parameters change for the function that most modules spell. */
export function choreCommands(
  program: string,
  folder: string,
  modules: readonly string[],
): Record<string, readonly [CommandLine, string?]> {
  const command = onOneThread(program, folder);
  const placeOf = ({ path, line, column }: Defined): string => `${path}:${line}:${column}`;
  const adding = (defined: Defined): CommandLine =>
    command("change-parameters", placeOf(defined), "--add", "() = ()", "--at", "1");
  // A short name is mostly some local of the modules that spell it.
  const functions = candidatesForRename(folder, modules).filter(({ name }) => /^[a-z].{4}/.test(name));
  const chosen = functions
    .slice(0, RENAMES_TRIED)
    .find((each) => spawnSync(process.execPath, adding(each).slice(1), { stdio: "ignore" }).status === 0);
  if (!chosen) throw new Error(`found no function to change in ${folder}`);
  console.error(`Changing the parameters of ${chosen.name}`);
  return {
    rename: [command("rename", placeOf(chosen), `${chosen.name}2`)],
    "change-parameters": [adding(chosen), "rename"],
    "tidy-imports": [command("tidy-imports")],
    "tidy-imports --qualify": [command("tidy-imports", "--qualify", "Data.Map=Map"), "tidy-imports"],
    "drop-cpp": [command("drop-cpp", "--ghc", "9.4"), "tidy-imports"],
    "tidy-extensions": [command("tidy-extensions"), "tidy-imports"],
    "unused --dependencies": [command("unused", "--dependencies"), "tidy-imports"],
  };
}

/** Like ours, they print what they find or would change, and write nothing. */
export function astGrepCommands(program: string, folder: string): Record<string, CommandLine> {
  const command = (...args: string[]): CommandLine => [
    program,
    "run",
    "--lang",
    "haskell",
    "--threads",
    "1",
    ...args,
    folder,
  ];
  return {
    search: command("--pattern", "fromMaybe $A $B"),
    rewrite: command("--pattern", "return $X", "--rewrite", "pure $X"),
  };
}
