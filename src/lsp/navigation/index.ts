import type { ServerCapabilities } from "vscode-languageserver/node";
import type { Session } from "../session.js";
import { completion } from "./completion.js";
import { definition } from "./definition.js";
import { documentSymbols } from "./document-symbols.js";
import { hover } from "./hover.js";
import { highlights, references } from "./references.js";
import { selectionRanges } from "./selection-ranges.js";
import { implementations } from "./implementations.js";
import { workspaceSymbols } from "./workspace-symbols.js";

export function serveNavigation(session: Session): ServerCapabilities {
  const { connection } = session;
  connection.onDefinition(session.handler(definition));
  connection.onReferences(session.handler(references));
  connection.onDocumentHighlight(session.handler(highlights));
  connection.onDocumentSymbol(session.handler(documentSymbols));
  connection.onWorkspaceSymbol(session.handler(workspaceSymbols));
  connection.onSelectionRanges(session.handler(selectionRanges));
  connection.onHover(session.handler(hover));
  connection.onImplementation(session.handler(implementations));
  connection.onCompletion(session.handler(completion));
  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    selectionRangeProvider: true,
    hoverProvider: true,
    implementationProvider: true,
    completionProvider: { triggerCharacters: ["."] },
  };
}
