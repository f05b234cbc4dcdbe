// Typing a package that compiles, beside GHC's own check of it.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { ghcArgumentsOf } from "../conformance/ghc.js";

/** The two commands. Undefined if the folder has no `ghc-args`. */
export function typingCommands(program: string, folder: string): Record<string, string[]> | undefined {
  if (!existsSync(join(folder, "ghc-args"))) return undefined;
  const flags = ghcArgumentsOf(folder);
  const targets = flags.filter((flag) => /\.l?hs$/.test(flag)).map((path) => resolve(folder, path));
  return {
    "types of the package": [
      process.execPath,
      program,
      "types",
      ...(targets.length > 0 ? targets : [folder]),
      "--jobs",
      "1",
    ],
    "ghc -fno-code": ["env", "-C", folder, "ghc", "-v0", "-w", "-fno-code", "-fforce-recomp", ...flags],
  };
}
