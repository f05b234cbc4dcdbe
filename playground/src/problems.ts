import type { Span } from "hs-exactprint";
import { button, element } from "./dom.js";
import type { Editor } from "./editor.js";
import { counted } from "./words.js";

/** A span as plain data, which can pass between threads. */
export type Place = Pick<Span, "startLine" | "startCol" | "endLine" | "endCol">;

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** The text that the place is in. */
  readonly text: "source" | "rules";
  readonly place?: Place;
}

const MOST_LISTED = 50;

export function problemAt(severity: Problem["severity"], message: string, span: Span): Problem {
  const { startLine, startCol, endLine, endCol, generatedBy } = span;
  const isPlaced = generatedBy === undefined || generatedBy === "rule";
  const place = isPlaced ? { startLine, startCol, endLine, endCol } : undefined;
  return { severity, message, text: generatedBy === "rule" ? "rules" : "source", place };
}

/** Lists problems, each with a button that moves the cursor to it. */
export function listProblems(
  list: HTMLElement,
  problems: readonly Problem[],
  editors: Readonly<Record<Problem["text"], Editor>>,
): void {
  const items = problems.slice(0, MOST_LISTED).map(({ severity, message, text, place }) => {
    const item = element("li", { class: severity }, message);
    if (place) {
      const label = `${text === "rules" ? "rule " : ""}${place.startLine}:${place.startCol}`;
      item.prepend(button(label, () => editors[text].goTo(place)));
    }
    return item;
  });
  const unlisted = problems.length - items.length;
  if (unlisted > 0) items.push(element("li", {}, `and ${counted(unlisted, "more problem")}`));
  list.replaceChildren(...items);
}
