import { maskLiterate } from "../../lexer/preprocess/index.js";
import type { ParseOptions } from "../../syntax/options.js";

/** A file of a project. Its text and options may be getters, which are read only as needed. */
export interface ProjectSource {
  /**
   * Names the file in errors, and an ending of `.lhs` selects literate Haskell. Where modules share a name,
   * an import means the one whose path is nearest.
   */
  readonly path: string;
  readonly text: string;
  readonly options?: ParseOptions;
}

export function optionsOf({ path, options }: ProjectSource): ParseOptions {
  return { file: path, ...options };
}

/** The text without literate prose and bird tracks. */
export function codeOf({ path, text }: ProjectSource): string {
  if (!/\.lhs(-boot)?$/.test(path)) return text;
  const { code, birdTracks } = maskLiterate(text, { file: path, tolerant: true });
  return birdTracks ? code.replace(/^ {2}/gm, "") : code;
}
