// Chooses the files that every contestant is given.
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { product } from "./programs.js";
import { nodeContestant, run } from "./turns.js";

const CPP_DIRECTIVE = /^#\s*(if|define|include)/m;

/** The syntax that GHC2021 and GHC2024 turn on. GHC 9.0 knows neither name. */
const MODERN_EDITION = `BangPatterns BinaryLiterals DataKinds EmptyCase ExistentialQuantification GADTs
  ImportQualifiedPost KindSignatures LambdaCase NamedFieldPuns NumericUnderscores RankNTypes
  StandaloneKindSignatures TupleSections TypeApplications TypeOperators`.split(/\s+/);

/** A manifest has a line for each file: its path, a tab, and the extensions of its package. */
function writeManifest(path, files, projectOptions) {
  const lines = files.map((file) => {
    const { extensions = [] } = projectOptions(file);
    return `${file}\t${extensions.flatMap((name) => (/^GHC20/.test(name) ? MODERN_EDITION : name)).join(" ")}\n`;
  });
  writeFileSync(path, lines.join(""));
}

/** Copies the chosen files, with the package files that give them their extensions. */
function copyProjects(folder, files, target) {
  const kept = new Set(files);
  for (const file of files) {
    for (let up = dirname(file); !kept.has(up) && up !== dirname(up); up = dirname(up)) kept.add(up);
  }
  const filter = (path) => kept.has(path) || /(\.cabal|package\.yaml)$/.test(path);
  cpSync(folder, target, { recursive: true, dereference: true, filter });
}

/**
 * Keeps the modules that all the parsers accept as they stand. The peers run neither CPP nor unlit, and a
 * parser that gives up on a file, or recovers from an error in it, is not doing the same work.
 */
export async function chooseWorkload(folder, every, peers) {
  const { findHaskellFiles, projectOptions } = await product("node");
  const scratch = mkdtempSync(join(tmpdir(), "hs-exactprint-bench-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  const manifest = join(scratch, "files.tsv");

  const found = (await findHaskellFiles([folder])).filter((_, index) => index % every === 0);
  let files = found.filter((path) => path.endsWith(".hs") && !CPP_DIRECTIVE.test(readFileSync(path, "utf8")));
  const parsers = [
    nodeContestant("parse"),
    peers.treeSitter && nodeContestant("tree-sitter"),
    peers.ghc?.command,
  ];
  for (const command of parsers.filter(Boolean)) {
    writeManifest(manifest, files, projectOptions);
    files = run([...command, "accept", manifest])
      .stdout.split("\n")
      .filter(Boolean);
  }
  writeManifest(manifest, files, projectOptions);

  return {
    found: found.length,
    files,
    bytes: files.reduce((sum, file) => sum + statSync(file).size, 0),
    manifest,
    scratch,
    /** A folder that holds the files so many times over. */
    copies(times) {
      const target = join(scratch, `times-${times}`);
      for (let copy = 0; copy < times; copy++) copyProjects(folder, files, join(target, String(copy)));
      return target;
    },
  };
}
