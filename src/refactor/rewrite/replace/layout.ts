import type { Expr, HsApp, Node, OpApp } from "../../../syntax/nodes/index.js";
import { operatorOf } from "../forms.js";

/** These read better after a `$` than in parentheses. */
const BLOCKS = new Set(["HsDo", "HsLam", "HsLamCase", "HsCase", "HsMultiIf", "HsLet", "HsIf"]);

function spansLines({ span }: Node): boolean {
  return span.startLine < span.endLine;
}

function isDollar(node: Node): node is OpApp {
  return node.kind === "OpApp" && operatorOf(node)?.name === "$";
}

function arityOf(node: Node): number {
  return node.kind === "HsApp" ? arityOf(node.fn) + 1 : 0;
}

/** The new application in the nodes of one as long, which keeps its line breaks. */
function inNodesOf(old: Node, built: Node): Node {
  if (old.kind !== "HsApp" || built.kind !== "HsApp" || !spansLines(old)) return built;
  return { ...old, fn: inNodesOf(old.fn, built.fn) as Expr, argument: built.argument };
}

/** Lays a replacement out like the code that it replaces, by reusing the nodes that held its parts. */
export class Layout {
  constructor(
    /** The nodes of the original that the rule spells out. */
    private readonly spelt: readonly Node[],
    /** A part of the original, with the rewrites inside it done. */
    private readonly current: (code: Node) => Node,
  ) {}

  like(old: Node, built: Node): Node {
    if (old.kind === "OpApp" && built.kind === "OpApp" && spansLines(old)) {
      return { ...old, left: built.left, operator: built.operator, right: built.right };
    }
    if (built.kind !== "HsApp") return built;
    const dollar = this.dollarBefore(built, old);
    if (dollar) {
      const left = this.application(dollar.left, built.fn);
      return { ...dollar, left, right: built.argument };
    }
    return this.application(old, built);
  }

  /** The `$` that the last argument followed, if it was the outermost one or a block comes after it. */
  private dollarBefore({ argument }: HsApp, old: Node): OpApp | undefined {
    const dollar = this.spelt.filter(isDollar).find(({ right }) => this.current(right) === argument);
    if (!dollar) return undefined;
    const isBlock = BLOCKS.has(dollar.right.kind) || dollar.right.span.endLine > dollar.left.span.endLine;
    return isBlock || dollar.span === old.span ? dollar : undefined;
  }

  private application(old: Node, built: Expr): Expr {
    return arityOf(old) === arityOf(built) ? (inNodesOf(old, built) as Expr) : this.withLineBreaks(built);
  }

  /** An argument that began a line still does. */
  private withLineBreaks(built: Expr): Expr {
    if (built.kind !== "HsApp") return built;
    const holder = this.spelt.find(
      (node): node is HsApp =>
        node.kind === "HsApp" &&
        node.argument.span.startLine > node.fn.span.endLine &&
        this.current(node.argument) === built.argument,
    );
    return { ...(holder ?? built), fn: this.withLineBreaks(built.fn), argument: built.argument };
  }
}
