// Chooses the files that every contestant is given.
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { findHaskellFiles, projectOptions } from "../src/node/index.js";
import type { Peers } from "./programs.js";
import { nodeContestant, run } from "./turns.js";

export interface Workload {
  readonly found: number;
  readonly files: readonly string[];
  readonly bytes: number;
  readonly manifest: string;
  readonly scratch: string;
  /** A folder that holds the files so many times over. */
  copies(times: number): string;
}

const CPP_DIRECTIVE = /^#\s*(if|define|include)/m;

/** The syntax that GHC2021 and GHC2024 turn on. GHC 9.0 knows neither name. */
const MODERN_EDITION = `BangPatterns BinaryLiterals DataKinds EmptyCase ExistentialQuantification GADTs
  ImportQualifiedPost KindSignatures LambdaCase NamedFieldPuns NumericUnderscores RankNTypes
  StandaloneKindSignatures TupleSections TypeApplications TypeOperators`.split(/\s+/);

/** A manifest has a line for each file: its path, a tab, and the extensions of its package. */
function writeManifest(path: string, files: readonly string[]): void {
  const lines = files.map((file) => {
    const { extensions = [] } = projectOptions(file);
    return `${file}\t${extensions.flatMap((name) => (/^GHC20/.test(name) ? MODERN_EDITION : name)).join(" ")}\n`;
  });
  writeFileSync(path, lines.join(""));
}

/** Copies the chosen files, with the package files that give them their extensions. */
function copyProjects(folder: string, files: readonly string[], target: string): void {
  const kept = new Set(files);
  for (const file of files) {
    for (let up = dirname(file); !kept.has(up) && up !== dirname(up); up = dirname(up)) kept.add(up);
  }
  const filter = (path: string): boolean => kept.has(path) || /(\.cabal|package\.yaml)$/.test(path);
  cpSync(folder, target, { recursive: true, dereference: true, filter });
}

/**
 * Keeps the modules that all the parsers accept as they stand. The peers run neither CPP nor unlit, and a
 * parser that gives up on a file, or recovers from an error in it, is not doing the same work.
 */
export async function chooseWorkload(folder: string, every: number, peers: Peers): Promise<Workload> {
  const scratch = mkdtempSync(join(tmpdir(), "hs-exactprint-bench-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  const manifest = join(scratch, "files.tsv");

  const found = (await findHaskellFiles([folder])).filter((_, index) => index % every === 0);
  let files = found.filter((path) => path.endsWith(".hs") && !CPP_DIRECTIVE.test(readFileSync(path, "utf8")));
  const parsers = [
    nodeContestant("parse"),
    peers.treeSitter ? nodeContestant("tree-sitter") : undefined,
    peers.ghc?.command,
  ];
  for (const command of parsers.filter((each) => each !== undefined)) {
    writeManifest(manifest, files);
    files = run([...command, "accept", manifest])
      .stdout.toString()
      .split("\n")
      .filter(Boolean);
  }
  writeManifest(manifest, files);

  return {
    found: found.length,
    files,
    bytes: files.reduce((sum, file) => sum + statSync(file).size, 0),
    manifest,
    scratch,
    copies(times) {
      const target = join(scratch, `times-${times}`);
      for (let copy = 0; copy < times; copy++) copyProjects(folder, files, join(target, String(copy)));
      return target;
    },
  };
}
