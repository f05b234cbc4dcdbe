// What a range of a file selects: an expression, a run of statements or a type.
import { sourceOf } from "../../annotations/parsed-source.js";
import { insideParentheses } from "../../change/rewriting/forms.js";
import { lookupLocal } from "../../scope/analysis.js";
import type { LocalBinder } from "../../scope/environment.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Use } from "../../semantics/names/use.js";
import { ancestorsOf } from "../../semantics/places.js";
import { distinctBy } from "../../syntax/collections.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Span } from "../../syntax/span.js";
import { descendants } from "../../traverse/children.js";
import { hasSort } from "../../traverse/sorts.js";

export type Offsets = Pick<Span, "startOffset" | "endOffset">;

export function contains(outer: Offsets, inner: Offsets | undefined): boolean {
  return inner !== undefined && outer.startOffset <= inner.startOffset && inner.endOffset <= outer.endOffset;
}

export function binderOf({ occurrence }: Use): LocalBinder | undefined {
  return lookupLocal(occurrence).binder;
}

/** Some code in one tree of a module. */
export class Selection implements Offsets {
  readonly sort: "expression" | "statements" | "type";
  /** Nearest first, up to the module. */
  readonly ancestors: readonly Node[];
  readonly startOffset: number;
  readonly endOffset: number;
  /** Every use of a name within it. */
  readonly uses: readonly Use[];
  /** Those that are of locals from outside. */
  readonly freeUses: readonly Use[];

  constructor(
    readonly names: ModuleNames,
    /** One node, or statements in a row. */
    readonly code: readonly Node[],
  ) {
    const [first] = code;
    this.sort = hasSort(first, "statement") ? "statements" : hasSort(first, "type") ? "type" : "expression";
    this.ancestors = ancestorsOf(names, first);
    this.startOffset = first.span.startOffset;
    this.endOffset = code[code.length - 1].span.endOffset;
    this.uses = names
      .usesIn(this.declaration)
      .filter(({ node }) => contains(this, node.span))
      .sort((a, b) => a.node.span.startOffset - b.node.span.startOffset);
    this.freeUses = this.uses.filter(
      (use) => use.occurrence.role === "use" && use.isLocal && !contains(this, use.definitions[0].span),
    );
  }

  /** The top-level declaration that it is in. */
  get declaration(): Node {
    return this.ancestors[this.ancestors.length - 2];
  }

  /** For statements: the uses after them of what they bind. */
  get laterUses(): Use[] {
    const isOurs = (use: Use): boolean =>
      use.occurrence.role === "use" && use.isLocal && contains(this, use.definitions[0].span);
    const outside = this.names.usesIn(this.declaration).filter(({ node }) => !contains(this, node.span));
    return this.sort === "statements" ? outside.filter((use) => !use.isFaint && isOurs(use)) : [];
  }

  /** One use of each variable that the statements hand back, in the order in which they bind them. */
  get results(): Use[] {
    const startOf = ({ definitions }: Use): number => definitions[0].span?.startOffset ?? 0;
    return distinctBy(this.laterUses, ({ name }) => name).sort((a, b) => startOf(a) - startOf(b));
  }
}

/** The range from the first token in it to the last, without the blanks and comments at its ends. */
export function withoutMargins(module: Node, { startOffset, endOffset }: Offsets): Offsets | undefined {
  const tokens = sourceOf(module)?.tokens;
  let found: Offsets | undefined;
  for (let token = 0; tokens && token < tokens.count && tokens.start(token) < endOffset; token++) {
    const [start, end] = [tokens.start(token), tokens.end(token)];
    if (end <= startOffset || start === end) continue;
    found = {
      startOffset: found?.startOffset ?? Math.max(start, startOffset),
      endOffset: Math.min(end, endOffset),
    };
  }
  return found;
}

function isCode(node: Node): boolean {
  return (hasSort(node, "expression") || hasSort(node, "type")) && !node.kind.startsWith("Section");
}

/** The smallest expression or type that holds a range. */
function codeAround(names: ModuleNames, range: Offsets): Node | undefined {
  const part = names.parts.find(({ span }) => contains(span, range));
  return part && descendants(part).findLast((node) => isCode(node) && contains(node.span, range));
}

/** The first and the last node of the least that holds a range and could be selected. */
export function nearestCode(names: ModuleNames, range: Offsets): readonly [Node, Node] | undefined {
  const node = codeAround(names, range);
  const run =
    node?.kind === "HsDo" && node.flavour !== "comprehension"
      ? node.statements.filter(
          ({ span }) => span.startOffset < range.endOffset && range.startOffset < span.endOffset,
        )
      : [];
  return node && (run.length > 0 ? [run[0], run[run.length - 1]] : [node, node]);
}

/** What fills a range exactly, if anything does. Parentheses around it belong to it. */
export function selectionAt(names: ModuleNames, range: Offsets): Selection | undefined {
  const node = codeAround(names, range);
  if (!node) return undefined;
  // A section is selected with its parentheses or without.
  if (node.kind === "HsPar" && node.expr.kind.startsWith("Section") && contains(range, node.expr.span))
    return new Selection(names, [node]);
  if (contains(range, node.span)) {
    const [parent] = ancestorsOf(names, node);
    if ("operator" in parent && parent.operator === node) return undefined;
    return new Selection(names, [insideParentheses(parent) ? parent : node]);
  }
  if (node.kind !== "HsDo" || node.flavour === "comprehension") return undefined;
  const run = node.statements.filter(({ span }) => contains(range, span));
  const selection = run.length > 0 ? new Selection(names, run) : undefined;
  return selection && contains(selection, range) ? selection : undefined;
}
