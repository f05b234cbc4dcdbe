import { SymbolKind } from "vscode-languageserver/node";
import type { DefinitionSort } from "../../scope/definitions.js";

/** Only kinds of the protocol's first version, which every client knows. */
export const SYMBOL_KINDS: Readonly<Record<DefinitionSort | "instance", SymbolKind>> = {
  function: SymbolKind.Function,
  field: SymbolKind.Field,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  "pattern synonym": SymbolKind.Constructor,
  type: SymbolKind.Class,
  class: SymbolKind.Interface,
  instance: SymbolKind.Namespace,
};
