import type { FileTree } from "../project/file-tree.js";
import { Packages } from "../project/packages/index.js";
import { optionsGivenBy } from "../project/packages/options.js";
import { mergedOptions } from "../project/source.js";
import type { ParseOptions } from "../syntax/options.js";
import { DiskTree } from "./disk-tree.js";

/**
 * The parse options that the enclosing .cabal file or package.yaml gives a file: `extensions`, with the
 * language edition first, and `defines`. `file` is the path, and is all there is for a file that no
 * component owns. Throws `SourceError` if the package file cannot be read.
 */
export function projectOptions(path: string): ParseOptions {
  return optionsIn(new DiskTree(), path);
}

function optionsIn(tree: FileTree, path: string): ParseOptions {
  const owner = new Packages(tree).ownerOf(tree.locate(path));
  return owner ? { file: path, ...optionsGivenBy(owner) } : { file: path };
}

/** How to parse a file: the options of its package, and after them those given. */
export function optionsFor(
  file: string,
  given: ParseOptions = {},
  tree = new DiskTree(),
): ParseOptions & { readonly file: string } {
  return { ...mergedOptions(optionsIn(tree, file), given), file };
}
