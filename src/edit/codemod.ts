import type { ApiAnns } from "../annotations/index.js";
import type { HsModule } from "../syntax/nodes/index.js";

/** What a codemod knows of the file besides its tree. */
export interface CodemodContext {
  /** The path of the file. */
  readonly file: string;
  /** The whole text of the file, before the edit. */
  readonly text: string;
  readonly anns: ApiAnns;
}

/**
 * The default export of a codemod file. It returns the edited module, or `undefined` to leave the file alone.
 * For a file with CPP conditionals it is called once for each configuration.
 */
export type Codemod = (module: HsModule, context: CodemodContext) => HsModule | undefined;
