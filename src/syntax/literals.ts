// The characters that string and character literals stand for.

/** The escapes `\NUL` to `\SP`, in the order of their codes. */
const CONTROL_NAMES =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP".split(
    " ",
  );

const NAMED_ESCAPES = new Map([
  ...CONTROL_NAMES.map((name, code): [string, string] => [name, String.fromCharCode(code)]),
  ...Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", DEL: "\x7f" }),
  ...Object.entries({ "\\": "\\", '"': '"', "'": "'", "&": "" }),
]);

const OTHER_ESCAPE = /(\s+\\)|\^([@-_])|(\d+|[xX][\da-fA-F]+|[oO][0-7]+)/y;

/**
 * The escape whose backslash is just before `start`: its character, which a gap and `\&` lack, and its end.
 * For a bad escape, what is wrong.
 */
export function escapeAt(
  text: string,
  start: number,
): readonly [value: string, end: number] | "unknown" | "out of range" {
  // Longest first, so that \SOH is not \SO and an H.
  for (const length of [3, 2, 1]) {
    const named = NAMED_ESCAPES.get(text.slice(start, start + length));
    if (named !== undefined) return [named, Math.min(start + length, text.length)];
  }
  OTHER_ESCAPE.lastIndex = start;
  const [whole, gap, caret, digits] = OTHER_ESCAPE.exec(text) ?? [];
  if (whole === undefined) return "unknown";
  const code = caret ? caret.charCodeAt(0) - 64 : Number(`0${digits}`);
  return code > 0x10ffff ? "out of range" : [gap ? "" : String.fromCodePoint(code), start + whole.length];
}

/** The first character within a literal's quotes, and where its spelling ends; undefined if there is none to tell. */
export function firstCharacterOf(literal: string): readonly [value: string, end: number] | undefined {
  const [, first] = literal;
  const found = first === "\\" ? escapeAt(literal, 2) : ([first, 1 + first.length] as const);
  return typeof found === "string" || found[0] === "" || found[1] >= literal.length ? undefined : found;
}
