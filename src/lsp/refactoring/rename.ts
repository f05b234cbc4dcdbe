import type { PrepareRenameParams, Range, RenameParams, WorkspaceEdit } from "vscode-languageserver/node";
import { Project } from "../../change/project.js";
import type { ProjectFile } from "../../project/file.js";
import { renameModule } from "../../refactor/rename-module/index.js";
import { rename as renameName } from "../../refactor/rename/index.js";
import { aliasAt, implicitParameterAt } from "../../refactor/rename/qualifiers-and-parameters.js";
import { readName } from "../../syntax/names.js";
import type { Caret } from "../../types/search/caret.js";
import { findTarget } from "../../types/search/target.js";
import { refusal, requireParameter } from "../errors.js";
import type { TextOffsets } from "../lines.js";
import type { Session } from "../session.js";
import { workspaceEditOf } from "./workspace-edit.js";

/** The file of the module whose own name is at the cursor. An alias is renamed as other names are. */
function moduleAt({ workspace }: Session, cursor: Caret): ProjectFile | undefined {
  const found = cursor.module();
  if (!found || aliasAt(workspace.model, cursor.place)) return undefined;
  const file = found.modules.at(0)?.file;
  if (!file || file.isLibrary) throw refusal(`${found.node.name} is not a module of this project`);
  return file;
}

/** Without its qualifier, parentheses or backticks. Throws if it is nothing that can be renamed. */
function renamedPart(session: Session, cursor: Caret): TextOffsets | undefined {
  const { model } = session.workspace;
  const { file, place } = cursor;
  const module = cursor.module();
  if (module) {
    moduleAt(session, cursor);
    return module.node.span;
  }
  const name = cursor.nameInCode();
  if (!name) return undefined;
  const written = file.text.slice(name.startOffset, name.endOffset);
  const part = (word: string, at: number): TextOffsets => ({
    startOffset: name.startOffset + at,
    endOffset: name.startOffset + at + word.length,
  });
  const parameter = implicitParameterAt(model, place);
  if (parameter) return part(parameter, 1);
  const isOurs = name.definitions.some((each) => each.file && !each.file.isLibrary);
  const isOnQualifier = cursor.offset < name.startOffset + written.lastIndexOf(name.name);
  const alias = !isOurs && isOnQualifier ? aliasAt(model, place)?.[0] : undefined;
  if (alias) return part(alias, written.indexOf(alias));
  const [foreign] = isOurs ? [] : name.definitions;
  if (foreign)
    throw refusal(`\`${name.name}\` is defined in ${foreign.module}, which is outside this project`);
  findTarget(model, place);
  return part(name.name, Math.max(written.lastIndexOf(name.name), 0));
}

export function prepareRename(
  session: Session,
  params: PrepareRenameParams,
): { range: Range; placeholder: string } | null {
  const cursor = session.caretAt(params);
  const part = cursor && renamedPart(session, cursor);
  if (!cursor || !part) return null;
  const placeholder = cursor.file.text.slice(part.startOffset, part.endOffset);
  return { range: session.workspace.linesOf(cursor.file).rangeOf(part), placeholder };
}

export function rename(session: Session, params: RenameParams): WorkspaceEdit {
  requireParameter(typeof params.newName === "string", "a `newName`");
  const model = session.workspace.checkedModel();
  const cursor = session.caretAt(params);
  if (!cursor) throw refusal("this is not a Haskell file");
  const newName = params.newName.trim();
  const module = moduleAt(session, cursor);
  if (module) return workspaceEditOf(session, renameModule(new Project(model), module.path, newName));
  renamedPart(session, cursor);
  // An editor that does not prepare offers the whole word, qualifier and all.
  const { name, qualifier } = readName(newName);
  const keepsQualifier = qualifier && cursor.nameInCode()?.uses.at(0)?.qualifier === qualifier;
  return workspaceEditOf(
    session,
    renameName(new Project(model), cursor.place, keepsQualifier ? name : newName),
  );
}
