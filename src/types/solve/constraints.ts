// What the solver is given, and what it reports.

import type { Definition } from "../../semantics/definition.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { MetaCell, Constant, Instance, Term, Unknown } from "../terms/model.js";
import type { TypeBindings } from "../terms/substitute.js";
import { someSubterm } from "../terms/term.js";

/** A scope of type variables and given constraints: a signature, an instance, a match on a GADT, or a `let` being generalised. */
export class Implication {
  readonly level: number;
  /** A meta of a lower level is untouchable here, since an equality holds here that does not where the meta is from. */
  rigidLevel: number;
  /** Something unknown is given, so that anything may hold. */
  doubt: Unknown | undefined;
  /** Those of this scope alone, with their superclasses. */
  readonly givens: GivenConstraint[] = [];
  /** `forall a. C a => D (f a)`, here and further out. */
  quantifiedGivens: readonly Instance[];
  /** What a rigid variable equals, here and further out. */
  variableRules: TypeBindings | undefined;
  /** What an application of a family equals, here and further out. */
  familyRules: readonly (readonly [Constant, Term])[];
  hasEqualities = false;

  constructor(readonly parent?: Implication) {
    this.level = parent ? parent.level + 1 : 0;
    this.rigidLevel = parent?.rigidLevel ?? 0;
    this.doubt = parent?.doubt;
    this.quantifiedGivens = parent?.quantifiedGivens ?? [];
    this.variableRules = parent?.variableRules;
    this.familyRules = parent?.familyRules ?? [];
  }

  /** Those in force, the nearest first. */
  allGivens(): GivenConstraint[] {
    const all = [...this.givens];
    for (let scope = this.parent; scope; scope = scope.parent)
      if (scope.givens.length > 0) all.push(...scope.givens);
    return all;
  }
}

export interface GivenConstraint {
  readonly constraint: Term;
  /** The constraint that was written, of which this may be a superclass. */
  readonly written: Term;
  readonly level: number;
}

export interface TypeFault {
  readonly kind: "mismatch" | "ambiguity" | "missing instance";
  readonly node: Node;
  readonly message: string;
  /** For a mismatch, the type that the code has by itself. */
  readonly actual?: Term;
  /** False if some release of GHC or of a library, or code that is not at hand, may make it right. */
  readonly isSure: boolean;
}

/** How a constraint was solved. */
export interface Evidence {
  readonly node: Node;
  readonly goal: Term;
  readonly instance?: Instance;
  readonly given?: GivenConstraint;
  /** The field that `HasField` selects, or the constructor that `Coercible` unwraps. It has to be in scope. */
  readonly definition?: Definition;
}

/** A constraint that could not be decided. */
export interface TypeDoubt {
  readonly node: Node;
  readonly goal: Term;
  readonly unknown: Unknown;
}

/** What the solver found out about one declaration. */
export class Findings {
  readonly faults: TypeFault[] = [];
  readonly doubts: TypeDoubt[] = [];
  readonly evidence: Evidence[] = [];
  /** The places whose type a default chose. */
  readonly defaulted: Node[] = [];
}

/** Where a constraint arises. */
export interface ConstraintOrigin {
  readonly node: Node;
  readonly scope: Implication;
  readonly findings: Findings;
}

export interface WantedConstraint extends ConstraintOrigin {
  readonly goal: Term;
  /** The constraint whose instance asks for it. */
  readonly parent: WantedConstraint | undefined;
  readonly depth: number;
  /** The metas that it waits for, once it has been tried. */
  blockers: readonly MetaCell[] | undefined;
}

export function wanted(
  { node, scope, findings }: ConstraintOrigin,
  goal: Term,
  parent?: WantedConstraint,
): WantedConstraint {
  return { node, scope, findings, goal, parent, depth: parent ? parent.depth + 1 : 0, blockers: undefined };
}

/** Notes that an unknown type may be what settles the metas of a term. */
export function spreadDoubt(term: Term, unknown: Unknown): void {
  someSubterm(term, (part) => void (part.form === "meta" && (part.cell.doubt ??= unknown)));
}
