import type { DiffLine, Hunk } from "./diff.js";
import { element } from "./dom.js";
import { counted } from "./words.js";

const TAGS = { "+": "ins", "-": "del", " ": "div" } as const;
const MOST_LINES = 2000;

function drawLine({ sign, number, pieces }: DiffLine): HTMLElement {
  const code = pieces.map(({ text, isChanged }) => (isChanged ? element("mark", {}, text) : text));
  const margin = `${number} ${sign === "-" ? "−" : sign}`;
  return element(TAGS[sign], { class: "line", "data-margin": margin }, element("span", {}, ...code));
}

export function drawDiff(hunks: readonly Hunk[]): HTMLElement {
  const diff = element("div");
  let room = MOST_LINES;
  for (const hunk of hunks) {
    if (room > 0) diff.append(element("div", { class: "hunk" }, ...hunk.slice(0, room).map(drawLine)));
    room -= hunk.length;
  }
  if (room < 0) diff.append(element("div", { class: "hunk line" }, `and ${counted(-room, "more line")}`));
  return diff;
}
