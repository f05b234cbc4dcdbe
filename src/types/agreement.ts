// Compares the types that two runs of inference have found, before and after an edit.

import { remembered } from "../syntax/collections.js";
import { wellKnown } from "./environment/well-known.js";
import { isNumeric } from "./solve/defaulting.js";
import { declarationOf, doubtAbout, familyOf, impliedBy, splitForall } from "./terms/declarations.js";
import type { Term, TypeName, Unknown } from "./terms/model.js";
import { termKey } from "./terms/term.js";

/** From best to worst. */
export const enum Agreement {
  Same,
  /** A part of the new type is left to its uses, or to nothing. */
  Looser,
  /** A part is unknown, and was so before. */
  Undecided,
  /** A part that was known is no longer. */
  Lost,
  Different,
}

export interface Leeway {
  /** The variables, on either side, that stand for whatever their uses choose. */
  readonly isFree: (variable: string) => boolean;
  /** So does every variable of the old type, as in a body that has left its signature behind. */
  readonly isInstantiated?: boolean;
  /** Variables must correspond one to one. Otherwise any two agree, since their names are each run's own. */
  readonly pairs?: Map<string, string>;
  /** `Int` may become `Integer`. */
  readonly mayWiden?: boolean;
}

/** A definition of the project may have moved to another module. */
function isSameName(a: TypeName, b: TypeName): boolean {
  return a.id === b.id || (a.name === b.name && !!a.definition?.file && !!b.definition?.file);
}

function doubtOf(term: Term): Unknown | undefined {
  if (term.form === "unknown") return term;
  return term.form === "constant" && !declarationOf(term.entity) ? doubtAbout(term.entity) : undefined;
}

function worstOf(was: readonly Term[], now: readonly Term[], leeway: Leeway): Agreement {
  return was.reduce<Agreement>(
    (worst, each, at) => Math.max(worst, agreementOf(each, now[at], leeway)),
    Agreement.Same,
  );
}

function arePaired(was: string, now: string, pairs: Leeway["pairs"]): boolean {
  return (
    !pairs ||
    (remembered(pairs, `<${was}`, () => now) === now && remembered(pairs, `>${now}`, () => was) === was)
  );
}

/** Both types have their synonyms and families reduced. */
export function agreementOf(was: Term, now: Term, leeway: Leeway): Agreement {
  const [oldDoubt, newDoubt] = [doubtOf(was), doubtOf(now)];
  const isLoose = (term: Term, doubt?: Unknown): boolean =>
    doubt?.cause === "unconstrained" || (term.form === "variable" && leeway.isFree(term.name));
  if (
    was.form === "constant" &&
    now.form === "constant" &&
    isSameName(was.entity, now.entity) &&
    was.args.length === now.args.length
  )
    return worstOf(was.args, now.args, leeway);
  if (
    leeway.mayWiden &&
    termKey(was) === termKey(wellKnown("Int")) &&
    termKey(now) === termKey(wellKnown("Integer"))
  )
    return Agreement.Same;
  if (isLoose(was, oldDoubt) || (was.form === "variable" && leeway.isInstantiated)) return Agreement.Same;
  if (oldDoubt) return Agreement.Undecided;
  if (isLoose(now, newDoubt)) return Agreement.Looser;
  if (newDoubt) return Agreement.Lost;
  if (was.form === "forall" && now.form === "forall") return agreementOf(was.body, now.body, leeway);
  if (was.form === "variable" && now.form === "variable" && was.args.length === now.args.length)
    return arePaired(was.name, now.name, leeway.pairs)
      ? worstOf(was.args, now.args, leeway)
      : Agreement.Different;
  // A stuck family may equal anything, by a given that is not at hand here.
  return familyOf(was) || familyOf(now) ? Agreement.Same : Agreement.Different;
}

/** Whether every use of a definition with the old type means the same with the new one. */
export function agreementOfSchemes(old: Term, fresh: Term, mayWiden = false): Agreement {
  const [was, now] = [splitForall(old), splitForall(fresh)];
  const leeway = { isFree: () => false, mayWiden, pairs: new Map<string, string>() };
  const agreement = agreementOf(was.body, now.body, leeway);
  if (agreement > Agreement.Looser) return agreement;
  const follows = (constraint: Term, context: readonly Term[]): boolean =>
    context
      .flatMap((each) => [each, ...impliedBy(each)])
      .some((each) => agreementOf(each, constraint, { ...leeway, pairs: undefined }) < Agreement.Lost);
  const isKept =
    now.context.every((each) => follows(each, was.context)) &&
    was.context.filter(isNumeric).every((each) => follows(each, now.context));
  return isKept ? agreement : Agreement.Different;
}
