// The files that git tracks, read from its index. Running git would need it installed, and would obey the
// repository's own configuration, which can name programs.

import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { namesIn, statIfPresent } from "./paths.js";

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const EXTENDED_FLAG = 0x4000;

function readIfPresent(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch {
    return Buffer.alloc(0);
  }
}

/** The paths in an index of version 2, 3 or 4. A damaged one gives those before the damage. */
function pathsIn(index: Buffer, hashBytes: number): string[] {
  if (index.length < HEADER_BYTES || index.toString("latin1", 0, 4) !== "DIRC") return [];
  const isCompressed = index.readUInt32BE(4) === 4;
  const paths: string[] = [];
  let path: Buffer = Buffer.alloc(0);
  for (let start = HEADER_BYTES, left = index.readUInt32BE(8); left > 0; left--) {
    let at = start + STAT_BYTES + hashBytes + 2;
    if (at >= index.length) break;
    if (index.readUInt16BE(at - 2) & EXTENDED_FLAG) at += 2;
    // Version 4 says how many bytes to take off the path before, and gives only what follows them.
    let dropped = isCompressed ? index[at] & 0x7f : path.length;
    while (isCompressed && index[at++] & 0x80) dropped = (dropped + 1) * 0x80 + (index[at] & 0x7f);
    const end = index.indexOf(0, at);
    if (end < 0) break;
    const rest = index.subarray(at, end);
    path = dropped < path.length ? Buffer.concat([path.subarray(0, path.length - dropped), rest]) : rest;
    paths.push(path.toString());
    start = isCompressed ? end + 1 : start + ((end - start + 8) & ~7);
  }
  return paths;
}

/** Where git keeps what is a checkout's own, and what it shares with the other work trees of its repository. */
export function gitFolders(root: string): { readonly own: string; readonly common: string } {
  let own = join(root, ".git");
  if (statIfPresent(own)?.isFile())
    own = resolve(root, /^gitdir: (.*)/.exec(readIfPresent(own).toString())?.[1] ?? ".git");
  return { own, common: resolve(own, readIfPresent(join(own, "commondir")).toString().trim()) };
}

/** Whether a folder is a further work tree of some repository, which a submodule is not. */
export function isLinkedWorkTree(root: string): boolean {
  const { own, common } = gitFolders(root);
  return own !== common;
}

/** A setting of git's `core` section: the repository's, or else the user's. */
export function coreSetting(root: string, name: string): string | undefined {
  const { GIT_CONFIG_GLOBAL } = process.env;
  const users = GIT_CONFIG_GLOBAL
    ? [GIT_CONFIG_GLOBAL]
    : [userGitFile("config"), join(homedir(), ".gitconfig")];
  const setting = new RegExp(String.raw`^\s*${name}\s*=\s*(?:"(.*)"|([^#;\n]*))`, "gim");
  return [...users, join(gitFolders(root).common, "config")]
    .flatMap((file) =>
      readIfPresent(file)
        .toString()
        .split(/^\s*\[/m),
    )
    .flatMap((section) => (/^core\]/i.test(section) ? [...section.slice(5).matchAll(setting)] : []))
    .map(([, quoted, plain]) => quoted ?? plain.trim())
    .at(-1);
}

export function userGitFile(name: string): string {
  return join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "git", name);
}

/** The tracked files of the repository, work tree or submodule at a folder, as paths from it. */
export function trackedFiles(root: string): string[] {
  const { own, common } = gitFolders(root);
  const hashBytes = /objectformat\s*=\s*sha256/i.test(readIfPresent(join(common, "config")).toString())
    ? 32
    : 20;
  return namesIn(own)
    .filter((name) => name === "index" || name.startsWith("sharedindex."))
    .flatMap((name) => pathsIn(readIfPresent(join(own, name)), hashBytes));
}
