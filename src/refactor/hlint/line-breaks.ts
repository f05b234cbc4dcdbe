// hlint's templates are on one line. Where that would join the lines of a long expression, the breaks go back in.
import type { HintNodeType, HintSpan, ReplaceStep } from "./hints.js";

const HANGING_INDENT = 2;
const BREAKABLE: ReadonlySet<HintNodeType> = new Set(["Expr", "Decl", "Bind"]);

/** A template whose words cannot be told by their spaces, or in which a new line could end a block. */
const IS_DELICATE = /["'\n]|\b(?:do|let|of|case)\b/;
const OPERATOR = /^(?:[^\w()[\],]+|`[\w.]+`)$/;

/** The column of the first character on a line of the file. */
export type Indentation = (line: number) => number;

/** Where the code of a word's hole starts a line again: at the word, or at the operator before it. */
function breakIndex(words: readonly string[], index: number, hole: HintSpan, indent: number): number {
  const followsOperator = OPERATOR.test(words[index - 1]) && words[index - 1] !== "=";
  return followsOperator && hole.startCol > indent + 1 ? index - 1 : index;
}

/** The step's template, with a line break before each hole that was on a later line and would overflow this one. */
export function withLineBreaks(
  { template, nodeType, span, holes }: ReplaceStep,
  indentOf: Indentation,
  width: number,
): string {
  if (!BREAKABLE.has(nodeType) || span.startLine === span.endLine || IS_DELICATE.test(template))
    return template;
  const words = template.split(" ");
  const gaps = words.map((_, index): string => (index === 0 ? "" : " "));
  let [line, column] = [span.startLine, span.startCol];
  for (const [index, word] of words.entries()) {
    const hole = holes.get(word.replace(/^[([]+|[)\],]+$/g, ""));
    if (!hole) {
      column += word.length + 1;
      continue;
    }
    const isOneLine = hole.startLine === hole.endLine;
    const end = column + hole.endCol - hole.startCol;
    const breaks = index > 0 && hole.startLine > line && (!isOneLine || end > width);
    if (breaks) {
      const indent = indentOf(hole.startLine);
      const depth = Math.max(indent - indentOf(span.startLine), HANGING_INDENT);
      gaps[Math.max(breakIndex(words, index, hole, indent), 1)] = `\n${" ".repeat(depth)}`;
    }
    [line, column] = [hole.endLine, (breaks || !isOneLine ? hole.endCol : end) + 1];
  }
  return words.map((word, index) => gaps[index] + word).join("");
}
