// What the editor tells of its buffers, its folders and the disk.

import {
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
  type WorkspaceFolder,
} from "vscode-languageserver/node";
import { locationIn } from "../project/locations.js";
import { listOf } from "./abilities.js";
import { requireParameter } from "./errors.js";
import type { Session } from "./session.js";
import { fileLocationOf } from "./workspace/buffers.js";

export const MODULE_GLOB = "**/*.{hs,lhs,hs-boot,lhs-boot,hsig,lhsig,hsc,x,y,ly}";

const WATCHED = [MODULE_GLOB, "**/*.{cabal,h}", "**/{cabal.project,package.yaml,stack.yaml}"];

function locationsOf(folders: readonly Pick<WorkspaceFolder, "uri">[] | null | undefined): string[] {
  return listOf(folders).flatMap((folder) => fileLocationOf(folder?.uri) ?? []);
}

/** There may be none. Older clients name one, in either of two ways. */
export function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  const named = [locationsOf(workspaceFolders), locationsOf(rootUri ? [{ uri: rootUri }] : [])];
  const last = typeof rootPath === "string" && rootPath ? [locationIn("/", rootPath)] : [];
  return named.find(({ length }) => length > 0) ?? last;
}

export function followDocuments({ connection, workspace, abilities }: Session): ServerCapabilities {
  connection.onDidOpenTextDocument(({ textDocument }) => {
    const isWhole = typeof textDocument?.uri === "string" && typeof textDocument.text === "string";
    requireParameter(isWhole, "a `textDocument` with a `uri` and a `text`");
    workspace.open(textDocument);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    workspace.change(uri, version, listOf(contentChanges)),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => workspace.close(textDocument.uri));
  connection.onDidChangeWatchedFiles(() => workspace.suspectDisk());
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) =>
    workspace.changeFolders(locationsOf(event.added), locationsOf(event.removed)),
  );
  connection.onInitialized(() => {
    if (!abilities.watchesFiles) return;
    // The editor may see what the server's own watches cannot, as on a network drive.
    const watchers = WATCHED.map((globPattern) => ({ globPattern }));
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
  });
  return {
    positionEncoding: abilities.encoding,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
