import { printEveryBranch } from "../edit/branches/index.js";
import type { ParseResult } from "../parser/index.js";
import type { ProjectFile } from "../project/file.js";
import type { HsModule } from "../syntax/nodes/index.js";
import { type Codemod, runCodemod } from "./codemod.js";
import { changesInEveryBranch, type MeaningError } from "./meaning.js";
import type { Project, ProjectContext } from "./project.js";

/** The text after a codemod has run on each CPP configuration of a file. The user may mean to change its meaning. */
export function applyCodemod(
  codemod: Codemod<ProjectContext>,
  project: Project,
  file: ProjectFile,
  onParse?: (parsed: ParseResult<HsModule>) => void,
): { readonly text: string; readonly warnings: readonly MeaningError[] } {
  const { model } = project;
  const readings = model.parse(file);
  for (const { parsed } of readings) onParse?.(parsed);
  const edited = readings.map(({ parsed }) => runCodemod(codemod, parsed.ast, project, file.path));
  const text = printEveryBranch(file.text, readings, edited);
  return { text, warnings: changesInEveryBranch(model, file, readings, edited, { fillsGaps: true }) };
}
