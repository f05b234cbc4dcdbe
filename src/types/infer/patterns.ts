// Checks a pattern against a type, and binds its variables.

import type { RdrName } from "../../syntax/nodes/common.js";
import type { ConPat, Pat } from "../../syntax/nodes/patterns.js";
import type { Type } from "../../syntax/nodes/types.js";
import { implicitVariables } from "../environment/read.js";
import { wellKnown } from "../environment/well-known.js";
import { functionOf, sumType, tupleType } from "../terms/built-in.js";
import { declarationOf, withoutSynonymAtHead } from "../terms/declarations.js";
import type { Term, Unknown } from "../terms/model.js";
import { bindAll, substitute } from "../terms/substitute.js";
import { cellsIn, plainName, uniqueName, unknownType, variable } from "../terms/term.js";
import type { TypingContext } from "./context.js";
import { checkLiteral, checkNumber, elementOfList } from "./literals.js";
import { constructorAt } from "./names.js";
import { checkSplice } from "./quotations.js";

const SPLICED_PATTERN = unknownType("splice", "it is matched by a splice");

export function bindVariable(name: RdrName, type: Term, context: TypingContext): void {
  context.module.locals.set(name, type);
  context.record(name, type);
}

function bindAllPatterns(
  patterns: readonly Pat[],
  typeAt: (index: number) => Term,
  outer: TypingContext,
): TypingContext {
  return patterns.reduce((context, pattern, at) => context.bind(pattern, typeAt(at)), outer);
}

/** Binds the type variables that a type in a pattern is the first to mention. */
function readInPattern(type: Type, outer: TypingContext, rebinds = false): [Term, TypingContext] {
  const names = implicitVariables([type], rebinds ? undefined : outer.typeVariables);
  const context =
    names.length === 0 ? outer : outer.withTypeVariables(names.map((name) => [name, outer.fresh(name)]));
  return [context.readType(type), context];
}

/** `@a`, `type a`, or a variable in the place of a required type argument. */
export function bindTypePattern(pattern: Pat, type: Term, outer: TypingContext): TypingContext {
  if (pattern.kind === "ParPat" || pattern.kind === "SigPat")
    return bindTypePattern(pattern.pattern, type, outer);
  if (pattern.kind === "VarPat") return outer.withTypeVariables([[pattern.name.name, type]]);
  if (pattern.kind !== "InvisPat" && pattern.kind !== "EmbTyPat") return outer;
  const [written, context] = readInPattern(pattern.type, outer, true);
  context.unify(pattern, written, type);
  return context;
}

function bindFields(
  { fields = [] }: ConPat,
  typeOf: (label: string) => Term,
  labels: readonly string[],
  outer: TypingContext,
): TypingContext {
  let context = outer;
  for (const field of fields) {
    if (field.kind === "RecordWildcard")
      context.module.wildcardFields.set(field, bindAll(labels, labels.map(typeOf)));
    else if (field.pattern) context = context.bind(field.pattern, typeOf(field.name.name));
    else bindVariable(field.name, typeOf(field.name.name), context);
  }
  return context;
}

/** It may be that of a GADT, so that anything may hold after it. */
function bindUnknownConstructor(
  pattern: ConPat,
  unknown: Unknown,
  type: Term,
  outer: TypingContext,
): TypingContext {
  outer.giveUp(pattern, unknown, type);
  outer.record(pattern.name, unknown);
  const context = outer.assuming([unknown]);
  return bindFields(
    pattern,
    () => unknown,
    [],
    bindAllPatterns(pattern.arguments, () => unknown, context),
  );
}

function bindConstructor(pattern: ConPat, type: Term, outer: TypingContext): TypingContext {
  const constructor = constructorAt(pattern.name, outer);
  if ("form" in constructor) return bindUnknownConstructor(pattern, constructor, type, outer);
  const { universals, existentials, equalities, provided, labels, variables, inferred } = constructor;
  const bindings = bindAll(
    universals,
    universals.map((name) => outer.fresh(plainName(name))),
  );
  outer.unify(pattern, substitute(constructor.matched, bindings), type);
  // What a match on a GADT shows depends on the type that is matched, which other constraints may settle.
  if (equalities.length > 0 && cellsIn([type]).size > 0) outer.module.solver.catchUp();
  for (const name of existentials) bindings.set(name, variable(uniqueName(name), outer.scope.level + 1));
  for (const each of constructor.required) outer.want(pattern, substitute(each, bindings));
  const givens = [...equalities, ...provided].map((each) => substitute(each, bindings));
  let context = existentials.length + givens.length > 0 ? outer.assuming(givens) : outer;
  const fields = constructor.fields.map((each) => substitute(each, bindings));
  context.record(pattern.name, functionOf(fields, type));
  const specified = variables.filter((name) => !inferred?.includes(name));
  const typePatterns = pattern.arguments.filter(({ kind }) => kind === "InvisPat");
  typePatterns.forEach(
    (each, at) => (context = bindTypePattern(each, bindings.get(specified[at]) ?? context.fresh(), context)),
  );
  const args = pattern.arguments.slice(typePatterns.length);
  if (!pattern.fields && args.length !== fields.length)
    outer.mismatch(pattern, `${constructor.name} has ${fields.length} fields, not ${args.length}`);
  const missing = unknownType("scope", `${constructor.name} has no such field`);
  return bindFields(
    pattern,
    (label) => fields[labels.indexOf(label)] ?? missing,
    labels,
    bindAllPatterns(args, (at) => fields.at(at) ?? missing, context),
  );
}

/** For a pattern that looks into its value, which therefore cannot stay polymorphic. */
function bindStructure(pattern: Pat, type: Term, context: TypingContext): TypingContext {
  switch (pattern.kind) {
    case "ConPat":
      return bindConstructor(pattern, type, context);
    case "TuplePat": {
      const elements = pattern.elements.map(() => context.fresh());
      context.unify(pattern, tupleType(elements, pattern.unboxed), type);
      return bindAllPatterns(pattern.elements, (at) => elements[at], context);
    }
    case "SumPat": {
      const elements = Array.from({ length: pattern.arity }, () => context.fresh());
      context.unify(pattern, sumType(elements), type);
      return context.bind(pattern.pattern, elements[pattern.alternative - 1]);
    }
    case "ListPat": {
      const element = elementOfList(pattern, type, context);
      return bindAllPatterns(pattern.elements, () => element, context);
    }
    case "NPlusKPat":
      bindVariable(pattern.name, type, context);
      context.want(pattern, wellKnown("Integral", type));
      return context;
    case "NPat":
    case "LitPat":
      if (pattern.kind === "NPat") checkNumber(pattern, type, context);
      else if (!checkLiteral(pattern, type, context)) return context;
      if (!context.has("RebindableSyntax")) context.want(pattern, wellKnown("Eq", type));
      return context;
    case "SplicePat":
      checkSplice(pattern, type, context);
      return context.assuming([SPLICED_PATTERN]);
    default:
      return context;
  }
}

export function bindPattern(pattern: Pat, type: Term, context: TypingContext): TypingContext {
  context.record(pattern, type);
  switch (pattern.kind) {
    case "WildPat":
      return context;
    case "VarPat":
      bindVariable(pattern.name, type, context);
      return context;
    case "AsPat":
      bindVariable(pattern.name, type, context);
      return context.bind(pattern.pattern, type);
    case "ParPat":
    case "BangPat":
    case "LazyPat":
      return context.bind(pattern.pattern, type);
    case "OrPat":
      for (const each of pattern.alternatives) context.bind(each, type);
      return context;
    case "SigPat": {
      const [written, inner] = readInPattern(pattern.type, context);
      inner.unify(
        pattern,
        written,
        inner.head(written).form === "forall" ? type : inner.instantiate(pattern, type),
      );
      return inner.bind(pattern.pattern, written);
    }
    case "ViewPat": {
      const [argument, gives] = context.splitFunction(pattern, context.infer(pattern.view));
      context.unify(
        pattern,
        argument,
        context.head(argument).form === "forall" ? type : context.instantiate(pattern, type),
      );

      return context.bind(pattern.pattern, gives);
    }
    default:
      return bindStructure(pattern, context.instantiate(pattern, type), context);
  }
}

/** Whether a match can fail, so that `do` needs `fail` for it. */
export function mayFail(pattern: Pat, context: TypingContext): boolean {
  if (pattern.kind === "LazyPat" || pattern.kind === "WildPat" || pattern.kind === "VarPat") return false;
  if (pattern.kind === "TuplePat") return pattern.elements.some((each) => mayFail(each, context));
  if (pattern.kind !== "ConPat")
    return pattern.kind === "SumPat" || !("pattern" in pattern) || mayFail(pattern.pattern, context);
  const constructor = constructorAt(pattern.name, context);
  if ("form" in constructor) return false;
  const type = withoutSynonymAtHead(constructor.result);
  const declaration = type.form === "constant" ? declarationOf(type.entity) : undefined;
  if (
    !constructor.parent ||
    constructor.parent === "[]" ||
    (declaration?.sort === "data" && declaration.constructors.length > 1)
  )
    return true;
  const inner = [
    ...pattern.arguments,
    ...(pattern.fields ?? []).flatMap((field) => ("pattern" in field && field.pattern) || []),
  ];
  return inner.some((each) => each.kind !== "InvisPat" && mayFail(each, context));
}
