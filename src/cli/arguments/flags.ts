import { InvalidArgumentError, Option } from "commander";
import type { Fixity } from "../../syntax/fixity.js";

/** One of `count` equal parts of a run. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** The values of the flags that commands share. */
export interface CommonFlags {
  readonly extension?: readonly string[];
  readonly define?: readonly (readonly [name: string, value: string])[];
  readonly undefine?: readonly string[];
  readonly tolerant?: boolean;
  readonly stdinPath?: string;
  readonly library?: readonly string[];
  readonly fixity?: Readonly<Record<string, Fixity>>;
  readonly write?: boolean;
  readonly check?: boolean;
  readonly format?: string;
  readonly verify?: string;
  readonly realign?: boolean;
  readonly width?: number;
  readonly indent?: number;
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly json?: boolean;
  readonly color?: boolean;
}

/** An option parser for a flag that may be given several times. */
export function repeatable<T>(parse: (text: string) => T): (text: string, earlier?: readonly T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

function extensionName(text: string): string {
  if (!/^[A-Z]\w*$/.test(text)) throw new InvalidArgumentError("Expected a name such as QuasiQuotes.");
  return text;
}

function macroName(text: string): string {
  if (!/^[A-Za-z_]\w*(\([^()]*\))?$/.test(text)) throw new InvalidArgumentError("Expected a macro name.");
  return text;
}

function macroDefinition(text: string): [string, string] {
  const [name, ...value] = text.split("=");
  return [macroName(name), value.length > 0 ? value.join("=") : "1"];
}

/** An option parser for a count. */
export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a whole number from 1 up.");
  return Number(text);
}

function columnCount(text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new InvalidArgumentError("Expected a whole number from 1 to 9999.");
  return Number(text);
}

function shellCommand(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("Expected a command.");
  return text;
}

function shard(text: string): Shard {
  const [, index, count] = /^([1-9]\d*)\/([1-9]\d*)$/.exec(text)?.map(Number) ?? [];
  if (!(index <= count)) throw new InvalidArgumentError("Expected i/n with i from 1 to n, such as 2/4.");
  return { index, count };
}

function parseOptions(): Option[] {
  return [
    new Option("-X, --extension <name>", "turn on a language extension").argParser(repeatable(extensionName)),
    new Option("-D, --define <name[=value]>", "define a CPP macro").argParser(repeatable(macroDefinition)),
    new Option("-U, --undefine <name>", "undefine a CPP macro").argParser(repeatable(macroName)),
    new Option("--tolerant", "keep declarations that do not parse as text, and go on"),
  ];
}

const GROUPS = {
  /** `--write`, `--check`, `--format`, `--verify`, and the layout of new code. */
  edit: () => [
    new Option("-w, --write", "change the files, instead of printing a diff").conflicts("check"),
    new Option("--check", "print the diff, and exit 1 if any file would change"),
    new Option("--format <command>", "pipe each changed module through this; {} is its path").argParser(
      shellCommand,
    ),
    new Option("--verify <command>", "run this after writing, and put back what it rejects").argParser(
      shellCommand,
    ),
    new Option("--width <n>", "the line width for new code (default: as the file has it)").argParser(
      columnCount,
    ),
    new Option("--indent <n>", "the indentation of new code (default: as the file has it)").argParser(
      columnCount,
    ),
    new Option("--no-realign", "do not pad to keep columns lined up"),
  ],
  /** `-X`, `-D`, `-U` and `--tolerant`. */
  parse: parseOptions,
  /** Those of `parse`, and `--stdin-path`. */
  source: () => [
    ...parseOptions(),
    new Option("--stdin-path <path>", "the file that standard input (-) stands for"),
  ],
  /** `--library`, for commands that ask what names mean. */
  project: () => [
    new Option("--library <path>", "the source of a dependency, to read and never change").argParser(
      repeatable(String),
    ),
  ],
  /** `--jobs`. */
  jobs: () => [
    new Option("-j, --jobs <n>", "threads to use (default: by the size of the run)").argParser(
      positiveInteger,
    ),
  ],
  /** `--shard`, for commands whose files can be changed apart from each other. */
  shard: () => [new Option("--shard <i/n>", "do only part i of n of the files").argParser(shard)],
} satisfies Record<string, () => Option[]>;

/** A set of flags that commands share. */
export type FlagGroup = keyof typeof GROUPS;

/** The flags of a command that changes each file by itself. */
export const EDIT_FLAGS: readonly FlagGroup[] = ["edit", "source", "project", "jobs", "shard"];

/** The flags of a command that reads many files and changes none. */
export const READ_FLAGS: readonly FlagGroup[] = ["source", "jobs", "shard"];

/** The options of the given groups, and those that every command takes. */
export function commonOptions(groups: readonly FlagGroup[]): Option[] {
  return [
    ...groups.flatMap((group) => GROUPS[group]()),
    new Option("--json", "print the result as JSON"),
    new Option("--color", "use colour even in a pipe"),
    new Option("--no-color", "use no colour (as NO_COLOR does)"),
  ];
}
