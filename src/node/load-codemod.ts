import { SourceMap } from "node:module";
import { resolve } from "node:path";
import type { Codemod } from "../edit/codemod.js";
import { bundleCodemod, LIBRARY_KEY } from "./bundle-codemod.js";
import { describeFailure, fileError, fileErrorAtLine } from "./file-errors.js";
import { readSource } from "./read-source.js";

/**
 * Loads the default export of a TypeScript or JavaScript file, wherever it lies. Its imports of
 * `hs-exactprint` and `hs-exactprint/node` get the running copy, installed there or not. Types are not
 * checked. Rejects with `SourceError` if the file does not compile, throws, or exports no function.
 */
export async function loadCodemod(path: string): Promise<Codemod> {
  // Refuses a missing or binary file in the words used for any other.
  readSource(path);
  const entries = {
    "hs-exactprint": await import("../index.js"),
    "hs-exactprint/node": await import("./index.js"),
  };
  Object.assign(globalThis, { [Symbol.for(LIBRARY_KEY)]: entries });
  const { code, sourceMap } = await bundleCodemod(path, entries);
  const name = `codemod:${encodeURIComponent(resolve(path))}`;
  const traces = new StackTraces(name, sourceMap);
  const exported = await evaluate(`${code}\n//# sourceURL=${name}`).catch((error: unknown) => {
    const reason = `cannot load the codemod: ${describeFailure(error)}`;
    const place = traces.restore(error);
    throw place ? fileErrorAtLine(place.file, place.line, place.column, reason) : fileError(path, reason);
  });
  if (typeof exported !== "function") {
    throw fileError(path, "a codemod's default export must be a function: export default (module) => ...");
  }
  return (module, context) => {
    try {
      return (exported as Codemod)(module, context);
    } catch (error) {
      traces.restore(error);
      throw error;
    }
  };
}

/** Nothing is written to disk: the codemod's folder may be read-only. */
async function evaluate(code: string): Promise<unknown> {
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  const { default: exported } = await import(/* @vite-ignore */ url);
  // CommonJS that was compiled from a module holds its default export one level down.
  return exported?.default ?? exported;
}

/** The line counts from 1, and the column from 0. */
interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Points stack traces at the user's files rather than at the bundle made of them. */
class StackTraces {
  constructor(
    private readonly bundleName: string,
    private readonly sourceMap: string,
  ) {}

  /** Rewrites the error's stack, and returns its innermost place in the user's files. */
  restore(error: unknown): Place | undefined {
    if (!(error instanceof Error) || !error.stack) return undefined;
    const map = new SourceMap(JSON.parse(this.sourceMap));
    const places: Place[] = [];
    error.stack = error.stack.replace(/(codemod:[^\s:]+):(\d+):(\d+)/g, (frame, name, line, column) => {
      const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
      if (name !== this.bundleName || !("originalSource" in entry)) return frame;
      const place = {
        file: entry.originalSource,
        line: entry.originalLine + 1,
        column: entry.originalColumn,
      };
      places.push(place);
      return `${resolve(place.file)}:${place.line}:${place.column + 1}`;
    });
    return places.at(0);
  }
}
