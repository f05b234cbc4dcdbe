import type { Project, ProjectChange } from "../../change/project.js";
import { changeOfFiles, type FileRefactoring } from "../../change/refactoring/index.js";
import { filesAround } from "../../project/memory-tree.js";
import type { ProjectSource } from "../../project/source.js";
import { Model } from "../../semantics/model.js";
import { SourceError, wrongRequest } from "../../syntax/errors.js";
import { isConstructorName, isOperatorName, readName } from "../../syntax/names.js";
import type { ParseOptions } from "../../syntax/options.js";
import { deriveAction } from "./action.js";
import {
  Deriver,
  type DeriveResult,
  type DeriveSelection,
  type Deriving,
  type SkippedDeriving,
} from "./deriver.js";

export type { DeriveResult, DeriveSelection, Deriving, SkippedDeriving };

/** Settings of `expandDeriving`: how to parse the text, what to expand, and the modules around it. */
export interface DeriveOptions extends ParseOptions, DeriveSelection {
  /** The other modules of the project, for their types, classes and instances. They are parsed only if needed. */
  readonly project?: readonly ProjectSource[];
}

function typeName(text: string): string {
  if ((isConstructorName(text) || isOperatorName(text)) && /^[^\s,]+$/.test(text)) return text;
  throw wrongRequest("Expected one name, such as Show or Tree; repeat the flag for more.");
}

export const refactoring: FileRefactoring<DeriveSelection> = {
  eachFile({ model }, selection) {
    // A misspelt type would otherwise look like one that has nothing to expand.
    for (const { name } of (selection.types ?? []).map(readName))
      if (!model.files.all.some(({ text }) => text.includes(name)))
        throw wrongRequest(`no file mentions the type ${name}`);
    const deriver = new Deriver(model);
    return {
      mayChange: (text) => text.includes("deriving"),
      edit(file, onParse) {
        const { text, skipped } = deriver.expand(file, selection, onParse);
        const noteOn = ({ className, typeName, reason, span }: SkippedDeriving): SourceError =>
          new SourceError(`${className} of ${typeName} stays as it is: ${reason}`, span);
        return { text, notes: skipped.map(noteOn) };
      },
    };
  },
  command: {
    options: {
      classes: {
        flag: "--class <name>",
        help: "expand only this class (may be repeated)",
        read: typeName,
        repeats: true,
      },
      types: {
        flag: "--type <name>",
        help: "expand only for this type (may be repeated)",
        read: typeName,
        repeats: true,
      },
    },
    examples: [
      "derive src/Shape.hs",
      "derive --class Show --type Shape src --write",
      "derive --class Functor --class Foldable src",
    ],
  },
  actions: [deriveAction],
};

/**
 * Replaces the deriving clauses and standalone deriving in a project's files with the instances that GHC would
 * generate, and adds the imports and pragmas that those need. What cannot be expanded with certainty stays as it
 * is, with a warning. Throws `ParseError` if a file is not Haskell.
 */
export function expandDeriving(project: Project, selection?: DeriveSelection): ProjectChange;
/** The same for the text of one module. It lists what it has expanded, and what it has not with the reason. */
export function expandDeriving(text: string, options?: DeriveOptions): DeriveResult;
export function expandDeriving(
  subject: Project | string,
  options: DeriveOptions = {},
): ProjectChange | DeriveResult {
  const { classes, types, project = [], ...parseOptions } = options;
  if (typeof subject !== "string") return changeOfFiles(refactoring, subject, { classes, types });
  const files = filesAround(subject, parseOptions, project);
  return new Deriver(new Model(files)).expand(files.given[0], { classes, types });
}
