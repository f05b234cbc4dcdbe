import { freshName } from "../../../scope/fresh-names.js";
import type { Decl, Expr, Type } from "../../../syntax/nodes/index.js";
import {
  classDeclarationOf,
  declarationOf,
  splitForall,
  withoutSynonyms,
} from "../../../types/terms/declarations.js";
import type { Constant, ClassMethod, Term, TypeName } from "../../../types/terms/model.js";
import { bindAll, substitute, type TypeBindings } from "../../../types/terms/substitute.js";
import {
  constant,
  freeVariablesOf,
  plainName,
  quantified,
  subterms,
  variable,
} from "../../../types/terms/term.js";
import { namerBeside, writeType } from "../../../types/terms/write.js";
import { classRow, methodsToCoerce } from "../library/classes.js";
import { span, verbatim } from "../nodes.js";
import { refuse } from "../refusal.js";
import { application, clause, decl, expr, fill, fitting } from "./code.js";
import type { HostModule } from "./subject.js";

/** Where the argument of `coerce` starts when it has a line to itself. */
const ARGUMENT_INDENT = 6;

/** A method's type as one quantifier, with the variables that its type arguments give. */
function coercibleType({ name, type }: ClassMethod, bindings: TypeBindings): Term {
  const whole = substitute(type, bindings);
  const { variables, context, body } = splitForall(whole);
  if (subterms(withoutSynonyms(body)).some(({ form }) => form === "forall"))
    refuse(`the method ${name} has a higher-rank type`);
  const [used, inferred] = [
    freeVariablesOf(body, ...context),
    (whole.form === "forall" && whole.inferred) || [],
  ];
  if (variables.some((each) => used.includes(each) === inferred.includes(each)))
    refuse(`the method ${name} has kind signatures or inferred variables`);
  return quantified(
    variables.filter((each) => used.includes(each)),
    context,
    body,
  );
}

/** `name = coerce (name @Source)`, after a signature if the method has type variables to pass on. */
function coercedMethod(
  owner: Constant,
  method: ClassMethod,
  bindings: TypeBindings,
  source: Term,
  site: HostModule,
): Decl[] {
  const type = coercibleType(method, bindings);
  // Instances must define it, yet any use of it draws a deprecation warning.
  if (method.name === "bitSize" && classRow(owner.entity))
    return [decl`bitSize = maybe (error "bitSize is undefined") id . bitSizeMaybe`];
  const variables = splitForall(type).variables.map((name) => variable(name));
  const variableName = namerBeside(freeVariablesOf(source, ...bindings.values()));
  const signature = variables.length > 0 ? site.write(type, variableName) : undefined;
  const kinds =
    classDeclarationOf(owner)?.kindVariables.map((): Type => ({ kind: "HsWildCardTy", span })) ?? [];
  const args = [
    ...kinds,
    ...[...owner.args, source, ...variables].map((each) => site.write(each, variableName)),
  ];
  const original: Expr = { kind: "HsVar", span, name: site.methodOf(owner.entity, method.name) };
  const layouts = [" @", "\n  @"].map((gap) =>
    fill(expr, ["(", ...args.map(() => gap), ")"], [original, ...args]),
  );
  const name = site.define(owner.entity, method.name);
  const binding = clause(method.name, [], ...application(expr`coerce`, [fitting(layouts, ARGUMENT_INDENT)]));
  return signature ? [{ kind: "ClassOpSig", span, names: [name], type: signature }, binding] : [binding];
}

/** `type F New = F Source` */
function associatedType(family: TypeName, sides: readonly TypeBindings[], site: HostModule): Decl {
  const declaration = declarationOf(family);
  if (declaration?.sort !== "family") refuse(`the class has the associated data family ${family.name}`);
  const taken = freeVariablesOf(...sides[0].values());
  const another = (name: string): Term => variable(freshName(name, (each) => taken.includes(each), "primes"));
  const [head, type] = sides.map((bindings) =>
    constant(
      family,
      declaration.parameters.map((name) => bindings.get(name) ?? another(name)),
    ),
  );
  // An instance names its associated types bare, however they are imported.
  const bare = writeType(head, {
    span,
    nameOf: (entity) => (entity === family ? verbatim(entity.name) : site.spell(entity)),
    variableName: plainName,
  });
  return {
    kind: "TyFamInstDecl",
    span,
    omitsInstance: true,
    equation: { kind: "FamEqn", span, head: bare, type: site.write(type) },
  };
}

/** The members of an instance for `type` that are those of the instance for `source`. */
export function coercedMembers(owner: Constant, type: Term, source: Term, site: HostModule): Decl[] {
  const { entity } = owner;
  const { parameters = [], families = [] } = classDeclarationOf(owner) ?? {};
  if (parameters.length !== owner.args.length + 1)
    refuse(`the class ${entity.name} has ${parameters.length} parameters`);
  const sides = [type, source].map((last) => bindAll(parameters, [...owner.args, last]));
  return [
    ...families
      .flatMap((name) => site.familyOf(entity, name) ?? [])
      .map((family) => associatedType(family, sides, site)),
    ...methodsToCoerce(entity).flatMap((method) => coercedMethod(owner, method, sides[0], source, site)),
  ];
}
