import type { ApiAnns } from "../annotations/parsed-source.js";
import { type ParsedSource, sourceOf } from "../annotations/parsed-source.js";
import { FixityScope } from "../scope/fixities.js";
import type { Node } from "../syntax/nodes/index.js";
import type { LayoutOptions } from "../syntax/options.js";
import { children } from "../traverse/children.js";
import { arrange } from "./arrange/index.js";
import { ownsItsComments } from "./arrange/neighbours.js";
import { Parentheses } from "./arrange/parentheses.js";
import { quietRuns } from "./arrange/quiet.js";
import type { Printing, Visit } from "./arrange/steps.js";
import { isParsed, twinOf } from "./arrange/twins.js";
import { DocKeeper } from "./comments/doc-keeper.js";
import { Claim, Ledger } from "./comments/ledger.js";
import { settleComments } from "./comments/settle.js";
import { Habits } from "./habits.js";
import { directionsOf } from "./directions.js";
import { layOut } from "./layout/index.js";
import { defaultLead } from "./leads.js";
import { Frame, NO_NOTES, type Piece, type QuietRun } from "./model.js";
import type { OperatorListener } from "./unedited.js";
import { Role, Spacing } from "./writer.js";

export interface Printed {
  readonly text: string;
  /** The comments that the text should hold. */
  readonly comments: readonly string[];
  /** The parts that the quick writer printed. `comments` leaves theirs out. */
  readonly quiet: readonly QuietRun[];
}

export interface PrintRequest {
  /** Replaces the annotations of the source that they came from. */
  readonly anns?: ApiAnns;
  readonly options?: LayoutOptions;
  /** Hears of the operators in quiet runs. */
  readonly onOperator?: OperatorListener;
  /** Which items the quick writer may print. The default is those of any block. */
  readonly quiet?: "top-level" | "none";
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

/** The declarations that the edit changed, as they were and as they are. */
function docKeeperFor(root: Node, host: ParsedSource | undefined, quiet: readonly QuietRun[]): DocKeeper {
  const [parsed, twin] = [host?.root, twinOf(root, undefined)];
  if (root.kind !== "HsModule" || parsed?.kind !== "HsModule")
    return new DocKeeper(twin ? [twin] : [], [root]);
  const old = new Set([...parsed.decls, ...quiet.flatMap((run) => run.items)]);
  const edited = new Set([...root.decls, ...quiet.flatMap((run) => run.parsed)]);
  return new DocKeeper(
    parsed.decls.filter((decl) => !edited.has(decl)).filter(isParsed),
    root.decls.filter((decl) => !old.has(decl)),
  );
}

/** Prints any tree: parsed, edited, built by hand, or a mixture. */
export function printEdited(root: Node, request: PrintRequest): Printed {
  const { anns, options, onOperator } = request;
  const host = hostOf(root);
  const mayBeQuiet =
    root.kind === "HsModule" &&
    host &&
    host === sourceOf(root) &&
    request.quiet !== "none" &&
    !anns?.removedKeywords.size;
  const habits = new Habits(host, root, options);
  const quiet = mayBeQuiet ? quietRuns(root, habits, !request.quiet, onOperator) : [];
  const ledger = new Ledger(anns, directionsOf(root)?.keepsComments ?? false, host, quiet);
  const docs = docKeeperFor(root, host, quiet);
  const runs = new Map(quiet.flatMap((run) => run.items.map((item) => [item, run] as const)));
  const printing: Printing = { anns, ledger, habits, docs, quiet: runs };
  const frame = new Frame(undefined, undefined);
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
    lead: defaultLead(Spacing.Tight, frame),
    frame,
    trailing: NO_NOTES,
    claim: Claim.Own,
  };
  const pieces = arrange(visit, printing, new Parentheses(fixitiesFor(root, host), habits.extensions, host));
  const comments = settleComments(pieces, ledger, docs);
  const margin = ownsItsComments(root) ? 1 : 0;
  const text = layOut(pieces, { habits, isModule: root.kind === "HsModule", margin });
  const placed = pieces.filter(({ run }) => run);
  const isShifted = ({ column, token }: Piece): boolean => column !== host?.tokens.column(token);
  if (
    quiet.length > 0 &&
    (ledger.disturbsQuiet || placed.length !== quiet.length || placed.some(isShifted))
  ) {
    const hasInner = quiet.some(({ holder }) => holder !== root);
    return printEdited(root, { ...request, quiet: hasInner ? "top-level" : "none" });
  }
  return { text, comments, quiet };
}
