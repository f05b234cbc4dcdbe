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
export function nestingStep(trivia: Pick<Trivia, "kind" | "text"> | undefined): number {
  const word = trivia?.kind === "directive" && /^[ \t]*##?[\s{]*(if|endif)/.exec(trivia.text)?.[1];
  return word === "if" ? 1 : word === "endif" ? -1 : 0;
}
