/** Where a name from a macro's expansion is written: in an argument, or in a macro's body. */
export interface Origin {
  /** The path of the header, if it is not in the text itself. */
  readonly header: string | undefined;
  readonly offset: number;
}

/**
 * A token that is not written as the tree has it: `0x5` as a precedence, or one that a macro expands to.
 * Each token of an expansion spans the whole use. The first is written as that use, and the others as nothing.
 */
export interface Respelling {
  readonly means: string;
  readonly written: string;
  /** For a name, apart from its qualifier, unless it is pasted together. */
  readonly origin?: Origin;
}
