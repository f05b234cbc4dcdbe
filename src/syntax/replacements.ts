/** New text for the offsets from `start` up to `end`. If they are equal, it is an insertion. */
export interface TextReplacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A text with some replacements that do not overlap. `offset` is where it begins in the text that they refer to. */
export function withReplacements(text: string, replacements: readonly TextReplacement[], offset = 0): string {
  let [result, copied] = ["", 0];
  for (const each of replacements.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, each.start - offset) + each.text;
    copied = each.end - offset;
  }
  return result + text.slice(copied);
}
