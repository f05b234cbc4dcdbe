// An edit of many steps loses only those that fail its checks.

import { UnsafeEditError } from "../edit/safety/index.js";
import { orFault, type Refusal, SourceError } from "../syntax/errors.js";
import type { Span } from "../syntax/span.js";
import { MeaningError } from "./meaning.js";

/** What `work` gives, or the refusal of its result. */
export function orUnsound<Result>(work: () => Result): Result | Refusal {
  const result = orFault(work);
  if (result instanceof MeaningError || result instanceof UnsafeEditError || !(result instanceof SourceError))
    return result;
  throw result;
}

/** Bisects steps that fail together, for the first that fails on top of those before it, and its fault. */
export function firstFaulty<Step, Fault>(
  steps: readonly Step[],
  faultOfAll: Fault,
  faultOf: (some: readonly Step[]) => Fault | undefined,
): [Step, Fault] {
  let [sound, unsound, fault] = [0, steps.length, faultOfAll];
  while (unsound - sound > 1) {
    const middle = (sound + unsound) >>> 1;
    const found = faultOf(steps.slice(0, middle));
    if (found === undefined) sound = middle;
    else [unsound, fault] = [middle, found];
  }
  return [steps[sound], fault];
}

/** Among so few steps, bisecting is as quick as trying a suspect. */
const FEW_STEPS = 4;

/**
 * What `attempt` makes of as many of the steps as pass the checks, and the fault of each other step.
 * With `offsetOf`, the step nearest to a fault is tried by itself first.
 */
export function withSoundSteps<Step, Result>(
  steps: readonly Step[],
  attempt: (some: readonly Step[]) => Result,
  offsetOf?: (step: Step) => number,
): { readonly result: Result; readonly faults: ReadonlyMap<Step, SourceError> } {
  const faults = new Map<Step, SourceError>();
  const faultOf = (some: readonly Step[]): SourceError | undefined => {
    const result = orUnsound(() => attempt(some));
    return result instanceof SourceError ? result : undefined;
  };
  for (;;) {
    const left = steps.filter((step) => !faults.has(step));
    const result = orUnsound(() => attempt(left));
    if (!(result instanceof SourceError)) return { result, faults };
    if (left.length === 0) throw result;
    const distanceOf = (step: Step): number => Math.abs((offsetOf?.(step) ?? 0) - result.span.startOffset);
    const nearest =
      offsetOf && left.length > FEW_STEPS
        ? left.reduce((a, b) => (distanceOf(b) < distanceOf(a) ? b : a))
        : undefined;
    const own = nearest === undefined ? undefined : faultOf([nearest]);
    if (nearest !== undefined && own) faults.set(nearest, own);
    else faults.set(...firstFaulty(left, result, faultOf));
  }
}

/** The reason of a fault, with its line if that is not within the step that it is reported at. */
export function reasonSeenFrom(step: Pick<Span, "startLine" | "endLine">, fault: SourceError): string {
  const { startLine, startOffset } = fault.span;
  const isElsewhere =
    fault instanceof MeaningError &&
    startOffset > 0 &&
    (startLine < step.startLine || startLine > step.endLine);
  return isElsewhere ? `on line ${startLine}, ${fault.reason}` : fault.reason;
}
