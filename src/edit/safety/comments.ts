// Checks that each comment is printed once. What is due comes from the file, not from the printer.
import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import { isComment, type Trivia } from "../../annotations/trivia.js";
import type { QuietRun } from "../../exactprint/model.js";
import { groupBy } from "../../syntax/collections.js";
import type { Span } from "../../syntax/span.js";
import { CommentRequests, wording } from "./requests.js";
import { quote, spanOfTrivia, UnsafeEditError } from "./unsafe-edit-error.js";
import type { Versions } from "./versions.js";

/** The comments of a text by their wording, but for those inside quiet runs. */
function commentsIn({ tokens }: ParsedSource, quiet: readonly QuietRun[] = []): Map<string, Trivia[]> {
  const skips = new Map(quiet.map((run) => [run.firstToken, run.lastToken]));
  const comments: Trivia[] = [];
  for (let token = 1; token < tokens.count; token = (skips.get(token) ?? token) + 1) {
    for (const trivia of tokens.gapBefore(token).trivia) if (isComment(trivia)) comments.push(trivia);
  }
  return groupBy(comments, ({ text }) => wording(text));
}

/** `listed` is what the printer meant to print. It adds the comments of code from other files. */
export function checkComments(versions: Versions, listed: readonly string[]): void {
  const { original, edited, reread, quiet, text } = versions;
  const [source, after] = [original && sourceOf(original), sourceOf(reread) as ParsedSource];
  const printed = commentsIn(after);
  const repeats = (key: string, trivia: Trivia): UnsafeEditError =>
    new UnsafeEditError(
      `the edit would repeat or alter the comment ${quote(key)}`,
      spanOfTrivia(after, trivia),
      text,
    );
  const loses = (key: string, span: Span): UnsafeEditError =>
    new UnsafeEditError(`the edit would lose the comment ${quote(key)}`, span, text);

  const meant = groupBy(listed, wording);
  for (const [key, found] of printed) {
    const extra = found.at(meant.get(key)?.length ?? 0);
    if (extra) throw repeats(key, extra);
  }
  if (original && source) {
    const due = commentsIn(source, quiet);
    const differing = [...new Set([...due.keys(), ...printed.keys()])].filter(
      (key) => due.get(key)?.length !== printed.get(key)?.length,
    );
    const requests = differing.length > 0 ? new CommentRequests(source, edited) : undefined;
    const orphans = requests?.orphans(original);
    const donated = Array.from(requests?.donors ?? [], (donor) => [donor, commentsIn(donor)] as const);
    for (const key of differing) {
      const [before, now] = [due.get(key) ?? [], printed.get(key) ?? []];
      const needed = before.filter(({ start }) => !requests?.changed.has(start) && !orphans?.has(start));
      if (now.length < needed.length) throw loses(key, spanOfTrivia(source, needed[0]));
      const brought = donated.map(([donor, all]) =>
        all.has(key) && donor.generatedBy ? Infinity : (all.get(key)?.length ?? 0),
      );
      const allowed = brought.reduce((sum, each) => sum + each, before.length);
      if (now.length > allowed && !requests?.given.has(key)) throw repeats(key, now[allowed]);
    }
  }
  for (const [key, { length }] of meant)
    if ((printed.get(key)?.length ?? 0) < length) throw loses(key, edited.span);
}
