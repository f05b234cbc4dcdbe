/** What surrounds a hole in the template's own text. */
export type Surrounding = "code" | "string" | "comment";

/** A template's text without its holes. There is one piece more than there are holes. */
export interface Skeleton {
  readonly pieces: readonly string[];
  readonly surroundings: readonly Surrounding[];
}

const HOLE = "\0";

/** Strings and comments, and whatever could be mistaken for the start of one. */
const LEXEME =
  /"(?:[^"\\]|\\.)*"|\{-(?!#).*?-\}|--+(?![-!#$%&*+./<=>?@\\^|~:\0])[^\n]*|'(?:[^'\\\0]|\\.[^']*)'|[\p{L}_\0][\p{L}\p{N}_'\0]*|[-!#$%&*+./<=>?@\\^|~:]+/gsu;

/** Removes the indentation of a template that begins on a line of its own. */
function dedent(text: string): string {
  const lines = text.trimEnd().split("\n");
  const first = lines.findIndex((line) => line.trim() !== "");
  if (first <= 0) return text.trimEnd();
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const common = Math.min(...indents);
  return lines
    .slice(first)
    .map((line) => line.slice(common))
    .join("\n");
}

function surroundingOf(lexeme: string): Surrounding {
  if (lexeme.startsWith('"')) return "string";
  return /^(\{-|--)/.test(lexeme) ? "comment" : "code";
}

/** Reads a template's raw text, so that a backslash is Haskell's. Only \` and \${ are escapes. */
export function readSkeleton(raw: readonly string[]): Skeleton {
  const text = dedent(raw.join(HOLE).replace(/\\(`|\$\{)/g, "$1"));
  const surroundings = [...text.matchAll(LEXEME)].flatMap(([lexeme]) =>
    Array.from({ length: lexeme.split(HOLE).length - 1 }, () => surroundingOf(lexeme)),
  );
  return { pieces: text.split(HOLE), surroundings };
}
