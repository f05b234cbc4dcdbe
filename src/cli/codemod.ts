import { Console } from "node:console";
import type { Codemod } from "../edit/codemod.js";
import { loadCodemod } from "../node/load-codemod.js";
import { SourceError } from "../syntax/errors.js";
import { refuseCall } from "./command.js";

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
export async function codemodFromArgument(path: string): Promise<Codemod> {
  // Standard output is for the diff or the JSON, which a stray console.log would spoil.
  globalThis.console = new Console(process.stderr);
  const codemod = await loadCodemod(path).catch(refuseCall);
  return (module, context) => {
    try {
      return codemod(module, context);
    } catch (error) {
      if (error instanceof SourceError && error.span.file === context.file) throw error;
      throw new Error(describeThrow(error), { cause: error });
    }
  };
}
