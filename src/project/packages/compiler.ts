// The packages whose version goes with that of GHC.

import { compareVersions, latest, type PackageVersion, readVersion } from "./versions.js";

/** For each series of GHC, the first two parts of the versions of base and template-haskell that it ships. */
const SERIES =
  `7.0 4.3 2.5, 7.2 4.4 2.6, 7.4 4.5 2.7, 7.6 4.6 2.8, 7.8 4.7 2.9, 7.10 4.8 2.10, 8.0 4.9 2.11, 8.2 4.10 2.12,
  8.4 4.11 2.13, 8.6 4.12 2.14, 8.8 4.13 2.15, 8.10 4.14 2.16, 9.0 4.15 2.17, 9.2 4.16 2.18, 9.4 4.17 2.19, 9.6 4.18 2.20,
  9.8 4.19 2.21, 9.10 4.20 2.22, 9.12 4.21 2.23, 9.14 4.22 2.24`
    .split(",")
    .map((row) => row.trim().split(" ").map(readVersion));

const COLUMNS: readonly string[] = ["ghc", "base", "template-haskell"];

/** The least version of one of those packages, given the least of each. `ghc` stands for the compiler too. */
export function leastWithCompiler(name: string, leastOf: (name: string) => PackageVersion): PackageVersion {
  const column = COLUMNS.indexOf(name);
  if (column < 0) return leastOf(name);
  const series = SERIES.findLast((row) =>
    row.some((version, at) => compareVersions(version, leastOf(COLUMNS[at])) <= 0),
  );
  return latest([leastOf(name), series?.[column] ?? []]);
}
