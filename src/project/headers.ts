import { directivesIn } from "../lexer/preprocess/text-directives.js";
import { remembered } from "../syntax/collections.js";
import { SourceError } from "../syntax/errors.js";
import type { Header } from "../syntax/options.js";
import type { FileTree } from "./file-tree.js";
import { folderOf, locationIn } from "./locations.js";

/** One object for each header, so that its directives are read once for all the modules that include it. */
const headersByTree = new WeakMap<FileTree, Map<string, Header | undefined>>();

function headerAt(tree: FileTree, location: string): Header | undefined {
  return remembered(
    remembered(headersByTree, tree, () => new Map()),
    location,
    () => {
      try {
        return tree.isFile(location) ? { path: tree.pathOf(location), text: tree.read(location) } : undefined;
      } catch (error) {
        if (error instanceof SourceError) return undefined;
        throw error;
      }
    },
  );
}

/** The files that a text includes, directly or not, as far as they lie beside their includer or in these folders. */
export function headersOf(
  tree: FileTree,
  location: string,
  text: string,
  folders: readonly string[],
): Record<string, Header> | undefined {
  const found = new Map<string, Header>();
  const includers = text.includes("include") ? [{ location, text }] : [];
  for (const includer of includers) {
    for (const { name } of directivesIn(includer.text, { file: includer.location }).includes) {
      const candidates = found.has(name) ? [] : [folderOf(includer.location), ...folders];
      const place = candidates.map((folder) => locationIn(folder, name)).find((each) => headerAt(tree, each));
      const header = place && headerAt(tree, place);
      if (!header) continue;
      found.set(name, header);
      includers.push({ location: place, text: header.text });
    }
  }
  return found.size > 0 ? Object.fromEntries(found) : undefined;
}
