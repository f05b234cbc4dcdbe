import type { Codemod } from "../edit/codemod.js";
import { bundleCodemod, LIBRARY_KEY } from "./bundle-codemod.js";
import { describeFailure, fileError, fileErrorAtLine } from "./file-errors.js";
import { HASKELL_ENDING } from "./paths.js";
import { readSource } from "./read-source.js";
import { BUNDLE_NAME, restoreStack } from "./stack-traces.js";

/**
 * Loads the default export of a TypeScript or JavaScript file, wherever it lies. Its imports of
 * `hs-exactprint` and `hs-exactprint/node` get the running copy, installed there or not. Types are not
 * checked. Rejects with `SourceError` if the file does not compile, throws, or exports no function.
 */
export async function loadCodemod(path: string): Promise<Codemod> {
  if (HASKELL_ENDING.test(path)) throw fileError(path, "a codemod is a .ts or .js file, and this is Haskell");
  // Refuses a missing or binary file in the words used for any other.
  readSource(path);
  const entries = {
    "hs-exactprint": await import("../index.js"),
    "hs-exactprint/node": await import("./index.js"),
  };
  Object.assign(globalThis, { [Symbol.for(LIBRARY_KEY)]: entries });
  const { code, sourceMap } = await bundleCodemod(path, entries);
  // Nothing is written to disk: the codemod's folder may be read-only.
  const url = `data:text/javascript;base64,${Buffer.from(`${code}\n//# sourceURL=${BUNDLE_NAME}`).toString("base64")}`;
  const exported = await importDefault(url).catch((error: unknown) => {
    const reason = `cannot load the codemod: ${describeFailure(error)}`;
    const place = restoreStack(error, url, sourceMap);
    throw place ? fileErrorAtLine(place.file, place.line, place.column, reason) : fileError(path, reason);
  });
  if (typeof exported !== "function") {
    throw fileError(path, "a codemod's default export must be a function: export default (module) => ...");
  }
  return (module, context) => {
    try {
      return (exported as Codemod)(module, context);
    } catch (error) {
      restoreStack(error, url, sourceMap);
      throw error;
    }
  };
}

async function importDefault(url: string): Promise<unknown> {
  const { default: exported } = await import(/* @vite-ignore */ url);
  // CommonJS that was compiled from a module holds its default export one level down.
  return exported?.default ?? exported;
}
