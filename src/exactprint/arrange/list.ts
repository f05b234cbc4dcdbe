import { sourceOf } from "../../annotations/parsed-source.js";
import { nestingStep } from "../../annotations/trivia.js";
import type { Node } from "../../syntax/nodes/index.js";
import { commentsAbove, commentsAfter, commentsBefore, docNotes } from "../comments/attachment.js";
import { subjectsIn } from "../comments/documentation.js";
import { Claim } from "../comments/ledger.js";
import { directionsOf } from "../directions.js";
import { handOver, preambleLength, startsLine } from "../leads.js";
import type { Lead, Note, Piece, Stretch } from "../model.js";
import { combine, firstOnLine, hasBreak, INDENT_STEP } from "../whitespace.js";
import { conditionalTail } from "./conditionals.js";
import { hasCommentBesideMark, Joints, type ListStyle } from "./joints.js";
import {
  areRelated,
  blankLinesAsParsed,
  blankLinesBefore,
  blankLinesBetween,
  followsPinnedLine,
  identityOf,
  isDeclaration,
  isHeading,
  isSignatureOf,
  isTall,
  leansForward,
  ownsItsComments,
  usualBlankLines,
} from "./neighbours.js";
import type { NodeLayout } from "./node-layout.js";
import { isUnchanged, regionStartsOf, seat, type Seat } from "./seating.js";
import { isPiece, type Visit } from "./steps.js";
import { isParsed, type ParsedNode } from "./twins.js";

const NONE_KEPT: ReadonlySet<number> = new Set();

/** Prints the items of a list in the places and the style of the list that was parsed. */
export class ListWriter {
  private readonly joints: Joints;
  private usual: number | undefined;
  private regions: readonly number[] | undefined;
  /** The indexes of the old items that stay or are replaced. */
  private kept: ReadonlySet<number> = NONE_KEPT;

  constructor(
    private readonly layout: NodeLayout,
    private readonly items: readonly Node[],
    private readonly old: readonly ParsedNode[],
    private readonly style: ListStyle,
    /** Runs once the first item's lead is known. */
    private readonly enter?: () => void,
  ) {
    this.joints = new Joints(layout, old, style);
  }

  write(): void {
    const { items, old, joints } = this;
    if (isUnchanged(items, old) && items.every((item, index) => item.kind === old[index].kind)) {
      for (let index = 0; index < items.length; index++)
        this.place(index, joints.own(index, index), old[index]);
      return;
    }
    const seats = seat(items, old, {
      keepsPlaces:
        !items.some(isDeclaration) || this.onlyImportsMoved() || old.slice(1).some(followsPinnedLine),
      identityOf,
      leansForward: (position, joint) => leansForward(items, position, old[joint]),
    });
    this.kept = new Set(seats.flatMap(({ was, replaces }) => [was, replaces]));
    this.deleteComments();
    let displaced: Lead | undefined;
    for (const [position, each] of seats.entries()) {
      const start = this.layout.steps.length;
      const lead = this.leadFor(each, position);
      if (position === 0 && each.joint === 0 && !this.liesWith(each, 0)) displaced = lead;
      else if (displaced && each.was === 0 && each.joint < 0) this.reclaim(displaced, lead, position);
      if (position > 0) lead.blankLines = this.blankLines(seats, position);
      const separator = this.layout.steps.at(start) as Piece | undefined;
      if (this.isFirstAppended(seats, position)) this.passConditionals(lead, separator);
      const visit = this.place(position, lead, old[each.was >= 0 ? each.was : each.replaces]);
      this.carryComments(visit, seats, position, separator);
      if (each.was < 0 && separator) this.leadLikeSiblings(visit, separator);
      if (each.was < 0) this.trailLikeSiblings(visit);
    }
  }

  /** After an item that was edited too, a new one may be about it, and stays in its CPP branch. */
  private isFirstAppended(seats: readonly Seat[], position: number): boolean {
    if (position === 0 || seats[position].joint >= 0) return false;
    if (this.liesWith(seats[position], this.old.length - 1)) return false;
    const [previous, item] = [this.items[position - 1], this.items[position]];
    return previous === this.old.at(-1) && item.kind !== "ImportDecl" && !areRelated(previous, item);
  }

  /** Whether an item was between the same CPP lines as an old one. */
  private liesWith({ was }: Seat, index: number): boolean {
    if (was < 0 || was === index) return was === index;
    this.regions ??= regionStartsOf(this.old);
    return this.regions[was] === this.regions[index];
  }

  private onlyImportsMoved(): boolean {
    const isDecl = (item: Node): boolean => item.kind !== "ImportDecl";
    return isUnchanged(this.items.filter(isDecl), this.old.filter(isDecl));
  }

  private leadFor({ joint, firstJoint, near }: Seat, position: number): Lead {
    if (joint >= 0) return this.joints.own(firstJoint, joint);
    return position === 0 ? this.layout.rawLead(0, this.style.first) : this.joints.copy(near);
  }

  private place(position: number, lead: Lead, occupant: ParsedNode | undefined): Visit {
    const { field, offset, role } = this.style;
    this.layout.finish(lead);
    if (position === 0) this.enter?.();
    return this.layout.visit(this.items[position], { field, index: offset + position, occupant }, lead, role);
  }

  /** The old first item keeps an `#if` above it, and above the first import goes only what must. */
  private reclaim(opening: Lead, lead: Lead, position: number): void {
    if (!lead.onMargin && this.style.separator) return;
    const { notes } = opening;
    const conditional = notes.findIndex(({ trivia }) => nestingStep(trivia) > 0);
    const isFirstImport = this.items[0].kind === "ImportDecl" && isDeclaration(this.items[position]);
    const ownLine = notes.findIndex((note) => hasBreak(note.space));
    const cut = isFirstImport ? Math.max(preambleLength(opening), ownLine) : conditional;
    if (cut < 0 || cut >= notes.length || (isFirstImport && ownLine < 0)) return;
    const moved = { ...opening };
    handOver(moved, opening, cut, this.layout.printing.habits.lineEnd.repeat(isFirstImport ? 2 : 1));
    opening.isIntact = false;
    lead.notes = moved.notes;
    lead.space = moved.space;
  }

  private blankLines(seats: readonly Seat[], position: number): number | undefined {
    const { was, joint } = seats[position];
    const previous = seats[position - 1];
    const [a, b] = [this.items[position - 1], this.items[position]];
    const isPlaced = joint >= 0 && (was < 0 || was === joint);
    // Neighbours from another parse bring the lines between them.
    const isForeign = sourceOf(b) !== this.layout.source && b.span.generatedBy === undefined;
    if (isForeign && blankLinesAsParsed(a, b) !== undefined) return blankLinesAsParsed(a, b);
    const followsMove = previous.was >= 0 && previous.joint !== previous.was && previous.was !== was - 1;
    const isTopLevel = this.layout.site.node.kind === "HsModule";
    const isNew = (each: Seat): boolean =>
      each.was < 0 && (each.replaces < 0 || !isTall(this.old[each.replaces]));
    const standsApart =
      isTopLevel &&
      !areRelated(a, b) &&
      ((isNew(previous) && isTall(a)) || (isNew(seats[position]) && isTall(b)));
    if ((isPlaced && !followsMove) || (joint >= 0 && !isDeclaration(b))) {
      return standsApart && blankLinesBefore(this.old[joint]) === 0 ? 1 : undefined;
    }
    const usual = (): number =>
      this.blankLinesAt(seats[position].near) ??
      (this.usual ??= usualBlankLines(this.old) ?? (isTopLevel ? 1 : 0));
    return blankLinesAsParsed(a, b) ?? blankLinesBetween(a, b, () => Math.max(usual(), standsApart ? 1 : 0));
  }

  /** A new declaration between two unrelated ones is spaced as they were. */
  private blankLinesAt(joint: number): number | undefined {
    const [a, b] = [this.old[joint - 1] as ParsedNode | undefined, this.old.at(joint)];
    const isModel = isDeclaration(a) && b && !areRelated(a, b) && !followsPinnedLine(b);
    return isModel ? Math.max(blankLinesBefore(b), 0) : undefined;
  }

  /** Items added at the end go below the `#endif` that closes the last. */
  private passConditionals(lead: Lead, separator: Piece | undefined): void {
    const { twin, printing, isTidied } = this.layout;
    const notes = twin && !isTidied ? conditionalTail(twin, this.old, this.style) : [];
    if (notes.length === 0) return;
    const opening = separator?.lead ?? lead;
    opening.notes = notes;
    for (const note of notes) printing.ledger.claim(note, Claim.Own);
    const lines = Math.max(twin?.kind === "HsModule" ? 1 : 0, lead.blankLines ?? 0) + 1;
    const model = hasBreak(opening.space ?? "") ? opening.space : undefined;
    opening.space = combine(printing.habits.lineEnd.repeat(lines), model ?? this.lastIndentation());
    if (separator && !model) lead.space = " ";
    lead.blankLines = undefined;
  }

  /** The indentation of the line on which the last old item starts, or a step if that is its parent's line. */
  private lastIndentation(): string {
    const { source, first } = this.old[this.old.length - 1].span;
    const start = firstOnLine(source, first);
    const step = start <= (this.layout.twin?.span.first ?? 0) && !this.style.followsLayout ? INDENT_STEP : 0;
    return " ".repeat(source.tokens.column(start) - 1 + step);
  }

  /** The comments above an old item that go where it goes. */
  private above(index: number): Stretch | undefined {
    const { span } = this.old[index];
    if (!this.layout.hasGapAt(span.first)) return undefined;
    const above = commentsAbove(span);
    return above.notes.length === 0 || isHeading(above.notes, this.old, index) ? undefined : above;
  }

  /** The comments of a signature that has gone pass to its binding. */
  private aboveLostSignature(index: number): Stretch | undefined {
    const isLost =
      index > 0 && !this.kept.has(index - 1) && isSignatureOf(this.old[index - 1], this.old[index]);
    return isLost ? this.above(index - 1) : undefined;
  }

  private carryComments(visit: Visit, seats: readonly Seat[], position: number, separator?: Piece): void {
    const { was, replaces, joint, firstJoint } = seats[position];
    const index = was >= 0 ? was : replaces;
    if (index < 0) return;
    const { ledger } = this.layout.printing;
    if (was < 0) this.yieldComments(index, visit.node);
    visit.claim = was >= 0 ? Claim.Own : Claim.Successor;
    const next = seats.at(position + 1);
    const keepsNext = next
      ? next.firstJoint === index + 1 && next.joint === index + 1
      : index === this.old.length - 1;
    if (!keepsNext) visit.trailing = commentsAfter(this.old[index].span);

    const previous = seats[position - 1] as Seat | undefined;
    const gotSignature = previous?.was === -1 && isSignatureOf(this.items[position - 1], visit.node);
    const keepsJoint = joint === index || (firstJoint === 0 && joint >= index && !this.style.separator);
    const above =
      keepsJoint || (gotSignature && joint < 0)
        ? undefined
        : (this.above(index) ?? this.aboveLostSignature(index));
    if (!above) return;
    const startsLine = separator !== undefined && hasBreak(separator.lead.space ?? "");
    (startsLine && hasBreak(above.notes[0].space) ? separator.lead : visit.lead).above = above;
    for (const note of above.notes) ledger.claim(note, visit.claim);
  }

  /** A declaration from another file has its own comments, in place of those of the one that it replaces. */
  private yieldComments(index: number, successor: Node): void {
    const isForeign =
      isParsed(successor) && successor.span.source !== this.layout.source && !successor.span.generatedBy;
    if (!isForeign || !ownsItsComments(successor)) return;
    const above = commentsAbove(successor.span).notes.length > 0 ? this.above(index)?.notes : undefined;
    const after = commentsAfter(successor.span).length > 0 ? commentsAfter(this.old[index].span) : [];
    for (const { trivia } of [...(above ?? []), ...after]) this.layout.printing.ledger.delete(trivia);
  }

  //   -- | A.      ==>    -- | A.
  // , a                 , a
  //                       -- | B.
  //                     , b
  private leadLikeSiblings(visit: Visit, separator: Piece): void {
    if (!directionsOf(visit.node)?.leading || !isPiece(separator) || !startsLine(separator.lead)) return;
    const models = this.old
      .slice(1)
      .map(({ span }) => commentsBefore(span.source, span.first - 1).notes.at(0));
    const model = models.find((note) => note && hasBreak(note.space));
    if (model) visit.commentPlace = { lead: separator.lead, model };
    const beside = model ? undefined : this.old.findLast(hasCommentBesideMark);
    if (!beside) return;
    visit.commentBeside = separator;
    visit.lead.space = this.layout.printing.habits.lineEnd + " ".repeat(beside.span.startCol - 1);
  }

  // , a           ==>   , a
  //   -- ^ A.             -- ^ A.
  //                     , b
  //                       -- ^ B.
  private trailLikeSiblings(visit: Visit): void {
    if (!directionsOf(visit.node)?.trailing) return;
    const models = this.old.flatMap(({ span }) => commentsAfter(span).slice(0, 1));
    const below = models.filter((note) => hasBreak(note.space));
    if (2 * below.length > models.length) visit.commentBelow = below.at(-1);
  }

  private deleteComments(): void {
    const { old, kept } = this;
    const { ledger } = this.layout.printing;
    for (const [index, item] of old.entries()) {
      if (kept.has(index)) continue;
      // The documentation of a constructor or a field would be false of any other.
      const documented = /^ConDecl/.test(item.kind) ? subjectsIn([item]).filter(isParsed) : [];
      for (const { trivia } of documented.flatMap(docNotes)) ledger.delete(trivia);
      if (!ownsItsComments(item)) continue;
      const { source, first, last } = item.span;
      const documentsBinding = kept.has(index + 1) && isSignatureOf(item, old.at(index + 1));
      const above: readonly Note[] = documentsBinding ? [] : (this.above(index)?.notes ?? []);
      for (const { trivia } of [...above, ...commentsAfter(item.span)]) ledger.delete(trivia);
      for (let token = first + 1; token <= last; token++) {
        for (const trivia of source.tokens.gapBefore(token).trivia) ledger.delete(trivia);
      }
    }
  }
}
