const DIRECTIVE = (words: string): string => String.raw`#[ \t]*(?:${words})\b(?:.*\\\r?\n)*.*(?:\r?\n|$)`;
const BLANKS = String.raw`(?:[ \t]*\r?\n)*`;
const [OPENER, BRANCH, CLOSER] = ["if|ifdef|ifndef", "elif|else", "endif"].map(DIRECTIVE);
const EMPTY_CONDITIONAL = new RegExp(
  String.raw`(^${BLANKS})(${OPENER}${BLANKS}(?:${BRANCH}${BLANKS})*${CLOSER})(?=(${BLANKS}))`,
  "gm",
);
const EMPTY_LAST_BRANCH = new RegExp(String.raw`^${BRANCH}${BLANKS}(${CLOSER})`, "gm");

/** An edited text without each `#if`, and each last `#else`, in which the edit has left nothing. */
export function withoutEmptiedConditionals(before: string, after: string): string {
  if (!after.includes("endif")) return after;
  const text = after
    .replace(
      EMPTY_CONDITIONAL,
      (whole, above: string, conditional: string, below: string, offset: number) => {
        if (before.includes(conditional)) return whole;
        return offset + whole.length === after.length ? "" : above.slice(below.length);
      },
    )
    .replace(EMPTY_LAST_BRANCH, (whole, closer: string) => (before.includes(whole) ? whole : closer));
  if (text === after) return text;
  return withoutEmptiedConditionals(before, /^\s/.test(after) ? text : text.replace(/^(?:\r?\n)+/, ""));
}
