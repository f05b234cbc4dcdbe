// What GHC 9.0 says that each name in a package refers to, read from the .hie files that it writes.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { compiled, inScratchFolder, run } from "../ghc.js";

export interface GhcName {
  /** The absolute path of the source. */
  readonly file: string;
  /** GHC's span of the occurrence, with its qualifier and any parentheses or backticks. */
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The written label, without a qualifier. */
  readonly name: string;
  readonly namespace: "value" | "type";
  /** This occurrence is the binding site. Of a function's clauses, only the first is. */
  readonly isBinder: boolean;
  /** The defining module, for a top-level or imported name. */
  readonly module?: string;
  /** Its unit, without version or hash; "main" for the package's own. */
  readonly package?: string;
  /**
   * Where a local variable or type variable is bound. Where no binder is written, this is the `..` of a record
   * wildcard, or the first occurrence of an implicitly bound type variable.
   */
  readonly binder?: { readonly line: number; readonly column: number };
}

type Span = readonly [line: number, column: number, endLine: number, endColumn: number];

interface Home {
  readonly module: string;
  readonly unit: string;
}

/** A name at a place, as HieNames.hs prints it. */
interface Mention {
  readonly path: string;
  readonly span: Span;
  readonly name: string;
  readonly namespace: GhcName["namespace"];
  readonly isBinding: boolean;
  /** It is bound here, at the top level or in a class or instance. */
  readonly isTopLevel: boolean;
  readonly home?: Home;
  readonly definedAt?: Span;
}

interface HieFile {
  readonly path: string;
  readonly home: Home;
  readonly mentions: readonly Mention[];
}

const READER_SOURCE = fileURLToPath(new URL("HieNames.hs", import.meta.url));
const TAB_STOP = 8;

/** Type-checks the package in `folder` with these GHC arguments, writing nothing into it, and gives every name that is written in its source. */
export function namesByGhc(folder: string, ghcArguments: readonly string[]): GhcName[] {
  const reader = compiled(READER_SOURCE);
  return inScratchFolder((scratch) => {
    const outputs = ["-fno-code", "-fwrite-ide-info", "-outputdir", scratch, "-hiedir", scratch];
    const failure = `The package in ${folder} does not type-check`;
    run("ghc", ["--make", ...ghcArguments, "-w", ...outputs], folder, failure);
    return filesIn(scratch, /\.hie(-boot)?$/).flatMap((path) => {
      const hie = JSON.parse(run(reader, [path], scratch, `Cannot read ${path}`)) as HieFile;
      return namesIn(hie, folder);
    });
  });
}

function namesIn(hie: HieFile, folder: string): GhcName[] {
  const file = resolve(folder, hie.path);
  const lines = readFileSync(file, "utf8")
    .replace(/^\uFEFF/, "")
    .split("\n")
    .map(columnsOf);
  const bindings = new Set(hie.mentions.filter(({ isBinding }) => isBinding).map(definitionOf));
  // The label in `C {label = x}` can come as a variable that nothing binds, which says nothing of the field.
  const isKnown = (it: Mention) => it.home || it.namespace === "type" || bindings.has(definitionOf(it));
  const written = hie.mentions
    .filter((mention) => isKnown(mention) && resolve(folder, mention.path) === file)
    .map((mention) => ({ ...mention, name: labelOf(mention.name) }))
    .filter((mention) => isWritten(mention, lines))
    .sort((a, b) => a.span[0] - b.span[0] || a.span[1] - b.span[1]);
  const mentions = withTopLevelHomes(written, hie.home);
  const binderSpanOf = binderSpans(mentions);
  const names = new Map<string, GhcName>();
  for (const mention of mentions) {
    const { span, name, namespace, home, isBinding } = mention;
    const [line, column, endLine, endColumn] = span;
    const bound = home ? undefined : binderSpanOf(mention);
    const target = home
      ? { module: home.module, package: home.unit === hie.home.unit ? "main" : packageOf(home.unit) }
      : bound && { binder: { line: bound[0], column: bound[1] } };
    const key = JSON.stringify([span, name, namespace, target]);
    const isBinder =
      names.get(key)?.isBinder || (home ? definesTopLevel(mention) : isBinding && bound === span);
    names.set(key, { file, line, column, endLine, endColumn, name, namespace, isBinder, ...target });
  }
  return [...names.values()];
}

/** The type checker puts a selector, a constructor's wrapper or a synonym's builder where the name was. */
function labelOf(name: string): string {
  return /^\$sel:(.+?):[^]+$/.exec(name)?.[1] ?? name.replace(/^\$[Wb]/, "");
}

function packageOf(unit: string): string {
  return unit.replace(/-\d+(\.\d+)*(-.*)?$/, "");
}

/** A line with one item for each of GHC's columns. */
function columnsOf(line: string): string[] {
  const columns: string[] = [];
  for (const character of line) {
    if (character !== "\t") columns.push(character);
    else columns.push(..." ".repeat(TAB_STOP - (columns.length % TAB_STOP)));
  }
  return columns;
}

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;
const DECORATION = /^(?:type\s+|pattern\s+)?'{0,2}\s*(?:\(\s*(.+?)\s*\)|`\s*(.+?)\s*`|(.+))$/;
const QUALIFIER = /^(?:\p{Lu}[\p{L}\p{N}_']*\.)+(?=.)/u;

function isWritten({ span, name }: Mention, lines: readonly (readonly string[])[]): boolean {
  const [line, column, endLine, endColumn] = span;
  const columns = lines.at(line - 1);
  if (!columns || endLine !== line) return false;
  // A macro shifts the rest of its line, so a span can fall on part of another word.
  const splitsWord = (at: number) =>
    [at - 2, at - 1].every((index) => WORD_CHARACTER.test(columns[index] ?? ""));
  if (splitsWord(column) || splitsWord(endColumn)) return false;
  const text = columns.slice(column - 1, endColumn - 1).join("");
  const [, parenthesised, backticked, bare] = DECORATION.exec(text) ?? [];
  return [text, parenthesised ?? backticked ?? bare].some((it) => it?.replace(QUALIFIER, "") === name);
}

const definitionOf = ({ name, namespace, definedAt }: Mention): string => `${namespace} ${name} ${definedAt}`;

/**
 * The type checker makes internal copies of top-level binders and of the methods in instances. The field in
 * `pattern P {x} <- [x]` is two names to GHC as well: the selector, and the variable of the pattern.
 */
function withTopLevelHomes(mentions: readonly Mention[], ownHome: Home): Mention[] {
  const placeOf = ({ name, span }: Mention) => `${name} ${span}`;
  const topLevel = mentions.filter(({ isTopLevel }) => isTopLevel);
  const originals = new Map(topLevel.filter(({ home }) => home).map((it) => [placeOf(it), it]));
  const isCopy = (it: Mention): boolean => !it.home && (it.isTopLevel || originals.has(placeOf(it)));
  const copies = new Map(mentions.filter(isCopy).map((it) => [definitionOf(it), it]));
  return mentions.map((mention) => {
    const copy = mention.home ? undefined : copies.get(definitionOf(mention));
    if (!copy) return mention;
    const original = originals.get(placeOf(copy));
    return original ? { ...mention, home: original.home, isBinding: false } : { ...mention, home: ownHome };
  });
}

/** A default signature, and a field that a second constructor repeats, lie outside the definition. */
function definesTopLevel({ isBinding, span: [line, column], definedAt }: Mention): boolean {
  if (!isBinding || !definedAt) return isBinding;
  const [startLine, startColumn, endLine, endColumn] = definedAt;
  return (line - startLine || column - startColumn) >= 0 && (line - endLine || column - endColumn) < 0;
}

/** GHC may place a binder at the whole pattern or declaration that holds it, so the name itself is preferred. */
function binderSpans(mentions: readonly Mention[]): (local: Mention) => Span | undefined {
  const spans = new Map<string, Span>();
  const locals = mentions.filter(({ home }) => !home);
  const binders = locals.filter(({ isBinding }) => isBinding);
  const typeVariables = locals.filter(({ namespace }) => namespace === "type");
  for (const mention of [...binders, ...typeVariables]) {
    if (!spans.has(definitionOf(mention))) spans.set(definitionOf(mention), mention.span);
  }
  return (local) => spans.get(definitionOf(local)) ?? local.definedAt;
}

/** Flags whose value is the next argument, which is then no target. */
const FLAG_WITH_VALUE =
  /^-((plugin-|hide-|ignore-)?package(-id|-db|-env)?|this-unit-id|main-is|x|pgm\w+|opt[A-Za-z]|\w+dir)$/;

/**
 * The CPP macros that GHC defines for that build and that can decide a branch, as name → value. The value of a
 * function-like macro begins with its parameters, as the `defines` parse option takes it. The parser follows no
 * `#include`, so the macros of included headers are given too, if a conditional depends on them.
 */
export function macrosOfGhc(folder: string, ghcArguments: readonly string[]): Record<string, string> {
  const flags = ghcArguments.filter(
    (argument, index) => argument.startsWith("-") || FLAG_WITH_VALUE.test(ghcArguments[index - 1] ?? ""),
  );
  const sources = filesIn(resolve(folder), /\.l?hs(-boot)?$/).map((path) => ({
    path,
    text: readFileSync(path, "utf8"),
  }));
  const headers = new Map(
    sources.flatMap(({ path, text }) =>
      Array.from(
        text.matchAll(/^#[ \t]*include[ \t]*(["<].+?[">])/gm),
        ([, header]) => [header, dirname(path)] as const,
      ),
    ),
  );
  const macros = macrosAfter("", folder, flags);
  const inHeaders = new Map<string, string>();
  for (const [header, includer] of headers) {
    // A header that is missing was for another platform, or the package would not type-check.
    const probe = `#if __has_include(${header})\n#include ${header}\n#endif\n`;
    macrosAfter(probe, folder, [...flags, `-I${includer}`]).forEach((value, name) =>
      inHeaders.set(name, value),
    );
  }
  const conditions = sources.flatMap(({ text }) => text.match(/^#[ \t]*(?:el)?if(?:.*\\\r?\n)*.*/gm) ?? []);
  const wanted = new Set(conditions.flatMap(wordsOf));
  for (const name of wanted) {
    const value = inHeaders.get(name);
    if (value === undefined) continue;
    macros.set(name, value);
    wordsOf(value).forEach((word) => wanted.add(word));
  }
  return Object.fromEntries([...macros].sort(([a], [b]) => (a < b ? -1 : 1)));
}

const wordsOf = (text: string): string[] => text.match(/\w+/g) ?? [];

/** The macros that are defined at the end of a module with this text. */
function macrosAfter(text: string, folder: string, flags: readonly string[]): Map<string, string> {
  return inScratchFolder((scratch) => {
    const [probe, output] = [join(scratch, "Probe.hs"), join(scratch, "macros")];
    writeFileSync(probe, text);
    run(
      "ghc",
      ["-E", ...flags, "-cpp", "-optP-dM", "-o", output, probe],
      folder,
      "GHC cannot list its macros",
    );
    const definitions = readFileSync(output, "utf8").matchAll(/^#define (\w+) ?(.*)$/gm);
    return new Map(Array.from(definitions, ([, name, value]) => [name, value]));
  });
}

function filesIn(folder: string, pattern: RegExp): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths
    .filter((path) => pattern.test(path))
    .sort()
    .map((path) => join(folder, path));
}
