import type { Span } from "hs-exactprint";
import { element } from "./dom.js";
import type { Entry, Model } from "./model.js";
import { RowList } from "./row-list.js";
import { excerpt, startOf } from "./words.js";

export class AnnotationView {
  private readonly list: RowList;
  private lit = new Set<Entry>();

  constructor(
    private readonly widget: HTMLElement,
    scroller: HTMLElement,
    private readonly model: () => Model,
    choose: (entry: Entry) => void,
    goTo: (span: Span) => void,
  ) {
    this.list = new RowList({
      widget,
      scroller,
      draw: (index) => this.draw(index),
      choose: (index) => choose(model().entries[index]),
      open: (index) => goTo(model().entries[index].span),
    });
  }

  /** Lights some rows, and brings the first row at or after an offset into sight. */
  show(lit: readonly Entry[], offset: number): void {
    const { entries } = this.model();
    this.lit = new Set(lit);
    this.widget.setAttribute("aria-rowcount", String(entries.length + 1));
    const active = entries.findIndex(({ span }) => span.startOffset >= offset);
    this.list.show(entries.length, active);
  }

  private draw(index: number): HTMLElement {
    const model = this.model();
    const entry = model.entries[index];
    const { sort, name, span, owner } = entry;
    const isLit = this.lit.has(entry);
    const text = excerpt(model.text.slice(span.startOffset, span.endOffset));
    const kinds = model.nodesWith(owner).map(({ kind }) => kind);
    const cells = [
      element("span", { class: "place" }, startOf(span)),
      element("span", { class: isLit ? `lit-${sort}` : undefined }, text),
      element("span", {}, name),
      element("span", {}, `${kinds.join("/")} `, element("span", { class: "place" }, startOf(owner))),
    ];
    return element(
      "div",
      { role: "row", "aria-rowindex": index + 2, "aria-selected": isLit },
      ...cells.map((cell) => element("span", { role: "gridcell", title: cell.textContent }, cell)),
    );
  }
}
