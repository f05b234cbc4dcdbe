import { allAnnotations, allComments, sourceOf } from "../../src/annotations/index.js";
import { parseModule } from "../../src/parser/index.js";
import { children, nodeAt } from "../../src/traverse/index.js";
import type { HsModule, Node, SourceError, Span } from "hs-exactprint";
import { type Problem, problemAt } from "./problems.js";
import { parseOptionsOf, type State } from "./state.js";

/** A row of the annotation table. */
export interface Entry {
  readonly sort: "keyword" | "comment";
  readonly name: string;
  readonly span: Span;
  readonly owner: Span;
}

const ALL_PROSE: Problem = {
  severity: "warning",
  text: "source",
  message: "All of this is prose, since no line begins with `>`. For plain Haskell, untick Literate.",
};

const keyOf = ({ startOffset, endOffset }: Span): string => `${startOffset}-${endOffset}`;

/** One parse of the source, with the look-ups that the views need. */
export class Model {
  readonly text: string;
  readonly root: HsModule;
  /** Keywords and comments, in source order. */
  readonly entries: readonly Entry[];
  readonly problems: readonly Problem[];
  /** The CPP branches that the tree leaves out. */
  readonly inactive: readonly Pick<Span, "startOffset" | "endOffset">[];
  private readonly parents = new Map<Node, Node>();
  /** Outermost first. An owner is a span, which several nodes may share. */
  private readonly nodesBySpan = new Map<string, Node[]>();

  constructor(private readonly state: State) {
    const { ast, anns, errors, warnings } = parseModule(state.source, parseOptionsOf(state));
    this.text = state.source;
    this.root = ast;
    this.entries = [
      ...Array.from(allAnnotations(anns), (each): Entry => ({
        ...each,
        sort: "keyword",
        name: each.keyword,
      })),
      ...Array.from(allComments(anns), (each): Entry => ({ ...each, sort: "comment", name: each.kind })),
    ].sort((a, b) => a.span.startOffset - b.span.startOffset);
    this.problems = [
      ...errors.map((error) => this.problemOf(error)),
      ...warnings.map(({ reason, span }) => problemAt("warning", reason, span)),
      ...(state.literate && state.source.trim() && ast.decls.length + ast.imports.length === 0 && !ast.name
        ? [ALL_PROSE]
        : []),
    ];
    this.inactive = (sourceOf(ast)?.hidden ?? [])
      .filter(({ kind }) => kind === "inactive")
      .map(({ start, end }) => ({ startOffset: start, endOffset: end }));
    const nodes: Node[] = [ast];
    for (const node of nodes) {
      this.nodesBySpan.set(keyOf(node.span), [...this.nodesWith(node.span), node]);
      for (const child of children(node)) {
        this.parents.set(child, node);
        nodes.push(child);
      }
    }
  }

  isOf({ source, literate }: State): boolean {
    return source === this.state.source && literate === this.state.literate;
  }

  get nodeCount(): number {
    return this.parents.size + 1;
  }

  /** The nodes from the root down to this one. */
  pathTo(node: Node): Node[] {
    const path: Node[] = [];
    for (let at: Node | undefined = node; at; at = this.parents.get(at)) path.push(at);
    return path.reverse();
  }

  nodesWith(span: Span): readonly Node[] {
    return this.nodesBySpan.get(keyOf(span)) ?? [];
  }

  ownerOf({ owner }: Entry): Node {
    return this.nodesWith(owner).at(-1) ?? this.enclosing(owner.startOffset, owner.endOffset);
  }

  /** The keywords and comments that are filed under a node. */
  entriesOf({ span }: Node): Entry[] {
    return this.entries.filter(
      ({ owner }) => owner.startOffset === span.startOffset && owner.endOffset === span.endOffset,
    );
  }

  /** What a cursor or a selection points at. On a keyword, that is the keyword's owner. */
  nodeFor(from: number, to: number): Node {
    if (from < to) return this.enclosing(from, to);
    const isAtEndOfWord = /^\S\s?$/.test(this.text.slice(Math.max(from - 1, 0), from + 1)) && from > 0;
    const offset = isAtEndOfWord ? from - 1 : from;
    const entry = this.entries.find(({ span }) => span.startOffset <= offset && offset < span.endOffset);
    return entry ? this.ownerOf(entry) : this.enclosing(offset, offset);
  }

  /** An unfinished declaration shows only at the first token after it, and is marked at its own end. */
  private problemOf({ reason, span }: SourceError): Problem {
    const problem = problemAt("error", reason, span);
    const last = this.root.decls.findLast((decl) => decl.span.startOffset < span.startOffset);
    if (last?.kind !== "Unparsed" || last.span.endLine >= span.startLine) return problem;
    const { endLine, endCol } = last.span;
    return {
      ...problem,
      message: `this is unfinished: ${reason}`,
      place: { startLine: endLine, startCol: Math.max(endCol - 1, 1), endLine, endCol },
    };
  }

  private enclosing(from: number, to: number): Node {
    const path = this.pathTo(nodeAt(this.root, from) ?? this.root);
    return path.findLast(({ span }) => span.endOffset >= to) ?? this.root;
  }
}
