import { lineWidthAt } from "../../../exactprint/habits.js";
import { exactPrint } from "../../../exactprint/index.js";
import { parseExpression } from "../../../parser/index.js";
import { BLOCKS } from "../../../syntax/extensions/permits.js";
import type { Expr, HsApp, Node, OpApp } from "../../../syntax/nodes/index.js";
import { BUILT, unparenthesized, variable } from "../forms.js";
import { operatorOf } from "../../../syntax/sole-name.js";
import type { RuleMatch } from "../match/match.js";
import { fresh } from "../rules/convert.js";
import type { RewritePlan } from "./plan.js";

function spansLines({ span }: Node): boolean {
  return span.startLine < span.endLine;
}

function isDollar(node: Node): node is OpApp {
  return node.kind === "OpApp" && operatorOf(node)?.name === "$";
}

/** Whether these would be too wide for a line, or one of several lines would have another after it. */
function areCramped(parts: readonly Node[], place: Node): boolean {
  const texts = parts.map((part) => exactPrint(part).trim().split("\n"));
  const width = texts.reduce((sum, [first]) => sum + first.length + 1, place.span.startCol);
  return width > lineWidthAt(place) || texts.slice(0, -1).some((lines) => lines.length > 1);
}

/** An application with each argument on a line of its own. */
function stack(arity: number): Node {
  return parseExpression(`f${"\n  x".repeat(arity)}`, { generatedBy: "rewrite" }).ast;
}

/** Lays a replacement out like the code that it replaces, by reusing the nodes that held its parts. */
export class Layout {
  /** What the variables stand for, which has a layout of its own. */
  private readonly values: ReadonlySet<Node>;
  private readonly match: RuleMatch;
  private readonly hasDollar: () => boolean;
  private readonly removesDollar: boolean;

  constructor(
    { match, hasDollar }: RewritePlan,
    /** A part of the original, with the rewrites inside it done. */
    private readonly current: (code: Node) => Node,
  ) {
    this.match = match;
    // A rule that has a `$` only on its left is there to remove it.
    this.removesDollar = isDollar(unparenthesized(match.rule.left.root));
    this.hasDollar = hasDollar;
    this.values = new Set([...match.values.values()].flatMap((code) => [code, current(code)]));
  }

  like(old: Node, built: Node): Node {
    if (old.kind === "OpApp" && built.kind === "OpApp" && spansLines(old) && !this.values.has(built)) {
      return { ...old, left: built.left, operator: built.operator, right: built.right };
    }
    if (BLOCKS.has(built.kind) && !this.values.has(built)) return this.block(old, built);
    if (!this.isSpeltCall(built)) return built;
    const dollar = this.dollarBefore(built, old);
    if (dollar) return { ...dollar, left: this.application(dollar.left, built.fn), right: built.argument };
    const parts = this.laidOutChildren(built);
    if (this.endsInBlock(parts, old))
      return {
        kind: "OpApp",
        span: BUILT,
        left: built.fn,
        operator: variable(fresh({ name: "$" })),
        right: built.argument,
      };
    const losesItsLines = old.kind !== "HsApp" && !isDollar(old) && spansLines(old);
    return losesItsLines && areCramped(parts, old)
      ? this.inNodesOf(stack(parts.length - 1), built)
      : this.application(old, built);
  }

  /** An `if`, a `case` or a `do` that the rule has on one line gets lines of its own if it needs them. */
  private block(old: Node, built: Node): Node {
    if (spansLines(built)) return built;
    if (
      old.kind === "HsIf" &&
      built.kind === "HsIf" &&
      old.elseBranch.span.startLine > old.thenBranch.span.endLine
    ) {
      const { condition, thenBranch, elseBranch } = built;
      if (
        spansLines(old.thenBranch) ||
        !spansLines(thenBranch) ||
        old.thenBranch.span.startLine > old.span.startLine
      )
        return { ...old, condition, thenBranch, elseBranch };
    }
    const lines = exactPrint(built).trim().split("\n");
    if (lines.length === 1 && old.span.startCol + lines[0].length <= lineWidthAt(old)) return built;
    if (built.kind === "HsCase")
      return { ...built, span: BUILT, matches: built.matches.map((match) => ({ ...match, span: BUILT })) };
    return built.kind === "HsIf" || built.kind === "HsDo" ? { ...built, span: BUILT } : built;
  }

  /** Whether a call that takes the place of a block, such as an `if`, has a block of several lines last. */
  private endsInBlock(parts: readonly Node[], old: Node): boolean {
    const last = parts[parts.length - 1];
    const isLong = BLOCKS.has(old.kind) && BLOCKS.has(last.kind) && exactPrint(last).trim().includes("\n");
    return isLong && this.hasDollar() && !areCramped(parts, old);
  }

  /** Whether a node is an application that the rule spells out. */
  private isSpeltCall(node: Node): node is HsApp {
    return node.kind === "HsApp" && !this.values.has(node);
  }

  /** The function of an application, and its arguments. */
  private laidOutChildren(node: Node): Node[] {
    return this.isSpeltCall(node) ? [...this.laidOutChildren(node.fn), node.argument] : [node];
  }

  /** The `$` that the last argument followed, if it was the outermost one, or a block or more of a chain comes after it. */
  private dollarBefore({ argument }: HsApp, old: Node): OpApp | undefined {
    if (this.removesDollar) return undefined;
    const dollar = this.match.spelt.filter(isDollar).find(({ right }) => this.current(right) === argument);
    if (!dollar) return undefined;
    const isBlock = BLOCKS.has(dollar.right.kind) || dollar.right.span.endLine > dollar.left.span.endLine;
    return isBlock || dollar.span === old.span || (isDollar(old) && isDollar(dollar.right))
      ? dollar
      : undefined;
  }

  private application(old: Node, built: Expr): Expr {
    const isAsLong = this.laidOutChildren(old).length === this.laidOutChildren(built).length;
    return isAsLong ? this.inNodesOf(old, built) : this.withLineBreaks(built);
  }

  /** The new application in the nodes of one as long, which keeps its line breaks and its bare blocks. */
  private inNodesOf(old: Node, built: Expr): Expr {
    if (old.kind !== "HsApp" || !this.isSpeltCall(built)) return built;
    if (!spansLines(old) && !BLOCKS.has(old.argument.kind)) return built;
    return { ...old, fn: this.inNodesOf(old.fn, built.fn), argument: built.argument };
  }

  /** An argument that began a line still does. */
  private withLineBreaks(built: Expr): Expr {
    if (!this.isSpeltCall(built)) return built;
    const holder = this.match.spelt.find(
      (node): node is HsApp =>
        node.kind === "HsApp" &&
        node.argument.span.startLine > node.fn.span.endLine &&
        this.current(node.argument) === built.argument,
    );
    return { ...(holder ?? built), fn: this.withLineBreaks(built.fn), argument: built.argument };
  }
}
