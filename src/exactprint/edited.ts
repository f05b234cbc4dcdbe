import type { ApiAnns } from "../annotations/api-anns.js";
import { type ParsedSource, sourceOf } from "../annotations/parsed-source.js";
import { FixityScope } from "../scope/fixities.js";
import type { Node } from "../syntax/nodes/index.js";
import { children } from "../traverse/children.js";
import { arrange } from "./arrange/index.js";
import { ownsItsComments } from "./arrange/neighbours.js";
import { Parentheses } from "./arrange/parentheses.js";
import type { Printing, Visit } from "./arrange/steps.js";
import { isParsed } from "./arrange/twins.js";
import { Claim, Ledger } from "./comments/ledger.js";
import { settleComments } from "./comments/settle.js";
import { Habits } from "./habits.js";
import { hintsOf } from "./hints.js";
import { layOut } from "./layout/index.js";
import { defaultLead } from "./leads.js";
import { NO_NOTES, Scope } from "./model.js";
import { Role, Spacing } from "./writer.js";

export interface Printed {
  readonly text: string;
  /** The comments that the text should hold. */
  readonly comments: readonly string[];
}

/** The file whose habits the text follows: the root's, or for a hand-built root its first child's. */
function hostOf(root: Node): ParsedSource | undefined {
  return sourceOf(root) ?? children(root).map(sourceOf).find(Boolean);
}

function fixitiesFor(root: Node, host: ParsedSource | undefined): FixityScope {
  const scope = host?.fixities ?? new FixityScope({});
  return root.kind === "HsModule" ? scope.forModule(root) : scope;
}

/** A node that is printed alone keeps the spelling that its old place gave it. */
function roleOf(root: Node): Role {
  if (!isParsed(root)) return Role.Plain;
  const { source, first, last } = root.span;
  const keyword = source.tokens.keyword(first);
  if (root.kind === "GRHS") {
    const arrow = isParsed(root.body) && root.body.span.source === source ? root.body.span.first - 1 : first;
    return source.tokens.keyword(arrow)?.startsWith("AnnRarrow") ? Role.Alternative : Role.Plain;
  }
  if (root.kind === "RdrName" || root.kind === "HsVar" || root.kind === "HsTyVar") {
    const isBareSymbol =
      first === last &&
      !/^[\p{L}_]/u.test(
        source.text.slice(root.span.startOffset, root.span.endOffset).replace(/^(\p{Lu}[\w']*\.)+/u, ""),
      );
    return keyword === "AnnBackquote" || isBareSymbol ? Role.Operator : Role.Plain;
  }
  return root.kind === "HsUntypedSplice" ? Role.Declaration : Role.Member;
}

/** Prints any tree: parsed, edited, built by hand, or a mixture. */
export function printEdited(root: Node, anns: ApiAnns | undefined): Printed {
  const host = hostOf(root);
  const ledger = new Ledger(anns, hintsOf(root)?.keepsComments ?? false);
  const habits = new Habits(host, root);
  const printing: Printing = { anns, ledger, habits };
  const scope = new Scope(undefined, undefined);
  const visit: Visit = {
    step: "visit",
    node: root,
    parent: undefined,
    field: "",
    index: 0,
    role: roleOf(root),
    occupant: undefined,
    twin: undefined,
    isFollowed: false,
    lead: defaultLead(Spacing.Tight, scope),
    scope,
    trailing: NO_NOTES,
    claim: Claim.Own,
  };
  const pieces = arrange(visit, printing, new Parentheses(fixitiesFor(root, host), habits.extensions));
  const comments = settleComments(pieces, ledger);
  const margin = ownsItsComments(root) ? 1 : 0;
  return { text: layOut(pieces, { habits, isModule: root.kind === "HsModule", margin }), comments };
}
