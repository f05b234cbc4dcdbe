// Flattens a tree into pieces. It keeps its own stack, so that no depth of nesting overflows.
import type { Trivia } from "../../annotations/trivia.js";
import { childFields } from "../../syntax/kinds.js";
import type { Kind, Node } from "../../syntax/nodes/index.js";
import { hasSort } from "../../traverse/sorts.js";
import { commentsAbove, commentsAfter } from "../comments/attachment.js";
import { Claim } from "../comments/ledger.js";
import { type Hints, hintsOf } from "../hints.js";
import { itemsOf } from "../items.js";
import { defaultLead, handOver, preambleLength } from "../leads.js";
import { type Lead, NO_NOTES, type Note, type Piece, Scope, type Stretch } from "../model.js";
import { ruleFor } from "../rules/index.js";
import { Spacing } from "../writer.js";
import { ownsItsComments } from "./neighbours.js";
import { NodeLayout } from "./node-layout.js";
import { NodeWriter } from "./node-writer.js";
import { OwnTokens } from "./own-tokens.js";
import { isInfix, type Parentheses } from "./parentheses.js";
import type { Printing, Step, Visit } from "./steps.js";
import { type ParsedNode, twinOf } from "./twins.js";

// prettier-ignore
const BOXES: ReadonlySet<Kind> = new Set([
  "HsIf", "HsMultiIf", "HsLet", "LetStmt", "ExplicitList", "ExplicitTuple", "HsRecTy", "ExportList", "ImportList",
]);

/** For each kind that forms chains, the chain's name and the fields through which it goes on. */
const CHAINS = new Map<Kind | undefined, readonly [chain: string, ...fields: string[]]>([
  ["HsApp", ["application", "fn"]],
  ["HsAppType", ["application", "fn"]],
  ["HsCmdApp", ["application", "fn"]],
  ["HsAppTy", ["application", "fn"]],
  ["HsAppKindTy", ["application", "fn"]],
  ["OpApp", ["operators", "left", "right"]],
  ["HsOpTy", ["operators", "left", "right"]],
  ["HsFunTy", ["arrows", "result"]],
  ["HsQualTy", ["arrows", "body"]],
  ["HsForAllTy", ["arrows", "body"]],
]);

function operatorText(node: Node | undefined): string | undefined {
  return node?.kind === "OpApp" && node.operator.kind === "HsVar" ? node.operator.name.name : undefined;
}

function continuesChain({ node, parent, field, scope }: Visit): boolean {
  const [chain, outer] = [CHAINS.get(node.kind), CHAINS.get(parent?.node.kind)];
  if (!chain || chain[0] !== outer?.[0] || !outer.includes(field)) return false;
  // In default layout, `a == b && c == d` breaks at `&&` alone.
  const [ours, theirs] = [operatorText(node), operatorText(parent?.node)];
  return scope.source !== undefined || ours === theirs || (ours === "<$>" && theirs === "<*>");
}

function hasSameShape(node: Node, twin: Node): boolean {
  return childFields(node.kind)
    .filter((field) => field === "parameters" || field === "patterns" || field === "arguments")
    .every((field) => itemsOf(node, field).length === itemsOf(twin, field).length);
}

function newNotes(texts: readonly string[], firstSpace: string, lineEnd: string): Note[] {
  return texts.map((text, index) => {
    const space = index === 0 ? firstSpace : lineEnd;
    const trivia: Trivia = { kind: text.startsWith("--") ? "line" : "block", space, text, start: -1 };
    return { trivia, source: undefined, space, anchor: 0 };
  });
}

class Arranger {
  readonly pieces: Piece[] = [];
  private readonly stack: Step[] = [];
  /** The lead for the next piece, from the outermost node that starts with it. */
  private pending: Lead | undefined;

  constructor(
    private readonly printing: Printing,
    private readonly parentheses: Parentheses,
  ) {}

  run(root: Visit): void {
    const { stack, pieces } = this;
    for (let step: Step | undefined = root; step; step = stack.pop()) {
      if (!("step" in step)) this.add(step);
      else if (step.step === "visit") this.visit(step);
      else if (step.step === "leave") this.leave(step.visit);
      else if (step.step === "open") step.scope.first = pieces.length;
      else step.scope.last = pieces.length - 1;
    }
  }

  private add(piece: Piece): void {
    piece.lead = this.pending ?? piece.lead;
    this.pending = undefined;
    this.pieces.push(piece);
  }

  private visit(visit: Visit): void {
    const { node } = visit;
    const rule = ruleFor(node);
    if (node.kind === "Missing") return;
    const twin = (visit.twin = twinOf(node, visit.occupant));
    const hints = hintsOf(node);
    // A module has no place of its own: its first token has the gap at the start of the text.
    const lead = node.kind === "HsModule" ? visit.lead : (this.pending ??= visit.lead);
    if (twin && twin !== visit.occupant) this.adopt(visit, twin, lead);
    if (hints) this.obey(hints, visit, lead);
    if (visit.trailing.length > 0) this.stack.push({ step: "leave", visit });

    const isWrapped = this.parentheses.areNeeded(visit);
    if (isWrapped) {
      const bracket = (text: string): Piece => {
        const tight = defaultLead(Spacing.Tight, visit.scope);
        return { text, lead: tight, scope: visit.scope, source: undefined, token: 0, isOperator: false, after: NO_NOTES, column: 0 };
      };
      this.add(bracket("("));
      this.pending = defaultLead(Spacing.Tight, visit.scope);
      this.stack.push(bracket(")"));
    }

    const own = twin && new OwnTokens(twin);
    const fitsTwin =
      twin !== undefined &&
      (node === twin ||
        (isInfix(node) === isInfix(twin) && (hasSameShape(node, twin) || !(isInfix(node) || own?.hasLooseParentheses()))));
    const isTidied = hints?.defaultLayout === true;
    const scope = this.scopeFor(visit, fitsTwin && !isTidied ? twin : undefined, isWrapped);
    const layout = new NodeLayout(this.printing, visit, fitsTwin ? twin : undefined, isTidied, scope);
    const writer = new NodeWriter(layout, fitsTwin ? own : undefined);
    rule(node, writer, visit.role);
    writer.end();
    for (let at = layout.steps.length - 1; at >= 0; at--) this.stack.push(layout.steps[at]);
  }

  private scopeFor(visit: Visit, twin: ParsedNode | undefined, isWrapped: boolean): Scope {
    const { node, parent, occupant, lead } = visit;
    const span = twin?.span;
    const isMoved =
      span !== undefined &&
      (span.source !== visit.scope.source ||
        span.first !== occupant?.span.first ||
        (lead.source !== undefined && lead.token !== span.first) ||
        (lead.source === undefined && span.first !== parent?.twin?.span.first));
    if (!isMoved && !isWrapped && span?.source === visit.scope.source && continuesChain(visit)) return visit.scope;
    const scope = new Scope(visit.scope, node.kind);
    scope.first = this.pieces.length;
    this.stack.push({ step: "close", scope });
    if (!span) return scope;
    const isGuard = node.kind === "GRHS" && parent !== undefined && itemsOf(parent.node, "rhs").length > 1;
    scope.source = span.source;
    scope.firstToken = span.first;
    scope.lastToken = span.last;
    scope.isMoved = isMoved;
    scope.isBox = isGuard || BOXES.has(node.kind) || (node.kind === "HsDo" && node.flavour === "comprehension");
    return scope;
  }

  /** A node from another place brings the comments inside it, and a declaration or statement those around it. */
  private adopt(visit: Visit, twin: ParsedNode, lead: Lead): void {
    const { ledger } = this.printing;
    const { span } = twin;
    ledger.require(span.source, span.first + 1, span.last);
    if (twin.kind === "HsModule") return;
    const isWhole = span.source.roots.includes(twin);
    const isItem = visit.parent !== undefined && (ownsItsComments(twin) || hasSort(twin, "statement"));
    if (!isWhole && !isItem) return;
    // The comments above a function's clause are the function's.
    if (twin.kind !== "Match" || !twin.name) this.putAbove(lead, commentsAbove(span), Claim.Adopted);
    const trailing = commentsAfter(span);
    for (const note of trailing) ledger.claim(note, Claim.Adopted);
    visit.trailing = [...visit.trailing, ...trailing];
  }

  private putAbove(lead: Lead, { notes, space }: Stretch, claim: Claim): void {
    if (notes.length === 0) return;
    for (const note of notes) this.printing.ledger.claim(note, claim);
    lead.above = { notes: [...(lead.above?.notes ?? []), ...notes], space };
  }

  private obey({ leading, trailing, rewritten }: Hints, visit: Visit, lead: Lead): void {
    const { ledger, lineEnd } = this.printing;
    const span = visit.twin?.span;
    if (leading) {
      for (const { trivia } of span ? commentsAbove(span).notes : []) ledger.rewrite(trivia, "");
      const ownsLine = ownsItsComments(visit.node) || lead.onMargin || leading.some((text) => text.startsWith("--"));
      const space = ownsLine ? lineEnd : " ";
      this.putAbove(lead, { notes: newNotes(leading, space, space), space }, Claim.Own);
    }
    if (trailing) {
      for (const { trivia } of span ? commentsAfter(span) : []) ledger.rewrite(trivia, "");
      const notes = newNotes(trailing, " ", lineEnd);
      for (const note of notes) ledger.claim(note, Claim.Own);
      visit.trailing = [...visit.trailing, ...notes];
    }
    if (!rewritten || !span) return;
    for (let token = 1; token < span.source.tokens.count; token++) {
      for (const trivia of span.source.tokens.gapBefore(token).trivia) {
        const text = rewritten.get(trivia.start);
        if (text !== undefined) ledger.rewrite(trivia, text);
      }
    }
  }

  private leave({ trailing, claim, occupant }: Visit): void {
    const piece = this.pieces[this.pieces.length - 1];
    const keepsEnd = piece.source === occupant?.span.source && piece.token === occupant?.span.last;
    for (const note of trailing) this.printing.ledger.claim(note, claim === Claim.Own && !keepsEnd ? Claim.Remnant : claim);
    piece.after = [...piece.after, ...trailing];
  }
}

/** When something new starts a module, it goes below a shebang or prose and above any other comment. */
function restartModule(pieces: readonly Piece[], lineEnd: string): void {
  const [first] = pieces;
  const former = pieces.find(({ lead }) => lead.token === 1 && lead.scope.kind === "HsModule");
  if (first.lead.source || !former) return;
  const between = lineEnd.repeat(former.lead.spacing === Spacing.BlankLine ? 2 : 1);
  const lead = defaultLead(Spacing.NewLine, former.lead.scope, former.lead.source, 1);
  handOver(former.lead, lead, preambleLength(former.lead), between);
  first.lead = Object.assign(lead, { above: first.lead.above });
}

export function arrange(root: Visit, printing: Printing, parentheses: Parentheses): Piece[] {
  const arranger = new Arranger(printing, parentheses);
  arranger.run(root);
  if (root.node.kind === "HsModule") restartModule(arranger.pieces, printing.lineEnd);
  return arranger.pieces;
}
