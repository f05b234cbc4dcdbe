// For a refactoring that changes modules one by one, and package files along with them.

import type { ProjectFile } from "../../project/file.js";
import type { Package } from "../../project/packages/description.js";
import { listedFiles } from "../../project/packages/listed-files.js";
import type { Model } from "../../semantics/model.js";
import { packagesOf } from "../../semantics/packages.js";
import { fileError, type SourceError } from "../../syntax/errors.js";
import type { ProjectChange } from "../project.js";
import type { FileEdit, Survey } from "./index.js";

/** A change with what it has to say besides. */
export interface NotedChange extends ProjectChange {
  /** What it left undone, and why. */
  readonly notes: readonly SourceError[];
}

interface Remark {
  readonly reason: string;
  readonly offset: number;
}

/** A `FileEdit` as plain data. */
interface Finding {
  readonly text?: string;
  readonly warnings: readonly Remark[];
  readonly notes: readonly Remark[];
}

/** Gives each of some files to `edit`, and adds what `rest` changes in other files. */
export function surveyOfEdits(
  model: Model,
  files: readonly ProjectFile[],
  edit: (file: ProjectFile) => FileEdit,
  rest: () => NotedChange,
): Survey<Finding, NotedChange> {
  const plain = ({ reason, span }: SourceError): Remark => ({ reason, offset: span.startOffset });
  const visit = (file: ProjectFile): Finding => {
    const { text, warnings = [], notes = [] } = edit(file);
    model.endTurn();
    return {
      text: text === file.text ? undefined : text,
      warnings: warnings.map(plain),
      notes: notes.map(plain),
    };
  };
  return {
    files,
    visit,
    finish(found) {
      const all = files.map((file) => ({ file, ...(found.get(file) ?? visit(file)) }));
      const remarks = (kind: "warnings" | "notes"): SourceError[] =>
        all.flatMap((each) =>
          each[kind].map(({ reason, offset }) => fileError(each.file.path, reason, each.file.text, offset)),
        );
      const others = rest();
      return {
        changes: [
          ...all.flatMap(({ file, text }) =>
            text === undefined ? [] : { kind: "edit" as const, path: file.path, text },
          ),
          ...others.changes,
        ],
        warnings: [...remarks("warnings"), ...others.warnings],
        notes: [...remarks("notes"), ...others.notes],
      };
    },
  };
}

/** The packages of which every module is among the files to change. Only their package files may change for all of them. */
export function wholePackages(model: Model): Package[] {
  const given = new Set(model.files.given.map(({ location }) => location));
  const { tree, packages } = model.files;
  const touched = new Set(model.files.given.map(({ owner }) => owner?.package));
  return packagesOf(model).filter(
    (owning) =>
      touched.has(owning) &&
      listedFiles(tree, owning).every(
        (location) => given.has(location) || given.has(packages.followed(location)),
      ),
  );
}
