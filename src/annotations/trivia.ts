/** GHC's seven kinds of comment. */
export type CommentKind =
  | "AnnDocCommentNext"
  | "AnnDocCommentPrev"
  | "AnnDocCommentNamed"
  | "AnnDocSection"
  | "AnnDocOptions"
  | "AnnLineComment"
  | "AnnBlockComment";

/** Text between tokens that is not whitespace. */
export interface Trivia {
  /** All but comments are pinned: they fill a line, and no edit moves or drops them. */
  readonly kind: "line" | "block" | "directive" | "inactive" | "prose";
  /** The whitespace before it, with any bird tracks. */
  readonly space: string;
  readonly text: string;
  readonly start: number;
  /** For a directive: `if`, `include` and so on. */
  readonly word?: string;
}

/** What lies between two tokens. */
export interface Gap {
  readonly trivia: readonly Trivia[];
  /** The whitespace just before the second token. */
  readonly space: string;
}

export function isComment({ kind }: Trivia): boolean {
  return kind === "line" || kind === "block";
}

const DOC_MARKS = new Map<string, CommentKind>([
  ["|", "AnnDocCommentNext"],
  ["^", "AnnDocCommentPrev"],
  ["$", "AnnDocCommentNamed"],
  ["*", "AnnDocSection"],
]);

export function commentKind(text: string): CommentKind {
  if (/^(-- #|\{-#\s*OPTIONS_HADDOCK)/.test(text)) return "AnnDocOptions";
  const mark = /^(?:-- |\{- ?)([|^$*])/.exec(text)?.[1];
  return DOC_MARKS.get(mark ?? "") ?? (text.startsWith("--") ? "AnnLineComment" : "AnnBlockComment");
}

/** 1 for a line that opens a conditional, -1 for one that closes it, and else 0. */
export function nestingStep(line: Pick<Trivia, "word"> | undefined): number {
  return line?.word?.startsWith("if") ? 1 : line?.word === "endif" ? -1 : 0;
}

/** Whether a line is an `#elif`, an `#else` or an `#endif`. */
export function endsBranch(line: Pick<Trivia, "word"> | undefined): boolean {
  return line?.word === "endif" || line?.word?.startsWith("el") === true;
}

/** Whether a line begins or ends a branch. */
export function delimitsBranch(line: Pick<Trivia, "word"> | undefined): boolean {
  return nestingStep(line) > 0 || endsBranch(line);
}
