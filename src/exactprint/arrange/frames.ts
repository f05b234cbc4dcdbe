import { Mark } from "../../annotations/token-table.js";
import type { Kind, Node } from "../../syntax/nodes/index.js";
import { directionsOf } from "../directions.js";
import { itemsOf } from "../items.js";
import { Frame } from "../model.js";
import { ownsItsComments } from "./neighbours.js";
import type { Visit } from "./steps.js";
import { isParsed, type ParsedNode } from "./twins.js";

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

function continuesChain({ node, parent, field, frame }: Visit): boolean {
  const [chain, outer] = [CHAINS.get(node.kind), CHAINS.get(parent?.node.kind)];
  if (!chain || chain[0] !== outer?.[0] || !outer.includes(field)) return false;
  // In default layout, `a == b && c == d` breaks at `&&` alone.
  const [ours, theirs] = [operatorText(node), operatorText(parent?.node)];
  return frame.source !== undefined || ours === theirs || (ours === "<$>" && theirs === "<*>");
}

function opensRecordInLine(twin: ParsedNode | undefined): boolean {
  const head = twin?.kind === "RecordCon" ? twin.name : twin?.kind === "RecordUpd" ? twin.record : undefined;
  return isParsed(head) && !head.span.source.tokens.hasMark(head.span.last + 1, Mark.LineStart);
}

/** The frame of a node: a new one, or that of the chain it continues. `twin` is given if its layout is kept. */
export function frameFor(visit: Visit, twin: ParsedNode | undefined, isWrapped: boolean): Frame {
  const { node, parent, occupant, lead } = visit;
  const span = twin?.span;
  const isMoved =
    span !== undefined &&
    (span.source !== visit.frame.source ||
      span.first !== occupant?.span.first ||
      (lead.source !== undefined && lead.token !== span.first) ||
      (lead.source === undefined && span.first !== parent?.twin?.span.first));
  if (!isMoved && !isWrapped && span?.source === visit.frame.source && continuesChain(visit))
    return visit.frame;
  const frame = new Frame(visit.frame, node.kind);
  frame.isDisplaced ||= parent !== undefined && visit.twin !== occupant;
  frame.options = directionsOf(node)?.options ?? frame.options;
  if (!span) return frame;
  const isGuard = node.kind === "GRHS" && parent !== undefined && itemsOf(parent.node, "rhs").length > 1;
  frame.source = span.source;
  frame.firstToken = span.first;
  frame.lastToken = span.last;
  frame.isMoved = isMoved;
  frame.isAdopted ||= parent !== undefined && twin !== occupant && ownsItsComments(node);
  frame.isBox =
    isGuard ||
    opensRecordInLine(twin) ||
    BOXES.has(node.kind) ||
    (node.kind === "HsDo" && node.flavour === "comprehension");
  return frame;
}
