import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const folderOf = (name: string) => fileURLToPath(new URL(name, import.meta.url));

/** The Haskell files in a folder beside this file, by name. */
export function haskellIn(name: string) {
  const names = readdirSync(folderOf(name)).filter((file) => /\.l?hs$/.test(file));
  return Object.fromEntries(names.map((file) => [file, readFileSync(join(folderOf(name), file), "utf8")]));
}

export const asProject = (files: Record<string, string>) =>
  Object.entries(files).map(([path, text]) => ({ path, text }));
