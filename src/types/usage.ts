// What code needs without naming it: instances, the constructors of newtypes, and fields.

import { type Definition, distinct } from "../semantics/definition.js";
import type { ModuleNames } from "../semantics/names/module-names.js";
import type { Node } from "../syntax/nodes/index.js";
import type { Type } from "../syntax/nodes/types.js";
import { hasSort } from "../traverse/sorts.js";
import { memberNeedsOf } from "./coercions.js";
import { bindingsAt, headOfDerived, strategyOf } from "./environment/deriving.js";
import { derivingSitesIn } from "./environment/read-instances.js";
import { wellKnownName } from "./environment/well-known.js";
import { typesOf } from "./index.js";
import type { ModuleTypes } from "./infer/module.js";
import type { Typing } from "./infer/typing.js";
import { isFunction } from "./terms/built-in.js";
import {
  constructorsOfType,
  declarationOf,
  splitForall,
  unknownIn,
  withoutSynonymAtHead,
} from "./terms/declarations.js";
import type { Term } from "./terms/model.js";
import { substitute } from "./terms/substitute.js";
import { argumentsOf, termKey } from "./terms/term.js";

export interface UnspeltUsage {
  /** The modules that declare the instances which it uses. */
  readonly instanceModules: ReadonlySet<string>;
  /** The constructors and fields that have to be in scope. */
  readonly definitions: readonly Definition[];
  /** Some type is unknown, so it may use any instance. */
  readonly isInDoubt: boolean;
  /** Some coercion could not be followed, so it may need any newtype's constructor. */
  readonly mayCoerce: boolean;
}

function constructorsIn({ scope }: ModuleNames, type: Term): Definition[] {
  if (type.form !== "constant") return [];
  const isOwn = ({ sort, module }: Definition): boolean =>
    sort === "constructor" && module === type.entity.definition?.module;
  return constructorsOfType(type.entity).flatMap(({ name }) =>
    scope
      .visible(name)
      .map(({ definition }) => definition)
      .filter(isOwn),
  );
}

/** The types that a foreign declaration passes, and those within the newtypes among them. */
function marshalledTypes(types: ModuleTypes, signature: Type): Term[] {
  const work = [types.reader.signature(signature)];
  const found = new Map<string, Term>();
  for (const written of work) {
    const type = types.solver.reducer.expanded(splitForall(written).body);
    if (found.size === found.set(termKey(type), type).size) continue;
    const declared = type.form === "constant" ? declarationOf(type.entity) : undefined;
    const passesOn =
      isFunction(type) || (type.form === "constant" && ["IO", "FunPtr"].includes(type.entity.name));
    if (passesOn) work.push(...argumentsOf(type));
    else if (type.form === "constant" && declared?.sort === "data" && declared.isNewtype)
      work.push(
        ...constructorsOfType(type.entity).flatMap((each) =>
          each.fields.map((field) => substitute(field, bindingsAt(each, type))),
        ),
      );
  }
  return [...found.values()];
}

function isNewtype(type: Term): boolean {
  const declared = type.form === "constant" ? declarationOf(type.entity) : undefined;
  return declared?.sort === "data" && declared.isNewtype === true;
}

/** It types each of the parts. */
export function unspeltUsageOf(names: ModuleNames, parts: readonly Node[]): UnspeltUsage {
  const types = typesOf(names);
  const decls = parts.filter((part) => hasSort(part, "declaration"));
  const typings = decls.map((decl) => types.typingOf(decl));
  const evidence = typings.flatMap((typing) => typing.evidence);
  const marshalled = decls.flatMap((decl) =>
    decl.kind === "ForeignImport" || decl.kind === "ForeignExport" ? marshalledTypes(types, decl.type) : [],
  );
  const sites = decls.flatMap((decl) => derivingSitesIn(types.outline, types.own, decl));
  const standalone = sites
    .filter(({ node, derived }) => node.kind === "DerivDecl" && strategyOf(derived) !== "anyclass")
    .map(({ derived }) => withoutSynonymAtHead(derived.type));
  const isCoercion = (goal: Term): boolean =>
    goal.form === "constant" && wellKnownName(goal.entity) === "Coercible";
  const isUnfollowed = ({ doubts, faults, failure, wants }: Typing): boolean =>
    doubts.some(({ goal }) => isCoercion(goal)) ||
    ((failure !== undefined || faults.length > 0) && wants.some(({ goal }) => isCoercion(goal)));
  return {
    instanceModules: new Set([
      ...evidence.flatMap(({ instance }) => instance?.module ?? []),
      ...types.solver.reducer.modulesUsed,
    ]),
    definitions: distinct([
      ...evidence.flatMap(({ definition }) => definition ?? []),
      ...[...marshalled.filter(isNewtype), ...standalone].flatMap((type) => constructorsIn(names, type)),
    ]),
    isInDoubt: typings.some(
      ({ doubts, faults, failure }) => failure !== undefined || doubts.length + faults.length > 0,
    ),
    mayCoerce:
      typings.some(isUnfollowed) ||
      [...marshalled, ...standalone].some(
        (type) => type.form === "unknown" || (type.form === "constant" && !declarationOf(type.entity)),
      ) ||
      sites.some(({ derived }) => derived.via && unknownIn(headOfDerived(derived))),
  };
}

/** The constructors and fields alone, for which most code need not be typed. */
export function unspeltMembersOf(
  names: ModuleNames,
  parts: readonly Node[],
): Pick<UnspeltUsage, "definitions" | "mayCoerce"> {
  const { decls, mayCoerce } = memberNeedsOf(
    names,
    parts.filter((part) => hasSort(part, "declaration")),
  );
  const usage = decls.length > 0 ? unspeltUsageOf(names, decls) : undefined;
  return { definitions: usage?.definitions ?? [], mayCoerce: mayCoerce || usage?.mayCoerce === true };
}
