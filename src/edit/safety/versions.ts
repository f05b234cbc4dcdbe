import type { QuietRun } from "../../exactprint/model.js";
import type { HsModule } from "../../syntax/nodes/index.js";

/** A module before an edit, after it, and as its new text reads. Quiet runs may be left out of all three. */
export interface Versions {
  /** Absent for a module that was built by hand. */
  readonly original: HsModule | undefined;
  readonly edited: HsModule;
  readonly reread: HsModule;
  readonly quiet: readonly QuietRun[];
  /** The whole new text. */
  readonly text: string;
}
