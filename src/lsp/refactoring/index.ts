import type { ServerCapabilities } from "vscode-languageserver/node";
import { MODULE_GLOB } from "../documents.js";
import type { Session } from "../session.js";
import { ACTION_KINDS, APPLY_COMMAND, codeActions, executeCommand, resolveAction } from "./code-actions.js";
import { didRenameFiles, willRenameFiles } from "./rename-files.js";
import { prepareRename, rename } from "./rename.js";

export function serveRefactoring(session: Session): ServerCapabilities {
  const { connection, abilities } = session;
  connection.onPrepareRename(session.handler(prepareRename));
  connection.onRenameRequest(session.handler(rename));
  connection.onCodeAction(session.handler(codeActions));
  connection.onCodeActionResolve((action, token) => resolveAction(session, action, token));
  connection.onExecuteCommand((params, token) => executeCommand(session, params, token));
  connection.workspace.onWillRenameFiles(session.handler(willRenameFiles));
  connection.workspace.onDidRenameFiles((params) => didRenameFiles(session, params));
  const renamed = {
    filters: [
      { scheme: "file", pattern: { glob: MODULE_GLOB, matches: "file" as const } },
      { scheme: "file", pattern: { glob: "**", matches: "folder" as const } },
    ],
  };

  return {
    renameProvider: abilities.preparesRename ? { prepareProvider: true } : true,
    codeActionProvider: abilities.takesActions
      ? { codeActionKinds: ACTION_KINDS, resolveProvider: abilities.resolvesEdits }
      : true,
    executeCommandProvider: { commands: [APPLY_COMMAND] },
    workspace: { fileOperations: { willRename: renamed, didRename: renamed } },
  };
}
