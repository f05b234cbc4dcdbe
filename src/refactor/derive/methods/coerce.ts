import { freshName } from "../../../scope/fresh-names.js";
import { freeVariables as freeNames } from "../../../scope/index.js";
import type { Decl, Expr, FamDecl, Type } from "../../../syntax/nodes/index.js";
import { descendants } from "../../../traverse/index.js";
import { span, verbatim } from "../nodes.js";
import { refuse } from "../refusal.js";
import { type ClassMethod, methodsOf } from "../types/classes.js";
import type { Entity, ProjectEntity } from "../types/model.js";
import { standaloneKind } from "../types/kinds.js";
import { asForall } from "../types/read.js";
import { expand, parameterNames, parametersOf } from "../types/synonyms.js";
import {
  bindAll,
  constant,
  freeVariables,
  substitute,
  type TypeBindings,
  subterms,
  variable,
} from "../types/term.js";
import { type Constant, type Term } from "../types/model.js";
import { writeType } from "../types/write.js";
import { application, clause, decl, expr, fill, fitting } from "./code.js";
import type { HostModule } from "./subject.js";

/** Where the argument of `coerce` starts when it has a line to itself. */
const ARGUMENT_INDENT = 6;

/** A wildcard for each kind variable of a class: those come first among a method's type arguments. */
function kindArguments(entity: Entity): Type[] {
  if (entity.origin !== "project") return [];
  const standalone = standaloneKind(entity);
  const inline = entity.decl.parameters.flatMap((each) =>
    each.kind === "KindedTyVar" ? each.kindSignature : [],
  );
  const kinds = standalone ? [standalone.kind === "HsForAllTy" ? standalone.body : standalone] : inline;
  const names = new Set(kinds.flatMap((kind) => freeNames(kind, "type")).map(({ name }) => name));
  for (const parameter of parametersOf(entity)) names.delete(parameter);
  return Array.from(names, () => ({ kind: "HsWildCardTy", span }));
}

function checkCoercible({ name, type, signature }: ClassMethod): void {
  if (!type || !signature) return;
  if (subterms(expand(type.body)).some(({ form }) => form === "forall"))
    refuse(`the method ${name} has a higher-rank type`);
  const bearsOnArguments = descendants(signature).some(
    (node) =>
      node.kind === "HsKindSig" ||
      node.kind === "KindedTyVar" ||
      (node.kind === "UserTyVar" && node.inferred),
  );
  if (bearsOnArguments) refuse(`the method ${name} has kind signatures or inferred variables`);
}

/** `name = coerce (name @Source)`, after a signature if the method has type variables to pass on. */
function coercedMethod(
  owner: Constant,
  method: ClassMethod,
  bindings: TypeBindings,
  source: Term,
  site: HostModule,
): Decl[] {
  checkCoercible(method);
  if (method.name === "bitSize" && owner.entity.origin === "library") {
    // Instances must define it, yet any use of it draws a deprecation warning.
    return [decl`bitSize = maybe (error "bitSize is undefined") id . bitSizeMaybe`];
  }
  const type = method.type && asForall(substitute(method.type, bindings));
  const variables = type?.variables.map(variable) ?? [];
  const args = [...kindArguments(owner.entity), ...[...owner.args, source, ...variables].map(site.write)];
  const original: Expr = { kind: "HsVar", span, name: site.methodOf(owner.entity, method.name) };
  const layouts = [" @", "\n  @"].map((gap) =>
    fill(expr, ["(", ...args.map(() => gap), ")"], [original, ...args]),
  );
  const inherited = fitting(layouts, ARGUMENT_INDENT);
  const name = site.define(owner.entity, method.name);
  const binding = clause(method.name, [], ...application(expr`coerce`, [inherited]));
  return type && variables.length > 0
    ? [{ kind: "ClassOpSig", span, names: [name], type: site.write(type) }, binding]
    : [binding];
}

/** `type F New = F Source` */
function associatedType(
  owner: ProjectEntity,
  family: FamDecl,
  sides: readonly TypeBindings[],
  site: HostModule,
): Decl {
  if (family.keyword === "data") refuse(`the class has the associated data family ${family.name.name}`);
  const taken = freeVariables(...sides[0].values());
  const [head, type] = sides.map((bindings) => {
    const args = parameterNames(family).map(
      (name) => bindings.get(name) ?? variable(freshName(name, (each) => taken.includes(each), "primes")),
    );
    return constant(owner.home.entityOf(family), ...args);
  });
  // An instance names its associated types bare, however they are imported.
  const bare = writeType(head, (entity) =>
    entity === head.entity ? verbatim(entity.name) : site.spell(entity),
  );
  const equation = { kind: "FamEqn", span, head: bare, type: site.write(type) } as const;
  return { kind: "TyFamInstDecl", span, omitsInstance: true, equation };
}

/** The members of an instance for `type` that are those of the instance for `source`. */
export function coercedMembers(owner: Constant, type: Term, source: Term, site: HostModule): Decl[] {
  const { entity } = owner;
  const parameters = parametersOf(entity);
  if (parameters.length !== owner.args.length + 1)
    refuse(`the class ${entity.name} has ${parameters.length} parameters`);
  const sides = [type, source].map((last) => bindAll(parameters, [...owner.args, last]));
  const families =
    entity.origin === "project" && entity.decl.kind === "ClassDecl"
      ? entity.decl.decls.flatMap((each) =>
          each.kind === "FamDecl" ? associatedType(entity, each, sides, site) : [],
        )
      : [];
  return [
    ...families,
    ...methodsOf(entity).flatMap((method) => coercedMethod(owner, method, sides[0], source, site)),
  ];
}
