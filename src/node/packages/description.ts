/** One `if`, `elif` or `else` of a conditional. */
export interface Branch {
  /** The same object for all the branches of one conditional. */
  readonly conditional: object;
  /** Whether a default build takes this branch. */
  readonly taken: boolean;
}

/** A field of a component, under its cabal name. */
export interface Setting {
  readonly name: string;
  readonly values: readonly string[];
  /** The branches that it stands in, outermost first. */
  readonly branches: readonly Branch[];
}

/** A library, executable, test suite or benchmark, with all that it imports written out. */
export interface Component {
  readonly isLibrary: boolean;
  /** The edition if no setting names one. */
  readonly defaultLanguage: string;
  readonly settings: readonly Setting[];
}

/** Splits a field into its items. Commas separate them too, except in the options of a program. */
export function splitValues(name: string, text: string): string[] {
  const item = name.endsWith("-options") ? /"(?:\\.|[^"\\])*"|\S+/g : /"(?:\\.|[^"\\])*"|[^\s,]+/g;
  return (text.match(item) ?? []).map((value) =>
    /^".*"$/.test(value) ? value.slice(1, -1).replace(/\\(.)/g, "$1") : value,
  );
}
