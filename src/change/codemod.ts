import type { ApiAnns } from "../annotations/api-anns.js";
import type { HsModule } from "../syntax/nodes/index.js";
import type { Project, ProjectChanges } from "./project.js";

/** What a codemod knows of the file besides its tree. */
export interface CodemodContext {
  /** The path of the file. */
  readonly file: string;
  /** The whole text of the file, before the edit. */
  readonly text: string;
  readonly anns: ApiAnns;
}

/** What every command and golden test gives a codemod. Ask for it as `Codemod<ProjectContext>`. */
export interface ProjectContext extends CodemodContext {
  /** As it was before any file changed. */
  readonly project: Project;
}

/**
 * The default export of a codemod file. It returns the edited module, or `undefined` to leave the file alone.
 * For a file with CPP conditionals it is called once for each configuration.
 */
export type Codemod<Context extends CodemodContext = CodemodContext> = (
  module: HsModule,
  context: Context,
) => HsModule | undefined;

/** A codemod that is called once, and changes many files: all of them or none. */
export interface ProjectCodemod {
  readonly kind: "ProjectCodemod";
  readonly run: (project: Project, changes: ProjectChanges) => void;
}

/** Makes the default export of a codemod file that changes, creates, moves and deletes files together. */
export function projectCodemod(run: ProjectCodemod["run"]): ProjectCodemod {
  return { kind: "ProjectCodemod", run };
}
