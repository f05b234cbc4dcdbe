import { firstFaulty } from "../../change/sound-steps.js";
import type { ProjectFile } from "../../project/file.js";
import type { Model } from "../../semantics/model.js";
import { distinctBy } from "../../syntax/collections.js";
import { Refusal, type SourceError } from "../../syntax/errors.js";
import type { ParseOptions } from "../../syntax/options.js";
import { HintedFile, orRefusal } from "./hinted-file.js";
import { type Hint, inOrderOfApplication, overlaps } from "./hints.js";

/** Settings of `applyHints`: how to parse the text, and how far to go beyond the hints. */
export interface HintOptions extends ParseOptions {
  /**
   * Also drop the line of an emptied pragma and parentheses that have become idle, keep the style of a merged
   * import, and give even a snippet the imports and pragmas that its new code needs. apply-refact does none of this.
   */
  readonly tidy?: boolean;
}

/** What came of `applyHints`. Each hint that has steps is in one of the three lists, in source order. */
export interface AppliedHints {
  readonly text: string;
  readonly applied: readonly Hint[];
  /** Hints that start inside, or right after, one that was applied. Running hlint again finds what is left. */
  readonly overlapped: readonly Hint[];
  readonly skipped: readonly { readonly hint: Hint; readonly reason: string }[];
  /** The places where the applied hints could not be checked, since types are unknown there. Absent if there are none. */
  readonly unchecked?: readonly SourceError[];
}

/** Applies hints to a file in one pass. Of hints that overlap, the outermost wins. */
export function applyHintsIn(
  model: Model,
  source: ProjectFile,
  hints: readonly Hint[],
  tidy: boolean,
): AppliedHints {
  const ordered = inOrderOfApplication(hints);
  if (ordered.length === 0) return { text: source.text, applied: [], overlapped: [], skipped: [] };
  const file = new HintedFile(model, source, tidy);
  const faultOf = (some: readonly Hint[]): Refusal | undefined => {
    const result = orRefusal(() => file.print(some));
    return result instanceof Refusal ? result : undefined;
  };
  const verdicts = new Map<Hint, Refusal | undefined>();
  const refusalOf = (hint: Hint): Refusal | undefined => {
    if (!verdicts.has(hint)) verdicts.set(hint, file.objectionTo(hint));
    return verdicts.get(hint);
  };
  for (;;) {
    const plan = choose(ordered, refusalOf);
    const result = orRefusal(() => file.print(plan.applied));
    if (typeof result === "string")
      return {
        text: result,
        ...plan,
        ...(file.unchecked.length > 0 && { unchecked: distinctBy(file.unchecked, ({ message }) => message) }),
      };
    verdicts.set(...firstFaulty(plan.applied, result, faultOf));
  }
}

function choose(
  ordered: readonly Hint[],
  refusalOf: (hint: Hint) => Refusal | undefined,
): Omit<AppliedHints, "text"> {
  const applied: Hint[] = [];
  const overlapped: Hint[] = [];
  const skipped: { hint: Hint; reason: string }[] = [];
  for (const hint of ordered) {
    const previous = applied.at(-1);
    if (previous && overlaps(previous, hint)) {
      overlapped.push(hint);
      continue;
    }
    const refusal = refusalOf(hint);
    if (refusal) skipped.push({ hint, reason: refusal.reason });
    else applied.push(hint);
  }
  return { applied, overlapped, skipped };
}
