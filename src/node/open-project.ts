import { Project } from "../change/project.js";
import type { FileChange } from "../project/changed-tree.js";
import { ProjectFiles } from "../project/files.js";
import type { ProjectSource } from "../project/source.js";
import { Model } from "../semantics/model.js";
import type { ParseOptions } from "../syntax/options.js";
import { DiskTree } from "./disk-tree.js";
import { findHaskellFiles, haskellFilesIn } from "./find-files.js";
import { requireWithinProject } from "./project-bounds.js";
import { writeFiles } from "./writer/index.js";
import type { FileWrite } from "./writer/steps.js";

/** Settings of `openProject`. */
export interface OpenProjectOptions {
  /** Folders or files with the source of dependencies, to be read and never changed. */
  readonly libraries?: readonly string[];
  /** For every module, after those of its package. */
  readonly parseOptions?: ParseOptions;
}

/** The project around some files on disk. */
export function projectOnDisk(
  tree: DiskTree,
  files: readonly string[],
  { libraries = [], parseOptions }: OpenProjectOptions,
): Project {
  const sourceAt = (path: string, options?: ParseOptions): ProjectSource => ({
    path,
    options,
    get text() {
      return tree.source(path).text;
    },
  });
  const settings = {
    options: parseOptions,
    libraries: () => haskellFilesIn(libraries).map((path) => sourceAt(path)),
  };
  return new Project(
    new Model(
      new ProjectFiles(
        tree,
        files.map((path) => sourceAt(path, parseOptions)),
        settings,
      ),
    ),
  );
}

/**
 * Opens the modules that files, folders and globs name, within the packages around them. Each file is read
 * once, so open the project again to see later changes. Rejects with `SourceError` for a path that names nothing.
 */
export async function openProject(
  paths: readonly string[],
  options: OpenProjectOptions = {},
): Promise<Project> {
  await findHaskellFiles(options.libraries ?? []);
  return projectOnDisk(new DiskTree(), await findHaskellFiles(paths), options);
}

/** A change, with the file as the project read it. Throws `SourceError` if a link would take it out of the project. */
export function fileWriteOf(project: Project, change: FileChange): FileWrite {
  const { tree } = project.model.files;
  if (!(tree instanceof DiskTree)) throw new TypeError("this project is not on disk");
  requireWithinProject(project.model, change.path);
  if (change.kind === "move") requireWithinProject(project.model, change.from);
  if (change.kind === "create")
    return { kind: "create", source: { path: change.path, text: "", encoding: "utf-8" }, text: change.text };
  if (change.kind === "move")
    return { kind: "move", source: tree.source(change.from), destination: change.path, text: change.text };
  const source = tree.source(change.path);
  return change.kind === "delete" ? { kind: "delete", source, text: "" } : { source, text: change.text };
}

/**
 * Carries out a change to a project from `openProject`: all of it or, throwing `SourceError`, none. It writes
 * as `writeSources` does, and puts no file where one exists.
 */
export function writeChanges(project: Project, changes: readonly FileChange[]): void {
  writeFiles(changes.map((change) => fileWriteOf(project, change)));
}
