// A location is an absolute path with `/` between its names, on every system.

/** The endings of modules, boot files and signatures, plain or literate, and of hsc2hs, Alex and Happy files. */
export const HASKELL_ENDING = /\.(?:l?(?:hs|hs-boot|hsig|y)|hsc|x)$/;

/** The endings under which a module's name leads to a file. Cabal prefers a preprocessor's input to its output. */
export const MODULE_ENDINGS: readonly string[] = ["hsc", "x", "y", "ly", "hs", "lhs", "hsig", "lhsig"];

/** Nothing, a drive, or the `//server/share` of a UNC path. */
function rootOf(location: string): string {
  if (!location.startsWith("//")) return location.slice(0, Math.max(location.indexOf("/"), 0));
  return /^\/\/[^/]+\/[^/]+/.exec(location)?.[0] ?? "";
}

/** Where a path leads from a folder. */
export function locationIn(folder: string, path: string): string {
  const written = path.replaceAll("\\", "/");
  const whole = /^(?:[A-Za-z]:)?\//.test(written) ? written : `${folder.replace(/\/$/, "")}/${written}`;
  const [root, ...parts] = [rootOf(whole), ...whole.slice(rootOf(whole).length).split("/")];
  const names: string[] = [];
  for (const part of parts) {
    if (part === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (part !== "" && part !== ".") names.push(part);
  }
  return `${root}/${names.join("/")}`;
}

export function folderOf(location: string): string {
  const slash = location.lastIndexOf("/");
  return location.slice(0, slash <= rootOf(location).length ? rootOf(location).length + 1 : slash);
}

export function lastNameOf(location: string): string {
  return location.slice(location.lastIndexOf("/") + 1);
}

/** A folder, then each folder above it. */
export function* foldersFrom(start: string): Generator<string> {
  let folder = start;
  for (; folderOf(folder) !== folder; folder = folderOf(folder)) yield folder;
  yield folder;
}

/** The way down from a folder to a location; undefined if it is not below. */
export function wayDown(folder: string, location: string): string | undefined {
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  return location.startsWith(prefix) ? location.slice(prefix.length) : undefined;
}

/** Higher for a folder that is nearer to `from`. One above it is nearer than one beside it. */
function nearness(from: string, folder: string): number {
  if (from === folder) return Infinity;
  const [ours, theirs] = [from, folder].map((each) => each.split("/").filter(Boolean));
  const differing = theirs.findIndex((name, index) => name !== ours[index]);
  return differing >= 0 ? differing : theirs.length + 0.5;
}

/** Those of the items that are nearest to a folder. */
export function nearest<Item>(
  from: string,
  items: readonly Item[],
  folderOfItem: (item: Item) => string,
): Item[] {
  const scores = items.map((item) => nearness(from, folderOfItem(item)));
  const best = Math.max(...scores);
  return items.filter((_, index) => scores[index] === best);
}
