// cabal.project and stack.yaml, which say what packages are built together.

import type { FileTree } from "../file-tree.js";
import { folderOf, lastNameOf, locationIn } from "../locations.js";
import { type CabalItem, parseCabalItems } from "./cabal-syntax.js";
import { list, mapping, readYaml } from "./yaml.js";

export const PROJECT_FILES: readonly string[] = ["cabal.project", "stack.yaml"];

interface Pattern {
  readonly text: string;
  readonly isOptional: boolean;
}

/** A folder that a project file names as that of a package. */
export interface PackageListing {
  readonly folder: string;
  /** The project file, if the build fails without this package. */
  readonly requiredBy?: string;
}

const BUILD_FOLDERS = /^(?:\..*|dist-newstyle|node_modules)$/;

/** No package lies deeper, but a link to a folder above would give folders without end. */
const MAX_DEPTH = 8;

function patternsIn(tree: FileTree, file: string, importers: readonly string[] = []): Pattern[] {
  if (lastNameOf(file) === "stack.yaml") {
    const { packages = ".", "extra-deps": extra } = mapping(readYaml(tree, file));
    const texts = (entries: unknown): string[] => list(entries).filter((entry) => typeof entry === "string");
    // The others are names with versions, which lead to no folder.
    return [
      ...texts(packages).map((text) => ({ text, isOptional: false })),
      ...texts(extra).map((text) => ({ text, isOptional: true })),
    ];
  }
  const fields = (items: readonly CabalItem[], isOptional: boolean): [CabalItem, boolean][] =>
    items.flatMap((item) =>
      !item.items ? [[item, isOptional]] : /^(if|elif|else)$/.test(item.name) ? fields(item.items, true) : [],
    );
  return fields(parseCabalItems(tree.read(file)), false).flatMap(([{ name, text }, isOptional]) => {
    if (name === "packages" || name === "optional-packages")
      return (text.match(/"[^"]*"|(?:\{[^}]*\}|[^\s,])+/g) ?? []).map((entry) => ({
        text: entry.replaceAll('"', ""),
        isOptional: isOptional || name !== "packages",
      }));
    const imported = name === "import" && locationIn(folderOf(file), text.trim());
    const isNew = imported && tree.isFile(imported) && !importers.includes(imported);
    return isNew ? patternsIn(tree, imported, [...importers, file]) : [];
  });
}

function foldersBelow(tree: FileTree, folder: string, depth = 0): string[] {
  const names = depth < MAX_DEPTH ? tree.namesIn(folder).filter((name) => !BUILD_FOLDERS.test(name)) : [];
  const inner = names.map((name) => locationIn(folder, name)).filter((location) => !tree.isFile(location));
  return [folder, ...inner.flatMap((each) => foldersBelow(tree, each, depth + 1))];
}

/** The locations that a path with `*`, `**` and `{a,b}` stands for. */
function expand(tree: FileTree, folder: string, pattern: string): string[] {
  const [root, ...parts] = locationIn(folder, pattern).split("/");
  let found = [`${root}/`];
  for (const part of parts) {
    if (part === "**") {
      found = found.flatMap((above) => foldersBelow(tree, above));
      continue;
    }
    const source = part
      .replace(/[.+?^$()|[\]\\]/g, "\\$&")
      .replaceAll("*", ".*")
      .replace(/\{([^}]*)\}/g, (_, choices: string) => `(?:${choices.replaceAll(",", "|")})`)
      .replace(/[{}]/g, "\\$&");
    const matching = (above: string): readonly string[] =>
      /[*{]/.test(part) ? tree.namesIn(above).filter((name) => new RegExp(`^${source}$`).test(name)) : [part];
    found = found.flatMap((above) => matching(above).map((name) => locationIn(above, name)));
  }
  return found;
}

/** The packages that a project file lists, with its `.local` file. Throws `SourceError` if one cannot be read. */
export function listedFolders(tree: FileTree, file: string): PackageListing[] {
  const [own, local] = [file, `${file}.local`].map((each) =>
    tree.isFile(each) ? tree.remember(each, () => patternsIn(tree, each)) : [],
  );
  return [...(own.length > 0 ? own : [{ text: ".", isOptional: true }]), ...local].flatMap(
    ({ text, isOptional }) =>
      expand(tree, folderOf(file), text).map((location) => ({
        folder: location.endsWith(".cabal") ? folderOf(location) : location,
        requiredBy: isOptional || /[*{]|:\/\/|\.tar\.gz$/.test(text) ? undefined : file,
      })),
  );
}
