// With no project, an operator is known only by its spelling.

import type { Fixity } from "./fixity.js";
import { CONTESTED_NAMES, LIBRARY_FIXITY_ROWS, PRELUDE_OPERATORS } from "./library-fixities.generated.js";

/** The likeliest fixity of each operator of GHC's own packages and of the most used others. */
export const BUILT_IN_FIXITIES: ReadonlyMap<string, Fixity> = new Map(
  LIBRARY_FIXITY_ROWS.flatMap(([associativity, precedence, names]) =>
    names.split(" ").map((name): [string, Fixity] => [name, { associativity, precedence }]),
  ),
);

/** Those on which the libraries disagree, so that an edit must not rely on the likeliest. */
export const CONTESTED_OPERATORS: ReadonlySet<string> = new Set(CONTESTED_NAMES.split(" "));

export const OPERATORS_OF_PRELUDE: ReadonlySet<string> = new Set(PRELUDE_OPERATORS.split(" "));
