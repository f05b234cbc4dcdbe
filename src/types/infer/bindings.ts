// Groups of bindings: their order, their signatures, and generalisation.

import { definitionsOf } from "../../scope/definitions.js";
import type { LocalBinder } from "../../scope/environment.js";
import { stronglyConnected } from "../../syntax/graph.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { Decl, FunBind, PatBind } from "../../syntax/nodes/declarations.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { Type } from "../../syntax/nodes/types.js";
import { findAll, findFirst } from "../../traverse/find.js";
import { binderNames, implicitVariables } from "../environment/read.js";
import { isPartialSignature } from "../environment/source.js";
import { wellKnown } from "../environment/well-known.js";
import { Implication, type WantedConstraint } from "../solve/constraints.js";
import { generalize } from "../solve/generalize.js";
import { isEquality } from "../solve/givens.js";
import { symbolType } from "../terms/built-in.js";
import type { Term } from "../terms/model.js";
import { implicitParameterOf, quoteType } from "../terms/show.js";
import { argumentsOf, cellsIn, freeVariablesOf, resolved, unknownType } from "../terms/term.js";
import { TypingContext } from "./context.js";
import { checkClauses, checkRightSide } from "./matches.js";
import { localsUsedIn } from "./names.js";

export type ValueBinding = FunBind | PatBind;

export function isValueBinding(decl: Node): decl is ValueBinding {
  return decl.kind === "FunBind" || decl.kind === "PatBind";
}

/** The signatures among some declarations, by name. */
export function signaturesAmong(decls: readonly Decl[]): Map<string, Type> {
  return new Map(
    decls.flatMap((decl) =>
      decl.kind === "TypeSig" || decl.kind === "ClassOpSig"
        ? decl.kind === "ClassOpSig" && decl.isDefault
          ? []
          : decl.names.map(({ name }) => [name, decl.type] as const)
        : [],
    ),
  );
}

function bindersOfBinding(decl: ValueBinding): readonly RdrName[] {
  return definitionsOf(decl).map(({ binder }) => binder);
}

/** Whether the type of a binding's variable has to be inferred before any use of it. */
export function lacksSignature(name: string, signatures: ReadonlyMap<string, Type>): boolean {
  const written = signatures.get(name);
  return !written || isPartialSignature(written);
}

function recordName({ matches }: FunBind, type: Term, context: TypingContext): void {
  for (const { name } of matches) if (name) context.record(name, type);
}

/** `written` is its signature, if that stands beside it. */
export function checkFunction(
  decl: FunBind,
  type: Term,
  written: Type | undefined,
  context: TypingContext,
): void {
  recordName(decl, type, context);
  checkClauses(decl, decl.matches, written ? context.underSignature(written, type) : context.skolemize(type));
}

/** A binding, and the place in which it stands. At the top level, each has its own. */
export interface PlacedBinding {
  readonly decl: ValueBinding;
  readonly context: TypingContext;
}

/** The type with which a variable starts out: a meta, or what a partial signature says of it. */
function provisionalType(written: Type | undefined, context: TypingContext): [Term, TypingContext] {
  if (!written) return [context.fresh(), context];
  const [outer, body] =
    written.kind === "HsForAllTy" ? [binderNames(written.binders), written.body] : [[], written];
  const inner = context.withTypeVariables(
    [...outer, ...implicitVariables([written], context.typeVariables)].map((name) => [
      name,
      context.fresh(name),
    ]),
  );
  const type = inner.readType(body);
  if (type.form === "forall")
    for (const each of type.context) if (each.form !== "meta") inner.want(written, each);
  return [type.form === "forall" ? type.body : type, outer.length > 0 ? inner : context];
}

function checkPatternBinding(decl: PatBind, context: TypingContext): void {
  const { locals } = context.module;
  const binders = bindersOfBinding(decl);
  const [declared, type] = [binders.map((binder) => locals.get(binder) as Term), context.fresh()];
  context.bind(decl.pattern, type);
  binders.forEach((binder, at) => {
    const [found, { context: inner, body }] = [locals.get(binder) as Term, context.skolemize(declared[at])];
    // A polymorphic field stays so, unless a signature says otherwise.
    if (inner === context)
      context.unify(
        binder,
        resolved(body).form === "meta" ? found : context.instantiate(binder, found),
        body,
      );
    else
      context.giveUp(
        binder,
        unknownType("not covered", "a variable of a pattern binding has a polymorphic signature"),
        found,
      );
    locals.set(binder, declared[at]);
  });
  checkRightSide(decl, type, context);
}

/** Infers bindings that use one another. `generalizes` is false where they all stay monomorphic. */
export function inferGroup(
  group: readonly PlacedBinding[],
  signatures: ReadonlyMap<string, Type>,
  generalizes: boolean,
  seed?: (binder: RdrName, type: Term, context: TypingContext) => void,
): void {
  const [{ context: first }] = group;
  const { solver, locals } = first.module;
  const hasWildcard = group.some(
    ({ decl }) => decl.kind === "PatBind" && findFirst(decl.pattern, "RecordWildcard"),
  );
  const scope = generalizes && !hasWildcard ? new Implication(first.scope) : first.scope;
  const outer = scope === first.scope ? undefined : solver.take();
  const inferred: {
    readonly binder: RdrName;
    readonly type: Term;
    readonly decl: ValueBinding;
    readonly context: TypingContext;
  }[] = [];
  const contexts = group.map(({ decl, context: around }) => {
    let context = new TypingContext(around.part, scope, around.typeVariables);
    for (const binder of bindersOfBinding(decl).filter(({ name }) => lacksSignature(name, signatures))) {
      let type: Term;
      [type, context] = provisionalType(signatures.get(binder.name), context);
      locals.set(binder, type);
      seed?.(binder, type, context);
      inferred.push({ binder, type, decl, context: around });
    }
    return context;
  });
  group.forEach(({ decl }, at) => {
    if (decl.kind === "PatBind") checkPatternBinding(decl, contexts[at]);
    else
      checkClauses(decl, decl.matches, {
        context: contexts[at],
        body: locals.get(bindersOfBinding(decl)[0]) as Term,
        variables: [],
      });
  });
  let schemes: readonly Term[] = inferred.map(({ type }) => type);
  if (outer) {
    const isSimple = ({ decl }: PlacedBinding): boolean =>
      decl.kind === "PatBind" ||
      (decl.matches[0].patterns.length === 0 &&
        !hasContext(signatures.get(decl.matches[0].name?.name ?? "")));
    const result = generalize(
      solver,
      scope,
      schemes,
      solver.take(outer),
      first.has("MonomorphismRestriction") && group.some(isSimple),
    );
    for (const each of result.remaining) outer.push(each);
    for (const each of result.context) noteInferred(each, first);
    schemes = result.schemes;
  }
  inferred.forEach(({ binder, decl, context }, at) => {
    locals.set(binder, schemes[at]);
    if (decl.kind === "FunBind") recordName(decl, schemes[at], context);
  });
}

function hasContext(written: Type | undefined): boolean {
  return written !== undefined && findFirst(written, "HsQualTy") !== undefined;
}

/** Before GHC 9.6, an inferred context needs the extensions that it would if it were written. */
function noteInferred({ goal, node, findings }: WantedConstraint, context: TypingContext): void {
  const shown = context.head(goal);
  const isOnVariables = argumentsOf(shown).every((each) => context.head(each).form !== "constant");
  const lacking = isEquality(shown)
    ? !context.has("TypeFamilies") && !context.has("GADTs") && "TypeFamilies"
    : !isOnVariables &&
      implicitParameterOf(shown) === undefined &&
      !context.has("FlexibleContexts") &&
      "FlexibleContexts";
  if (lacking)
    findings.faults.push({
      kind: "missing instance",
      node,
      isSure: false,
      message: `to infer ${quoteType(goal)} needs ${lacking}`,
    });
}

function bindImplicitParameters(decls: readonly Decl[], context: TypingContext): TypingContext {
  return context.assuming(
    decls.flatMap((decl) =>
      decl.kind === "IPBind" ? wellKnown("IP", symbolType(decl.name), context.infer(decl.expr)) : [],
    ),
  );
}

/** The declarations of a `let` or a `where`. */
export function bindLocalDeclarations(decls: readonly Decl[], context: TypingContext): TypingContext {
  if (decls[0].kind === "IPBind") return bindImplicitParameters(decls, context);
  const { locals, closed } = context.module;
  const signatures = signaturesAmong(decls);
  const bindings = decls.filter(isValueBinding);
  const owners = new Map<LocalBinder, ValueBinding>();
  const isClosedType = (type: Term): boolean =>
    cellsIn([type]).size === 0 && freeVariablesOf(type).length === 0;
  for (const decl of bindings) {
    for (const binder of bindersOfBinding(decl)) {
      const type = lacksSignature(binder.name, signatures)
        ? undefined
        : context.readSignature(signatures.get(binder.name) as Type);
      if (!type) owners.set(binder, decl);
      else if (locals.set(binder, type) && isClosedType(type)) closed.add(binder);
    }
    for (const wildcard of decl.kind === "PatBind" ? findAll(decl.pattern, "RecordWildcard") : [])
      owners.set(wildcard, decl);
  }
  const isSigned = (decl: ValueBinding): boolean =>
    decl.kind === "FunBind" && !owners.has(bindersOfBinding(decl)[0]);
  const unsigned = bindings.filter((decl) => !isSigned(decl));
  const isMonoLocal = context.has("MonoLocalBinds");
  const used = new Map(
    unsigned.map((decl) => [decl, unsigned.length > 1 || isMonoLocal ? localsUsedIn(decl, context) : []]),
  );
  for (const group of stronglyConnected(
    unsigned,
    (decl) => used.get(decl)?.flatMap((binder) => owners.get(binder) ?? []) ?? [],
  )) {
    // A variable that the group binds within itself has no type yet.
    const isOuter = (binder: LocalBinder): boolean =>
      (locals.has(binder) || context.module.wildcardFields.has(binder)) &&
      !group.includes(owners.get(binder) as ValueBinding);
    const isClosed =
      !isMonoLocal ||
      group.every((decl) => used.get(decl)?.every((binder) => closed.has(binder) || !isOuter(binder)));
    inferGroup(
      group.map((decl) => ({ decl, context })),
      signatures,
      isClosed,
    );
    for (const binder of isClosed && isMonoLocal ? group.flatMap(bindersOfBinding) : [])
      if (isClosedType(locals.get(binder) as Term)) closed.add(binder);
  }
  for (const decl of bindings) {
    const [binder] = bindersOfBinding(decl);
    if (decl.kind === "FunBind" && isSigned(decl))
      checkFunction(decl, locals.get(binder) as Term, signatures.get(binder.name), context);
  }
  return context;
}
