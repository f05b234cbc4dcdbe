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
import { Project, type ProjectChange } from "../../change/project.js";
import type { ActionPlace, EditorAction } from "../../change/refactoring/actions.js";
import { changeOfFiles, changeOfProject, type Refactoring } from "../../change/refactoring/index.js";
import { CATALOGUE } from "../../refactor/catalogue.js";
import { orFault, Refusal, SourceError } from "../../syntax/errors.js";
import { listOf } from "../abilities.js";
import { refusal, requireParameter } from "../errors.js";
import { sentenceOf, type Session } from "../session.js";
import { fieldOf } from "../transport/messages.js";
import { applyEdit, workspaceEditOf } from "./workspace-edit.js";

export const APPLY_COMMAND = "exactprint.apply";

/** The order of the menu. */
export const ACTION_KINDS = [
  "quickfix",
  "refactor.extract",
  "refactor.inline",
  "refactor.move",
  "refactor.rewrite",
  "source.organizeImports",
];

interface ServedAction extends EditorAction<unknown> {
  readonly refactoring: Refactoring<unknown>;
}

const ACTIONS: ReadonlyMap<string, ServedAction> = new Map(
  (await Promise.all(Object.values(CATALOGUE).map(({ load }) => load())))
    .flatMap(({ refactoring }) => refactoring.actions?.map((action) => ({ ...action, refactoring })) ?? [])
    .sort((a, b) => ACTION_KINDS.indexOf(a.kind) - ACTION_KINDS.indexOf(b.kind))
    .map((action) => [action.name, action]),
);

/** An action as it was offered: the `data` of a code action, and the argument of the command. */
interface Order {
  readonly action: string;
  readonly uri: string;
  readonly range: Range;
  /** That of the buffer when the action was offered. */
  readonly version?: number;
  readonly choice?: string;
  /** An editor may add it: the name of what is extracted. */
  readonly name?: string;
}

function siteOf(session: Session, uri: string, range: Range): ActionPlace | undefined {
  const file = session.fileOf({ uri });
  if (!file || !session.workspace.model.files.given.includes(file)) return undefined;
  const { startOffset, endOffset } = session.workspace.linesOf(file).offsetsOf(range);
  return {
    cursor: session.caretIn(file, startOffset),
    model: session.workspace.model,
    namesOf: (each) => session.workspace.namesOf(each),
    canCreateFiles: session.abilities.fileOperations.includes("create"),
    selection: file.spanOf(startOffset, endOffset),
  };
}

export function codeActions(
  session: Session,
  { textDocument, range, context }: CodeActionParams,
): (Command | CodeAction)[] {
  const site = siteOf(session, textDocument?.uri, range);
  if (!site) return [];
  const { takesActions, resolvesEdits, appliesEdits } = session.abilities;
  const { uri } = textDocument;
  const version = session.workspace.buffers.named(uri)?.version;
  const only = listOf(context?.only);
  const isWanted = ({ kind }: ServedAction): boolean =>
    only.length === 0 || only.some((each) => each === "" || `${kind}.`.startsWith(`${each}.`));
  return [...ACTIONS.values()].filter(isWanted).flatMap((action) => {
    const { name, kind, fixes } = action;
    const diagnostics = fixes
      ? listOf(context?.diagnostics).filter((each) => each?.code === fixes)
      : undefined;
    return (diagnostics?.length === 0 ? [] : action.offers(site)).flatMap(
      ({ title, choice, asks }): Command | CodeAction | [] => {
        const order: Order = { action: name, uri, range, version, choice };
        const command = { title, command: APPLY_COMMAND, arguments: [order] };
        if (resolvesEdits && !asks) return { title, kind, diagnostics, data: order };
        if (appliesEdits) return takesActions ? { title, kind, diagnostics, command } : command;
        // This client can only be given the edit at once. An action that would be refused is not offered.
        const change = takesActions && !asks ? orFault(() => changeFor(session, [order, action])) : undefined;
        return change && !(change instanceof SourceError)
          ? { title, kind, diagnostics, edit: workspaceEditOf(session, { ...change, warnings: [] }) }
          : [];
      },
    );
  });
}

function readOrder(order: unknown): [Order, ServedAction] {
  const action = ACTIONS.get(String(fieldOf(order, "action")));
  requireParameter(action !== undefined, `an \`action\` among ${[...ACTIONS.keys()].join(", ")}`);
  for (const field of ["choice", "name"])
    requireParameter(
      ["undefined", "string"].includes(typeof fieldOf(order, field)),
      `a text as its \`${field}\``,
    );
  return [order as Order, action as ServedAction];
}

function siteOfOrder(session: Session, { uri, range, version }: Order): ActionPlace {
  if (version !== undefined && version !== session.workspace.buffers.named(uri)?.version)
    throw refusal("the file has changed since this action was offered; ask for it again");
  const site = siteOf(session, uri, range);
  if (!site) throw refusal("this is not a Haskell file of the project");
  return site;
}

function changeFor(session: Session, [order, action]: [Order, ServedAction]): ProjectChange {
  const { refactoring } = action;
  const project = new Project(session.workspace.checkedModel());
  const site = siteOfOrder(session, order);
  const request = action.request(site, order.choice, order.name);
  const change =
    "eachFile" in refactoring
      ? changeOfFiles(refactoring, project, request, [site.cursor.file.path])
      : changeOfProject(refactoring, project, request);
  if (action.mustChange && change.changes.length === 0)
    throw new Refusal(change.warnings.map(sentenceOf).join("\n") || "there is nothing to change here");
  return change;
}

function editFor(session: Session, order: [Order, ServedAction]): WorkspaceEdit {
  return workspaceEditOf(session, changeFor(session, order));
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
