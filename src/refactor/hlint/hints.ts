import type { Span } from "../../syntax/span.js";

/** A range as hlint gives it, counted as a `Span` is. Every field of an unknown range is -1. */
export type HintSpan = Pick<Span, "startLine" | "startCol" | "endLine" | "endCol">;

export const HINT_NODE_TYPES = [
  "Expr",
  "Decl",
  "Type",
  "Pattern",
  "Stmt",
  "ModuleName",
  "Bind",
  "Match",
  "Import",
] as const;

/** The sort of node that a step refers to. */
export type HintNodeType = (typeof HINT_NODE_TYPES)[number];

/** Puts `template` in the place of a node. Each variable named in `holes` stands for the code at that range. */
export interface ReplaceStep {
  readonly kind: "Replace";
  readonly span: HintSpan;
  readonly nodeType: HintNodeType;
  readonly holes: ReadonlyMap<string, HintSpan>;
  readonly template: string;
}

/** Respells the comment or pragma at `span`, or adds one before the declaration there. */
export interface CommentStep {
  readonly kind: "ModifyComment" | "InsertComment";
  readonly span: HintSpan;
  readonly text: string;
}

/** One change that a hint asks for. */
export type HintStep =
  | ReplaceStep
  | CommentStep
  | { readonly kind: "Delete"; readonly span: HintSpan; readonly nodeType: HintNodeType }
  | { readonly kind: "RemoveAsKeyword"; readonly span: HintSpan };

/** One of hlint's suggestions. Its steps are applied together or not at all. */
export interface Hint {
  readonly description: string;
  readonly steps: readonly HintStep[];
}

export function isCommentStep(step: HintStep): step is CommentStep {
  return step.kind === "ModifyComment" || step.kind === "InsertComment";
}

type Point = readonly [line: number, column: number];

const startOf = (span: HintSpan): Point => [span.startLine, span.startCol];
const endOf = (span: HintSpan): Point => [span.endLine, span.endCol];
const compare = (a: Point, b: Point): number => a[0] - b[0] || a[1] - b[1];

/** The range that encloses all the steps of a hint, which must have at least one. */
export function extentOf({ steps }: Hint): HintSpan {
  const [startLine, startCol] = steps.map(({ span }) => startOf(span)).sort(compare)[0];
  const [endLine, endCol] = steps.map(({ span }) => endOf(span)).sort(compare)[steps.length - 1];
  return { startLine, startCol, endLine, endCol };
}

/** The hints that have steps, by start and then longest first. */
export function inOrderOfApplication(hints: readonly Hint[]): Hint[] {
  return hints
    .filter(({ steps }) => steps.length > 0)
    .map((hint) => ({ hint, extent: extentOf(hint) }))
    .sort(({ extent: a }, { extent: b }) => compare(startOf(a), startOf(b)) || compare(endOf(b), endOf(a)))
    .map(({ hint }) => hint);
}

/** Whether `later` starts inside `earlier`. Touching counts. */
export function overlaps(earlier: Hint, later: Hint): boolean {
  return compare(startOf(extentOf(later)), endOf(extentOf(earlier))) <= 0;
}

/** Whether any step covers a point, both of its ends included. */
export function touchesPoint({ steps }: Hint, point: Point): boolean {
  return steps.some(({ span }) => compare(startOf(span), point) <= 0 && compare(point, endOf(span)) <= 0);
}

const HEADING = /^(.*?):[\d(),:-]+: (?:Ignore|Suggestion|Warning|Error): (.*)/;

/** The file and the name in a description that begins as hlint's do: `A.hs:1:5-7: Warning: Redundant bracket`. */
export function headingOf({ description }: Hint): { readonly file?: string; readonly name: string } {
  const heading = HEADING.exec(description);
  return heading ? { file: heading[1], name: heading[2] } : { name: description.split("\n", 1)[0] };
}
