import type { ParseOptions } from "../syntax/options.js";
import { headersOf } from "./headers.js";
import { folderOf, locationIn } from "./locations.js";
import type { Packages } from "./packages/index.js";
import { includeFolders, optionsGivenBy } from "./packages/options.js";
import type { Owner } from "./packages/ownership.js";
import { scriptSettings } from "./packages/script.js";
import { mergedOptions } from "./source.js";

/** Each gives another meaning to text that people seldom write without it. */
const SELDOM_MISTAKEN = ["TemplateHaskell", "MagicHash", "ImplicitParams", "OverloadedLabels"];

interface FileInTree {
  readonly path: string;
  readonly location: string;
  readonly text: string;
  readonly owner: Owner | undefined;
}

/** How to parse a file: as its script header or else its package says, with its headers, and then as `given` says. */
export function optionsOfFile(packages: Packages, file: FileInTree, given?: ParseOptions): ParseOptions {
  const { path, location, text, owner } = file;
  const script = scriptSettings(text);
  const settings = script ?? owner?.settings;
  const language = script || !owner ? "Haskell2010" : owner.component.defaultLanguage;
  const base = script || !owner ? folderOf(location) : owner.package.folder;
  const folders = [...includeFolders(settings ?? []), "."].map((name) => locationIn(base, name));
  const headers = headersOf(packages.tree, location, text, folders);
  const own = {
    file: path,
    ...(settings && optionsGivenBy(settings, language)),
    ...(headers && { headers }),
  };
  if (!given) return own;
  const options = mergedOptions(own, given);
  if (!given.inferExtensions || script || owner?.listsFile) return options;
  // `f.g` is mostly a composition. But a package file that cannot be read may well say otherwise.
  const isUnread = !owner && packages.faultsAbove(location).length > 0;
  return {
    ...options,
    uncertainExtensions: [...SELDOM_MISTAKEN, ...(isUnread ? ["OverloadedRecordDot"] : [])],
  };
}
