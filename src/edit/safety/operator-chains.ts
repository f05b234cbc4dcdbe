import { sourceOf } from "../../annotations/index.js";
import type { Fixity, FixityScope } from "../../syntax/fixity.js";
import type { Node, RdrName } from "../../syntax/nodes/index.js";
import type { NodePair } from "../equality.js";

/** The operands and the operator of one link in a chain, in source order. */
function partsOf(node: Node): readonly Node[] | undefined {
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
    const parts = partsOf(node);
    if (!parts) {
      chain.items.push(node);
      continue;
    }
    chain.links.push(node);
    if (node.kind === "NegApp") chain.negations.push(chain.items.length);
    for (const [index, part] of parts.entries()) {
      if ((index === 1 || partsOf(part)) && !encloses(node, part)) chain.intact = false;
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

function sameFixity(a: Fixity, b: Fixity): boolean {
  return a.precedence === b.precedence && a.associativity === b.associativity;
}

/** Whether an operator binds as it did when it was parsed, or one of its two fixities is only a guess. */
function mayKeepFixity(
  edited: RdrName | undefined,
  reread: RdrName | undefined,
  fixities: FixityScope,
): boolean {
  const source = edited && sourceOf(edited);
  if (!source || !reread) return edited === reread;
  const written = source.text.slice(edited.span.startOffset, edited.span.endOffset).replace(/[`\s]/g, "");
  const [, qualifier, name] =
    /^(?:((?:\p{Lu}[\p{L}\p{N}_']*\.)*\p{Lu}[\p{L}\p{N}_']*)\.)?(.+)$/u.exec(written) ?? [];
  const before = source.fixities.known({ ...edited, qualifier, name });
  const after = fixities.known(reread);
  return !before || !after || sameFixity(before, after);
}

/**
 * Pairs the items of two operator chains whatever their nesting, where the edit only respelt an operator
 * whose fixity is unknown. There the nesting that we read back is a guess, and no evidence of damage.
 */
export function respeltChains(fixities: FixityScope): (edited: Node, reread: Node) => NodePair[] | undefined {
  const seen = new Set<Node>();
  return (edited, reread) => {
    if (seen.has(edited) || !partsOf(edited) || !partsOf(reread)) return undefined;
    const [ours, theirs] = [flatten(edited), flatten(reread)];
    for (const link of ours.links) seen.add(link);
    if (!ours.intact || ours.items.length !== theirs.items.length) return undefined;
    if (ours.negations.join() !== theirs.negations.join()) return undefined;
    const [before, after] = [operatorsOf(ours), operatorsOf(theirs)];
    const isGuessed = (name: RdrName | undefined): boolean => name !== undefined && !fixities.known(name);
    if (!before.every((name, index) => mayKeepFixity(name, after[index], fixities)) || !after.some(isGuessed))
      return undefined;
    for (const link of ours.links) seen.delete(link);
    return ours.items.map((item, index) => [item, theirs.items[index]]);
  };
}
