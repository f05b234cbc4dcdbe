/** V8 copies a substring up to this length. */
const LONGEST_COPIED = 12;

/** The same characters, with no tie to a text that they were cut from. A long substring keeps all of that text alive. */
export function detached(text: string): string {
  return text.length <= LONGEST_COPIED ? text : ` ${text}`.slice(1);
}
