import { element } from "./dom.js";

export interface RowSource {
  /** The element that has the keyboard's focus, and the role. */
  readonly widget: HTMLElement;
  readonly scroller: HTMLElement;
  readonly draw: (index: number) => HTMLElement;
  /** The user has moved to a row. */
  readonly choose: (index: number) => void;
  /** The user has pressed Enter on a row. */
  readonly open: (index: number) => void;
}

const SPARE_ROWS = 12;

/** A list of any length that works by keyboard. Only the rows in sight are in the page. */
export class RowList {
  private count = 0;
  private active = -1;
  private drawn = { first: 0, end: 0 };
  private readonly body = element("div", { role: "presentation" });

  constructor(private readonly source: RowSource) {
    const { widget, scroller } = source;
    scroller.append(this.body);
    scroller.addEventListener("scroll", () => this.drawIfMoved());
    widget.addEventListener("keydown", (event) => this.onKey(event));
    // A pane that was hidden on a narrow screen could not scroll until now.
    new ResizeObserver(() => this.show(this.count, this.active)).observe(scroller, { box: "border-box" });
  }

  /** Draws the rows anew, with the active one in sight. -1 makes none active. */
  show(count: number, active: number): void {
    const { scroller } = this.source;
    this.count = count;
    this.active = active;
    this.body.style.height = `${count * this.rowHeight}px`;
    if (active >= 0 && scroller.clientHeight > 0) {
      const top = active * this.rowHeight;
      const room = scroller.clientHeight - this.rowHeight;
      const isInSight = scroller.scrollTop <= top && top <= scroller.scrollTop + room;
      if (!isInSight) scroller.scrollTop = (active - Math.floor(room / this.rowHeight / 3)) * this.rowHeight;
    }
    this.draw();
  }

  private get rowHeight(): number {
    return parseFloat(getComputedStyle(this.body).getPropertyValue("--row-height"));
  }

  private inSight(): { first: number; end: number } {
    const { scrollTop, clientHeight } = this.source.scroller;
    return {
      first: Math.floor(scrollTop / this.rowHeight),
      end: Math.min(Math.ceil((scrollTop + clientHeight) / this.rowHeight), this.count),
    };
  }

  private drawIfMoved(): void {
    const { first, end } = this.inSight();
    if (first < this.drawn.first || end > this.drawn.end) this.draw();
  }

  private draw(): void {
    const { widget, draw, choose } = this.source;
    const sight = this.inSight();
    const first = Math.max(sight.first - SPARE_ROWS, 0);
    const end = Math.min(sight.end + SPARE_ROWS, this.count);
    const rows: HTMLElement[] = [];
    widget.removeAttribute("aria-activedescendant");
    for (let index = first; index < end; index++) {
      const row = draw(index);
      row.id = `${widget.id}-${index}`;
      row.classList.add("row");
      row.addEventListener("click", () => {
        widget.focus({ preventScroll: true });
        choose(index);
      });
      if (index === this.active) {
        row.classList.add("active");
        widget.setAttribute("aria-activedescendant", row.id);
      }
      rows.push(row);
    }
    this.body.style.paddingTop = `${first * this.rowHeight}px`;
    this.body.replaceChildren(...rows);
    this.drawn = { first, end };
  }

  private onKey(event: KeyboardEvent): void {
    const { scroller, choose, open } = this.source;
    const page = Math.floor(scroller.clientHeight / this.rowHeight);
    const targets: Record<string, number | undefined> = {
      ArrowDown: this.active + 1,
      ArrowUp: this.active - 1,
      PageDown: this.active + page,
      PageUp: this.active - page,
      Home: 0,
      End: this.count - 1,
    };
    const target = targets[event.key];
    if (target !== undefined && this.count > 0) choose(Math.max(Math.min(target, this.count - 1), 0));
    else if (event.key === "Enter" && this.active >= 0) open(this.active);
    else return;
    event.preventDefault();
  }
}
