// Checks that what an edit did not touch is still there, as it was written.
import { type ParsedSource, sourceOf } from "../../annotations/parsed-source.js";
import { isParsed } from "../../exactprint/arrange/twins.js";
import { printUneditedItems } from "../../exactprint/unedited.js";
import { OffsetSpan } from "../../syntax/span.js";
import { children } from "../../traverse/children.js";
import { quote, UnsafeEditError } from "./unsafe-edit-error.js";
import type { Versions } from "./versions.js";

type HiddenLine = ParsedSource["hidden"][number];

/** An inactive line shifts with the block that it lies in, so its indentation does not count. */
function contentOf({ start, end, kind }: HiddenLine, text: string): string {
  const line = text.slice(start, end);
  return kind === "inactive" ? line.replace(/^(>?)[ \t]+/, "$1") : line;
}

/** CPP directives, inactive branches and literate prose are not in the tree, and no edit may cost one. */
export function checkHiddenLines({ original, reread, text }: Versions): void {
  const [source, after] = [original && sourceOf(original), sourceOf(reread)];
  if (!original || !source || !after) return;
  const joined = (code: string): RegExpMatchArray[] => [...code.matchAll(/\\\r?\n#/g)];
  if (source.extensions.CPP && joined(text).length > joined(source.text).length)
    throw new UnsafeEditError(
      "the edit would end a line in a backslash, which joins the directive below to it",
      original.span,
      text,
    );
  const kept = after.hidden.map((hidden) => contentOf(hidden, after.text));
  let next = 0;
  for (const hidden of source.hidden) {
    const line = contentOf(hidden, source.text);
    next = kept.indexOf(line, next) + 1;
    if (next === 0) {
      throw new UnsafeEditError(
        `the edit would lose or move the line ${quote(line)}`,
        new OffsetSpan(source, hidden.start, hidden.end),
        text,
      );
    }
  }
}

/** Code whose tree has dropped a spelling would change wherever it is printed, and no tree would show it. */
export function checkSpellings({ original, quiet, text }: Versions): void {
  const source = original && sourceOf(original);
  if (!source?.root) return;
  // A run is one only if it prints as it is written.
  const checked = new Set(quiet.flatMap((run) => run.parsed));
  for (const part of children(source.root).filter(isParsed)) {
    const printed = checked.has(part) ? undefined : printUneditedItems([part]);
    const { tokens } = source;
    const { first, last } = part.span;
    // The first token of a macro's expansion is written for them all.
    const isLater = tokens.respellings.has(first - 1) && tokens.start(first - 1) === tokens.start(first);
    const start = isLater ? tokens.end(first) : tokens.start(first);
    const written = source.text.slice(start, tokens.end(last));
    if (printed === undefined || printed === written) continue;
    let at = 0;
    while (printed[at] === written[at]) at++;
    const span = new OffsetSpan(source, start + at, start + at);
    throw new UnsafeEditError(
      "this would not be printed as it is written, though no edit changes it",
      span,
      text,
    );
  }
}
