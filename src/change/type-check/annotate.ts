// Says the types that an edit would lose, each on the smallest piece of code that settles it.

import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import type { Expr } from "../../syntax/nodes/expressions.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import { generatedSpan } from "../../syntax/span.js";
import { children, descendants } from "../../traverse/children.js";
import { hasSort } from "../../traverse/sorts.js";
import { transform } from "../../traverse/transform.js";
import { Agreement } from "../../types/agreement.js";
import { typesOf } from "../../types/index.js";
import { isFunction } from "../../types/terms/built-in.js";
import { withoutSynonymAtHead } from "../../types/terms/declarations.js";
import { freeVariablesOf } from "../../types/terms/term.js";
import { copyOfName } from "../compare-uses.js";
import { TypeWriter, withNeedsOfTypes, type WrittenType } from "../write-types.js";
import { type Counterpart, Counterparts, type TypeIntent } from "./counterparts.js";
import { TypeComparison, type TypeDifference } from "./differences.js";

/** Each trial types the declaration again. */
const MOST_TRIALS = 300;
/** Of more annotations than this in one declaration, none is tested for being needless. */
const MOST_RECHECKED = 8;

const ANNOTATION = generatedSpan("annotation");

/** A piece of code, and the type that it had. */
interface Candidate {
  readonly node: Node;
  readonly old: Counterpart;
  readonly rank: readonly number[];
}

/** Inference tells nodes apart by their identity, so code that an edit has put in two places is copied. */
function withoutSharing(part: Node, seen: Set<Node>): Node {
  return transform(part, {
    up: (node) =>
      seen.size < seen.add(node).size ? undefined : node.kind === "RdrName" ? copyOfName(node) : { ...node },
  });
}

function canBeAnnotated(node: Node, parent: Node): boolean {
  const isFunction =
    ("operator" in parent && parent.operator === node) || (parent.kind === "HsAppType" && parent.fn === node);
  const isBare =
    node.kind === "HsPar" ? node.expr.kind.startsWith("Section") : !node.kind.startsWith("Section");
  return (
    hasSort(node, "expression") &&
    isBare &&
    !isFunction &&
    node.kind !== "ExprWithTySig" &&
    parent.kind !== "NegApp"
  );
}

function withAnnotations(part: Node, annotations: ReadonlyMap<Node, WrittenType>): Node {
  const originals: Node[] = [];
  return transform(part, {
    down: (node) => void originals.push(node),
    up(node) {
      const type = annotations.get(originals.pop() as Node)?.type;
      return type && { kind: "ExprWithTySig", span: ANNOTATION, expr: node as Expr, type };
    },
  });
}

class Annotator {
  private readonly writer: TypeWriter;
  private mindsDefaults?: boolean;

  constructor(
    private readonly model: Model,
    private readonly counterparts: Counterparts,
    private readonly mayWiden = false,
  ) {
    this.writer = new TypeWriter(model, counterparts.before);
  }

  comparisonOf(module: HsModule): TypeComparison {
    return new TypeComparison(this.counterparts, this.namesOf(module));
  }

  /** The module, with the annotations that make the types of one declaration what they were, as far as any do. */
  annotated(module: HsModule, index: number): HsModule {
    const part = module.decls[index];
    let cost = this.costOf(module, index);
    if (cost === 0) return module;
    const chosen = new Map<Node, WrittenType>();
    const build = (annotations: ReadonlyMap<Node, WrittenType>): HsModule =>
      withNeedsOfTypes(
        { ...module, decls: module.decls.with(index, withAnnotations(part, annotations) as Decl) },
        [...annotations.values()],
      );
    for (const { node, old } of this.candidates(module, part).slice(0, MOST_TRIALS)) {
      const type = this.written(old);
      if (!type) continue;
      const next = this.costOf(build(new Map(chosen).set(node, type)), index);
      if (next >= cost) continue;
      chosen.set(node, type);
      if ((cost = next) === 0) break;
    }
    for (const node of chosen.size <= MOST_RECHECKED ? [...chosen.keys()].slice(0, -1) : []) {
      const others = new Map([...chosen].filter(([each]) => each !== node));
      if (this.costOf(build(others), index) <= cost) chosen.delete(node);
    }
    return chosen.size > 0 ? build(chosen) : module;
  }

  private namesOf(module: HsModule): ModuleNames {
    return this.model.namesIn(module, this.counterparts.before.scope.file);
  }

  private costOf(module: HsModule, index: number): number {
    const { before } = this.counterparts;
    const counts = ({ kind }: TypeDifference): boolean =>
      kind === "defaulted"
        ? !this.mayWiden &&
          (this.mindsDefaults ??= before.module.decls.every(
            (decl) => typesOf(before).typingOf(decl).defaulted.length === 0,
          ))
        : kind !== "undecided" && !(kind === "widened" && this.mayWiden);
    return this.comparisonOf(module).in(module.decls[index]).filter(counts).length;
  }

  private written({ names, typing, node }: Counterpart): WrittenType | undefined {
    const type = typing.typeAt(node);
    const isHere = names === this.counterparts.before;
    if (!isHere && freeVariablesOf(type).length > 0) return undefined;
    const written = this.writer.write(type, { span: ANNOTATION, scopedAt: isHere ? node : undefined });
    return "refused" in written ? undefined : written;
  }

  /** The pieces whose types have changed: values before functions, new code before what is around it, and small before large. */
  private candidates(module: HsModule, part: Node): Candidate[] {
    const { counterparts } = this;
    const comparison = this.comparisonOf(module);
    const typing = typesOf(this.namesOf(module)).typingOf(part);
    const defaulted = new Set(typing.defaulted);
    const found: Candidate[] = [];
    const work = [{ parent: part, isInNewCode: false }];
    for (const { parent, isInNewCode } of work) {
      const replaced = counterparts.replacedBy(parent);
      for (const node of children(parent)) {
        const isNew = isInNewCode || !counterparts.isKept(node);
        work.push({ parent: node, isInNewCode: isNew });
        if (!typing.has(node) || !canBeAnnotated(node, parent)) continue;
        for (const old of new Set([counterparts.of(node), replaced.get(node)])) {
          const was = old?.typing.typeAt(old.node);
          if (
            !old ||
            !was ||
            (comparison.agreement(old, was, typing.typeAt(node)) === Agreement.Same &&
              !defaulted.has(node) &&
              typing.faults.length === 0)
          )
            continue;
          found.push({
            node,
            old,
            rank: [Number(isFunction(withoutSynonymAtHead(was))), Number(!isNew), descendants(node).length],
          });
        }
      }
    }
    const order = new Map(descendants(part).map((node, at) => [node, at]));
    return found.sort(
      (a, b) =>
        a.rank.map((each, at) => each - b.rank[at]).find(Boolean) ??
        (order.get(a.node) ?? 0) - (order.get(b.node) ?? 0),
    );
  }
}

/** An edited module with annotations where the edit would change a type. The check of meaning finds what they do not mend. */
export function withTypesKept(
  model: Model,
  before: ModuleNames,
  edited: HsModule,
  { origins, mayWiden }: TypeIntent,
): HsModule {
  if (edited === before.module) return edited;
  const [untouched, seen] = [new Set<Node>(before.module.decls), new Set<Node>()];
  const module = {
    ...edited,
    decls: edited.decls.map((decl) => (untouched.has(decl) ? decl : (withoutSharing(decl, seen) as Decl))),
  };
  const annotator = new Annotator(model, new Counterparts(before, origins), mayWiden);
  const comparison = annotator.comparisonOf(module);
  const differing = comparison.parts.filter((part) => comparison.in(part).length > 0);
  return differing.reduce<HsModule>(
    (each, part) => annotator.annotated(each, module.decls.indexOf(part as Decl)),
    module,
  );
}
