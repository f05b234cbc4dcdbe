// The one place that decides whether a node needs parentheses, by its parent and its slot there.
import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import type { FixityScope } from "../../scope/fixities.js";
import type { ExtensionFlags } from "../../syntax/extensions/index.js";
import { type Fixity, NEGATION_FIXITY, sameFixity } from "../../syntax/fixity.js";
import { isConstructorName } from "../../syntax/names.js";
import type { Node, RdrName } from "../../syntax/nodes/index.js";
import { directionsOf } from "../directions.js";
import { Level, levelAllowed, levelOf } from "./precedence.js";
import type { Site } from "./steps.js";
import { haveSameSpan, isParsed } from "./twins.js";

/** The places after which more of the same expression follows, and those that end their parent. */
const FOLLOWED = new Set(
  "OpApp.left SectionL.left HsApp.fn HsAppType.fn HsCmdApp.fn ExprWithTySig.expr HsCmdArrApp.left HsFunArr.argument".split(
    " ",
  ),
);
const LAST = new Set(["OpApp.right", "NegApp.expr", "HsApp.argument"]);

function operatorOf(node: Node | undefined): RdrName | undefined {
  switch (node?.kind) {
    case "OpApp":
    case "SectionL":
    case "SectionR":
      return node.operator.kind === "HsVar" ? node.operator.name : undefined;
    case "HsOpTy":
      return node.operator.name;
    case "ConPat":
      return node.infix ? node.name : undefined;
    default:
      return undefined;
  }
}

function isNegation(node: Node): boolean {
  if (node.kind === "NPat") return node.negated === true;
  return (
    node.kind === "NegApp" || ((node.kind === "HsOverLit" || node.kind === "HsLit") && node.text[0] === "-")
  );
}

/** Whether an expression's last token is inside a lambda, a `let`, an `if` or a block. */
function endsOpen(top: Node): boolean {
  let node = top;
  while (node.kind === "OpApp" || node.kind === "NegApp")
    node = node.kind === "OpApp" ? node.right : node.expr;
  // Only a block argument that was written bare goes without parentheses of its own.
  if (node.kind === "HsApp" && isParsed(node) && isParsed(node.argument)) {
    const { span } = node.argument;
    if (span.source === node.span.source && span.last === node.span.last) node = node.argument;
  }
  return levelOf(node) === Level.Open;
}

/** Braces after an atom go with all that is before them: `(C) { a = 1 }` is an update, and so is `$x { a = 1 }`. */
function bindsOtherwise({ node, field }: Site, { node: parent }: Site): boolean {
  if (field === "record") return isConstructor(node);
  const isSpliced = parent.kind === "HsTypedSplice" || (parent.kind === "HsUntypedSplice" && !parent.bare);
  return isSpliced && (node.kind === "RecordCon" || node.kind === "RecordUpd" || node.kind === "HsGetField");
}

/** Before `{` or `.`, a constructor would start a record or a qualified name. */
function isConstructor(node: Node): boolean {
  return node.kind === "HsVar" && isConstructorName(node.name.name);
}

function isRespelt(node: Node, twin: Node | undefined): boolean {
  const [now, then] = [operatorOf(node), operatorOf(twin)];
  return now?.name !== then?.name || now?.qualifier !== then?.qualifier;
}

export function isInfix(node: Node): boolean {
  return "infix" in node && node.infix === true;
}

export class Parentheses {
  constructor(
    private readonly fixities: FixityScope,
    private readonly extensions: ExtensionFlags | undefined,
    private readonly host?: ParsedSource,
  ) {}

  /** Decides for a node, and notes on its site whether code follows it. */
  areNeeded(site: Site): boolean {
    const { node, parent, occupant } = site;
    if (!parent) return false;
    const level = levelOf(node);
    if (level === Level.Atom) return node !== occupant && bindsOtherwise(site, parent);
    const place = `${parent.node.kind}.${site.field}`;
    const isFollowed = FOLLOWED.has(place) || (parent.isFollowed && LAST.has(place));
    const isSettled =
      occupant?.kind === node.kind &&
      haveSameSpan(node, occupant) &&
      levelOf(occupant) === level &&
      parent.twin?.kind === parent.node.kind &&
      isInfix(parent.twin) === isInfix(parent.node);
    // The same pattern may be bare in an alternative and not in a clause.
    const mayHaveNewRole =
      parent.node.kind === "Match" && (parent.node !== parent.twin || parent.twin !== parent.occupant);
    if (isSettled && !(mayHaveNewRole && level > levelAllowed(site, parent) && level <= Level.Operator)) {
      site.isFollowed = isFollowed;
      if (level === Level.Operator && (this.hadOtherFixity(node) || this.hadOtherFixity(parent.node)))
        return this.isTakenApart(site, parent, level) ?? true;
      return this.wasRespeltApart(site, parent, level);
    }
    if (level > levelAllowed(site, parent) || (isFollowed && endsOpen(node))) return true;
    if (parent.node.kind === "NegApp" && this.extensions?.LexicalNegation) return true;
    return this.isTakenApart(site, parent, level) ?? !directionsOf(node)?.isChained;
  }

  /** Whether an operation is from another file, where its operator bound otherwise than it will here. */
  private hadOtherFixity(node: Node): boolean {
    const [source, operator] = [sourceOf(node), operatorOf(node)];
    if (!this.host || !source || source === this.host || source.generatedBy !== undefined || !operator)
      return false;
    const namespace = node.kind === "HsOpTy" ? "type" : "value";
    return !sameFixity(
      source.fixities.resolve(operator, namespace),
      this.fixities.resolve(operator, namespace),
    );
  }

  /** A chain that was only respelt gains parentheses just where known fixities call for them. */
  private wasRespeltApart(site: Site, parent: Site, level: Level): boolean {
    if (level !== Level.Operator) return false;
    if (!isRespelt(site.node, site.occupant) && !isRespelt(parent.node, parent.twin)) return false;
    const before = [site.occupant, parent.twin].map((node) => node && this.fixityOf(node));
    return before.every(Boolean) && (this.isTakenApart(site, parent, level) ?? false);
  }

  /** Whether the parent's operator would split the node. Undefined if that depends on an unknown fixity. */
  private isTakenApart(
    { node, field, index }: Site,
    { node: parent }: Site,
    level: Level,
  ): boolean | undefined {
    const isOperand =
      parent.kind === "NegApp" || (parent.kind === "ConPat" ? parent.infix : "operator" in parent);
    if (parent.kind === "Match" && parent.infix && level === Level.Operator) return true;
    if (!isOperand || (level !== Level.Operator && !isNegation(node))) return false;
    const [outer, inner] = [this.fixityOf(parent), this.fixityOf(node)];
    if (!outer || !inner) return undefined;
    const isLeft = field === "left" || (field === "arguments" && index === 0);
    if (inner.precedence !== outer.precedence) {
      return inner.precedence < outer.precedence || (!isLeft && this.startsWithClash(node, outer));
    }
    const side = isLeft ? "left" : "right";
    return inner.associativity !== side || outer.associativity !== side;
  }

  /** A minus sign may only follow an operator that binds less tightly than it does. */
  private startsWithClash(top: Node, outer: Fixity): boolean {
    let node = top;
    while (node.kind === "OpApp") node = node.left;
    return node !== top && isNegation(node) && outer.precedence >= NEGATION_FIXITY.precedence;
  }

  private fixityOf(node: Node): Fixity | undefined {
    if (isNegation(node)) return NEGATION_FIXITY;
    const operator = operatorOf(node);
    return operator && this.fixities.known(operator, node.kind === "HsOpTy" ? "type" : "value");
  }
}
