import type { ParsedSource } from "../../annotations/parsed-source.js";
import type { AnnKeywordId } from "../../syntax/keywords.js";
import type { Node } from "../../syntax/nodes/index.js";
import { Claim } from "../comments/ledger.js";
import { defaultLead, recordedLead, tidy } from "../leads.js";
import { type Frame, type Lead, NO_NOTES, type Piece } from "../model.js";
import { recordedSpelling } from "../spelling.js";
import { Role, Spacing } from "../writer.js";
import type { Printing, Site, Step, Visit } from "./steps.js";
import type { ParsedNode } from "./twins.js";

/** A list that commas or bars part, and the steps that it took. */
export interface SeparatedList {
  readonly start: number;
  readonly end: number;
  readonly old: readonly ParsedNode[];
  readonly separator: AnnKeywordId;
}

/** Collects the steps of one node, and reads its leads from the place where its twin stood. */
export class NodeLayout {
  readonly steps: Step[] = [];
  list: SeparatedList | undefined;
  readonly source: ParsedSource | undefined;
  /** The latest opening bracket. */
  bracket: Piece | undefined;

  constructor(
    readonly printing: Printing,
    readonly site: Site,
    readonly twin: ParsedNode | undefined,
    /** Only the twin's comments are kept, not its layout. */
    readonly isTidied: boolean,
    public frame: Frame,
  ) {
    this.source = twin?.span.source;
  }

  /** Whether the gap before a token is this node's to use. The one before its first is its parent's. */
  hasGapAt(token: number): boolean {
    const { anns } = this.printing;
    if (!this.twin || token <= this.twin.span.first) return false;
    return anns?.source !== this.source || !anns?.removedKeywords.has(token);
  }

  /** The lead that a token had, not yet tidied. */
  rawLead(token: number, spacing: Spacing): Lead {
    const { source, frame } = this;
    const lead =
      source && this.hasGapAt(token)
        ? recordedLead(spacing, frame, source, token)
        : defaultLead(spacing, frame);
    lead.bracket = this.bracket;
    return lead;
  }

  finish(lead: Lead): Lead {
    const startsLine = lead.onMargin || lead.spacing >= Spacing.NewLine;
    return this.isTidied && lead.source ? tidy(lead, startsLine) : lead;
  }

  lead(token: number, spacing: Spacing): Lead {
    return this.finish(this.rawLead(token, spacing));
  }

  piece(text: string, lead: Lead, token = 0, isOperator = false): Piece {
    const source = token > 0 ? this.source : undefined;
    const piece = { text, lead, frame: this.frame, source, token, isOperator, after: NO_NOTES, column: 0 };
    this.steps.push(piece);
    return piece;
  }

  /** Prints tokens that the tree does not call for, where they were. */
  replay(tokens: readonly number[]): void {
    const { source } = this;
    if (!source || this.isTidied) return;
    for (const token of tokens) {
      this.piece(recordedSpelling(source.tokens, token), this.lead(token, Spacing.Tight), token);
    }
  }

  visit(
    node: Node,
    place: Pick<Site, "field" | "index" | "occupant">,
    lead: Lead,
    role: Role = Role.Plain,
  ): Visit {
    const visit: Visit = {
      step: "visit",
      node,
      parent: this.site,
      field: place.field,
      index: place.index,
      role,
      occupant: place.occupant,
      twin: undefined,
      isFollowed: false,
      lead,
      frame: this.frame,
      trailing: NO_NOTES,
      claim: Claim.Own,
    };
    this.steps.push(visit);
    return visit;
  }
}
