import { withExpansionsKept } from "../edit/branches/expansions.js";
import { printEveryBranch } from "../edit/branches/index.js";
import type { ProjectFile } from "../project/file.js";
import { distinctBy } from "../syntax/collections.js";
import type { SourceError } from "../syntax/errors.js";
import { type Codemod, runCodemod } from "./codemod.js";
import { changesInEveryBranch } from "./meaning.js";
import type { Project, ProjectContext } from "./project.js";
import { type FileEdit, type ParseListener, parseToEdit } from "./refactoring/index.js";

/** The text after a codemod has run on each CPP configuration of a file. The user may mean to change its meaning. */
export function applyCodemod(
  codemod: Codemod<ProjectContext>,
  project: Project,
  file: ProjectFile,
  onParse?: ParseListener,
): Required<FileEdit> {
  const { model } = project;
  const readings = parseToEdit(model, file, onParse);
  const reports: SourceError[] = [];
  const results = readings.map(({ parsed: { ast } }) =>
    withExpansionsKept(
      ast,
      runCodemod(codemod, ast, project, file.path, (report) => reports.push(report)),
    ),
  );
  const edited = results.map(({ module }) => module);
  return {
    text: printEveryBranch(file.text, readings, edited),
    warnings: [
      ...distinctBy(reports, ({ message }) => message),
      ...changesInEveryBranch(model, file, readings, edited, { fillsGaps: true }),
    ],
    notes: distinctBy(
      results.flatMap(({ notes }) => notes),
      ({ message }) => message,
    ),
  };
}
