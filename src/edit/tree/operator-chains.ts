// Another tool may nest operators by its own table of fixities. Where that differs from ours, one of its ranges is a run
// of operands within a chain and not a node of our tree.
import { withDirections } from "../../exactprint/directions.js";
import type { Range } from "../../lexer/preprocess/masked.js";
import type { FixityScope } from "../../scope/fixities.js";
import { bindsRight } from "../../syntax/fixity.js";
import type { Expr, HsModule, Node, OpApp, Operator } from "../../syntax/nodes/index.js";
import { generatedSpan, type Span } from "../../syntax/span.js";
import { findAll, transform } from "../../traverse/index.js";
import { isFromFile, nodesAround } from "./ranges.js";

/** `a + b * c` as written: one operand more than there are operators. */
export interface Chain {
  readonly operands: readonly Expr[];
  readonly operators: readonly Operator[];
}

/** The operands `first` to `last` of the chain that `root` is the top of. */
export interface Run {
  readonly root: OpApp;
  readonly chain: Chain;
  readonly first: number;
  readonly last: number;
}

const RENESTED = generatedSpan("operator chain");

/** Whether a node joins two operands that stand side by side in the file. */
function isWrittenLink(node: OpApp): boolean {
  return isFromFile(node) || node.span === RENESTED;
}

/** The chain below `root`, going down through the applications that `isLink` accepts. */
export function flatten(root: Expr, isLink: (node: OpApp) => boolean): Chain {
  const operands: Expr[] = [];
  const operators: Operator[] = [];
  const waiting: OpApp[] = [];
  for (let node = root; ;) {
    for (; node.kind === "OpApp" && isLink(node); node = node.left) waiting.push(node);
    operands.push(node);
    const link = waiting.pop();
    if (!link) return { operands, operators };
    operators.push(link.operator);
    node = link.right;
  }
}

/** The tree that the parser would make of a chain. */
export function nest({ operands, operators }: Chain, fixities: FixityScope): Expr {
  const waiting: { readonly left: Expr; readonly operator: Operator }[] = [];
  let right = operands[0];
  const closeBefore = (next?: Operator): void => {
    for (let top = waiting.at(-1); top && !(next && takesRight(top.operator, next)); top = waiting.at(-1)) {
      right = { kind: "OpApp", span: RENESTED, ...top, right };
      waiting.pop();
    }
  };
  const takesRight = (first: Operator, second: Operator): boolean =>
    first.kind === "HsVar" &&
    (second.kind !== "HsVar" || bindsRight(fixities.resolve(first.name), fixities.resolve(second.name)));
  operators.forEach((operator, index) => {
    closeBefore(operator);
    waiting.push({ left: right, operator });
    right = operands[index + 1];
  });
  closeBefore();
  return right;
}

/**
 * Gives each link that `nest` made the layout that its operator had in `parsed`, and no parentheses. The spans
 * then no longer say where code is, so this comes after the last step.
 */
export function settleChains(edited: HsModule, parsed: HsModule): HsModule {
  let spans: ReadonlyMap<Node, Span> | undefined;
  const settle = (link: OpApp): OpApp | undefined => {
    if (link.span !== RENESTED) return undefined;
    spans ??= new Map(findAll(parsed, "OpApp").map(({ operator, span }) => [operator, span]));
    return withDirections({ ...link, span: spans.get(link.operator) ?? RENESTED }, { isChained: true });
  };
  return transform(edited, { up: { OpApp: settle } });
}

/** The run of two or more operands that covers exactly the range. */
export function findRun(within: Node, range: Range): Run | undefined {
  const around = nodesAround(within, range).filter((node) => node.kind === "OpApp");
  const links = around.filter(isWrittenLink);
  const inner = new Set(links.flatMap(({ left, right }) => [left, right]));
  for (const root of links.filter((link) => !inner.has(link))) {
    const chain = flatten(root, isWrittenLink);
    const first = chain.operands.findIndex(
      (node) => isFromFile(node) && node.span.startOffset === range.start,
    );
    const last = chain.operands.findIndex((node) => isFromFile(node) && node.span.endOffset === range.end);
    if (first >= 0 && last > first) return { root, chain, first, last };
  }
  return undefined;
}

export function chainOfRun({ chain, first, last }: Run): Chain {
  return { operands: chain.operands.slice(first, last + 1), operators: chain.operators.slice(first, last) };
}

/** The whole chain of a run, with another chain in the run's place. */
export function replaceRun({ chain, first, last }: Run, { operands, operators }: Chain): Chain {
  return {
    operands: [...chain.operands.slice(0, first), ...operands, ...chain.operands.slice(last + 1)],
    operators: [...chain.operators.slice(0, first), ...operators, ...chain.operators.slice(last)],
  };
}

/** Whether we know the fixity of every operator in a run and beside it, so that the other nesting is wrong. */
export function isMisread({ chain, first, last }: Run, fixities: FixityScope): boolean {
  return chain.operators
    .slice(Math.max(first - 1, 0), last + 1)
    .every((operator) => operator.kind === "HsVar" && fixities.known(operator.name) !== undefined);
}
