// The printer adds the parentheses that a tree needs. This drops those that a rewrite has made redundant.
import { sourceOf } from "../../../annotations/index.js";
import { Parentheses as PrintersParentheses } from "../../../exactprint/arrange/parentheses.js";
import { Level, levelOf } from "../../../exactprint/arrange/precedence.js";
import type { Site } from "../../../exactprint/arrange/steps.js";
import { Role } from "../../../exactprint/writer.js";
import { freeVariables } from "../../../scope/index.js";
import type { HsModule, Kind, Node } from "../../../syntax/nodes/index.js";
import type { Span } from "../../../syntax/span.js";
import { type Context, SKIP, transform } from "../../../traverse/index.js";
import { BUILT, insideParentheses, unparenthesized } from "../forms.js";
import { operatorOf } from "../../../syntax/sole-name.js";

/** The operators after which a lambda or a block is usually written bare. */
const TAKES_A_BLOCK = new Set(["$", "$!", ">>=", "<&>"]);

const SIGNATURES = new Set<Kind | undefined>([
  "TypeSig",
  "ClassOpSig",
  "PatSynSig",
  "ExprWithTySig",
  "SpecSig",
]);

/** What a pair of parentheses did in the original code. */
interface Purpose {
  readonly wasNeeded: boolean;
  readonly heldAnAtom: boolean;
}

function siteOf(node: Node, parent?: Site, field = "", index = 0): Site {
  return {
    node,
    parent,
    field,
    index,
    role: Role.Plain,
    occupant: undefined,
    twin: undefined,
    isFollowed: false,
  };
}

/** Whether code reads badly without parentheses, although it would parse. */
function isClearerEnclosed(inner: Node, parent: Node | undefined): boolean {
  if (!parent || !("operator" in parent) || levelOf(inner) !== Level.Open) return false;
  return !TAKES_A_BLOCK.has(operatorOf(parent)?.name ?? "");
}

/** A new `case` that is tested would parse bare, but its alternatives would run into what follows. */
export function enclosingTested(original: Node, node: Node, context: Context): Node {
  if (node.kind !== "HsCase" || original.kind === "HsCase") return node;
  const { field, parent } = context;
  const isTested =
    field === "scrutinee" ||
    field === "condition" ||
    (parent?.kind === "BodyStmt" && context.ancestors[1].kind === "GRHS");
  return isTested ? { kind: "HsPar", span: BUILT, expr: node } : node;
}

/** A `forall` that begins a signature must list every variable, unless it is in parentheses. */
export function keepingImplicitForall(original: Node, node: Node, parent: Node | undefined): Node {
  if (node.kind !== "HsForAllTy" || original.kind === "HsForAllTy" || !SIGNATURES.has(parent?.kind))
    return node;
  return freeVariables(node, "type").length > 0 ? { kind: "HsParTy", span: BUILT, type: node } : node;
}

/**
 * Follows the pairs of parentheses in one module through a rewrite. A pair goes if it has moved or its content
 * was replaced, and it has lost its purpose. One that never had a purpose was the author's choice, and stays.
 */
export class SpareParentheses {
  /** By span, which the copies of a node share. */
  private readonly purposes = new Map<Span, () => Purpose>();
  private readonly disturbed = new Set<Span>();
  private readonly printer: PrintersParentheses | undefined;

  constructor(private readonly module: HsModule) {
    const source = sourceOf(module);
    this.printer = source && new PrintersParentheses(source.fixities, undefined);
  }

  /** Records a pair at its original place. */
  note(pair: Node, context: Context): void {
    this.purposes.set(pair.span, () => ({
      wasNeeded: this.areNeeded(pair, context),
      heldAnAtom: levelOf(unparenthesized(pair)) === Level.Atom,
    }));
  }

  /** Records that a node, if it is a pair, has a new place or a new content. */
  disturb(node: Node): void {
    if (insideParentheses(node)) this.disturbed.add(node.span);
  }

  /** The rewritten module without the pairs that have lost their purpose. */
  tidy(rewritten: HsModule): HsModule {
    if (this.disturbed.size === 0) return rewritten;
    const untouched = new Set<Node>(this.module.decls);
    return transform(rewritten, {
      down: (node) => (untouched.has(node) ? SKIP : undefined),
      up: (node, context) => (this.isRedundant(node, context) ? insideParentheses(node) : undefined),
    });
  }

  private isRedundant(node: Node, context: Context): boolean {
    const inner = insideParentheses(node);
    const purpose = inner && this.disturbed.has(node.span) && this.purposes.get(node.span)?.();
    if (!inner || !purpose) return false;
    if (levelOf(inner) === Level.Atom) return purpose.wasNeeded || !purpose.heldAnAtom;
    return purpose.wasNeeded && !this.areNeeded(node, context) && !isClearerEnclosed(inner, context.parent);
  }

  /** By the parent alone. Should a pair be dropped that something further out needs, the printer puts it back. */
  private areNeeded(pair: Node, { parent, field, index }: Context): boolean {
    const site = siteOf(insideParentheses(pair) ?? pair, parent && siteOf(parent), field, index);
    return this.printer?.areNeeded(site) ?? true;
  }
}
