// The packages of a project, and the files in them that we cannot parse.

import type { ProjectFile } from "../project/file.js";
import { folderOf, locationIn } from "../project/locations.js";
import { type Place, PREPROCESSED_ENDINGS } from "../project/module-finder.js";
import type { Package } from "../project/packages/description.js";
import { listedFiles } from "../project/packages/listed-files.js";
import { sourceFoldersOf } from "../project/packages/ownership.js";
import { importedModuleNames } from "../project/text-search.js";
import { isModuleName } from "../syntax/names.js";
import type { Model } from "./model.js";

/** The packages of a project, whether or not they have a module of their own. */
export function packagesOf({ files: { all, packages } }: Model): Package[] {
  const folders = new Set(
    [...new Set(all.map(({ location }) => folderOf(location)))].flatMap(
      (folder) => packages.folderAbove(`${folder}/_`) ?? [],
    ),
  );
  const listed = [...folders].flatMap((folder) => packages.listedIn(packages.rootAbove(folder) ?? folder));
  return [...new Set([...[...folders].flatMap((folder) => packages.in(folder)), ...listed])];
}

/** The inputs of c2hs and cpphs in the project's source folders. They hold Haskell that we cannot parse. */
export function preprocessorInputs(model: Model): { readonly path: string; readonly text: string }[] {
  const { tree, all } = model.files;
  const roots = [
    ...packagesOf(model).flatMap((owning) =>
      owning.components.flatMap((each) => sourceFoldersOf(owning, each)),
    ),
    ...all.map((file) => file.sourceFolder),
  ];
  const folders = new Set(roots);
  const found: string[] = [];
  for (const folder of folders) {
    for (const name of tree.namesIn(folder)) {
      const [stem, ending] = name.split(".");
      if (ending === undefined && isModuleName(stem)) folders.add(locationIn(folder, name));
      else if (isModuleName(stem) && PREPROCESSED_ENDINGS.includes(ending))
        found.push(locationIn(folder, name));
    }
  }
  return found
    .filter((location) => tree.isFile(location))
    .map((location) => ({ path: tree.pathOf(location), text: tree.read(location) }));
}

/** The modules that a component compiles: those that it lists, and all that they import from its own folders. */
export function modulesCompiledBy(model: Model, place: Place): Set<ProjectFile> {
  const { files, finder } = model;
  const { package: owning, component } = place;
  const listed = listedFiles(files.tree, { ...owning, components: [component] });
  const compiled = new Set(listed.flatMap((location) => files.at(files.packages.followed(location)) ?? []));
  for (const file of compiled) {
    const requests = model.isSummarized(file)
      ? model.summariesOf(file).flatMap(({ imports }) => imports)
      : importedModuleNames(file.text).map((module) => ({ module }));
    for (const request of requests)
      for (const found of finder.inComponent(place, request.module)?.files ?? []) compiled.add(found);
  }
  return compiled;
}

/** Every component that has a file in one of its source folders, be it through a link. */
export function placesAround(model: Model, file: ProjectFile): Place[] {
  const { packages } = model.files;
  return packagesOf(model).flatMap((owning) =>
    owning.components
      .filter((component) =>
        sourceFoldersOf(owning, component).some((folder) => packages.followed(folder) === file.sourceFolder),
      )
      .map((component) => ({ package: owning, component })),
  );
}
