// What the old parts of a node do when it gains new ones.
import { Mark } from "../../annotations/token-table.js";
import type { DataDecl, DataFamInstDecl, ImportDecl, Match, PatBind } from "../../syntax/nodes/index.js";
import { commentsAfter } from "../comments/attachment.js";
import { isLoneBrace } from "../habits.js";
import { directionsOf } from "../directions.js";
import { breakBefore, breakLike, passGap, startsLine } from "../leads.js";
import { hasBreak } from "../whitespace.js";
import { gainsOrLosesGuards } from "./neighbours.js";
import type { NodeLayout } from "./node-layout.js";
import { isPiece, isVisit } from "./steps.js";
import { isParsed, type ParsedNode } from "./twins.js";

// deriving Show       ==>  deriving (Show, Eq)
function passGapToBracket({ steps, list }: NodeLayout): void {
  const [bracket, first] = list ? [steps[list.start - 1], steps[list.start]] : [];
  if (!isPiece(bracket) || !isVisit(first) || bracket.source || !/^[([{]$/.test(bracket.text)) return;
  if (first.lead.source && list?.start !== 1) passGap(first.lead, bracket.lead);
}

// import qualified A   as A  ==>  import           A   qualified as A
// import           Bcd (b)        import           Bcd (b)
function keepGapAfterModuleName({ steps }: NodeLayout, { moduleName }: ImportDecl): void {
  const at = steps.findIndex((step) => isVisit(step) && step.field === "moduleName");
  const [next, ...later] = steps.slice(at + 1).filter((step) => isPiece(step) || isVisit(step));
  if (!next || !isParsed(moduleName)) return;
  const { source, last } = moduleName.span;
  const { trivia, space } = source.tokens.gapBefore(last + 1);
  if (next.lead.token === last + 1 || trivia.length > 0 || hasBreak(space) || startsLine(next.lead)) return;
  // A `qualified` that has come to the front leaves its padding behind.
  const moved = steps
    .slice(0, at)
    .filter(isPiece)
    .find(({ lead }) => lead.token === last + 1);
  if (moved) Object.assign(moved.lead, { source: undefined, token: 0, space: " " });
  const former = later.find(({ lead }) => lead.token === last + 1);
  if (former) passGap(former.lead, next.lead);
  else if (next.lead.notes.length === 0) Object.assign(next.lead, { source, token: last + 1, space });
}

// data T = T deriving (A, B)  ==>  data T = T
//                                    deriving stock (A)
//                                    deriving anyclass (B)
function breakBeforeDerivings(
  { steps }: NodeLayout,
  node: DataDecl | DataFamInstDecl,
  twin: typeof node,
): void {
  const [last, oldLast] = [node.constructors.at(-1), twin.constructors.at(-1)];
  // `} deriving` is a style for a record that ends the type.
  const wasRecord =
    oldLast?.kind === "ConDeclH98" && oldLast.record && oldLast.span.endLine > oldLast.span.startLine;
  const isParted =
    wasRecord && node.constructors.length > twin.constructors.length && last?.span !== oldLast.span;
  if (!isParted && node.derivings.length <= Math.max(twin.derivings.length, 1)) return;
  for (const step of steps) if (isVisit(step) && step.field === "derivings") breakBefore(step.lead);
}

// data T = T {        ==>  data T = T {
//   a :: A                   a :: A
// }                        } deriving (Eq)
function placeFirstDeriving(
  { steps, printing }: NodeLayout,
  node: DataDecl | DataFamInstDecl,
  twin: typeof node,
): void {
  const last = node.constructors.at(-1);
  const clause = steps.filter(isVisit).find(({ field }) => field === "derivings");
  if (!clause || twin.derivings.length > 0 || node.derivings.length > 1) return;
  if (last?.kind !== "ConDeclH98" || !isParsed(last) || last.span.last !== (twin as ParsedNode).span.last)
    return;
  const { source, last: end } = last.span;
  const isAfterBrace = isLoneBrace(source.tokens, end);
  const breaks = printing.habits.breaksBeforeDeriving(isAfterBrace);
  if (breaks) breakBefore(clause.lead);
  else if (
    isAfterBrace &&
    commentsAfter(last.span).length === 0 &&
    (breaks === false || source.tokens.column(end) === 1)
  )
    clause.lead.space ??= " ";
}

// f x =               ==>  f x
//       if a then b          | a = b
//     where c = d          where c = d
function placeNewGuards({ steps, printing }: NodeLayout, node: Match | PatBind, twin: typeof node): void {
  const [plain] = twin.rhs;
  if (node.rhs.length < 2 || !gainsOrLosesGuards(node.rhs, twin.rhs) || !isParsed(plain)) return;
  const { source, first, last } = plain.span;
  const { tokens } = source;
  const isDeep =
    tokens.keyword(last + 1) === "AnnWhere" &&
    tokens.column(last + 1) > twin.span.startCol + printing.habits.indent();
  const model =
    [first, first + 1].find((token) => tokens.hasMark(token, Mark.LineStart)) ?? (isDeep ? last + 1 : 0);
  for (const step of model > 0 ? steps : []) {
    if (isVisit(step) && step.field === "rhs") breakLike(step.lead, source, model, printing.habits.lineEnd);
  }
}

export function adjust(layout: NodeLayout, twin: ParsedNode): void {
  const { node } = layout.site;
  passGapToBracket(layout);
  if (twin.kind === "ImportDecl") {
    keepGapAfterModuleName(layout, twin);
    // A list that has a layout of its own breaks its lines itself.
    const list = layout.steps.at(-1);
    if (
      isVisit(list) &&
      list.field === "importList" &&
      isParsed(list.node) &&
      !directionsOf(list.node)?.defaultLayout
    )
      list.lead.space ??= " ";
  } else if ("derivings" in node && "derivings" in twin) {
    breakBeforeDerivings(layout, node, twin);
    placeFirstDeriving(layout, node, twin);
  } else if ("decls" in node && "rhs" in node && "decls" in twin && "rhs" in twin)
    placeNewGuards(layout, node, twin);
}
