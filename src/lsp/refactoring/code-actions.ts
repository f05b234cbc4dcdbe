// An action's edit is worked out only when it is chosen: by `codeAction/resolve`, or else by a command.

import {
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type ExecuteCommandParams,
  LSPErrorCodes,
  MessageType,
  type Range,
  ResponseError,
  ShowMessageRequest,
  type ShowMessageRequestParams,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { Project } from "../../change/project.js";
import { listOf } from "../abilities.js";
import { Caret } from "../cursor.js";
import { refusal, requireParameter } from "../errors.js";
import type { Session } from "../session.js";
import { fieldOf } from "../transport/messages.js";
import type { EditorAction, ActionPlace } from "./actions/action.js";
import { expandDeriving } from "./actions/derive.js";
import { extractCode } from "./actions/extract.js";
import { importName, organiseImports, removeUnusedImports } from "./actions/imports.js";
import { inlineName } from "./actions/inline.js";
import { move } from "./actions/move.js";
import { applyEdit, workspaceEditOf } from "./workspace-edit.js";

export const APPLY_COMMAND = "exactprint.apply";

const ACTIONS: ReadonlyMap<string, EditorAction> = new Map([
  ["import", importName],
  ["remove-unused-imports", removeUnusedImports],
  ["extract", extractCode],
  ["inline", inlineName],
  ["move", move],
  ["derive", expandDeriving],
  ["organise-imports", organiseImports],
]);

/** An action as it was offered: the `data` of a code action, and the argument of the command. */
interface Order {
  readonly action: string;
  readonly uri: string;
  readonly range: Range;
  /** That of the buffer when the action was offered. */
  readonly version?: number;
  readonly choice?: string;
}

function siteOf(session: Session, uri: string, range: Range): ActionPlace | undefined {
  const file = session.fileOf({ uri });
  if (!file || !session.workspace.model.files.given.includes(file)) return undefined;
  const { startOffset, endOffset } = session.workspace.linesOf(file).offsetsOf(range);
  return {
    session,
    cursor: new Caret(session, file, startOffset),
    selection: file.spanOf(startOffset, endOffset),
  };
}

export function codeActions(
  session: Session,
  { textDocument, range, context }: CodeActionParams,
): (Command | CodeAction)[] {
  const site = siteOf(session, textDocument?.uri, range);
  if (!site) return [];
  const { takesActions, resolvesEdits } = session.abilities;
  const { uri } = textDocument;
  const version = session.workspace.buffers.named(uri)?.version;
  const only = listOf(context?.only);
  const isWanted = ({ kind }: EditorAction): boolean =>
    only.length === 0 || only.some((each) => each === "" || `${kind}.`.startsWith(`${each}.`));
  return [...ACTIONS].flatMap(([name, action]) =>
    (isWanted(action) ? action.offers(site, listOf(context?.diagnostics)) : []).map((offer) => {
      const { title, choice, asks, diagnostics } = offer;
      const order: Order = { action: name, uri, range, version, choice };
      const command = { title, command: APPLY_COMMAND, arguments: [order] };
      if (!takesActions) return command;
      return {
        title,
        kind: action.kind,
        diagnostics,
        ...(resolvesEdits && !asks ? { data: order } : { command }),
      };
    }),
  );
}

function readOrder(order: unknown): [Order, EditorAction] {
  const [name, choice] = [fieldOf(order, "action"), fieldOf(order, "choice")];
  const action = ACTIONS.get(String(name));
  requireParameter(action !== undefined, `an \`action\` among ${[...ACTIONS.keys()].join(", ")}`);
  requireParameter(choice === undefined || typeof choice === "string", "a text as its `choice`");
  return [order as Order, action as EditorAction];
}

function siteOfOrder(session: Session, { uri, range, version }: Order): ActionPlace {
  if (version !== undefined && version !== session.workspace.buffers.named(uri)?.version)
    throw refusal("the file has changed since this action was offered; ask for it again");
  const site = siteOf(session, uri, range);
  if (!site) throw refusal("this is not a Haskell file of the project");
  return site;
}

function editFor(session: Session, [order, action]: [Order, EditorAction]): WorkspaceEdit {
  const project = new Project(session.workspace.checkedModel());
  return workspaceEditOf(session, action.perform(siteOfOrder(session, order), project, order.choice));
}

/** Some editors drop the error of an action without a word, so a refusal is sent as a message too. */
async function showingRefusal<Result>(
  session: Session,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed)
      session.show(MessageType.Error, error.message);
    throw error;
  }
}

export async function resolveAction(
  session: Session,
  action: CodeAction,
  token: CancellationToken,
): Promise<CodeAction> {
  // Some editors resolve every action, even one that is a command.
  if (action.command && action.data === undefined) return action;
  return {
    ...action,
    edit: await showingRefusal(session, () => session.handler(editFor)(readOrder(action.data), token)),
  };
}

export function executeCommand(
  session: Session,
  params: ExecuteCommandParams,
  token: CancellationToken,
): Promise<null> {
  requireParameter(params.command === APPLY_COMMAND, `the command ${APPLY_COMMAND}`);
  const [order, action] = readOrder(listOf(params.arguments)[0]);
  return showingRefusal(session, async () => {
    let { choice } = order;
    if (choice === undefined && action.choices) {
      const choices = session.handler(() => action.choices?.(siteOfOrder(session, order)) ?? [])(
        order,
        token,
      );
      const question: ShowMessageRequestParams = {
        type: MessageType.Info,
        message: "Where to?",
        actions: choices.map((title) => ({ title })),
      };
      choice = (await session.connection.sendRequest(ShowMessageRequest.type, question))?.title;
      if (choice === undefined) return null;
    }
    await applyEdit(session, order.action, session.handler(editFor)([{ ...order, choice }, action], token));
    return null;
  });
}
