import {
  applyHints,
  type Hint,
  type HintNodeType,
  type HintOptions,
  type HintSpan,
  type HintStep,
} from "../../../src/refactor/hlint/index.js";
import { Source } from "../../../src/syntax/source.js";

/** A step, given the text that it points into. */
export type StepIn = (text: string) => HintStep;

/** The first place where `code` occurs. With «marks», only the marked part of it. */
export function spanOf(text: string, code: string): HintSpan {
  const plain = code.replace(/[«»]/g, "");
  const found = text.indexOf(plain);
  if (found < 0) throw new Error(`the test's text has no ${JSON.stringify(plain)}`);
  const [start, end] = code.includes("«") ? [code.indexOf("«"), code.indexOf("»") - 1] : [0, code.length];
  const source = new Source(text, undefined, undefined);
  return {
    startLine: source.lineAt(found + start),
    startCol: source.columnAt(found + start),
    endLine: source.lineAt(found + end),
    endCol: source.columnAt(found + end),
  };
}

export const replace =
  (nodeType: HintNodeType, code: string, template: string, holes: Record<string, string> = {}): StepIn =>
  (text) => ({
    kind: "Replace",
    nodeType,
    span: spanOf(text, code),
    template,
    holes: new Map(Object.entries(holes).map(([name, hole]) => [name, spanOf(text, hole)])),
  });

/** hlint's "Redundant bracket". */
export const unbracket = (inner: string, nodeType: HintNodeType = "Expr") =>
  replace(nodeType, `(${inner})`, "x", { x: `(«${inner}»)` });

export const remove =
  (nodeType: HintNodeType, code: string): StepIn =>
  (text) => ({ kind: "Delete", nodeType, span: spanOf(text, code) });

export const comment =
  (kind: "ModifyComment" | "InsertComment", code: string, spelling: string): StepIn =>
  (text) => ({ kind, span: spanOf(text, code), text: spelling });

/** Hints named h1, h2, ..., each of one step or a list of steps. */
export function hintsFor(text: string, hints: readonly (StepIn | StepIn[])[]): Hint[] {
  return hints.map((steps, index) => ({
    description: `h${index + 1}`,
    steps: [steps].flat().map((step) => step(text)),
  }));
}

/** The text after the hints, and the reasons for any that were skipped. */
export function outcome(text: string, hints: readonly (StepIn | StepIn[])[], options?: HintOptions) {
  const result = applyHints(text, hintsFor(text, hints), options);
  return { text: result.text, skipped: result.skipped.map(({ reason }) => reason) };
}
