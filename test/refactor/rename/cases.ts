import { expect } from "vitest";
import { rename, RenameError, type RenameOptions } from "../../../src/refactor/rename/index.js";

export type Files = Record<string, string> | string;

const byPath = (files: Files) => (typeof files === "string" ? { "M.hs": files } : files);

export const lines = (...parts: string[]) => `${parts.join("\n")}\n`;

/** A module `M` with these extensions and lines. */
export const moduleWith = (extensions: string, ...body: string[]) =>
  lines(...(extensions ? [`{-# LANGUAGE ${extensions} #-}`] : []), "module M where", ...body);

/** Renames, and gives the text of every file. `old` may be `path:line:col`. */
export function renamed(files: Files, old: string, newName: string, options?: RenameOptions) {
  const sources = Object.entries(byPath(files)).map(([path, text]) => ({ path, text }));
  const [, path, line, column] = /^(.+):(\d+):(\d+)$/.exec(old) ?? [];
  const result = rename(
    sources,
    path ? { path, line: Number(line), column: Number(column) } : old,
    newName,
    options,
  );
  const texts = {
    ...byPath(files),
    ...Object.fromEntries(result.changes.map(({ path, text }) => [path, text])),
  };
  return { texts, warnings: result.warnings.map(({ message }) => message) };
}

/** The files with one side of each `«before|after»`, and `name` for each `§`. */
function spell(files: Files, name: string, side: "$1" | "$2") {
  const entries = Object.entries(byPath(files));
  return Object.fromEntries(
    entries.map(([path, text]) => [path, text.replace(/«(.*?)\|(.*?)»/gs, side).replaceAll("§", () => name)]),
  );
}

/** Checks that exactly the places marked `§` change from one name to the other, and `«a|b»` from a to b. */
export function expectRename(
  files: Files,
  from: string,
  to: string,
  how: RenameOptions & { old?: string } = {},
) {
  const { texts, warnings } = renamed(spell(files, from, "$1"), how.old ?? from, to, how);
  expect(texts).toEqual(spell(files, to, "$2"));
  return warnings;
}

/** The message with which a rename is refused. */
export function refusal(files: Files, old: string, newName: string, options?: RenameOptions) {
  try {
    renamed(files, old, newName, options);
  } catch (error) {
    if (error instanceof RenameError) return error.message;
    throw error;
  }
  throw new Error(`renaming ${old} to ${newName} was not refused`);
}
