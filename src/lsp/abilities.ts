import type { InitializeParams, ResourceOperationKind } from "vscode-languageserver/node";
import type { Encoding } from "./lines.js";

/** What a client can do, as far as that changes an answer. */
export interface Abilities {
  readonly encoding: Encoding;
  readonly takesDocumentChanges: boolean;
  readonly fileOperations: readonly ResourceOperationKind[];
  /** Its empty buffer has one line, which it ends itself. */
  readonly endsLastLine: boolean;
  readonly takesActions: boolean;
  readonly resolvesEdits: boolean;
  /** It makes an edit that the server sends of its own accord. */
  readonly appliesEdits: boolean;
  readonly asksBeforeRenaming: boolean;
  readonly preparesRename: boolean;
  readonly watchesFiles: boolean;
  readonly showsMarkdown: boolean;
  readonly nestsSymbols: boolean;
}

/** UTF-16 comes first, since all servers of one buffer had better agree, and every one has that. */
const ENCODINGS: readonly Encoding[] = ["utf-16", "utf-8", "utf-32"];

/** A client that is written in Lua may send an empty list as `{}`. */
export function listOf<Item>(items: readonly Item[] | null | undefined): readonly Item[] {
  return Array.isArray(items) ? items : [];
}

export function abilitiesOf({ capabilities, clientInfo }: InitializeParams): Abilities {
  const { general, workspace, textDocument } = capabilities;
  const fileOperations = listOf(workspace?.workspaceEdit?.resourceOperations);
  const actions = textDocument?.codeAction;
  const takesActions = Boolean(actions?.codeActionLiteralSupport);
  return {
    encoding: ENCODINGS.find((each) => listOf(general?.positionEncodings).includes(each)) ?? "utf-16",
    // Neovim names only the operations, which cannot be sent in any other form.
    takesDocumentChanges: workspace?.workspaceEdit?.documentChanges ?? fileOperations.length > 0,
    fileOperations,
    endsLastLine: clientInfo?.name === "Neovim",
    takesActions,
    appliesEdits: workspace?.applyEdit === true,
    // An action that is resolved later is known only by its `data`.
    resolvesEdits:
      takesActions &&
      actions?.dataSupport === true &&
      listOf(actions?.resolveSupport?.properties).includes("edit"),
    asksBeforeRenaming: workspace?.fileOperations?.willRename === true,
    preparesRename: textDocument?.rename?.prepareSupport === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    showsMarkdown: listOf(textDocument?.hover?.contentFormat).includes("markdown"),
    nestsSymbols: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
  };
}
