import type { LocalBinder } from "../../../scope/index.js";
import { childFields } from "../../../syntax/kinds.js";
import type {
  HsOverLit,
  HsRecField,
  HsRecPatField,
  Node,
  NPat,
  RdrName,
} from "../../../syntax/nodes/index.js";
import { fieldOf, isList } from "../../../traverse/children.js";
import { applicationOf, BUILT, insideParentheses, unparenthesized, variable } from "../forms.js";
import { canonicalLiteral } from "./literals.js";
import type { MatchedModule } from "./target.js";

/** Fields that say only how a node is written. */
const SPELLING = new Set(["kind", "span", "infix", "parenthesized", "unicode", "hasE"]);

/** Data constructors of the Prelude. Any other name could be a pattern synonym. */
const EXCLUSIVE = new Set("Nothing Just Left Right False True LT EQ GT [] :".split(" "));

function sameAttributes(a: Node, b: Node): boolean {
  const [first, second] = [a, b] as unknown as Record<string, unknown>[];
  const children = childFields(a.kind);
  const differs = (key: string): boolean =>
    !SPELLING.has(key) && !children.includes(key) && (first[key] || false) !== (second[key] || false);
  return !Object.keys(a).some(differs) && !Object.keys(b).some(differs);
}

function isNumber(node: Node): node is HsOverLit | NPat {
  return node.kind === "HsOverLit" || node.kind === "NPat";
}

function valueOf(number: HsOverLit | NPat): string {
  return (number.kind === "NPat" && number.negated ? "-" : "") + canonicalLiteral(number.text);
}

function isField(node: Node): node is HsRecField | HsRecPatField {
  return node.kind === "HsRecField" || node.kind === "HsRecPatField";
}

/** The expression or pattern of a field, which a pun leaves unsaid. */
function contentOf(field: HsRecField | HsRecPatField): Node {
  if (field.kind === "HsRecField") return field.value ?? variable(field.name);
  return field.pattern ?? { kind: "VarPat", span: BUILT, name: field.name };
}

/** The constructor that a `case` alternative tests for, if no value matches both it and another of these. */
function exclusiveConstructor(node: Node): string | undefined {
  if (node.kind !== "Match" || node.name || node.patterns.length !== 1) return undefined;
  const pattern = unparenthesized(node.patterns[0]);
  const isEmptyList = pattern.kind === "ListPat" && pattern.elements.length === 0;
  const name = pattern.kind === "ConPat" ? pattern.name.name : isEmptyList ? "[]" : "";
  return EXCLUSIVE.has(name) ? name : undefined;
}

/** A list in the order to compare it in, if its own does not count: fields, or alternatives that do not overlap. */
function comparable(nodes: readonly Node[]): readonly Node[] {
  const keyOf = (node: Node): string => (isField(node) ? node.name.name : (exclusiveConstructor(node) ?? ""));
  const isUnordered = nodes.some(isField) || nodes.every(exclusiveConstructor);
  return isUnordered ? nodes.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b))) : nodes;
}

/**
 * Compares a model with code from a module, through parentheses and the ways to write an application, and up
 * to the names of the variables that both bind. It keeps its own stack, as code can be deep.
 */
export abstract class Comparison {
  /** For each variable that the model binds, the one that the code binds in its place. */
  readonly binders = new Map<LocalBinder, LocalBinder>();
  /** The nodes of the code that the model spells out. */
  readonly spelt: Node[] = [];
  private readonly pending: (readonly [Node, Node])[] = [];

  constructor(protected readonly target: MatchedModule) {}

  holdsFor(models: readonly Node[], code: readonly Node[]): boolean {
    if (!this.expectAll(models, code)) return false;
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      if (!this.step(unparenthesized(next[0]), next[1])) return false;
    }
    return true;
  }

  /** Settles a part of the model that stands for more than itself; undefined for any other part. */
  protected abstract variableStep(model: Node, code: Node): boolean | undefined;
  /** Where the model binds a name of its own. */
  protected abstract binderOf(model: RdrName): LocalBinder | undefined;
  protected abstract sameFreeName(model: RdrName, code: RdrName): boolean;
  protected abstract isDollar(model: RdrName): boolean;

  protected expect(model: Node, code: Node): true {
    this.pending.push([model, code]);
    return true;
  }

  private expectAll(models: readonly Node[], code: readonly Node[]): boolean {
    if (models.length !== code.length) return false;
    for (let index = models.length - 1; index >= 0; index--) this.expect(models[index], code[index]);
    return true;
  }

  private step(model: Node, code: Node): boolean {
    const settled = this.variableStep(model, code);
    if (settled !== undefined) return settled;
    this.spelt.push(code);
    const inner = insideParentheses(code);
    if (inner) return this.expect(model, inner);
    const wanted = applicationOf(model, (operator) => this.isDollar(operator));
    if (wanted) {
      const found = applicationOf(code, (operator) => this.target.isDollar(operator));
      return (
        found !== undefined &&
        this.expect(wanted.argument, found.argument) &&
        this.expect(wanted.fn, found.fn)
      );
    }
    if (model.kind !== code.kind) return false;
    if (model.kind === "RdrName" && code.kind === "RdrName") return this.sameName(model, code);
    if (isField(model) && isField(code)) return this.sameField(model, code);
    if (isNumber(model) && isNumber(code)) return valueOf(model) === valueOf(code);
    return sameAttributes(model, code) && this.expectChildren(model, code);
  }

  protected expectChildren(model: Node, code: Node): boolean {
    return childFields(model.kind)
      .toReversed()
      .every((field) => {
        const [models, found] = [model, code].map((node) => fieldOf(node, field) ?? []);
        const listOf = (value: Node | readonly Node[]): readonly Node[] =>
          isList(value) ? comparable(value) : [value];
        return this.expectAll(listOf(models), listOf(found));
      });
  }

  private sameField(model: HsRecField | HsRecPatField, code: HsRecField | HsRecPatField): boolean {
    const pathOf = (field: typeof model): string =>
      [field.name, ...((field.kind === "HsRecField" && field.path) || [])].map(({ name }) => name).join(".");
    return pathOf(model) === pathOf(code) && this.expect(contentOf(model), contentOf(code));
  }

  private sameName(model: RdrName, code: RdrName): boolean {
    const own = this.binderOf(model);
    if (!own) return model.name === code.name && this.sameFreeName(model, code);
    const binder = this.target.names.binderOf(code);
    if (!binder) return false;
    if (!this.binders.has(own)) this.binders.set(own, binder);
    return this.binders.get(own) === binder;
  }
}
