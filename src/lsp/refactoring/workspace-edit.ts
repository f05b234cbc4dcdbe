import {
  MessageType,
  type ResourceOperationKind,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { ProjectChange } from "../../change/project.js";
import { textEdits } from "../../edit/text/text-edits.js";
import { requireWithinProject } from "../../node/project-bounds.js";
import type { FileChange } from "../../project/changed-tree.js";
import { refusal } from "../errors.js";
import { sentenceOf, type Session } from "../session.js";

type Step = NonNullable<WorkspaceEdit["documentChanges"]>[number];

const MOST_WARNINGS = 5;

/** No edit reaches past the last line end, since Neovim has no such position and would add an empty line. */
function editsBetween(before: string, after: string): TextEdit[] {
  const end = ["\r\n", "\n"].find((each) => before.endsWith(each) || after.endsWith(each));
  const isShared = end !== undefined && before.endsWith(end) && after.endsWith(end);
  return isShared
    ? textEdits(before.slice(0, -end.length), after.slice(0, -end.length))
    : textEdits(before, after);
}

function stepsOf({ workspace, abilities }: Session, change: FileChange): Step[] {
  const { model, buffers } = workspace;
  const { tree } = model.files;
  const location = tree.locate(change.path);
  const uri = buffers.uriOf(location);
  const edit = (at: string, before: string, after: string): Step[] => {
    const lines = workspace.linesOf({ location: at, text: before });
    const edits = editsBetween(before, after).map(({ range: { start, end }, newText }) => ({
      range: { start: lines.encoded(start), end: lines.encoded(end) },
      newText,
    }));
    const textDocument = { uri: buffers.uriOf(at), version: buffers.at(at)?.version ?? null };
    return edits.length > 0 ? [{ textDocument, edits }] : [];
  };
  // The user has chosen to open a buffer, wherever it leads.
  if (!buffers.at(location)) requireWithinProject(model, change.path);
  if (change.kind === "edit") return edit(location, tree.read(location), change.text);
  const operation: ResourceOperationKind = change.kind === "move" ? "rename" : change.kind;
  if (!abilities.takesDocumentChanges || !abilities.fileOperations.includes(operation))
    throw refusal(
      `${change.path}: this editor does not let a server ${operation} files; the \`exactprint\` command can`,
    );
  if (change.kind === "delete") return [{ kind: "delete", uri }];
  if (change.kind !== "move") {
    const text = abilities.endsLastLine ? change.text.replace(/\r?\n$/, "") : change.text;
    return [{ kind: "create", uri }, ...edit(location, "", text)];
  }
  const from = tree.locate(change.from);
  return [
    ...edit(from, tree.read(from), change.text),
    { kind: "rename", oldUri: buffers.uriOf(from), newUri: uri },
  ];
}

/** A change as the smallest edits that make it. Its warnings are shown at once. */
export function workspaceEditOf(session: Session, { changes, warnings }: ProjectChange): WorkspaceEdit {
  const steps = changes.flatMap((change) => stepsOf(session, change));
  const more = warnings.length > MOST_WARNINGS ? [`and ${warnings.length - MOST_WARNINGS} more`] : [];
  const shown = [...warnings.slice(0, MOST_WARNINGS).map(sentenceOf), ...more];
  if (shown.length > 0) session.show(MessageType.Warning, shown.join("\n"));
  if (session.abilities.takesDocumentChanges) return { documentChanges: steps };
  const edits = steps.flatMap((step): [string, TextEdit[]][] =>
    "edits" in step ? [[step.textDocument.uri, step.edits as TextEdit[]]] : [],
  );
  return { changes: Object.fromEntries(edits) };
}

/** Has the editor make an edit. Rejects if it does not. */
export async function applyEdit(
  { connection, abilities }: Session,
  label: string,
  edit: WorkspaceEdit,
): Promise<void> {
  if (!abilities.appliesEdits)
    throw refusal("this editor does not let a server make edits; the `exactprint` command can");
  const outcome = await connection.workspace.applyEdit({ label, edit });
  if (outcome?.applied === false)
    throw refusal(
      `the editor did not make the edit${outcome.failureReason ? `: ${outcome.failureReason}` : ""}`,
    );
}
