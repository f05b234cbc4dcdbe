import type { Node, Span } from "hs-exactprint";
import { childFields } from "../../src/syntax/kinds.js";
import { descendants, slotsOf } from "../../src/traverse/children.js";
import { element } from "./dom.js";
import { RowList } from "./row-list.js";
import { excerpt, startOf } from "./words.js";

interface Row {
  readonly node: Node;
  readonly parent: Node | undefined;
  readonly field: string;
  readonly depth: number;
  readonly isLeaf: boolean;
}

/** A long chain of operators would otherwise push its rows out of sight. */
const DEEPEST_INDENT = 24;

/** The fields of a node that hold no node. */
function valuesOf(node: Node): string {
  const others = ["kind", "span", ...childFields(node.kind)];
  return Object.entries(node)
    .filter(([field, value]) => value !== undefined && value !== false && !others.includes(field))
    .map(([field, value]) => (value === true ? field : `${field}=${excerpt(JSON.stringify(value))}`))
    .join(" ");
}

export class TreeView {
  private readonly list: RowList;
  private rows: readonly Row[] = [];
  private unfolded = new Set<Node>();
  private path: readonly Node[] = [];

  constructor(
    widget: HTMLElement,
    private readonly choose: (node: Node) => void,
    goTo: (span: Span) => void,
  ) {
    this.list = new RowList({
      widget,
      scroller: widget,
      draw: (index) => this.draw(this.rows[index]),
      choose: (index) => choose(this.rows[index].node),
      open: (index) => goTo(this.rows[index].node.span),
    });
    widget.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Folds all but the declaration that the end of a path lies in. */
  foldAround([root, declaration]: readonly Node[]): void {
    this.unfolded = new Set([root, ...(declaration ? descendants(declaration) : [])]);
  }

  /** Selects the last node of a path from the root. */
  select(path: readonly Node[]): void {
    this.path = path;
    const rows: Row[] = [];
    const stack: Omit<Row, "isLeaf">[] = [{ node: path[0], parent: undefined, field: "", depth: 0 }];
    for (let row = stack.pop(); row; row = stack.pop()) {
      const slots = slotsOf(row.node);
      rows.push({ ...row, isLeaf: slots.length === 0 });
      if (!this.unfolded.has(row.node)) continue;
      for (const { node, field, index } of slots.reverse()) {
        const label = index === undefined ? field : `${field}[${index}]`;
        stack.push({ node, parent: row.node, field: label, depth: row.depth + 1 });
      }
    }
    this.rows = rows;
    this.list.show(rows.length, this.selectedIndex);
  }

  private get selectedIndex(): number {
    return this.rows.findIndex(({ node }) => node === this.path.at(-1));
  }

  private toggle(node: Node): void {
    if (!this.unfolded.delete(node)) this.unfolded.add(node);
  }

  private draw({ node, field, depth, isLeaf }: Row): HTMLElement {
    const twist = element("span", { class: "twist" });
    // The click goes on to the row, which selects it and draws the tree again.
    twist.addEventListener("click", () => this.toggle(node));
    const { span } = node;
    const parts = { field, kind: node.kind, values: valuesOf(node) };
    return element(
      "div",
      {
        role: "treeitem",
        style: `--depth: ${Math.min(depth, DEEPEST_INDENT)}`,
        "aria-level": depth + 1,
        "aria-selected": node === this.path.at(-1),
        "aria-expanded": isLeaf ? undefined : this.unfolded.has(node),
      },
      twist,
      ...Object.entries(parts).flatMap(([name, text]) =>
        text ? element("span", { class: name }, text) : [],
      ),
      element("span", { class: "place" }, `${startOf(span)}–${span.endLine}:${span.endCol}`),
    );
  }

  private onKey(event: KeyboardEvent): void {
    if (event.altKey || (event.key !== "ArrowLeft" && event.key !== "ArrowRight")) return;
    event.preventDefault();
    const index = this.selectedIndex;
    const { node, parent, isLeaf } = this.rows[index];
    const wantsUnfolded = event.key === "ArrowRight";
    if (!isLeaf && this.unfolded.has(node) !== wantsUnfolded) {
      this.toggle(node);
      this.choose(node);
    } else if (!wantsUnfolded) this.choose(parent ?? node);
    else if (!isLeaf) this.choose(this.rows[index + 1].node);
  }
}
