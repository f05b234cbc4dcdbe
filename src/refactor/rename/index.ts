import { editEveryBranch } from "../../edit/branches.js";
import { declaredFixity, DEFAULT_FIXITY, type Fixity } from "../../syntax/fixity.js";
import { generatedSpan } from "../../syntax/span.js";
import { findFirst } from "../../traverse/index.js";
import type { ProjectSource } from "../project/source.js";
import type { Namespace } from "../scope/binders.js";
import { applyPlan, type Renaming } from "./edit.js";
import { DoubtError, type RenameError } from "./errors.js";
import { findHazards } from "./hazards.js";
import { checkSpelling, checkSuits } from "./new-name.js";
import type { Plan } from "./plan.js";
import { ProjectFile } from "./project-file.js";
import { Project } from "./project.js";
import { planProject } from "./project-plan.js";
import { findTarget, type RenamePlace, type Target, withoutSameQualifier } from "./target.js";

export { RenameError } from "./errors.js";
export type { RenamePlace } from "./target.js";

/** Settings of `rename`. */
export interface RenameOptions {
  /** Picks one of a type and a constructor that share a name. By default a type's own constructor goes with it. */
  readonly namespace?: Namespace;
  /** Where it cannot tell, makes its best guess and warns. A clash or a capture is refused all the same. */
  readonly force?: boolean;
}

/** What `rename` gives. */
export interface RenameResult {
  /** The new text of each file that changes, in the order of the sources. */
  readonly changes: readonly { readonly path: string; readonly text: string }[];
  /** Places to look at by hand. */
  readonly warnings: readonly RenameError[];
}

/**
 * Renames one thing throughout a set of files. `old` is a top-level `name`, `Module.name` or `Type.member`, or
 * the place of any use of the thing. Throws `RenameError` if a name would clash or be captured, or if the files
 * do not tell what a use means.
 */
export function rename(
  sources: readonly ProjectSource[],
  old: string | RenamePlace,
  newName: string,
  { namespace, force = false }: RenameOptions = {},
): RenameResult {
  const project = new Project(sources.map((source) => new ProjectFile(source)));
  const target = findTarget(project, old, namespace);
  const to = withoutSameQualifier(newName, old);
  checkSpelling(to);
  if (target.name === to) return { changes: [], warnings: [] };
  checkSuits(target, to);

  const names = { from: target.name, to };
  const plans = planProject(project, target, names);
  const planned = [...plans.values()].flatMap(({ doubts, warnings }) => [...doubts.values(), ...warnings]);
  const warnings = [
    ...new Map([...planned, ...findHazards(project, target)].map((each) => [each.message, each])).values(),
  ];
  const doubt = warnings.find((warning) => warning instanceof DoubtError);
  if (doubt && !force) throw doubt;

  const fixity = fixityOf(target);
  const changed = [...plans].filter(([, plan]) => plan.actions.size > 0);
  return {
    changes: changed.map(([file, plan]) => ({ path: file.path, text: print(file, plan, names, fixity) })),
    warnings,
  };
}

function fixityOf({ file, name }: Target): Fixity {
  const declarations = file.versions.flatMap(
    ({ ast }) => findFirst(ast, "FixitySig", ({ names }) => names.some((each) => each.name === name)) ?? [],
  );
  return declarations.length > 0 ? declaredFixity(declarations[0]) : DEFAULT_FIXITY;
}

/** Both names are given one fixity, so that operators nest in the new text as they did in the old. */
function print(file: ProjectFile, plan: Plan, names: Renaming, fixity: Fixity): string {
  const { options } = file;
  const fixities = { ...options.fixities, [names.from]: fixity, [names.to]: fixity };
  const generated = generatedSpan("rename");
  return editEveryBranch(file.text, (module) => applyPlan(module, plan, names, () => generated), {
    ...options,
    fixities,
  });
}
