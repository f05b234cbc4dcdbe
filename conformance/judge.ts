// Compiles Judge.hs with the GHC on PATH, and puts questions to it.
import { execFileSync, spawn } from "node:child_process";

import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { compiled } from "./ghc.js";

/** The judge reads a name that begins with this as the name without it. */
export const MARK = "longer_";

/** Tried when a file's own extensions are not enough: GHC 9.0 has no GHC2021, and test files declare little. */
const COMMON_EXTENSIONS = `BangPatterns BinaryLiterals BlockArguments DataKinds DefaultSignatures DerivingVia
  EmptyCase ExistentialQuantification FunctionalDependencies GADTs HexFloatLiterals ImportQualifiedPost
  LambdaCase MultiWayIf NumericUnderscores PackageImports PatternSynonyms RankNTypes StandaloneKindSignatures
  TupleSections TypeApplications TypeFamilies TypeOperators ViewPatterns`.split(/\s+/);

const ghc = (...args: string[]): string => execFileSync("ghc", args, { encoding: "utf8" }).trim();

/** Whether the GHC on PATH is 9.0, the last with ApiAnns. */
export function hasJudge(): boolean {
  try {
    return ghc("--numeric-version").startsWith("9.0.");
  } catch {
    return false;
  }
}

/** The first line and column, and the last. */
export type Extent = readonly [number, number, number, number];

/** What GHC makes of a file. `program` and `remarks` are equal for the same tree and the same comments. */
export interface GhcReading {
  readonly extensions: readonly string[];
  readonly program: string;
  readonly remarks: string;
  readonly keywords: readonly { readonly name: string; readonly at: Extent; readonly owner: Extent }[];
  readonly nodes: readonly { readonly kind: string; readonly at: Extent }[];
  readonly comments: readonly Extent[];
}

/** A reading is undefined if GHC refuses the file. */
export interface Judge {
  read(path: string, extensions: readonly string[]): Promise<GhcReading | undefined>;
  readGenerously(path: string, extensions: readonly string[]): Promise<GhcReading | undefined>;
  stop(): void;
}

export function startJudge(): Judge {
  const program = compiled(fileURLToPath(new URL("Judge.hs", import.meta.url)), [
    "-O",
    "-with-rtsopts=-A64m",
  ]);
  const child = spawn(program, [ghc("--print-libdir"), MARK], { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  async function read(path: string, extensions: readonly string[]): Promise<GhcReading | undefined> {
    if (/[\t\n]/.test(path)) return undefined;
    child.stdin.write(`${path}\t${extensions.join(" ")}\n`);
    const { value, done } = await answers.next();
    if (done) throw new Error(`GHC stopped while reading ${path}`);
    const reading = JSON.parse(value) as Omit<GhcReading, "extensions"> | null;
    return reading ? { ...reading, extensions } : undefined;
  }

  return {
    read,
    readGenerously: async (path, extensions) =>
      (await read(path, extensions)) ?? read(path, [...extensions, ...COMMON_EXTENSIONS]),
    stop: () => child.stdin.end(),
  };
}
