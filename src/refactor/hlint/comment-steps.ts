// hlint gives the new text of a comment or a header pragma verbatim, and either may turn into the other. So
// these steps swap that one token, and the result is parsed afresh before any step edits the tree.
import { allComments } from "../../annotations/index.js";
import { parseEveryBranch } from "../../edit/branches/index.js";
import { sameTree } from "../../edit/tree/equality.js";
import { encloses, nodesAround } from "../../edit/tree/ranges.js";
import { lineFrom, type Range } from "../../lexer/preprocess/masked.js";
import type { ParseResult } from "../../parser/index.js";
import { ParseError, Refusal } from "../../syntax/errors.js";
import type { HsModule } from "../../syntax/nodes/index.js";
import type { ParseOptions } from "../../syntax/options.js";
import { type TextReplacement, withReplacements } from "../../syntax/replacements.js";
import { lineStartAt } from "../../syntax/source.js";
import { REMOVE, transform } from "../../traverse/index.js";
import { hasSort } from "../../traverse/sorts.js";
import type { CommentStep } from "./hints.js";
import { type Locator, notFound } from "./locate.js";

type Readings = readonly ParseResult<HsModule>[];

const MARGIN = /^>?[ \t]*$/;

/** The change that a step asks for. Throws `Refusal` if what it points at is not there. */
export function respellingFor(
  step: CommentStep,
  text: string,
  readings: Readings,
  locate: Locator,
): TextReplacement {
  const { start } = locate({ ...step.span, endLine: step.span.startLine, endCol: step.span.startCol });
  const before = text.slice(lineStartAt(text, start), start).replace(/^\uFEFF/, "");
  const margin = MARGIN.test(before) ? before : before.replace(/(?!^>)[^\t]/gu, " ");
  const newLine = (text.includes("\r\n") ? "\r\n" : "\n") + margin;
  const spelling = step.text.split(/\r?\n/).join(newLine);
  if (step.kind === "ModifyComment") {
    const end = endOfComment(readings, start) ?? notFound("comment or pragma", step.span);
    return { start, end, text: spelling };
  }
  if (!readings.some(({ ast }) => startsDeclaration(ast, start))) notFound("declaration", step.span);
  const sharesLine = !MARGIN.test(before) && /[;{]\s*$/.test(before) && spelling.startsWith("{-#");
  return { start, end: start, text: spelling + (sharesLine ? "; " : newLine) };
}

/** Widens the removal of a comment or pragma to its line, if it has that to itself. */
export function withItsLine(respelling: TextReplacement, text: string): TextReplacement {
  const { start, end } = respelling;
  const lineStart = lineStartAt(text, start);
  const rest = /^[ \t]*\r?\n/.exec(text.slice(end));
  return respelling.text === "" && rest && MARGIN.test(text.slice(lineStart, start))
    ? { start: lineStart, end: end + rest[0].length, text: "" }
    : respelling;
}

function endOfComment(readings: Readings, start: number): number | undefined {
  const candidates = readings.flatMap(({ ast, anns }) => [...ast.pragmas, ...allComments(anns)]);
  return candidates.find(({ span }) => span.startOffset === start)?.span.endOffset;
}

function startsDeclaration(module: HsModule, start: number): boolean {
  return nodesAround(module, { start, end: start }).some(
    (node) => hasSort(node, "declaration") && node.span.startOffset === start,
  );
}

/** The text after some respellings, and a locator that allows for them. */
export function respell(
  text: string,
  respellings: readonly TextReplacement[],
  locate: Locator,
): { readonly text: string; readonly locate: Locator } {
  const sorted = respellings.toSorted((a, b) => a.start - b.start || a.end - b.end);
  if (sorted.some(({ start }, index) => index > 0 && start < sorted[index - 1].end))
    throw new Refusal("it changes one comment twice");
  const growthIn = (before: Range): number =>
    sorted.reduce(
      (sum, each) => sum + (encloses(before, each) ? each.text.length - (each.end - each.start) : 0),
      0,
    );
  return {
    text: withReplacements(text, sorted),
    locate(span) {
      const { start, end } = locate(span);
      return {
        start: start + growthIn({ start: 0, end: start }),
        end: end + growthIn({ start: 0, end: end - 1 }),
      };
    },
  };
}

/** A comment of another length shifts the rest of its line, and a pragma may bear on how all code is read. */
export function checkRespelt(
  text: string,
  respellings: readonly TextReplacement[],
  readings: Readings,
  respelt: string,
  options: ParseOptions,
): void {
  const bearsOnCode = ({ start, end }: Range): boolean =>
    start < end &&
    (text.slice(start, end).includes("{-#") || text.slice(end, lineFrom(text, end).end).trim() !== "");
  if (!respellings.some(bearsOnCode)) return;
  const after = reread(respelt, options);
  // The parser makes up for an extension that is missing, but GHC does not.
  const inferred = new Set(readings.flatMap(({ notes = [] }) => notes.map(({ reason }) => reason)));
  const lost = after.flatMap(({ notes = [] }) => notes).find(({ reason }) => !inferred.has(reason));
  if (lost) throw new Refusal(`line ${lost.span.startLine} needs an extension that it takes away`);
  if (
    !readings.every(({ ast }, index) =>
      sameTree(withoutPragmas(ast), withoutPragmas((after.at(index) ?? after[0]).ast)),
    )
  ) {
    throw new Refusal("the code after the comment would read differently");
  }
}

function reread(text: string, options: ParseOptions): Readings {
  try {
    return parseEveryBranch(text, options);
  } catch (error) {
    if (error instanceof ParseError) throw new Refusal(`the file would no longer parse: ${error.reason}`);
    throw error;
  }
}

function withoutPragmas(module: HsModule): HsModule {
  return transform(
    { ...module, pragmas: [] },
    { up: { InlineSig: () => REMOVE, HsBangTy: (type) => ({ ...type, pragma: undefined }) } },
  );
}
