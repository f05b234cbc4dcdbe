import { Console } from "node:console";
import type { Codemod } from "../../change/codemod.js";
import type { ProjectCodemod, ProjectContext } from "../../change/project.js";
import { guarded, loadEitherCodemod } from "../../node/load-codemod.js";
import { SourceError } from "../../syntax/errors.js";
import { refuseCall } from "./usage-error.js";

/** The arguments to `command.argument` for a codemod. */
export const CODEMOD_ARGUMENT = [
  "<codemod>",
  "a .ts or .js file whose default export edits a module",
] as const;

/** What was thrown, and the innermost line of the user's own code that it came through. */
function describeThrow(error: unknown): string {
  const frames = error instanceof Error ? (error.stack?.match(/^\s+at .*/gm) ?? []) : [];
  // The frames of a codemod have plain paths, where ours and Node's have URLs.
  const place = frames.find((frame) => /:\d+\)?$/.test(frame) && !/\b(file|node|running):/.test(frame));
  return `the codemod threw ${String(error)}${place ? `\n  ${place.trim()}` : ""}`;
}

/** Loads the codemod that the command line names. One that does not load is a wrong call. */
export async function codemodFromArgument(path: string): Promise<Codemod<ProjectContext> | ProjectCodemod> {
  // Standard output is for the diff or the JSON, which a stray console.log would spoil.
  globalThis.console = new Console(process.stderr);
  return guarded(await loadEitherCodemod(path).catch(refuseCall), (error, file) => {
    const isAboutHaskell = error instanceof SourceError && (file === undefined || error.span.file === file);
    return isAboutHaskell ? error : new Error(describeThrow(error), { cause: error });
  });
}
