// Infers the contexts of derived instances.

import { distinctBy, remembered } from "../../syntax/collections.js";
import type { Node } from "../../syntax/nodes/index.js";
import { generatedSpan } from "../../syntax/span.js";
import type { VisibleInstances } from "../environment/visible-instances.js";
import { withFuel } from "../terms/fuel.js";
import type { Instance, Term, Unknown } from "../terms/model.js";
import { bindAll, settled, substitute } from "../terms/substitute.js";
import { freeVariablesOf, NO_TERMS, termKey, TOO_LARGE, variable } from "../terms/term.js";
import { Findings, Implication, wanted } from "./constraints.js";
import { partByDoubt } from "./doubts.js";
import { Solver } from "./solver.js";

/** What the needs of a derived instance come to. */
export interface DerivedContext {
  /** The constraints on the type's variables that no instance solves. */
  readonly constraints: readonly Term[];
  /** Those on no variable that no known instance solves. */
  readonly unsolved: readonly Term[];
  readonly doubt?: Unknown;
  /** The constraint that is in doubt. */
  readonly undecided?: Term;
}

const EMPTY: DerivedContext = { constraints: [], unsolved: [] };

const FUEL = 500_000;

/** A context that grows past this never stops growing. */
const MOST_CONSTRAINTS = 60;

const settledContexts = new WeakMap<Instance, DerivedContext>();

/** No fault is reported, so none needs a place. */
const NOWHERE: Node = { kind: "HsWildCardTy", span: generatedSpan("types") };

/** Each context starts empty, and is worked out again whenever one that it has read grows. */
class FixedPoint {
  private readonly contexts = new Map<Instance, DerivedContext>();
  private readonly readers = new Map<Instance, Set<Instance>>();
  private readonly stale = new Set<Instance>();

  constructor(private readonly visible: VisibleInstances) {}

  solve(root: Instance): DerivedContext {
    this.stale.add(root);
    for (const instance of this.stale) {
      this.stale.delete(instance);
      const before = this.contexts.get(instance) ?? EMPTY;
      if (before.doubt === TOO_LARGE) continue;
      const after = withFuel(
        FUEL,
        () => this.simplified(instance, before),
        () => ({ ...before, doubt: TOO_LARGE }),
      );
      this.contexts.set(instance, after);
      if (after.constraints.length > before.constraints.length || (after.doubt && !before.doubt))
        for (const reader of this.readers.get(instance) ?? []) this.stale.add(reader);
    }
    for (const [instance, context] of this.contexts) settledContexts.set(instance, context);
    return this.contexts.get(root) ?? EMPTY;
  }

  private simplified(instance: Instance, before: DerivedContext): DerivedContext {
    const solver = new Solver(instance.file ? this.visible.inFile(instance.file) : this.visible, (other) =>
      this.read(other, instance),
    );
    const origin = { node: NOWHERE, scope: new Implication(new Implication()), findings: new Findings() };
    const parameters = freeVariablesOf(instance.head, ...(instance.needs?.() ?? []));
    const rigid = bindAll(
      parameters,
      parameters.map((name) => variable(name, origin.scope.level)),
    );
    const needs = (instance.needs?.() ?? []).map((each) => wanted(origin, substitute(each, rigid)));
    const [sure, doubtful] = partByDoubt(solver, solver.simplify(needs, true));
    const plain = bindAll(
      parameters,
      parameters.map((name) => variable(name)),
    );
    const goals = sure.map(({ goal }) => substitute(solver.reducer.expanded(goal), plain));
    const isOpen = (goal: Term): boolean => freeVariablesOf(goal).length > 0;
    // What has no variable holds or not, whatever the context is.
    const doubts = [
      ...origin.findings.doubts,
      ...Array.from(doubtful, ([{ goal }, unknown]) => ({ goal, unknown })),
    ].filter(({ goal }) => isOpen(goal) || goal.form === "unknown");
    const constraints = distinctBy([...before.constraints, ...goals.filter(isOpen)], termKey);
    if (constraints.length > MOST_CONSTRAINTS) return { ...before, doubt: TOO_LARGE };
    return {
      constraints,
      unsolved: goals.filter((goal) => !isOpen(goal)),
      doubt: doubts.at(0)?.unknown,
      undecided: doubts.map(({ goal }) => settled(goal)).find(({ form }) => form !== "unknown"),
    };
  }

  private read(instance: Instance, reader: Instance): readonly Term[] {
    if (freeVariablesOf(instance.head).length === 0) return NO_TERMS;
    const known = settledContexts.get(instance) ?? this.contexts.get(instance);
    if (!known) this.stale.add(instance);
    remembered(this.readers, instance, () => new Set()).add(reader);
    return known ? premisesOf(known) : NO_TERMS;
  }
}

function premisesOf({ constraints, doubt }: DerivedContext): readonly Term[] {
  return doubt ? [...constraints, doubt] : constraints;
}

export function derivedContext(instance: Instance, visible: VisibleInstances): DerivedContext {
  return settledContexts.get(instance) ?? new FixedPoint(visible).solve(instance);
}

/** A solver for the code of one module. */
export function solverFor(visible: VisibleInstances): Solver {
  return new Solver(visible, (instance) =>
    freeVariablesOf(instance.head).length === 0 ? NO_TERMS : premisesOf(derivedContext(instance, visible)),
  );
}
