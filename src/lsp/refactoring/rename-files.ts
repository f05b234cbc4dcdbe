// When the editor renames a file or a folder, the modules in it follow.

import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type RenameFilesParams,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { Project, type ProjectChange } from "../../change/project.js";
import { ChangedTree, type FileChange } from "../../project/changed-tree.js";
import type { ProjectFile } from "../../project/file.js";
import { HASKELL_ENDING, locationIn, wayDown } from "../../project/locations.js";
import { renameModule } from "../../refactor/rename-module/index.js";
import type { Model } from "../../semantics/model.js";
import { fileError, SourceError } from "../../syntax/errors.js";
import { isModuleName } from "../../syntax/names.js";
import { refusal, requireParameter } from "../errors.js";
import { sentenceOf, type Session } from "../session.js";
import { fileLocationOf } from "../workspace/buffers.js";
import { applyEdit, workspaceEditOf } from "./workspace-edit.js";

/** From old locations to new ones. */
type Moves = ReadonlyMap<string, string>;

function renamesOf({ workspace }: Session, { files }: RenameFilesParams): [from: string, to: string][] {
  requireParameter(Array.isArray(files), "a list of `files`");
  return files.flatMap((each): [string, string][] => {
    const [from, to] = [workspace.locationOf(each?.oldUri), fileLocationOf(each?.newUri)];
    return from && to ? [[from, to]] : [];
  });
}

/** Where each module goes that is, or lies in, one of the things renamed. */
function movesOf({ files }: Model, renames: readonly (readonly [string, string])[]): Moves {
  const moves = new Map<string, string>();
  for (const [from, to] of renames) {
    for (const { location } of files.given) {
      const below = location === from ? "" : wayDown(from, location);
      if (below !== undefined) moves.set(location, locationIn(to, below));
    }
  }
  return moves;
}

/** Undefined where the path does not give the name, as for `Main`, or where the name stays as it is. */
function newNameOf(file: ProjectFile, to: string): string | undefined {
  const way = `/${file.moduleName.replaceAll(".", "/")}`;
  const unit = to.replace(HASKELL_ENDING, "");
  if (file.isBoot || file.moduleName === "Main" || !file.unit.endsWith(way) || unit === to) return undefined;
  const name = wayDown(file.sourceFolder, unit)?.replaceAll("/", ".");
  if (name !== undefined && isModuleName(name)) return name === file.moduleName ? undefined : name;
  if (unit.endsWith(way)) return undefined;
  throw fileError(
    file.path,
    `${file.moduleName} keeps its name, as the new path gives none in its source folder`,
  );
}

/** A module that keeps its name may leave the place at which its package looks for it. */
function staleListing({ files: { packages, tree } }: Model, file: ProjectFile, to: string): SourceError[] {
  const { owner } = file;
  if (!owner?.listsFile || !HASKELL_ENDING.test(file.path)) return [];
  const later = packages.ownerOf(to);
  if (later?.listsFile && later.component === owner.component) return [];
  return [
    fileError(
      tree.pathOf(owner.package.file),
      `this file leads to ${file.path}, and has to be changed by hand to find ${tree.pathOf(to)}`,
    ),
  ];
}

/** The change that renames the modules, in terms of the files as `start` has them. It leaves `moves` to the editor. */
function renameModules({ workspace }: Session, start: Model, moves: Moves): ProjectChange {
  const { tree } = start.files;
  const warnings: SourceError[] = [];
  /** By the location that each had at the start. */
  const changed = new Map<string, { location: string; text: string }>();
  const asChanges = (staying: Moves): FileChange[] =>
    Array.from(changed, ([from, { location, text }]): FileChange => {
      const path = tree.pathOf(from);
      return location === from || staying.has(from)
        ? { kind: "edit", path, text }
        : { kind: "move", from: path, path: tree.pathOf(location), text };
    });
  for (const [from, to] of moves) {
    const name = newNameOf(start.files.at(from) as ProjectFile, to);
    if (!name) {
      warnings.push(...staleListing(start, start.files.at(from) as ProjectFile, to));
      continue;
    }
    const places = [...moves.keys(), ...Array.from(changed.values(), ({ location }) => location)];
    const model =
      changed.size === 0 ? start : workspace.modelOf(new ChangedTree(tree, asChanges(new Map())), places);
    const step = renameModule(new Project(model), tree.pathOf(from), name);
    warnings.push(...step.warnings);
    for (const change of step.changes.filter((each) => each.kind !== "delete")) {
      const before = tree.locate(change.kind === "move" ? change.from : change.path);
      const first = [...changed].find(([, { location }]) => location === before)?.[0] ?? before;
      changed.set(first, { location: tree.locate(change.path), text: change.text });
    }
  }
  return { changes: asChanges(moves), warnings };
}

/** The editor renames the file in any case, so a refusal is a message and no error. */
function orExplained(session: Session, work: () => WorkspaceEdit | null): WorkspaceEdit | null {
  try {
    return work();
  } catch (error) {
    const isRefusal = error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed;
    if (!isRefusal && !(error instanceof SourceError)) throw error;
    const reason = error instanceof SourceError ? sentenceOf(error) : error.message;
    session.show(MessageType.Warning, `the module was not renamed: ${reason}`);
    return null;
  }
}

export function willRenameFiles(session: Session, params: RenameFilesParams): WorkspaceEdit | null {
  const model = session.workspace.checkedModel();
  return orExplained(session, () => {
    const change = renameModules(session, model, movesOf(model, renamesOf(session, params)));
    const edit = workspaceEditOf(session, change);
    return change.changes.length > 0 ? edit : null;
  });
}

/** For an editor that tells only afterwards, the files are first thought back to where they were. */
export async function didRenameFiles(session: Session, params: RenameFilesParams): Promise<void> {
  const { workspace, abilities } = session;
  workspace.suspectDisk();
  if (abilities.asksBeforeRenaming) return;
  const now = workspace.checkedModel();
  const { tree } = now.files;
  const undone = renamesOf(session, params).map(([from, to]) => [to, from] as const);
  const moves = new Map(Array.from(movesOf(now, undone), ([to, from]) => [from, to]));
  const edit = orExplained(session, () => {
    const back = Array.from(moves, ([path, from]): FileChange => ({
      kind: "move",
      from,
      path,
      text: tree.read(from),
    }));
    const before = workspace.modelOf(new ChangedTree(tree, back), [...moves.keys()]);
    const { changes, warnings } = renameModules(session, before, moves);
    const moved = changes.map((each) => ({ ...each, path: moves.get(tree.locate(each.path)) ?? each.path }));
    if (moved.length > 0 && !abilities.appliesEdits)
      throw refusal("this editor does not let a server make edits; `exactprint rename-module` can");
    const result = workspaceEditOf(session, { changes: moved, warnings });
    return moved.length > 0 ? result : null;
  });
  if (edit) await applyEdit(session, "Rename module", edit);
}
