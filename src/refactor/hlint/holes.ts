import { chainOfRun, findRun, nest, type Run } from "../../edit/tree/operator-chains.js";
import { nodesAround, spansExactly } from "../../edit/tree/ranges.js";
import type { FixityScope } from "../../scope/fixities.js";
import { isOperatorName } from "../../syntax/names.js";
import type { Expr, FunBind, Node, Pat, PatBind, RdrName, Stmt } from "../../syntax/nodes/index.js";
import { generatedSpan } from "../../syntax/span.js";
import { transform } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";
import type { HintSpan } from "./hints.js";
import { type Locator, notFound } from "./locate.js";

const SPAN = generatedSpan("hlint");
const FLIP: Expr = { kind: "HsVar", span: SPAN, name: { kind: "RdrName", span: SPAN, name: "flip" } };

/** Fills the holes of a template with the code that they stand for. */
export class Holes {
  /** The code that has gone into holes. */
  readonly used = new Set<Node>();
  /** Those of the holes that were runs of operands and not nodes. */
  readonly runs: Run[] = [];

  constructor(
    private readonly spans: ReadonlyMap<string, HintSpan>,
    private readonly root: Node,
    private readonly locate: Locator,
    private readonly fixities: FixityScope,
  ) {}

  /** `ownName` is the function being redefined: hlint writes it out even if a hole has the same name. */
  fill(template: Node, ownName: string | undefined): Node {
    return transform(template, {
      up: {
        HsVar: ({ name }) => this.at(name, (span) => this.expression(span)),
        VarPat: ({ name }) => this.at(name, (span) => this.pattern(span)),
        HsTyVar: ({ name }) =>
          this.at(name, (span) => this.find(span, "type", (node) => hasSort(node, "type"))),
        HsPar: ({ expr }) => (this.used.has(expr) && bringsParentheses(expr) ? expr : undefined),
        Match: (match) =>
          match.name && match.name.name !== ownName && match.patterns.length > 0
            ? this.at(match.name, (span) => ({ ...match, name: this.name(span) }))
            : undefined,
        FunBind: (bind) => this.patternBinding(bind, ownName),
      },
      down: {
        OpApp: ({ left, operator, right }) => this.inPrefixForm(operator, (fn) => applied(fn, left, right)),
        SectionL: ({ left, operator }) => this.inPrefixForm(operator, (fn) => applied(fn, left)),
        SectionR: ({ operator, right }) => this.inPrefixForm(operator, (fn) => applied(FLIP, fn, right)),
        BodyStmt: ({ expr }, context) => {
          const statement =
            expr.kind === "HsVar" ? this.at(expr.name, (span) => this.statement(span)) : undefined;
          if (statement) context.skip();
          return statement;
        },
      },
    });
  }

  private at<Filler>(name: RdrName, fill: (span: HintSpan) => Filler): Filler | undefined {
    const span = name.qualifier ? undefined : this.spans.get(name.name);
    return span && fill(span);
  }

  /** Only a name can go between backticks, so any other code for such a hole is applied to the operands. */
  private inPrefixForm(operator: Expr, rebuild: (fn: Expr) => Expr): Expr | undefined {
    const code = operator.kind === "HsVar" && this.at(operator.name, (span) => this.nodesAt(span));
    return code && !code.some(({ kind }) => kind === "RdrName" || kind === "HsVar")
      ? rebuild(operator)
      : undefined;
  }

  private nodesAt(span: HintSpan): Node[] {
    const range = this.locate(span);
    return nodesAround(this.root, range).filter((node) => spansExactly(node, range));
  }

  private find<N extends Node>(span: HintSpan, what: string, test: (node: Node) => node is N): N {
    return this.use(this.nodesAt(span).find(test) ?? notFound(what, span));
  }

  private use<N extends Node>(node: N): N {
    this.used.add(node);
    return node;
  }

  private name(span: HintSpan): RdrName {
    return this.find(span, "name", (node) => node.kind === "RdrName");
  }

  private expression(span: HintSpan): Expr {
    const nodes = this.nodesAt(span);
    const expression = nodes.find((node) => hasSort(node, "expression"));
    if (expression) return this.use(expression);
    const name = nodes.find((node) => node.kind === "RdrName");
    if (name) return { kind: "HsVar", span: SPAN, name };
    const run = findRun(this.root, this.locate(span)) ?? notFound("expression", span);
    this.runs.push(run);
    return this.use(nest(chainOfRun(run), this.fixities));
  }

  private pattern(span: HintSpan): Pat {
    const nodes = this.nodesAt(span);
    const pattern = nodes.find((node) => hasSort(node, "pattern"));
    if (pattern) return this.use(pattern);
    const name = nodes.find((node) => node.kind === "RdrName") ?? notFound("pattern", span);
    return { kind: "VarPat", span: SPAN, name };
  }

  /** A statement that is more than an expression. */
  private statement(span: HintSpan): Stmt | undefined {
    const statement = this.nodesAt(span).find((node) => hasSort(node, "statement"));
    return statement && statement.kind !== "BodyStmt" ? this.use(statement) : undefined;
  }

  /** In `lhs = rhs` the hole reads as a function's name, but may stand for any pattern. */
  private patternBinding(bind: FunBind, ownName: string | undefined): FunBind | PatBind | undefined {
    const [match] = bind.matches;
    if (!match.name || match.name.name === ownName || match.patterns.length > 0) return undefined;
    const pattern = this.at(match.name, (span) => this.pattern(span));
    if (pattern?.kind === "VarPat") return { ...bind, matches: [{ ...match, name: pattern.name }] };
    return pattern && { kind: "PatBind", span: SPAN, pattern, rhs: match.rhs, decls: match.decls };
  }
}

/** The printer puts an operator that stands alone in parentheses. */
function bringsParentheses(expr: Expr): boolean {
  return expr.kind === "HsPar" || (expr.kind === "HsVar" && isOperatorName(expr.name.name));
}

function applied(fn: Expr, ...args: Expr[]): Expr {
  return args.reduce((partial, argument) => ({ kind: "HsApp", span: SPAN, fn: partial, argument }), fn);
}
