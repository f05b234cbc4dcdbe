import { sourceOf } from "../annotations/index.js";
import type { ParsedSource } from "../annotations/parsed-source.js";
import { printEveryBranch } from "../edit/branches.js";
import { exactPrint } from "../exactprint/index.js";
import type { ParseResult } from "../parser/index.js";
import type { ProjectFile } from "../project/file.js";
import { SourceError } from "../syntax/errors.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { Codemod, ProjectContext } from "./codemod.js";
import { changesInEveryBranch, type MeaningError } from "./meaning.js";
import type { Project } from "./project.js";

/** What a codemod makes of one configuration of a file. */
export function runCodemod(
  codemod: Codemod<ProjectContext>,
  module: HsModule,
  project: Project,
  file: string,
): HsModule {
  const { text, anns, root } = sourceOf(module) as ParsedSource;
  const edited: unknown = codemod(module, { file, text, anns, project }) ?? module;
  if (edited === root && exactPrint(module) !== text) {
    const reason = "the codemod changed a node in place; return a changed copy, such as { ...node, name }";
    throw new SourceError(reason, module.span);
  }
  if (kindOf(edited) === "HsModule") return edited as HsModule;
  // An async codemod may yet reject, and that must not end the process.
  if (edited instanceof Promise) edited.catch(() => undefined);
  const reason = `a codemod must return an HsModule or undefined, but this one returned ${describe(edited)}`;
  throw new SourceError(reason, module.span);
}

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

function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  const kind = kindOf(value);
  return typeof kind === "string" ? `a node of kind ${kind}` : `a value of type ${typeof value}`;
}

function kindOf(value: unknown): unknown {
  return (value as { kind?: unknown }).kind;
}
