import type { SymbolInformation, WorkspaceSymbolParams } from "vscode-languageserver/node";
import type { ProjectFile } from "../../project/file.js";
import type { Declared } from "../../semantics/summary.js";
import { distinctBy, remembered } from "../../syntax/collections.js";
import { readName } from "../../syntax/names.js";
import { requireParameter } from "../errors.js";
import type { Lines } from "../lines.js";
import type { Session } from "../session.js";
import { SYMBOL_KINDS } from "./symbol-kinds.js";

const MOST_SYMBOLS = 200;

function hasInOrder(name: string, letters: string): boolean {
  let at = 0;
  return [...letters].every((letter) => (at = name.indexOf(letter, at) + 1) > 0);
}

/** Lower is better: the very name, then one that begins so, holds it, or has its letters in order. */
function rankOf(name: string, query: string, lowerQuery: string): number {
  if (name === query) return 0;
  const lower = name.toLowerCase();
  if (lower.startsWith(lowerQuery)) return 1;
  return lower.includes(lowerQuery) ? 2 : hasInOrder(lower, lowerQuery) ? 3 : Infinity;
}

/** `Queue.pu` looks for `pu` in the modules whose names hold `Queue`. */
export function workspaceSymbols(
  { workspace }: Session,
  { query }: WorkspaceSymbolParams,
): SymbolInformation[] {
  requireParameter(typeof query === "string", "a `query`");
  const { model } = workspace;
  const { name, qualifier } = readName(query.trim());
  const lowerName = name.toLowerCase();
  const found: { file: ProjectFile; declared: Declared; rank: number }[] = [];
  for (const file of model.files.all) {
    if (name === "" && found.length >= MOST_SYMBOLS) break;
    if (qualifier && !file.moduleName.includes(qualifier)) continue;
    const all = model.summariesOf(file).flatMap(({ definitions }) => definitions);
    const hits = all.flatMap((declared) => {
      const rank = rankOf(declared.name, name, lowerName);
      return rank < Infinity ? { file, declared, rank } : [];
    });
    for (const hit of distinctBy(hits, ({ declared }) => `${declared.name} ${declared.sort}`))
      found.push(hit);
  }
  found.sort((a, b) => a.rank - b.rank || a.declared.name.length - b.declared.name.length);
  const linesByFile = new Map<ProjectFile, Lines>();
  return found.slice(0, MOST_SYMBOLS).map(({ file, declared }) => {
    const lines = remembered(linesByFile, file, () => workspace.linesOf(file));
    const range = lines.rangeOf({ startOffset: declared.start, endOffset: declared.end });
    return {
      name: declared.name,
      kind: SYMBOL_KINDS[declared.sort],
      containerName: file.moduleName,
      location: { uri: workspace.buffers.uriOf(file.location), range },
    };
  });
}
