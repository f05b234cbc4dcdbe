import { sourceOf } from "../../annotations/index.js";
import type { ParsedSource } from "../../annotations/parsed-source.js";
import type { FixityScope } from "../../scope/fixities.js";
import { type Fixity, sameFixity } from "../../syntax/fixity.js";
import { readName } from "../../syntax/names.js";
import type { Node, RdrName } from "../../syntax/nodes/index.js";
import type { NodePair } from "../tree/equality.js";

/** The operands and the operator of one link in a chain, in source order. */
function operandsAndOperator(node: Node): readonly Node[] | undefined {
  if (node.kind === "OpApp" || node.kind === "HsOpTy") return [node.left, node.operator, node.right];
  if (node.kind === "ConPat" && node.infix) return [node.arguments[0], node.name, node.arguments[1]];
  return node.kind === "NegApp" ? [node.expr] : undefined;
}

interface Chain {
  readonly links: Node[];
  /** Operands and operators as they are written, left to right. */
  readonly items: Node[];
  /** For each minus sign, how many items come before it. */
  readonly negations: number[];
  /** Whether the links are nested as they were parsed. */
  intact: boolean;
}

function encloses(outer: Node, inner: Node): boolean {
  const source = sourceOf(outer);
  if (!source || source !== sourceOf(inner)) return false;
  return outer.span.startOffset <= inner.span.startOffset && inner.span.endOffset <= outer.span.endOffset;
}

function flatten(top: Node): Chain {
  const chain: Chain = { links: [], items: [], negations: [], intact: true };
  const stack = [top];
  for (let node = stack.pop(); node; node = stack.pop()) {
    const parts = operandsAndOperator(node);
    if (!parts) {
      chain.items.push(node);
      continue;
    }
    chain.links.push(node);
    if (node.kind === "NegApp") chain.negations.push(chain.items.length);
    for (const [index, part] of parts.entries()) {
      if ((index === 1 || operandsAndOperator(part)) && !encloses(node, part)) chain.intact = false;
    }
    stack.push(...parts.toReversed());
  }
  return chain;
}

function operatorsOf({ items }: Chain): (RdrName | undefined)[] {
  return items
    .filter((_, index) => index % 2 === 1)
    .map((item) =>
      item.kind === "RdrName"
        ? item
        : item.kind === "HsVar" || item.kind === "HsTyVar"
          ? item.name
          : undefined,
    );
}

/** The known fixity of an operator under the name that it was parsed with. */
function fixityAsParsed(edited: RdrName, source: ParsedSource): Fixity | undefined {
  const written = source.text.slice(edited.span.startOffset, edited.span.endOffset).replace(/[`\s]/g, "");
  return source.fixities.known({ ...edited, ...readName(written) });
}

/** Whether an operator binds as it did when it was parsed. It is a guess if either fixity is unknown. */
function compareFixities(
  edited: RdrName | undefined,
  reread: RdrName | undefined,
  fixities: FixityScope,
): "same" | "guessed" | "changed" {
  const source = edited && sourceOf(edited);
  if (!source || !reread) return edited === reread ? "same" : "changed";
  const [before, after] = [fixityAsParsed(edited, source), fixities.known(reread)];
  if (!before || !after) return "guessed";
  return sameFixity(before, after) ? "same" : "changed";
}

/**
 * Pairs the items of two operator chains whatever their nesting, where the edit only respelt an operator
 * whose old or new fixity is unknown. There one of the two nestings is a guess, and no evidence of damage.
 */
export function respeltChains(fixities: FixityScope): (edited: Node, reread: Node) => NodePair[] | undefined {
  const seen = new Set<Node>();
  return (edited, reread) => {
    if (seen.has(edited) || !operandsAndOperator(edited) || !operandsAndOperator(reread)) return undefined;
    const [ours, theirs] = [flatten(edited), flatten(reread)];
    for (const link of ours.links) seen.add(link);
    if (!ours.intact || ours.items.length !== theirs.items.length) return undefined;
    if (ours.negations.join() !== theirs.negations.join()) return undefined;
    const after = operatorsOf(theirs);
    const verdicts = operatorsOf(ours).map((name, index) => compareFixities(name, after[index], fixities));
    if (verdicts.includes("changed") || !verdicts.includes("guessed")) return undefined;
    for (const link of ours.links) seen.delete(link);
    return ours.items.map((item, index) => [item, theirs.items[index]]);
  };
}
