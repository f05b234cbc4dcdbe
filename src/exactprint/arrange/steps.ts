import type { ApiAnns } from "../../annotations/parsed-source.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { DocKeeper } from "../comments/doc-keeper.js";
import type { Claim, Ledger } from "../comments/ledger.js";
import type { Habits } from "../habits.js";
import type { Frame, Lead, Note, Piece, QuietRun } from "../model.js";
import type { Role } from "../writer.js";
import type { ParsedNode } from "./twins.js";

/** Where a node stands in the edited tree. */
export interface Site {
  readonly node: Node;
  readonly parent: Site | undefined;
  readonly field: string;
  readonly index: number;
  readonly role: Role;
  /** What was parsed at this place, or for an item of a list the item as it was parsed. */
  readonly occupant: ParsedNode | undefined;
  /** Set once the node is visited. */
  twin: ParsedNode | undefined;
  /** Whether more of an enclosing expression comes straight after it. */
  isFollowed: boolean;
}

/** A child that is still to be flattened. */
export interface Visit extends Site {
  readonly step: "visit";
  readonly lead: Lead;
  readonly frame: Frame;
  /** The comments that go after it. */
  trailing: readonly Note[];
  claim: Claim;
  /** Where a comment that the program puts before it goes, if not in its own lead, and a sibling's to go by. */
  commentPlace?: { readonly lead: Lead; readonly model: Note };
  /** The separator after which the first line of a new comment goes. */
  commentBeside?: Piece;
  /** A sibling's comment on the line below it, for one that the program puts after this node to go by. */
  commentBelow?: Note;
}

export interface Boundary {
  readonly step: "open" | "close";
  readonly frame: Frame;
}

export interface Departure {
  readonly step: "leave";
  readonly visit: Visit;
}

export type Step = Piece | Visit | Boundary | Departure;

/** What all the nodes of one printing share. */
export interface Printing {
  readonly anns: ApiAnns | undefined;
  readonly ledger: Ledger;
  readonly habits: Habits;
  /** The run that each quiet item is in. */
  readonly quiet: ReadonlyMap<Node, QuietRun>;
  readonly docs: DocKeeper;
}

export function isPiece(step: Step | undefined): step is Piece {
  return step !== undefined && !("step" in step);
}

export function isVisit(step: Step | undefined): step is Visit {
  return step !== undefined && "node" in step;
}
