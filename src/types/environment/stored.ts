// The table of libraries' types, as scripts/library-table writes it. It has a record of JSON for each module that
// defines something, under `package:Module`, and one for the orphan instances of each class, under `package:Module Class`.

/** A string is a variable, and a number is an index of the record's `names`. A list is a head and its arguments. */
export type StoredTerm = string | number | StoredTerm[] | StoredForall;

export interface StoredForall {
  /** Its variables. One that no type application can give stands in braces. */
  readonly v?: readonly string[];
  /** Its context. */
  readonly c?: readonly StoredTerm[];
  /** Its body. */
  readonly b: StoredTerm;
}

/** An instance of a class, or with a `result` an equation of a family. */
export interface StoredInstance {
  readonly type: StoredTerm;
  readonly context?: readonly StoredTerm[];
  readonly result?: StoredTerm;
  readonly isOrphan?: 1;
  /** Where an orphan is declared. */
  readonly module?: string;
  readonly isIncoherent?: 1;
  readonly isOverlappable?: 1;
}

export interface StoredType {
  readonly sort: "data" | "synonym" | "family" | "class";
  readonly parameters?: readonly string[];
  /** How many arguments each parameter takes, then `t` if its kind is `Type`, or `k` if that is a variable. */
  readonly kinds?: readonly string[];
  /** The first letter of each parameter's role. */
  readonly roles?: string;
  readonly constructors?: readonly string[];
  readonly isNewtype?: 1;
  readonly isFamily?: 1;
  readonly meaning?: StoredTerm;
  readonly equations?: readonly StoredInstance[];
  readonly injective?: readonly number[];
  readonly kindVariables?: readonly string[];
  readonly superclasses?: readonly StoredTerm[];
  readonly dependencies?: readonly (readonly [from: readonly number[], to: readonly number[]])[];
  readonly methods?: readonly {
    readonly name: string;
    readonly type: StoredTerm;
    readonly defaultType?: StoredTerm;
  }[];
  readonly families?: readonly string[];
  readonly defaults?: readonly StoredInstance[];
}

/** A constructor, or with no parent a pattern synonym. */
export interface StoredConstructor {
  readonly parent?: string;
  readonly variables?: readonly string[];
  /** What a constructor in GADT form has in the place of some variables of its `result`. */
  readonly refinements?: readonly (readonly [variable: string, type: StoredTerm])[];
  readonly required?: readonly StoredTerm[];
  readonly provided?: readonly StoredTerm[];
  readonly fields?: readonly StoredTerm[];
  readonly result: StoredTerm;
  readonly labels?: readonly string[];
  /** The positions of its strict fields. */
  readonly strict?: readonly number[];
}

export interface StoredModule {
  /** `#package:Module Name`, with a tick before a promoted one; `!`, a space and built-in syntax; or `=` and a literal. */
  readonly names: readonly string[];
  readonly types?: Record<string, StoredType>;
  readonly constructors?: Record<string, StoredConstructor>;
  readonly values?: Record<string, StoredTerm>;
  readonly instances?: StoredInstance[];
}
