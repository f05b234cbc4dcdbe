// The top-level declarations that hold terms or need instances, other than functions and values.

import { boundByParts, patternParts } from "../../scope/binders.js";
import { scopedVariables } from "../../scope/type-rules.js";
import type { Decl, PatSynBind } from "../../syntax/nodes/declarations.js";
import type { HsRule, SpecSig } from "../../syntax/nodes/pragmas.js";
import type { ClassDecl, ClsInstDecl } from "../../syntax/nodes/type-declarations.js";
import type { Type } from "../../syntax/nodes/types.js";
import { definedNames } from "../../traverse/declared-names.js";
import { constructorType } from "../environment/constructors.js";
import {
  ALWAYS_INHERITED,
  headOfDerived,
  neededBy,
  neededByDefaults,
  sourceOfCoercion,
} from "../environment/deriving.js";
import { type DerivingSite, readInstanceType } from "../environment/read-instances.js";
import { binderNames, implicitVariables } from "../environment/read.js";
import { isOneOf, wellKnown } from "../environment/well-known.js";
import { generalize } from "../solve/generalize.js";
import { functionOf, isFunction, tupleType } from "../terms/built-in.js";
import {
  classDeclarationOf,
  splitForall,
  superclassesOf,
  unknownIn,
  withoutSynonymAtHead,
} from "../terms/declarations.js";
import type { ConstructorType, Term } from "../terms/model.js";
import { bindAll, settled, substitute, type TypeBindings } from "../terms/substitute.js";
import {
  apply,
  argumentsOf,
  freeVariablesOf,
  plainName,
  uniqueName,
  unknownType,
  variable,
} from "../terms/term.js";
import { checkFunction, signaturesAmong } from "./bindings.js";
import type { TypingContext } from "./context.js";
import { checkClauses } from "./matches.js";
import { typeOfUse, useAt } from "./names.js";
import { bindVariable } from "./patterns.js";

const UNKNOWN_METHOD = unknownType("library", "the class of its method is not known");

/** Makes some variables rigid, under the names that the source gives them. */
function withRigid(
  names: readonly string[],
  givens: readonly Term[],
  outer: TypingContext,
): [TypingContext, TypeBindings] {
  const rigid = bindAll(
    names,
    names.map((name) => variable(uniqueName(name), outer.scope.level + 1)),
  );
  const context = outer.assuming(givens.map((each) => substitute(each, rigid)));
  return [outer.has("ScopedTypeVariables") ? context.withTypeVariables(rigid) : context, rigid];
}

function checkMethods(
  decls: readonly Decl[],
  typeOf: (name: string) => Term,
  signatures: ReadonlyMap<string, Type>,
  context: TypingContext,
): void {
  for (const decl of decls) {
    if (decl.kind !== "FunBind") continue;
    const name = decl.matches[0].name?.name ?? "";
    const written = signatures.get(name);
    checkFunction(decl, written ? context.readSignature(written) : typeOf(name), written, context);
  }
}

export function checkClass(decl: ClassDecl, owner: Term, outer: TypingContext): void {
  const declaration = classDeclarationOf(owner);
  if (!declaration) return;
  const { parameters, kindVariables } = declaration;
  const [context, rigid] = withRigid(
    [...kindVariables, ...parameters],
    [
      apply(
        owner,
        parameters.map((name) => variable(name)),
      ),
    ],
    outer,
  );
  const typeOf = (name: string): Term => {
    const method = declaration.methods().find((each) => each.name === name);
    return method ? substitute(method.defaultType ?? method.type, rigid) : UNKNOWN_METHOD;
  };
  checkMethods(decl.decls, typeOf, new Map(), context);
}

export function checkInstance(decl: ClsInstDecl, outer: TypingContext): void {
  const { context: givens, head: written } = readInstanceType(outer.module.reader, decl.type);
  const names = new Set([
    ...implicitVariables([decl.type]),
    ...scopedVariables(decl.type).map(({ name }) => name),
    ...freeVariablesOf(written, ...givens),
  ]);
  const [context, rigid] = withRigid([...names], givens, outer);
  const head = context.head(substitute(written, rigid));
  const declaration = classDeclarationOf(head);
  const bindings = bindAll(declaration?.parameters ?? [], argumentsOf(head));
  const defined = decl.decls.flatMap(definedNames);
  if (head.form === "unknown") context.giveUp(decl.type, head, head);
  for (const each of [...superclassesOf(head), ...neededByDefaults(head, (name) => !defined.includes(name))])
    context.want(decl.type, each);
  const typeOf = (name: string): Term => {
    const method = declaration?.methods().find((each) => each.name === name);
    return method ? substitute(method.type, bindings) : head.form === "unknown" ? head : UNKNOWN_METHOD;
  };
  // An unknown class may have any superclass, and its methods any context.
  const inner = head.form === "unknown" ? context.assuming([head]) : context;
  checkMethods(
    decl.decls,
    typeOf,
    signaturesAmong(decl.decls),
    outer.has("InstanceSigs") ? inner.withTypeVariables(rigid) : inner,
  );
}

/** Asks for what the methods of a derived instance need. `inferred` is its context, unless that is written. */
export function checkDerived(
  { node, derived, context: written }: DerivingSite,
  inferred: readonly Term[],
  outer: TypingContext,
): void {
  const needs = neededBy(derived);
  const head = headOfDerived(derived);
  const [context, rigid] = withRigid(
    freeVariablesOf(head, derived.type, ...needs),
    written ?? inferred,
    outer,
  );
  const shown = withoutSynonymAtHead(head);
  if (!classDeclarationOf(shown)) context.giveUp(node, unknownIn(head) ?? UNKNOWN_METHOD, head);
  for (const each of needs) context.want(node, substitute(each, rigid));
  const source = sourceOfCoercion(derived);
  const declaration = classDeclarationOf(shown);
  if (
    !source ||
    !declaration ||
    (shown.form === "constant" && isOneOf(shown.entity, ALWAYS_INHERITED) && !derived.via)
  )
    return;
  const [from, to] = [[...argumentsOf(shown).slice(0, -1), source], argumentsOf(shown)].map((args) =>
    bindAll(declaration.parameters, args),
  );
  for (const { type } of declaration.methods())
    context.want(
      node,
      substitute(wellKnown("Coercible", substitute(type, from), substitute(type, to)), rigid),
    );
}

/** Checks a pattern synonym against its signature. */
export function checkPatternSynonym(decl: PatSynBind, synonym: ConstructorType, outer: TypingContext): void {
  const { universals, existentials, required, fields, result } = synonym;
  const rigid = bindAll(
    universals,
    universals.map((name) => variable(uniqueName(name), outer.scope.level + 1)),
  );
  const scoped = Array.from(rigid, ([name, type]) => [plainName(name), type] as const);
  const matching = outer
    .assuming(required.map((each) => substitute(each, rigid)))
    .withTypeVariables(outer.has("ScopedTypeVariables") ? scoped : []);
  const context = matching.bind(decl.pattern, substitute(result, rigid));
  for (const name of existentials) rigid.set(name, context.fresh(plainName(name)));
  parameterTypes(decl, context).forEach((type, at) => {
    const { context: inner, body } = context.skolemize(substitute(fields[at], rigid));
    inner.unify(decl.parameters[at], inner.instantiate(decl.parameters[at], type), body);
  });
  checkBuilder(decl, synonym, outer);
}

function parameterTypes(decl: PatSynBind, context: TypingContext): Term[] {
  const { values } = boundByParts(patternParts([decl.pattern]));
  return decl.parameters.map((parameter) => {
    const binder = values.find(({ name }) => name === parameter.name);
    const type =
      (binder && context.module.locals.get(binder)) ??
      context.inDoubt(unknownType("not covered", "a wildcard binds it"));
    context.record(parameter, type);
    return type;
  });
}

function checkBuilder(decl: PatSynBind, { type }: ConstructorType, outer: TypingContext): void {
  outer.record(decl.name, type);
  if (decl.matches.length === 0) return;
  const skolemized = outer.skolemize(type);
  const scoped = outer.has("ScopedTypeVariables")
    ? skolemized.variables.map((each) => [plainName(each.name), each] as const)
    : [];
  for (const { name } of decl.matches) if (name) outer.record(name, type);
  checkClauses(decl, decl.matches, { ...skolemized, context: skolemized.context.withTypeVariables(scoped) });
}

/** The type of a pattern synonym with no signature. */
export function inferPatternSynonym(decl: PatSynBind, outer: TypingContext): ConstructorType | undefined {
  const { solver } = outer.module;
  const others = solver.take();
  const matching = outer.assuming();
  const type = matching.fresh();
  const context = matching.bind(decl.pattern, type);
  const whole = functionOf(parameterTypes(decl, context), type);
  const { schemes, remaining } = generalize(solver, matching.scope, [whole], solver.take(others), false);
  for (const each of remaining) others.push(each);
  // What an existential or a GADT in it provides is not worked out.
  if (context.scope !== matching.scope) return undefined;
  const { variables, context: required, body } = splitForall(settled(schemes[0]));
  let result = body;
  const fields = decl.parameters.map(
    () => ([, result] = isFunction(result) ? result.args : [result, result])[0],
  );
  const labels = decl.isRecord ? decl.parameters.map(({ name }) => name) : [];
  const synonym = constructorType({
    name: decl.name.name,
    variables,
    inferred: variables,
    required,
    provided: [],
    fields,
    labels,
    strict: [],
    result,
  });
  checkBuilder(decl, synonym, outer);
  return synonym;
}

/** The variables of a rule have whatever types make both its sides fit. */
export function checkRule(rule: HsRule, outer: TypingContext): void {
  const { solver } = outer.module;
  const others = solver.take();
  const group = outer.assuming();
  const names = [...binderNames(rule.typeBinders), ...implicitVariables(rule.binders ?? [])];
  const context = group.withTypeVariables(names.map((name) => [name, group.fresh(name)]));
  const types = (rule.binders ?? []).map(({ name, type }) => {
    const own = type ? context.readType(type) : context.fresh();
    bindVariable(name, own, context);
    return own;
  });
  const type = context.infer(rule.left);
  context.check(rule.right, type);
  const constraints = solver.take(others);
  const everything = tupleType([...types, type, ...constraints.map(({ goal }) => goal)]);
  generalize(solver, group.scope, [everything], constraints, false);
  // GHC makes an equality that the left side needs a condition of the rule, even if it cannot hold.
  const { faults } = outer.part.typing;
  faults.splice(0, faults.length, ...faults.map((fault) => ({ ...fault, isSure: false })));
}

/** `SPECIALIZE f :: T` needs the instances for that type. */
export function checkSpecialization(decl: SpecSig, outer: TypingContext): void {
  for (const written of decl.types) {
    const { context, body } = outer.skolemize(outer.readSignature(written));
    context.unify(written, context.instantiate(written, typeOfUse(useAt(decl.name, context), context)), body);
  }
}
