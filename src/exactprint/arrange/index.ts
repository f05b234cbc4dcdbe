// Flattens a tree into pieces. It keeps its own stack, so that no depth of nesting overflows.
import { sourceOf } from "../../annotations/parsed-source.js";
import { childFields } from "../../syntax/kinds.js";
import type { Node } from "../../syntax/nodes/index.js";
import { hasSort } from "../../traverse/sorts.js";
import { Claim } from "../comments/ledger.js";
import { directionsOf } from "../directions.js";
import { itemsOf } from "../items.js";
import { breakBefore, defaultLead, handOver, preambleLength, startsLine } from "../leads.js";
import { type Frame, type Lead, NO_NOTES, type Piece, type QuietRun } from "../model.js";
import { ruleFor } from "../rules/index.js";
import { Spacing } from "../writer.js";
import { frameFor } from "./frames.js";
import { borrowedLayout, imitate } from "./imitation.js";
import { shapeLists } from "./list-shape.js";
import { adopt, obey, putAbove } from "./node-comments.js";
import { NodeLayout } from "./node-layout.js";
import { NodeWriter } from "./node-writer.js";
import { OwnTokens } from "./own-tokens.js";
import { isInfix, type Parentheses } from "./parentheses.js";
import { QUIET_FIELDS } from "./quiet.js";
import type { Printing, Step, Visit } from "./steps.js";
import { isParsed, twinOf } from "./twins.js";
import { wishBefore, wishBeforeKeywords } from "./wishes.js";

function hasSameShape(node: Node, twin: Node): boolean {
  return childFields(node.kind)
    .filter((field) => field === "parameters" || field === "patterns" || field === "arguments")
    .every((field) => itemsOf(node, field).length === itemsOf(twin, field).length);
}

/** Whether a node's tokens still come in the order of its twin's, and its parentheses still pair up. */
function fits(node: Node, twin: Node, own: OwnTokens): boolean {
  if (node === twin) return true;
  if (isInfix(node) !== isInfix(twin)) return false;
  return hasSameShape(node, twin) || !(isInfix(node) || own.hasLooseParentheses());
}

function parenthesis(text: string, frame: Frame): Piece {
  const lead = defaultLead(Spacing.Tight, frame);
  return { text, lead, frame, source: undefined, token: 0, isOperator: false, after: NO_NOTES, column: 0 };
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
      else if (step.step === "open") step.frame.first = pieces.length;
      else step.frame.last = pieces.length - 1;
    }
  }

  private add(piece: Piece): void {
    if (this.pending && piece.lead.wish) this.pending.wish = { ...this.pending.wish, ...piece.lead.wish };
    piece.lead = this.pending ?? piece.lead;
    this.pending = undefined;
    this.pieces.push(piece);
  }

  private visit(visit: Visit): void {
    const { node } = visit;
    const rule = ruleFor(node);
    if (node.kind === "Missing") return;
    const run = QUIET_FIELDS.has(visit.field) ? this.printing.quiet.get(node) : undefined;
    if (run && run.holder === visit.parent?.node) return this.addRun(run, visit);
    const twin = (visit.twin = twinOf(node, visit.occupant));
    const directions = directionsOf(node);
    // A module has no place of its own: its first token has the gap at the start of the text.
    const lead = node.kind === "HsModule" ? visit.lead : (this.pending ??= visit.lead);
    // A function's first clause has the function's lead, and brings its comments there.
    if (lead !== visit.lead && visit.lead.above)
      putAbove(this.printing.ledger, lead, visit.lead.above, visit.claim);
    if (twin && twin !== visit.occupant) adopt(visit, twin, lead, this.printing);
    if (directions) obey(directions, visit, lead, this.printing);
    if (directions?.space) wishBefore(lead, directions.space, this.pieces.at(-1));
    if (visit.trailing.length > 0) this.stack.push({ step: "leave", visit });

    const isTidied = directions?.defaultLayout === true;
    const borrowed = isTidied ? undefined : borrowedLayout(visit);
    if (borrowed) visit.twin = undefined;
    const isWrapped = this.parentheses.areNeeded(visit);
    const isEnclosed = isWrapped && this.wrap(visit);

    const candidate = borrowed ?? twin;
    const own = candidate && new OwnTokens(candidate);
    const model = own && fits(node, candidate, own) ? candidate : undefined;
    const frame = frameFor(visit, isTidied ? undefined : model, isWrapped);
    if (frame !== visit.frame) {
      frame.isEnclosed = isEnclosed;
      frame.first = this.pieces.length;
      this.stack.push({ step: "close", frame });
    }
    this.printing.docs.notice(node, visit.occupant, frame);
    const layout = new NodeLayout(this.printing, visit, model, isTidied, frame);
    const writer = new NodeWriter(layout, model && own);
    rule(node, writer, visit.role);
    writer.end();
    imitate(layout);
    shapeLists(layout, directions?.listLayout);
    if (directions?.keywordSpaces) wishBeforeKeywords(layout.steps, directions.keywordSpaces);
    for (let at = layout.steps.length - 1; at >= 0; at--) this.stack.push(layout.steps[at]);
  }

  //   <> ( case a of
  //          A -> b
  //      )
  /** Puts parentheses around a node, and tells whether they are padded. */
  private wrap({ node, frame }: Visit): boolean {
    const [before, opening, closing] = [this.pieces.at(-1), parenthesis("(", frame), parenthesis(")", frame)];
    this.add(opening);
    const leadsLine = startsLine(opening.lead) || (before?.isOperator === true && startsLine(before.lead));
    const isPadded =
      leadsLine &&
      isParsed(node) &&
      node.span.endLine > node.span.startLine &&
      hasSort(node, "expression") &&
      this.printing.habits.padsTallParentheses();
    if (isPadded) breakBefore(closing.lead, opening);
    this.pending = defaultLead(isPadded ? Spacing.Space : Spacing.Tight, frame);
    this.stack.push(closing);
    return isPadded;
  }

  private addRun(run: QuietRun, { node, lead, frame }: Visit): void {
    if (node !== run.items[0]) return;
    const { text, firstToken: token } = run;
    const source = sourceOf(node);
    this.add({ text, lead, frame, source, token, isOperator: false, after: NO_NOTES, column: 0, run });
  }

  private leave({ trailing, claim, occupant }: Visit): void {
    const piece = this.pieces[this.pieces.length - 1];
    const keepsEnd = piece.source === occupant?.span.source && piece.token === occupant?.span.last;
    for (const note of trailing)
      this.printing.ledger.claim(note, claim === Claim.Own && !keepsEnd ? Claim.Remnant : claim);
    if (piece.text !== "") piece.after = [...piece.after, ...trailing];
    else piece.lead.above = { notes: trailing, space: this.printing.habits.lineEnd };
  }
}

/** When something new starts a module, it goes below a shebang, prose or a licence, and above any other comment. */
function restartModule(pieces: readonly Piece[], lineEnd: string): void {
  const [first] = pieces;
  const former = pieces.find(({ lead }) => lead.token === 1 && lead.frame.kind === "HsModule");
  if (first.lead.source || !former) return;
  const between = lineEnd.repeat(former.lead.spacing === Spacing.BlankLine ? 2 : 1);
  const lead = defaultLead(Spacing.NewLine, former.lead.frame, former.lead.source, 1);
  handOver(former.lead, lead, preambleLength(former.lead), between);
  first.lead = Object.assign(lead, { above: first.lead.above });
}

export function arrange(root: Visit, printing: Printing, parentheses: Parentheses): Piece[] {
  const arranger = new Arranger(printing, parentheses);
  arranger.run(root);
  const { pieces } = arranger;
  if (root.node.kind !== "HsModule") return pieces;
  restartModule(pieces, printing.habits.lineEnd);
  const header = pieces.find(({ text, lead }) => lead.frame.kind === "HsModule" && !text.startsWith("{-#"));
  if (header && root.lead.above) header.lead.above = root.lead.above;
  return pieces;
}
