// What the project's files list and the disk lacks, as in a sparse checkout.

import { groupBy } from "../../syntax/collections.js";
import { fileError, type SourceError } from "../../syntax/errors.js";
import { isModuleName } from "../../syntax/names.js";
import type { FileTree } from "../file-tree.js";
import { folderOf, HASKELL_ENDING, lastNameOf, locationIn, wayDown } from "../locations.js";
import { type Package, valuesOf } from "./description.js";
import type { Packages } from "./index.js";
import { MODULE_FIELDS, sourceFoldersOf } from "./ownership.js";

/** Cabal makes these itself. */
const AUTOMATIC = /^(?:Paths|PackageInfo|Build)_/;

function absentModules(tree: FileTree, owning: Package): string[] {
  // A set-up script of its own may generate any module.
  if (/^build-type:\s*(?:Custom|Hooks|Configure)|^custom-setup/im.test(tree.read(owning.file))) return [];
  return owning.components.flatMap((component) => {
    const { settings } = component;
    const generated = valuesOf(settings, "autogen-modules", "virtual-modules");
    const folders = sourceFoldersOf(owning, component);
    // The source of a module may have any ending, since a preprocessor may read it.
    const isThere = (way: string): boolean =>
      folders.some((folder) => {
        const stem = locationIn(folder, way);
        return tree.namesIn(folderOf(stem)).some((name) => name.startsWith(`${lastNameOf(stem)}.`));
      });
    const always = settings.filter(({ branches }) => branches.length === 0);
    const modules = valuesOf(always, ...MODULE_FIELDS).filter(
      (module) => isModuleName(module) && !AUTOMATIC.test(module) && !generated.includes(module),
    );
    const mains = valuesOf(always, "main-is").filter((main) => HASKELL_ENDING.test(main));
    return [
      ...modules.filter((module) => !isThere(module.replaceAll(".", "/"))),
      ...mains.filter((main) => !isThere(main.replace(HASKELL_ENDING, ""))),
    ];
  });
}

/** A fault for each project or package file in a root that lists something absent. */
export function absentFrom(packages: Packages, root: string): SourceError[] {
  const { tree } = packages;
  const faultIn = (file: string, names: readonly string[]): SourceError[] => {
    if (names.length === 0) return [];
    const text = tree.read(file);
    const more = names.length > 3 ? ` and ${names.length - 3} more` : "";
    const reason = `${names.slice(0, 3).join(", ")}${more} ${names.length > 1 ? "are" : "is"} listed here but absent, so what that code uses is not known`;
    // A description may name it too.
    const lists = Math.max(text.search(/^\s*(?:\w+-modules|main-is|packages)\s*:/im), 0);
    return [fileError(tree.pathOf(file), reason, text, Math.max(text.indexOf(names[0], lists), 0))];
  };
  const listings = packages
    .listingsIn(root)
    .filter(({ folder, requiredBy }) => requiredBy && packages.filesIn(folder).length === 0);
  const built = packages.listedIn(root);
  return [
    ...[...groupBy(listings, ({ requiredBy }) => requiredBy as string)].flatMap(([file, absent]) =>
      faultIn(
        file,
        absent.map(({ folder }) => wayDown(root, folder) ?? tree.pathOf(folder)),
      ),
    ),
    ...(built.length > 0 ? built : packages.in(root)).flatMap((owning) =>
      faultIn(owning.file, [...new Set(absentModules(tree, owning))]),
    ),
  ];
}
