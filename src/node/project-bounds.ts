// A refactoring writes only within its project, wherever symbolic links may lead.

import { realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { folderOf } from "../project/locations.js";
import type { Model } from "../semantics/model.js";
import { remembered } from "../syntax/collections.js";
import { fileError } from "../syntax/errors.js";
import { foldersUpFrom, pathBelow, statIfPresent } from "./paths.js";

/** Where a path leads, whether or not its last parts exist. */
function realPath(path: string): string {
  const whole = resolve(path);
  const present = [...foldersUpFrom(whole)].find((each) => statIfPresent(each)) ?? whole;
  return join(realpathSync.native(present), relative(present, whole));
}

const rootsOf = new WeakMap<Model, readonly string[]>();

/** The folders of the project and package files above the given modules, and those modules' source folders. */
function roots({ files: { given, packages } }: Model): string[] {
  const folders = new Set(given.map(({ location }) => folderOf(location)));
  const found = [
    ...given.map((file) => file.sourceFolder),
    ...[...folders].flatMap((folder) => packages.rootAbove(folder) ?? []),
  ];
  const listed = [...new Set(found)].flatMap((root) => packages.listedIn(root).map(({ folder }) => folder));
  return [...new Set([...found, ...listed])].map(realPath);
}

/** Throws `SourceError` if writing to a path would change something outside the project. */
export function requireWithinProject(model: Model, path: string): void {
  const real = realPath(model.files.tree.locate(path));
  if (!remembered(rootsOf, model, () => roots(model)).some((root) => pathBelow(root, real)))
    throw fileError(path, `this leads to ${real}, which is outside the project`);
}
