import { isModuleName } from "../../syntax/names.js";
import type { FileTree } from "../file-tree.js";
import { HASKELL_ENDING, locationIn, MODULE_ENDINGS } from "../locations.js";
import { type Package, valuesOf } from "./description.js";
import { MODULE_FIELDS, sourceFolderSettings } from "./ownership.js";

/** No module's name has more parts, but a link to a folder above would give them without end. */
const MAX_DEPTH = 16;

/** The modules that hpack finds for itself: all whose paths are module names. */
function modulesBelow(tree: FileTree, folder: string, depth = 0): string[] {
  return (depth < MAX_DEPTH ? tree.namesIn(folder) : []).flatMap((name) => {
    const stem = name.replace(HASKELL_ENDING, "");
    if (!isModuleName(stem)) return [];
    if (stem !== name) return stem;
    return modulesBelow(tree, locationIn(folder, name), depth + 1).map((module) => `${name}.${module}`);
  });
}

/** The locations of the sources that a package names, under any condition. */
export function listedFiles(tree: FileTree, { folder, components }: Package): string[] {
  return components.flatMap((component) => {
    const { settings, exposesUnlisted } = component;
    const folders = valuesOf(sourceFolderSettings(component), "hs-source-dirs", "hs-source-dir");
    return folders.flatMap((name) => {
      const base = locationIn(folder, name);
      const mains = valuesOf(settings, "main-is");
      const modules = [
        ...valuesOf(settings, ...MODULE_FIELDS),
        ...mains.filter((main) => isModuleName(main)),
        ...(exposesUnlisted ? modulesBelow(tree, base) : []),
      ];
      const present = (locations: string[]): string[] => locations.filter((each) => tree.isFile(each));
      return [
        ...present(mains.filter((main) => HASKELL_ENDING.test(main)).map((main) => locationIn(base, main))),
        ...modules.flatMap((module) => {
          const stem = locationIn(base, module.replaceAll(".", "/"));
          const [source = []] = present(MODULE_ENDINGS.map((ending) => `${stem}.${ending}`));
          return present([`${stem}.hs-boot`, `${stem}.lhs-boot`]).concat(source);
        }),
      ];
    });
  });
}
