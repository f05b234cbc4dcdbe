import type { Namespace } from "../../syntax/names.js";
import type { FilePlace } from "../../types/search/target.js";
import type { RenameError } from "./errors.js";

/** Settings of `rename`. */
export interface RenameOptions {
  /** Picks one of a type and a constructor that share a name. By default a type's own constructor goes with it. */
  readonly namespace?: Namespace;
  /** Where it cannot tell, makes its best guess and warns. A clash or a capture is refused all the same. */
  readonly force?: boolean;
  /** Gives a qualifier to each use that the new name would make ambiguous or let a local capture. */
  readonly qualify?: boolean;
  /** `false` leaves Haddock links and doctests as they are. */
  readonly comments?: boolean;
  /** Places in doubt that do mean the thing, and are to be renamed. */
  readonly include?: readonly FilePlace[];
  /** Places in doubt that mean something else, and are to stay. */
  readonly exclude?: readonly FilePlace[];
}

/** What `rename` gives. */
export interface RenameResult {
  /** The new text of each file that changes, in the order of the sources. */
  readonly changes: readonly { readonly path: string; readonly text: string }[];
  /** Places to look at by hand. */
  readonly warnings: readonly RenameError[];
}
