import type { DeclarationHead } from "../../../syntax/nodes/index.js";
import { libraryParameters, librarySynonym } from "../library/index.js";
import { refuse } from "../refusal.js";
import { libraryName } from "./entity.js";
import { type Entity } from "./model.js";
import { quantify } from "./read.js";
import { apply, bindAll, substitute } from "./term.js";
import { type Term } from "./model.js";

export function parameterNames({ parameters }: DeclarationHead): string[] {
  return parameters.filter(({ invisible }) => !invisible).map(({ name }) => name.name);
}

/** The parameters of a type or class, as its declaration names them. */
export function parametersOf(entity: Entity): readonly string[] {
  return entity.origin === "project" ? parameterNames(entity.decl) : libraryParameters(libraryName(entity));
}

/** What a synonym stands for, in terms of its parameters. */
export function meaningOf(entity: Entity): Term | undefined {
  if (entity.origin !== "project") return librarySynonym(libraryName(entity));
  return entity.decl.kind === "SynDecl" ? entity.home.read(entity.decl.type) : undefined;
}

/** The term with the synonym at its head replaced, if it has one with all its arguments. */
export function unfold(term: Term): Term | undefined {
  const meaning = term.form === "constant" ? meaningOf(term.entity) : undefined;
  if (!meaning || term.form !== "constant") return undefined;
  const parameters = parametersOf(term.entity);
  if (term.args.length < parameters.length) return undefined;
  return apply(substitute(meaning, bindAll(parameters, term.args)), term.args.slice(parameters.length));
}

/** How many synonyms may stand inside one another. Only a cycle gets this far. */
const MAX_NESTING = 200;

/** The term without type synonyms. */
export function expand(term: Term, nesting = 0): Term {
  const inner = (part: Term): Term => expand(part, nesting);
  if (term.form === "forall") return quantify(term.variables, term.context.map(inner), inner(term.body));
  const unfolded = unfold(term);
  if (!unfolded || term.form !== "constant") return { ...term, args: term.args.map(inner) };
  if (nesting > MAX_NESTING) refuse(`the type synonym ${term.entity.name} is defined by itself`);
  return expand(unfolded, nesting + 1);
}
