// New nodes that take over the layout of the parsed code inside them.
import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import { Mark } from "../../annotations/token-table.js";
import { childFields } from "../../syntax/kinds.js";
import type { Kind, Node } from "../../syntax/nodes/index.js";
import { children, fieldOf, isList } from "../../traverse/children.js";
import { findFirst } from "../../traverse/find.js";
import { breakLike } from "../leads.js";
import { Spacing } from "../writer.js";
import { adjust } from "./adjustments.js";
import type { NodeLayout } from "./node-layout.js";
import type { Site } from "./steps.js";
import { haveSameSpan, isParsed, type ParsedNode } from "./twins.js";

function beforeArrow(node: Node): Node | undefined {
  return node.kind === "HsFunTy" ? node.argument : node.kind === "HsQualTy" ? node.context : undefined;
}

/** A parameter or a context put before a type with one arrow a line gets a line too. */
function imitateArrows({ site: { node }, steps }: NodeLayout, host: ParsedSource, lineEnd: string): void {
  const rest = node.kind === "HsFunTy" ? node.result : node.kind === "HsQualTy" ? node.body : undefined;
  const model = rest && beforeArrow(rest);
  if (!isParsed(model) || model.span.source !== host) return;
  if (!/^Ann(Rarrow|Darrow|Lolly)/.test(host.tokens.keyword(model.span.last + 1) ?? "")) return;
  for (const [offset, step] of steps.slice(-2).entries()) {
    if ("lead" in step) breakLike(step.lead, host, model.span.last + 1 + offset, lineEnd);
  }
}

/** An argument added after one that has a line of its own gets one too. */
function imitateArguments({ site: { node }, steps }: NodeLayout, host: ParsedSource, lineEnd: string): void {
  if (node.kind !== "HsApp" || node.fn.kind !== "HsApp" || sourceOf(node.fn) !== host) return;
  const [model, last] = [node.fn.argument, steps[steps.length - 1]];
  if (isParsed(model) && model.span.source === host && "lead" in last)
    breakLike(last.lead, host, model.span.first, lineEnd);
}

/** Whether a token began the second line of the code that a node replaces. */
function hungFrom(site: Site, source: ParsedSource, token: number): boolean {
  const span = site.occupant?.span;
  if (span?.source !== source || token <= span.first || token > span.last) return false;
  for (let earlier = span.first + 1; earlier < token; earlier++) {
    if (source.tokens.hasMark(earlier, Mark.LineStart)) return false;
  }
  return true;
}

/** A hanging block stays where it is when its items pass to a new node. */
function imitateBlock({ site, steps }: NodeLayout, host: ParsedSource, lineEnd: string): void {
  const first = steps.at(steps.findIndex((step) => "step" in step && step.step === "open") + 1);
  if (!first || !("node" in first) || first.lead.spacing !== Spacing.Indented || !isParsed(first.node))
    return;
  const { source, first: token } = first.node.span;
  if (source === host && hungFrom(site, host, token)) breakLike(first.lead, host, token, lineEnd);
}

/** `R {a=1, b=2}`: a new field is as tight as all the old ones. */
function imitateFields({ site: { node, parent }, steps }: NodeLayout): void {
  const record = parent?.twin;
  if ((node.kind !== "HsRecField" && node.kind !== "HsRecPatField") || !record || !("fields" in record))
    return;
  const { text } = record.span.source;
  const isTight = (field: Node): boolean => {
    const [name, value] = children(field);
    return value !== undefined && text.slice(name.span.endOffset, value.span.startOffset) === "=";
  };
  const old: readonly Node[] = record.fields ?? [];
  if (old.length === 0 || !old.every(isTight)) return;
  for (const step of steps.slice(-2))
    if (steps.length > 2 && "lead" in step) Object.assign(step.lead, { space: "", isIntact: false });
}

export function imitate(layout: NodeLayout): void {
  const { host, lineEnd } = layout.printing.habits;
  if (layout.isTidied) return;
  if (layout.twin && layout.twin !== layout.site.node) adjust(layout, layout.twin);
  if (!host || layout.source === host) return;
  imitateArrows(layout, host, lineEnd);
  imitateArguments(layout, host, lineEnd);
  imitateFields(layout);
  if (!layout.source) imitateBlock(layout, host, lineEnd);
}

const KINDS_THAT_KEEP_BREAKS: ReadonlySet<Kind> = new Set([
  "HsApp",
  "OpApp",
  "HsIf",
  "HsLam",
  "BindStmt",
  "GRHS",
  "TypeSig",
  "HsAppTy",
  "HsFunTy",
  "HsQualTy",
]);

/** Whether a line starts at one of a node's own tokens or children. */
function breaksItsLines(node: ParsedNode): boolean {
  const { source, first } = node.span;
  const starts = (children(node) as ParsedNode[]).flatMap(({ span }) => [span.first - 1, span.first]);
  return starts.some((token) => token > first && source.tokens.hasMark(token, Mark.LineStart));
}

function isPlainTemplate({ span }: ParsedNode): boolean {
  return (
    span.generatedBy !== undefined &&
    !/\n|--|\{-/.test(span.source.text.slice(span.startOffset, span.endOffset))
  );
}

// \x -> case x of A -> 1; B -> 2   ==>  \case A -> 1; B -> 2
function caseWithSameAlternatives({ node, twin, occupant }: Site): ParsedNode | undefined {
  if (twin || !occupant || (node.kind !== "HsLamCase" && node.kind !== "HsCase")) return undefined;
  const first = node.matches.at(0);
  if (!isParsed(first) || first.span.source.tokens.hasMark(first.span.first, Mark.LineStart))
    return undefined;
  const model = findFirst(occupant, ["HsCase", "HsLamCase"], ({ matches }) =>
    matches.slice(0, 1).some((match) => haveSameSpan(match, first)),
  );
  return isParsed(model) ? model : undefined;
}

/** A node that is built anew around a child of the one it replaces keeps that one's line breaks. */
export function borrowedLayout(site: Site): ParsedNode | undefined {
  const { node, twin, occupant } = site;
  const model = caseWithSameAlternatives(site);
  if (model) return model;
  if (twin === occupant || occupant?.kind !== node.kind || !KINDS_THAT_KEEP_BREAKS.has(node.kind))
    return undefined;
  if ((twin && !isPlainTemplate(twin)) || !breaksItsLines(occupant)) return undefined;
  const keepsChild = childFields(node.kind).some((field) => {
    const [now, then] = [fieldOf(node, field), fieldOf(occupant, field)];
    if (field === "operator" || !now || isList(now) || isList(then)) return false;
    return isParsed(then) && haveSameSpan(now, then);
  });
  return keepsChild ? occupant : undefined;
}
