import type { ParseOptions } from "../../syntax/options.js";
import { HintedFile, orRefusal } from "./hinted-file.js";
import { type Hint, HintRefusal, inOrderOfApplication, overlaps } from "./hints.js";

/** Settings of `applyHints`: how to parse the text, and how far to go beyond the hints. */
export interface HintOptions extends ParseOptions {
  /**
   * Also add the imports and pragmas that the new code needs, drop the line of an emptied pragma and
   * parentheses that have become idle, and keep the style of a merged import. apply-refact does none of this.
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
}

/**
 * Applies hlint's hints to a module's text, in one pass. Of hints that overlap, the outermost wins. A hint
 * that cannot be applied safely is skipped, and holds back no other.
 * @throws ParseError if there is something to apply and the text is not Haskell.
 */
export function applyHints(text: string, hints: readonly Hint[], options: HintOptions = {}): AppliedHints {
  const ordered = inOrderOfApplication(hints);
  if (ordered.length === 0) return { text, applied: [], overlapped: [], skipped: [] };
  const { tidy = false, ...parseOptions } = options;
  const file = new HintedFile(text, parseOptions, tidy);
  const verdicts = new Map<Hint, HintRefusal | undefined>();
  const refusalOf = (hint: Hint): HintRefusal | undefined => {
    if (!verdicts.has(hint)) verdicts.set(hint, file.objectionTo(hint));
    return verdicts.get(hint);
  };
  for (;;) {
    const plan = choose(ordered, refusalOf);
    const result = orRefusal(() => file.print(plan.applied));
    if (typeof result === "string") return { text: file.finish(result), ...plan };
    verdicts.set(...firstUnsound(file, plan.applied, result));
  }
}

function choose(
  ordered: readonly Hint[],
  refusalOf: (hint: Hint) => HintRefusal | undefined,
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
    if (refusal) skipped.push({ hint, reason: refusal.message });
    else applied.push(hint);
  }
  return { applied, overlapped, skipped };
}

/** Bisects hints that fail together, for the first that fails on top of those before it. */
function firstUnsound(file: HintedFile, hints: readonly Hint[], refusal: HintRefusal): [Hint, HintRefusal] {
  let sound = 0;
  let unsound = hints.length;
  while (unsound - sound > 1) {
    const middle = (sound + unsound) >>> 1;
    const result = orRefusal(() => file.print(hints.slice(0, middle)));
    if (result instanceof HintRefusal) [unsound, refusal] = [middle, result];
    else sound = middle;
  }
  return [hints[sound], refusal];
}
