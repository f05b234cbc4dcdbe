import { optionsOfFile } from "../project/file-options.js";
import { CabalFault } from "../project/packages/cabal.js";
import { Packages } from "../project/packages/index.js";
import { SourceError } from "../syntax/errors.js";
import type { ParseOptions } from "../syntax/options.js";
import { DiskTree } from "./disk-tree.js";
import { statIfPresent } from "./paths.js";
import { readSource } from "./read-source.js";

function textIfReadable(path: string): string {
  try {
    return path !== "-" && statIfPresent(path)?.isFile() ? readSource(path).text : "";
  } catch (error) {
    if (error instanceof SourceError) return "";
    throw error;
  }
}

/**
 * The parse options that the enclosing .cabal file or package.yaml, or a script's own header, gives a file:
 * `extensions`, with the language edition first, `defines` and `headers`. `file` is the path, and is all there is for
 * a plain file that no component owns. Throws `SourceError` if the package file cannot be read.
 */
export function projectOptions(path: string): ParseOptions {
  const packages = new Packages(new DiskTree());
  const location = packages.tree.locate(path);
  const fault = packages.faultsAbove(location).find((each) => !(each instanceof CabalFault));
  if (fault) throw fault;
  return optionsOfFile(packages, {
    path,
    location,
    text: textIfReadable(path),
    owner: packages.ownerOf(location),
  });
}

/** How to parse a file: the options of its package, if that can be read, and after them those given. */
export function optionsFor(
  file: string,
  given: ParseOptions = {},
  tree = new DiskTree(),
  text = textIfReadable(file),
): ParseOptions & { readonly file: string } {
  const { packages } = tree;
  const location = tree.locate(file);
  return {
    ...optionsOfFile(packages, { path: file, location, text, owner: packages.ownerOf(location) }, given),
    file,
  };
}
