import type { SelectionRange, SelectionRangeParams } from "vscode-languageserver/node";
import { nodesAround } from "../../edit/tree/ranges.js";
import type { HsModule, Node } from "../../syntax/nodes/index.js";
import { requireParameter } from "../errors.js";
import type { TextOffsets } from "../lines.js";
import type { Session } from "../session.js";

/** Outermost first. Of the CPP configurations, it takes the one that has the most to say of the place. */
function nodesAt(trees: readonly HsModule[], offset: number): Node[] {
  const around = (tree: HsModule): Node[] => {
    const [at, before] = [offset, offset - 1].map((start) => nodesAround(tree, { start, end: start + 1 }));
    return before.length > at.length && at.at(-1)?.kind !== "RdrName" ? before : at;
  };
  return trees.map(around).reduce((best, each) => (each.length > best.length ? each : best), []);
}

export function selectionRanges(session: Session, params: SelectionRangeParams): SelectionRange[] | null {
  const file = session.fileOf(params.textDocument);
  requireParameter(Array.isArray(params.positions), "a list of `positions`");
  if (!file) return null;
  const lines = session.workspace.linesOf(file);
  const trees = session.workspace.namesOf(file).map(({ module }) => module);
  return params.positions.map((position) => {
    let outer: TextOffsets = { startOffset: 0, endOffset: file.text.length };
    let selection: SelectionRange = { range: lines.rangeOf(outer) };
    for (const { span } of nodesAt(trees, lines.offsetAt(position))) {
      const margins = [span.startOffset - outer.startOffset, outer.endOffset - span.endOffset];
      if (Math.min(...margins) < 0 || Math.max(...margins) === 0) continue;
      [outer, selection] = [span, { range: lines.rangeOf(span), parent: selection }];
    }
    return selection;
  });
}
