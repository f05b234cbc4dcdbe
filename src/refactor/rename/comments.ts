import { TokenSpan } from "../../annotations/parsed-source.js";
import { writtenComments } from "../../annotations/queries.js";
import { tokenize } from "../../lexer/index.js";
import type { ProjectFile } from "../../project/file.js";
import { mentions } from "../../project/text-search.js";
import { type DocumentedName, documentedNames } from "../../semantics/names/documentation.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { wordsIn } from "../../semantics/names/words.js";
import { fileError, orFault, SourceError } from "../../syntax/errors.js";
import { isOperatorName, qualifiedName } from "../../syntax/names.js";
import type { TextReplacement } from "../../syntax/replacements.js";
import type { Renaming } from "./edit.js";
import type { Target } from "./target.js";

/** A word in the place of an operator, or the other way round, gains or loses its parentheses or backticks. */
function respelt(
  { name, qualifier, start, end, place }: DocumentedName,
  to: string,
  text: string,
): TextReplacement {
  const written = qualifiedName({ name: to, qualifier });
  if (isOperatorName(name) === isOperatorName(to)) return { start, end, text: written };
  const around = text.charAt(start - 1) + text.charAt(end);
  const isEnclosed = isOperatorName(name) ? around === "()" : around === "``" && place !== "link";
  if (isEnclosed) return { start: start - 1, end: end + 1, text: written };
  return {
    start,
    end,
    text: place === "link" ? written : isOperatorName(to) ? `(${written})` : `\`${written}\``,
  };
}

/** The edits that take the Haddock links and doctests of a file along with a rename. */
export function commentEdits(
  trees: readonly ModuleNames[],
  target: Target,
  { from, to }: Renaming,
): TextReplacement[] {
  if (target.isLocal) return [];
  return trees.flatMap((names) =>
    documentedNames(names, ({ name }) => name === from)
      .filter(
        ({ definitions }) => definitions.length > 0 && definitions.every((each) => target.includes(each)),
      )
      .map((each) => respelt(each, to, names.scope.file.text)),
  );
}

/** The comments and strings of a renamed text that still spell the old name. A plain word may well be prose, and gets no note. */
export function spellingsLeft(file: ProjectFile, text: string, name: string): SourceError[] {
  if (!/.[\p{Lu}\p{N}_']/u.test(name) || !mentions(text, name)) return [];
  const lexed = orFault(() => tokenize(text, file.options));
  if (lexed instanceof SourceError) return [];
  const { source, texts } = lexed;
  const strings = [...texts.keys()]
    .filter((token) => texts[token]?.startsWith('"'))
    .map((token) => ({ text: texts[token], span: new TokenSpan(source, token, token) }));
  const places = [
    ...writtenComments(source).map((each) => ["comment", each] as const),
    ...strings.map((each) => ["string", each] as const),
  ];
  return places.flatMap(([what, { text: written, span }]) => {
    const word = written.includes(name) && wordsIn(written).find((each) => each.name === name);
    return word
      ? fileError(file.path, `this ${what} still spells \`${name}\``, text, span.startOffset + word.offset)
      : [];
  });
}
