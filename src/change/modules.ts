// What the refactorings that create, rename and empty modules have in common.

import type { ProjectFile } from "../project/file.js";
import { locationIn, MODULE_ENDINGS, wayDown } from "../project/locations.js";
import { PREPROCESSED_ENDINGS } from "../project/module-finder.js";
import { importedModuleNames } from "../project/text-search.js";
import type { Model } from "../semantics/model.js";
import { NameError } from "../types/search/target.js";
import { refusalIn } from "../syntax/errors.js";
import { isModuleName } from "../syntax/names.js";

/** Throws `NameError` unless a text can name a module, and so also a file below a source folder. */
export function requireModuleName(text: string): void {
  if (!isModuleName(text))
    throw new NameError(
      `${JSON.stringify(text)} is not a module's name, such as Data.Queue`,
      undefined,
      "request",
    );
}

/** The path for a module in the source folder of another. Throws `SourceError` if the name is taken, other than by the `leaving` files. */
export function pathForNewModule(
  model: Model,
  beside: ProjectFile,
  module: string,
  ending: string,
  leaving: readonly ProjectFile[] = [],
): string {
  const { tree, all, packages } = model.files;
  const rival = all.find(
    (file) =>
      !file.isBoot &&
      !leaving.includes(file) &&
      file.mentions(module) &&
      file.moduleName === module &&
      (file.owner?.component === beside.owner?.component ||
        model.finder.find(beside, { module }).files.includes(file)),
  );
  if (rival) throw refusalIn(rival.path, `there is a module ${module} already`);
  const seesBeside = (file: ProjectFile): boolean =>
    file === beside || model.finder.find(file, { module: beside.moduleName }).files.includes(beside);
  const importer = all.find(
    (file) =>
      file.mentions(module) &&
      importedModuleNames(file.text).includes(module) &&
      seesBeside(file) &&
      !model.finder.find(file, { module }).files.some((each) => leaving.includes(each)),
  );
  if (importer)
    throw refusalIn(
      importer.path,
      `another module ${module} is imported here, which the new one would hide`,
      importer.text,
      importer.text.search(new RegExp(`^>?\\s*import\\b.*${module}`, "m")),
    );
  const stem = locationIn(beside.sourceFolder, module.replaceAll(".", "/"));
  const taken = [...MODULE_ENDINGS, ...PREPROCESSED_ENDINGS]
    .map((each) => `${stem}.${each}`)
    .find((location) => tree.isFile(location));
  if (taken) throw refusalIn(tree.pathOf(taken), "this file exists already");
  const root = packages.rootAbove(beside.sourceFolder) ?? beside.owner?.package.folder;
  if (root && !wayDown(root, stem))
    throw refusalIn(beside.path, `${tree.pathOf(stem)}${ending} would lie outside the project`);
  return tree.pathOf(stem + ending);
}

/** Throws `SourceError` for a file that has to change, and is not among those given. */
export function requireGiven({ files }: Model, file: ProjectFile, why: string): void {
  if (!files.given.includes(file)) throw refusalIn(file.path, `${why}, but is not among the files to change`);
}
