/** One `if`, `elif` or `else` of a conditional. */
export interface PackageBranch {
  /** The same object for all the branches of one conditional. */
  readonly conditional: object;
  /** Whether a default build takes this branch. */
  readonly taken: boolean;
}

/** A field of a component, under its cabal name. */
export interface Setting {
  readonly name: string;
  readonly values: readonly string[];
  /** Unsplit, in cabal's syntax. */
  readonly text: string;
  /** The branches that it stands in, outermost first. */
  readonly branches: readonly PackageBranch[];
}

/** A library, executable, test suite or benchmark, with all that it imports written out. */
export interface Component {
  readonly isLibrary: boolean;
  /** Absent for a package's main library. */
  readonly name?: string;
  /** It lists no exposed modules, and so exposes all that it does not list as others. hpack allows that. */
  readonly exposesUnlisted?: boolean;
  /** The edition if no setting names one. */
  readonly defaultLanguage: string;
  readonly settings: readonly Setting[];
}

/** What a .cabal file or a package.yaml describes. */
export interface PackageDescription {
  readonly name: string | undefined;
  readonly components: readonly Component[];
}

export interface Package extends PackageDescription {
  readonly name: string;
  /** The location of the file that describes it. */
  readonly file: string;
  readonly folder: string;
}

/** The values of some fields, whatever conditions they stand under. */
export function valuesOf(settings: readonly Setting[], ...names: string[]): string[] {
  return settings.flatMap(({ name, values }) => (names.includes(name) ? values : []));
}

/** Splits a field into its items. Commas separate them too, except in the options of a program. */
export function splitValues(name: string, text: string): string[] {
  const item = name.endsWith("-options") ? /"(?:\\.|[^"\\])*"|\S+/g : /"(?:\\.|[^"\\])*"|[^\s,]+/g;
  return (text.match(item) ?? []).map((value) =>
    /^".*"$/.test(value) ? value.slice(1, -1).replace(/\\(.)/g, "$1") : value,
  );
}
