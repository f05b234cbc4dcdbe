import { SourceMap } from "node:module";
import { resolve } from "node:path";

/** What a codemod's bundle is called in stack traces, in place of its very long URL. */
export const BUNDLE_NAME = "codemod-bundle";

/** The line counts from 1, and the column from 0. */
interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Points an error's stack at the user's files rather than their bundle, and returns the innermost place. */
export function restoreStack(error: unknown, bundleUrl: string, sourceMap: string): Place | undefined {
  if (!(error instanceof Error) || !error.stack) return undefined;
  const map = new SourceMap(JSON.parse(sourceMap));
  const places: Place[] = [];
  // Test runners format stacks themselves, and some use the URL all the same.
  const stack = error.stack.replaceAll(bundleUrl, BUNDLE_NAME);
  error.stack = stack.replace(new RegExp(`${BUNDLE_NAME}:(\\d+):(\\d+)`, "g"), (frame, line, column) => {
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    if (!("originalSource" in entry)) return frame;
    const place = { file: entry.originalSource, line: entry.originalLine + 1, column: entry.originalColumn };
    places.push(place);
    return `${resolve(place.file)}:${place.line}:${place.column + 1}`;
  });
  return places.at(0);
}
