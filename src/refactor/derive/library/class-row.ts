/** A class of base, or of a library that nearly always sits beside it. */
export interface ClassRow {
  /** The module that new imports name, for it and its methods. */
  readonly module: string;
  readonly superclasses?: string;
  /** A parameter before the last, which the last determines: the `r` of `MonadReader r m`. */
  readonly determined?: string;
  readonly superclassesOfDetermined?: string;
  /** How many parameters its instances leave off a type: 1 for Functor. */
  readonly leavesOff?: number;
  /**
   * Its methods, for deriving by `coerce`: between spaces, or as signatures where they have type variables of
   * their own. The class's parameter is `t`. `return` and `mappend` are left to their defaults, as GHC asks.
   */
  readonly methods?: readonly string[];
}
