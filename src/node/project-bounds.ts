// A refactoring writes only within its project, wherever symbolic links may lead.

import { folderOf, wayDown } from "../project/locations.js";
import type { Model } from "../semantics/model.js";
import { remembered } from "../syntax/collections.js";
import { fileError } from "../syntax/errors.js";
import { pathBelow, realPath } from "./paths.js";

const rootsOf = new WeakMap<
  Model,
  { readonly written: readonly string[]; readonly real: readonly string[] }
>();

/** The folders of the project and package files above the given modules, and those modules' source folders. */
function roots({ files: { given, packages } }: Model): string[] {
  const folders = new Set(given.map(({ location }) => folderOf(location)));
  const found = [
    ...given.map((file) => file.sourceFolder),
    ...[...folders].flatMap((folder) => packages.rootAbove(folder) ?? []),
  ];
  const listed = [...new Set(found)].flatMap((root) => packages.listedIn(root).map(({ folder }) => folder));
  return [...new Set([...found, ...listed])];
}

/** Throws `SourceError` if a path within the project leads out of it by a link. */
export function requireWithinProject(model: Model, path: string): void {
  const { written, real } = remembered(rootsOf, model, () => {
    const found = roots(model);
    return { written: found, real: found.map(realPath) };
  });
  const location = model.files.tree.locate(path);
  const target = realPath(location);
  if (written.some((root) => wayDown(root, location)) && !real.some((root) => pathBelow(root, target)))
    throw fileError(path, `this leads to ${target}, which is outside the project`);
}
