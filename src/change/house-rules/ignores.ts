// -- exactprint-ignore: no-from-just

import type { Comment } from "../../annotations/api-anns.js";
import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import { writtenComments } from "../../annotations/queries.js";
import { nextLineStart } from "../../lexer/preprocess/masked.js";
import { RULE_ID } from "../../project/config/rules.js";
import { distinctBy } from "../../syntax/collections.js";
import type { HsModule } from "../../syntax/nodes/module.js";
import { lineStartAt } from "../../syntax/source.js";
import type { Span } from "../../syntax/span.js";

export const IGNORE_MARK = "exactprint-ignore";

const IGNORE = new RegExp(
  String.raw`^(?:--+|\{-)\s*${IGNORE_MARK}\b:?\s*((?:${RULE_ID}(?:\s*,\s*${RULE_ID})*)?)`,
);

/** One rule that one comment silences. */
interface Ignore {
  readonly id: string;
  readonly span: Span;
  readonly line: number;
}

export class Ignores {
  private readonly all: readonly Ignore[];
  private readonly used = new Set<Ignore>();

  /** A comment that stands alone is about the next line that holds more than such comments. */
  constructor(modules: readonly HsModule[]) {
    const { text = "" } = sourceOf(modules[0]) ?? {};
    const comments = text.includes(IGNORE_MARK)
      ? modules.flatMap((module) => writtenComments(sourceOf(module) as ParsedSource))
      : [];
    const marks = distinctBy(
      comments.filter((each) => IGNORE.test(each.text)),
      ({ span }) => span.startOffset,
    );
    const isAlone = ({ span }: Omit<Comment, "owner">): boolean =>
      /^>?\s*$/.test(text.slice(lineStartAt(text, span.startOffset), span.startOffset)) &&
      text.slice(span.endOffset, nextLineStart(text, span.endOffset)).trim() === "";
    const alone = new Set(marks.filter(isAlone).map(({ span }) => span.startLine));
    this.all = marks.flatMap((comment) => {
      const { span } = comment;
      let line = isAlone(comment) ? span.endLine + 1 : span.startLine;
      while (alone.has(line)) line++;
      return (IGNORE.exec(comment.text)?.[1] ?? "").split(",").map((id) => ({ id: id.trim(), span, line }));
    });
  }

  silences(id: string, { startLine }: Span): boolean {
    const found = this.all.filter((each) => each.id === id && each.line === startLine);
    for (const each of found) this.used.add(each);
    return found.length > 0;
  }

  /** Those that have silenced nothing so far. */
  get idle(): readonly Ignore[] {
    return this.all.filter((each) => !this.used.has(each));
  }
}
