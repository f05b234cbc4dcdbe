import type { Node, Span } from "hs-exactprint";
import { AnnotationView } from "./annotation-view.js";
import { button, byId } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Entry, Model } from "./model.js";
import { TreeView } from "./tree-view.js";

const LONGEST_PATH = 12;

/** Keeps the editor, the tree, the annotation table and the path of enclosing nodes on one selected node. */
export class Inspector {
  private readonly tree: TreeView;
  private readonly annotations: AnnotationView;
  private readonly path = byId("path", HTMLElement);

  constructor(
    private readonly editor: Editor,
    private readonly model: () => Model,
  ) {
    const goTo = (span: Span): void => editor.goTo(span);
    this.tree = new TreeView(byId("tree", HTMLElement), (node) => this.chooseNode(node), goTo);
    this.annotations = new AnnotationView(
      byId("annotations", HTMLElement),
      byId("annotation-rows", HTMLElement),
      model,
      (entry) => this.chooseEntry(entry),
      goTo,
    );
  }

  followCursor(): void {
    const { from, to } = this.editor.selection;
    this.reveal(this.model().nodeFor(from, to));
  }

  private chooseNode(node: Node): void {
    this.select(node);
    this.editor.scrollTo(node.span);
  }

  private chooseEntry(entry: Entry): void {
    this.reveal(this.model().ownerOf(entry), entry);
    this.editor.scrollTo(entry.span);
  }

  private reveal(node: Node, entry?: Entry): void {
    this.tree.foldAround(this.model().pathTo(node));
    this.select(node, entry);
  }

  private select(node: Node, entry?: Entry): void {
    const path = this.model().pathTo(node);
    const entries = this.model().entriesOf(node);
    const spansOf = (sort: Entry["sort"]): Span[] =>
      entries.filter((each) => each.sort === sort).map(({ span }) => span);
    this.editor.light({
      inactive: this.model().inactive,
      // Lighting the whole file would tell nothing.
      "lit-node": path.length > 1 ? [node.span] : [],
      "lit-keyword": spansOf("keyword"),
      "lit-comment": spansOf("comment"),
    });
    this.tree.select(path);
    this.annotations.show(entries, (entry ?? entries.at(0) ?? node).span.startOffset);
    this.showPath(path);
  }

  private showPath(path: readonly Node[]): void {
    const hadFocus = this.path.contains(document.activeElement);
    const steps = path.slice(-LONGEST_PATH).map((node) => button(node.kind, () => this.chooseNode(node)));
    this.path.replaceChildren(...steps);
    this.path.scrollLeft = this.path.scrollWidth;
    if (hadFocus) steps.at(-1)?.focus();
  }
}
