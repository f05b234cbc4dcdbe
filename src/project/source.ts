import type { ParseOptions } from "../syntax/options.js";

/** A file of a project. Its text and options may be getters, which are read only as needed. */
export interface ProjectSource {
  /**
   * Names the file in errors, and an ending of `.lhs` selects literate Haskell. Where modules share a name
   * and no package file tells them apart, an import means the one whose path is nearest.
   */
  readonly path: string;
  readonly text: string;
  readonly options?: ParseOptions;
}

/** Options given from outside, such as by flags, come after those of a file's package. */
export function mergedOptions(first: ParseOptions, then: ParseOptions = {}): ParseOptions {
  return {
    ...first,
    ...then,
    extensions: [...(first.extensions ?? []), ...(then.extensions ?? [])],
    defines: { ...first.defines, ...then.defines },
  };
}
