import type { Project, ProjectChange } from "../../change/project.js";
import { changeOfFiles, type FileRefactoring } from "../../change/refactoring/index.js";
import { filesAround } from "../../project/memory-tree.js";
import { Model } from "../../semantics/model.js";
import { fileError, SourceError } from "../../syntax/errors.js";
import { type AppliedHints, applyHintsIn, type HintOptions } from "./apply-hints.js";
import { extentOf, headingOf, type Hint } from "./hints.js";

export type { AppliedHints, HintOptions };
export type { Hint, HintNodeType, HintSpan, HintStep } from "./hints.js";
export { parseHints } from "./read-hints.js";

/** A warning for each hint that could not be applied to a file. */
export function skippedHints({ skipped }: AppliedHints, path: string): SourceError[] {
  return skipped.map(({ hint, reason }) => {
    const [message, extent] = [`skipped "${headingOf(hint).name}": ${reason}`, extentOf(hint)];
    const span = { ...extent, startOffset: 0, endOffset: 0, file: path, generatedBy: undefined };
    return extent.startLine > 0 ? new SourceError(message, span) : fileError(path, message);
  });
}

/** The request has the hints for each file, by its path. */
export const refactoring: FileRefactoring<ReadonlyMap<string, readonly Hint[]>> = {
  eachFile({ model }, byPath) {
    const byFile = new Map(Array.from(byPath, ([path, hints]) => [model.files.named(path), hints]));
    return {
      edit(file) {
        const result = applyHintsIn(model, file, byFile.get(file) ?? [], true);
        return {
          text: result.text,
          warnings: [...skippedHints(result, file.path), ...(result.unchecked ?? [])],
        };
      },
    };
  },
};

/** Applies hlint's hints to the files of a project, as `tidy` does to a text. `hints` has those of each file, by its path. */
export function applyHints(project: Project, hints: ReadonlyMap<string, readonly Hint[]>): ProjectChange;
/**
 * Applies hlint's hints to a module's text, in one pass. Of hints that overlap, the outermost wins. A hint
 * that cannot be applied safely is skipped, and holds back no other.
 * @throws ParseError if there is something to apply and the text is not Haskell.
 */
export function applyHints(text: string, hints: readonly Hint[], options?: HintOptions): AppliedHints;
export function applyHints(
  subject: Project | string,
  hints: ReadonlyMap<string, readonly Hint[]> | readonly Hint[],
  options: HintOptions = {},
): ProjectChange | AppliedHints {
  if (typeof subject !== "string") {
    const byPath = hints as ReadonlyMap<string, readonly Hint[]>;
    return changeOfFiles(refactoring, subject, byPath, [...byPath.keys()]);
  }
  const { tidy = false, ...parseOptions } = options;
  const files = filesAround(subject, parseOptions);
  return applyHintsIn(new Model(files), files.given[0], hints as readonly Hint[], tidy);
}
