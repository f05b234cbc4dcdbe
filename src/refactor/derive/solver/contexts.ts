import { Refusal } from "../../../syntax/errors.js";
import { derivationOf } from "../derivation.js";
import { attempt, refuse } from "../refusal.js";
import { headOf, type DerivingRequest } from "../requests.js";
import { freeVariables, keyOf } from "../types/term.js";
import { type Term } from "../types/model.js";
import { describe } from "../types/write.js";
import { simplify, withoutImplied } from "./simplify.js";

type Outcome = readonly Term[] | Refusal;

const settled = new WeakMap<DerivingRequest, Outcome>();

/**
 * Infers the contexts of a derived instance and of those it relies on. Each starts empty, and is worked out
 * again whenever one that it has read grows. A context holds only classes of the type's variables without repeats, of which
 * there are finitely many, so this ends.
 */
class FixedPoint {
  private readonly outcomes = new Map<DerivingRequest, Outcome>();
  private readonly readers = new Map<DerivingRequest, Set<DerivingRequest>>();
  private readonly stale = new Set<DerivingRequest>();

  solve(root: DerivingRequest): Outcome {
    this.stale.add(root);
    for (const request of this.stale) {
      this.stale.delete(request);
      this.update(request);
    }
    for (const [request, outcome] of this.outcomes) settled.set(request, outcome);
    return this.outcomes.get(root) ?? [];
  }

  private update(request: DerivingRequest): void {
    const before = this.outcomes.get(request) ?? [];
    if (before instanceof Refusal) return;
    const known = new Set(before.map(keyOf));
    const found = attempt(() =>
      simplify(derivationOf(request).wanted, request.module, (other) => this.read(other, request)),
    );
    const after =
      found instanceof Refusal ? found : [...before, ...found.filter((each) => !known.has(keyOf(each)))];
    this.outcomes.set(request, after);
    if (after instanceof Refusal || after.length > before.length) {
      for (const reader of this.readers.get(request) ?? []) this.stale.add(reader);
    }
  }

  private read(request: DerivingRequest, reader: DerivingRequest): readonly Term[] {
    const outcome = settled.get(request) ?? this.outcomes.get(request);
    if (!outcome) this.stale.add(request);
    this.readers.set(request, (this.readers.get(request) ?? new Set<DerivingRequest>()).add(reader));
    if (outcome instanceof Refusal)
      refuse(`it relies on ${describe(headOf(request))}, whose context is not known`);
    return outcome ?? [];
  }
}

/** The context that GHC infers for a derived instance, in the order of the type's parameters. */
export function inferContext(request: DerivingRequest): Term[] {
  const outcome = settled.get(request) ?? new FixedPoint().solve(request);
  if (outcome instanceof Refusal) throw outcome;
  const order = freeVariables(headOf(request));
  const rank = (constraint: Term): number => order.indexOf(freeVariables(constraint)[0]);
  return withoutImplied(outcome).sort((a, b) => rank(a) - rank(b));
}
