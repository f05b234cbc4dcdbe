// cabal.project and stack.yaml, which say what packages are built together.

import type { FileTree } from "../file-tree.js";
import { folderOf, lastNameOf, locationIn } from "../locations.js";
import { type CabalItem, parseCabalItems } from "./cabal-syntax.js";
import { list, mapping, readYaml } from "./yaml.js";

export const PROJECT_FILES: readonly string[] = ["cabal.project", "stack.yaml"];

function patternsIn(tree: FileTree, file: string, importers: readonly string[] = []): string[] {
  if (lastNameOf(file) === "stack.yaml") {
    const { packages = "." } = mapping(readYaml(tree, file));
    return list(packages).filter((entry) => typeof entry === "string");
  }
  const fields = (items: readonly CabalItem[]): CabalItem[] =>
    items.flatMap((item) =>
      !item.items ? item : /^(if|elif|else)$/.test(item.name) ? fields(item.items) : [],
    );
  return fields(parseCabalItems(tree.read(file))).flatMap(({ name, text }) => {
    if (name === "packages" || name === "optional-packages")
      return (text.match(/"[^"]*"|(?:\{[^}]*\}|[^\s,])+/g) ?? []).map((entry) => entry.replaceAll('"', ""));
    const imported = name === "import" && locationIn(folderOf(file), text.trim());
    const isNew = imported && tree.isFile(imported) && !importers.includes(imported);
    return isNew ? patternsIn(tree, imported, [...importers, file]) : [];
  });
}

/** The locations that a path with `*` and `{a,b}` stands for. */
function expand(tree: FileTree, folder: string, pattern: string): string[] {
  const [root, ...parts] = locationIn(folder, pattern).split("/");
  let found = [`${root}/`];
  for (const part of parts) {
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

/** The folders of the packages that a project file lists. Throws `SourceError` if it cannot be read. */
export function listedFolders(tree: FileTree, file: string): string[] {
  const patterns = tree.remember(file, () => patternsIn(tree, file));
  const folders = (patterns.length > 0 ? patterns : ["."])
    .flatMap((pattern) => expand(tree, folderOf(file), pattern))
    .map((location) => (location.endsWith(".cabal") ? folderOf(location) : location));
  return [...new Set(folders)];
}
