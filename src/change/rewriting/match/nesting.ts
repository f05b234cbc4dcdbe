import type { Fixity } from "../../../syntax/fixity.js";
import type { Node, RdrName } from "../../../syntax/nodes/index.js";
import { findAll } from "../../../traverse/find.js";
import { operatorOf } from "../../../syntax/sole-name.js";

interface Operation {
  readonly node: Node;
  readonly left: Node;
  readonly operator: RdrName;
  readonly right: Node;
}

type FixityOf = (operator: RdrName) => Fixity | undefined;

function operationOf(node: Node): Operation | undefined {
  if (node.kind === "ConPat" && node.infix) {
    return { node, left: node.arguments[0], operator: node.name, right: node.arguments[1] };
  }
  if (node.kind !== "OpApp" && node.kind !== "HsOpTy") return undefined;
  const operator = operatorOf(node);
  return operator && { node, left: node.left, operator, right: node.right };
}

/** The operations of an unparenthesized chain, from left to right. */
function chainBelow(root: Node): Operation[] {
  const chain: Operation[] = [];
  const waiting: Operation[] = [];
  for (let next = operationOf(root); next || waiting.length > 0;) {
    for (; next; next = operationOf(next.left)) waiting.push(next);
    chain.push(...waiting.splice(-1));
    next = operationOf(chain[chain.length - 1].right);
  }
  return chain;
}

/** Whatever stands to the right of an `infixr 0` is its operand. */
function takesTheRest(fixity: Fixity | undefined): boolean {
  return fixity?.precedence === 0 && fixity.associativity === "right";
}

/** An operation is in doubt if its operator, one in its operands, or one on either side of it is unknown. */
function doubtsIn(
  root: Node,
  chain: readonly Operation[],
  fixityOf: FixityOf,
  doubts: Map<Node, RdrName>,
): void {
  const fixities = chain.map(({ operator }) => fixityOf(operator));
  const nextUnknown = new Array<number>(chain.length + 1).fill(Infinity);
  for (let at = chain.length - 1; at >= 0; at--) nextUnknown[at] = fixities[at] ? nextUnknown[at + 1] : at;
  const positions = new Map(chain.map(({ node }, at) => [node, at]));
  const pending: [Node, number, number][] = [[root, -1, chain.length]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, before, after] = next;
    const at = positions.get(node);
    if (at === undefined) continue;
    const first = before < 0 || takesTheRest(fixities[before]) ? before + 1 : before;
    const last = takesTheRest(fixities[at]) ? at : Math.min(after, chain.length - 1);
    if (first < last && nextUnknown[first] <= last) doubts.set(node, chain[nextUnknown[first]].operator);
    pending.push([chain[at].left, before, at], [chain[at].right, at, after]);
  }
}

/** The operations in some code whose operands depend on a guessed fixity. It asks for few fixities, as each may cost a parse. */
export class GuessedOperations {
  private readonly chains = new Map<Node, { readonly root: Node; readonly chain: readonly Operation[] }>();
  private readonly examined = new Set<Node>();
  private readonly doubts = new Map<Node, RdrName>();

  constructor(
    code: Node,
    private readonly fixityOf: FixityOf,
  ) {
    for (const root of findAll(code, ["OpApp", "HsOpTy", "ConPat"])) {
      const entry = { root, chain: this.chains.has(root) ? [] : chainBelow(root) };
      for (const { node } of entry.chain) this.chains.set(node, entry);
    }
  }

  /** The operator to blame, if this operation is one. */
  doubtAbout(node: Node): RdrName | undefined {
    const { root, chain = [] } = this.chains.get(node) ?? {};
    if (root && chain.length > 1 && !this.examined.has(root)) {
      this.examined.add(root);
      doubtsIn(root, chain, this.fixityOf, this.doubts);
    }
    return this.doubts.get(node);
  }

  firstDoubt(): RdrName | undefined {
    for (const node of this.chains.keys()) this.doubtAbout(node);
    return [...this.doubts.values()].at(0);
  }
}
