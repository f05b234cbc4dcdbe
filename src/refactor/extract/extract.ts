// Gives a name to an expression, a run of statements or a type.
//
//     area w h = w * h + sqrt (w * w + h * h)
//                        ^^^^^^^^^^^^^^^^^^^^
// becomes
//
//     area w h = w * h + diagonal w h
//
//     diagonal w h = sqrt (w * w + h * h)
import { ChangeSet } from "../../change/change-set.js";
import type { Intent } from "../../change/compare-uses.js";
import type { ProjectChange } from "../../change/project.js";
import { reasonSeenFrom, withSoundSteps } from "../../change/sound-steps.js";
import { lineFrom } from "../../lexer/preprocess/masked.js";
import { readsAsName } from "../../parser/names.js";
import type { ProjectFile } from "../../project/file.js";
import { HASKELL_ENDING } from "../../project/locations.js";
import type { Model } from "../../semantics/model.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { distinctBy } from "../../syntax/collections.js";
import { fileError, Refusal, SourceError, wrongRequest } from "../../syntax/errors.js";
import { isConstructorName, isOperatorName } from "../../syntax/names.js";
import { offsetAt, type Position } from "../../syntax/source.js";
import type { Span } from "../../syntax/span.js";
import { placeAt } from "../../types/search/caret.js";
import { withPartEnclosed } from "./chains.js";
import type { Copy } from "./copies.js";
import { Extraction, type ExtractOptions } from "./extraction.js";
import { NEW } from "./place.js";
import { contains, nearestCode, type Selection, selectionAt, withoutMargins } from "./selection.js";

/** A range of a file. Lines and columns count as in spans, and the end is exclusive. */
export interface FileRange {
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
}

function spanOf(file: ProjectFile, { start, end }: FileRange): Span {
  const [from, to] = [start, end].map((position) => {
    // As in an editor, an end past the last column means the end of the line.
    const lineStart =
      position === end && end.column > 0 ? offsetAt(file.text, { line: end.line, column: 1 }) : undefined;
    const offset =
      offsetAt(file.text, position) ??
      (lineStart === undefined ? undefined : lineFrom(file.text, lineStart).end);
    if (offset !== undefined) return offset;
    throw new Refusal(`the file has no line ${position.line}, column ${position.column}`, file.spanOf(0, 0));
  });
  if (from >= to) throw wrongRequest("the range must end after it begins", file.spanOf(from, from));
  return file.spanOf(from, to);
}

function selectionIn(names: ModuleNames, span: Span): Selection | undefined {
  const range = withoutMargins(names.module, span);
  return range && selectionAt(names, range);
}

function notSelected(trees: readonly ModuleNames[], span: Span): Refusal {
  const nearest = trees.map((names) => nearestCode(names, withoutMargins(names.module, span) ?? span));
  const [from, to] = nearest.find(Boolean)?.map((node) => node.span) ?? [];
  const advice = from ? `; the nearest is ${from.startLine}:${from.startCol}-${to.endLine}:${to.endCol}` : "";
  return new Refusal(`this is not a whole expression, run of statements or type${advice}`, span);
}

function checkSpelling(name: string, { sort, names }: Selection, span: Span): void {
  const isType = sort === "type";
  const suits = isConstructorName(name) === isType && !(isType && isOperatorName(name));
  if (suits && readsAsName(name, names.scope.extensions.names)) return;
  const form = isType
    ? "a type: it must begin with a capital"
    : "a value: it must begin with a lower-case letter";
  throw wrongRequest(`${JSON.stringify(name)} cannot name ${form}, and not be reserved or qualified`, span);
}

/** In the new definition a local is its parameter, and after the call a result is the variable that the call binds. */
function intentOf(extractions: readonly Extraction[], copies: readonly Copy[]): Intent {
  const passed = extractions.flatMap(({ copies: [{ selection }], plan }) =>
    selection.uses.filter(
      ({ name, occurrence }) =>
        plan.parameters.some((each) => each.name === name) ||
        (plan.signature && occurrence.namespace === "type"),
    ),
  );
  const places = new Set(
    [...passed, ...copies.flatMap(({ selection }) => selection.laterUses)].map(
      (use) => `${use.place} ${use.name}`,
    ),
  );
  const isSignature = extractions[0].copies[0].selection.sort === "type";
  return {
    keepsTypes: !extractions.some(({ isForced }) => isForced),
    generalizes: extractions.some(({ plan }) => plan.generalizes),
    isExempt: (use) =>
      use.isLocal &&
      ((use.definitions[0].span === NEW && places.has(`${use.place} ${use.name}`)) ||
        // A signature binds a variable where it first mentions it, which may now be in the call.
        (isSignature && use.definitions[0].span === NEW)),
  };
}

export function planExtraction(
  model: Model,
  range: FileRange,
  name: string,
  options: ExtractOptions,
): ProjectChange {
  // On the command line the path may be `-`, or a folder or a glob that gives one file.
  const { given } = model.files;
  const isIndirect = given.length === 1 && !HASKELL_ENDING.test(range.path.replace(/.*[*?].*/, ""));
  const file = model.files.named(range.path) ?? (isIndirect ? given[0] : undefined);
  if (!file) throw fileError(range.path, "there is no such file in the project");
  const trees = model.parse(file).map(({ parsed }) => model.namesIn(parsed.ast, file));
  const span = spanOf(file, range);
  const extractionIn = (names: ModuleNames): Extraction | undefined => {
    const selection = selectionIn(names, span);
    if (selection) checkSpelling(name, selection, span);
    return selection && new Extraction(model, selection, name, options);
  };
  const extractions = trees.flatMap((names) => extractionIn(names) ?? []);
  if (extractions.length === 0) {
    const tight = withoutMargins(trees[0].module, span);
    const text = tight && trees.map((names) => withPartEnclosed(names, tight)).find(Boolean);
    if (!text) throw notSelected(trees, span);
    const enclosed = model.after(() => undefined, [{ kind: "edit", path: file.path, text }]);
    const [start, end] = [tight.startOffset, tight.endOffset + "()".length].map((offset) =>
      placeAt(enclosed.files.named(file.path) as ProjectFile, offset),
    );
    return planExtraction(enclosed, { path: file.path, start, end }, name, options);
  }
  const startOf = ({ selection }: Copy): number => selection.startOffset;
  const attempt = (others: readonly Copy[]): ProjectChange["changes"] => {
    const isChosen = (copy: Copy, index: number): boolean =>
      index === 0 || others.map(startOf).includes(startOf(copy));
    const set = new ChangeSet(model);
    set.edit(file.path, (_, names) => {
      const extraction = extractionIn(names);
      return extraction?.apply(extraction.copies.filter(isChosen));
    });
    return set.finishOrRefuse(
      intentOf(
        extractions,
        extractions.flatMap(({ copies }) => copies.filter(isChosen)),
      ),
    ).changes;
  };
  try {
    const { result, faults } = withSoundSteps(
      distinctBy(
        extractions.flatMap(({ copies }) => copies.slice(1)),
        startOf,
      ),
      attempt,
    );
    const skipped = Array.from(
      faults,
      ([
        {
          selection: { code },
        },
        fault,
      ]) =>
        new SourceError(`equal code is left as it is: ${reasonSeenFrom(code[0].span, fault)}`, code[0].span),
    );
    const warnings = [...extractions.flatMap((each) => each.warnings), ...skipped];
    return { changes: result, warnings: distinctBy(warnings, ({ message }) => message) };
  } catch (error) {
    if (!(error instanceof SourceError) || error.constructor === Refusal) throw error;
    const isElsewhere =
      error.span.file !== file.path || (error.span.startOffset > 0 && !contains(error.span, span));
    throw new Refusal(error.reason, isElsewhere && error.span.file ? error.span : span);
  }
}
