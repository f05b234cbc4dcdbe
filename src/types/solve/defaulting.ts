// Chooses a type for each meta that nothing else has settled.

import { distinctBy, remembered } from "../../syntax/collections.js";
import type { Extensions } from "../../syntax/extensions/index.js";
import { isOneOf, wellKnown, type WellKnownName } from "../environment/well-known.js";
import { LIST, tupleType } from "../terms/built-in.js";
import { classDeclarationOf, familyOf } from "../terms/declarations.js";
import type { MetaCell, Term, TypeName } from "../terms/model.js";
import { argumentsOf, cellsIn, constant, resolved, unknownType } from "../terms/term.js";
import { Findings, wanted, type WantedConstraint } from "./constraints.js";
import { isEquality } from "./givens.js";
import type { Solver } from "./solver.js";

const NUMERIC: readonly WellKnownName[] = [
  "Num",
  "Real",
  "Integral",
  "Fractional",
  "Floating",
  "RealFrac",
  "RealFloat",
];
const INTERACTIVE: readonly WellKnownName[] = ["Show", "Eq", "Ord", "Foldable", "Traversable"];
const STANDARD: readonly WellKnownName[] = [
  ...NUMERIC,
  ...INTERACTIVE,
  ...([
    "Enum",
    "Ix",
    "Bounded",
    "Read",
    "Functor",
    "Applicative",
    "Monad",
    "MonadPlus",
    "Alternative",
    "Semigroup",
    "Monoid",
    "IsString",
  ] as const),
];

const IMPORTED_DEFAULT = unknownType(
  "not covered",
  "a `default` declaration of another module may choose it",
);

/** What a module says about defaults. */
export interface DefaultRules {
  readonly extensions: Extensions;
  /** Those of its `default` declaration, if it has one. */
  readonly types?: readonly Term[];
  /** Those of its named ones, by the id of their class. */
  readonly named: ReadonlyMap<string, readonly Term[]>;
  /** Whether it imports any. */
  readonly importsSome: boolean;
}

function candidatesFor(
  classes: readonly TypeName[],
  isAlone: boolean,
  { extensions, types, named }: DefaultRules,
): readonly Term[] {
  const own = classes.flatMap(({ id }) => named.get(id) ?? []);
  if (own.length > 0) return own;
  const [isExtended, hasStrings] = [
    extensions.has("ExtendedDefaultRules"),
    extensions.has("OverloadedStrings"),
  ];
  const triggers = [
    ...NUMERIC,
    ...(isExtended ? INTERACTIVE : []),
    ...(hasStrings ? ["IsString" as const] : []),
  ];
  const isAllowed = isExtended || (isAlone && classes.every((each) => isOneOf(each, STANDARD)));
  if (!isAllowed || !classes.some((each) => isOneOf(each, triggers))) return [];
  return (
    types ?? [
      ...(isExtended ? [tupleType([]), constant(LIST)] : []),
      wellKnown("Integer"),
      wellKnown("Double"),
      ...(hasStrings ? [wellKnown("String")] : []),
    ]
  );
}

/** True if it has settled any meta. */
export function applyDefaults(
  solver: Solver,
  stuck: readonly WantedConstraint[],
  rules: DefaultRules,
): boolean {
  const { reducer } = solver;
  const groups = new Map<MetaCell, { readonly constraint: WantedConstraint; readonly entity: TypeName }[]>();
  const entangled = new Set<MetaCell>();
  for (const constraint of stuck) {
    const goal = reducer.head(constraint.goal, constraint.scope);
    const argument =
      classDeclarationOf(goal) && argumentsOf(goal).length === 1
        ? reducer.head(argumentsOf(goal)[0], constraint.scope)
        : undefined;
    if (goal.form === "constant" && argument?.form === "meta" && argument.args.length === 0)
      remembered(groups, argument.cell, () => []).push({ constraint, entity: goal.entity });
    else if (!isEquality(goal) || goal.args.some((side) => familyOf(reducer.head(side, constraint.scope))))
      cellsIn([goal], entangled);
    // An untouchable meta has a type already, if only within some branch.
    else
      for (const cell of cellsIn([goal]))
        if (argumentsOf(goal).some((side) => resolved(side).form !== "meta")) entangled.add(cell);
  }
  let hasChosen = false;
  for (const [cell, group] of groups) {
    if (rules.importsSome) cell.doubt ??= IMPORTED_DEFAULT;
    if (cell.doubt) continue;
    const classes = distinctBy(
      group.map(({ entity }) => entity),
      ({ id }) => id,
    );
    const trial = { ...group[0].constraint, findings: new Findings() };
    const suits = (type: Term): boolean =>
      solver.simplify(
        classes.map((entity) => wanted(trial, constant(entity, [type]))),
        true,
      ).length === 0;
    cell.solution = candidatesFor(classes, !entangled.has(cell), rules).find(suits);
    if (!cell.solution) continue;
    hasChosen = true;
    for (const { constraint } of group) constraint.findings.defaulted.push(constraint.node);
  }
  return hasChosen;
}

/** Whether a constraint bears on the type that a number gets by default. */
export function isNumeric(constraint: Term): boolean {
  return constraint.form === "constant" && isOneOf(constraint.entity, NUMERIC);
}
