import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { DebianPackage } from "./choose.js";

const UNNEEDED = ["*.a", "*.so", "*.o", "*.dyn_hi", "*/bin/*", "./usr/share"];

const stem = ({ name, version }: DebianPackage): string => `${name}_${version.replace(":", "%3a")}`;

/** The folder that stands for the root of the file system to this package's files. */
export function unpackedRoot(cache: string, debian: DebianPackage): string {
  return join(cache, "unpacked", stem(debian));
}

function extract(archive: string, root: string): void {
  // An interrupted run must not leave a folder that looks complete.
  const partial = `${root}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  const tarOptions = ["-x", "-C", partial, ...UNNEEDED.map((pattern) => `--exclude=${pattern}`)];
  const pipeline = 'set -o pipefail; dpkg-deb --fsys-tarfile "$0" | tar "$@"';
  execFileSync("bash", ["-c", pipeline, archive, ...tarOptions], { stdio: "inherit" });
  renameSync(partial, root);
}

/** Downloads and unpacks what the cache lacks. Nothing is installed. */
export function unpackAll(cache: string, packages: readonly DebianPackage[]): void {
  const missing = packages.filter((debian) => !existsSync(unpackedRoot(cache, debian)));
  if (missing.length === 0) return;
  const archives = join(cache, "archives");
  mkdirSync(archives, { recursive: true });
  const wanted = missing.map(({ name, version }) => `${name}=${version}`);
  execFileSync("apt-get", ["download", "-qq", ...wanted], { cwd: archives, stdio: "inherit" });
  for (const debian of missing) {
    extract(join(archives, `${stem(debian)}_${debian.architecture}.deb`), unpackedRoot(cache, debian));
  }
}
