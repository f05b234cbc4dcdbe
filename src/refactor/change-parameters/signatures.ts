// The types that declare a definition's parameters: signatures, and constructors with their fields.

import { replaceNode } from "../../traverse/transform.js";
import { haddockComments } from "../../edit/tree/comments.js";
import { isTypeVariable } from "../../scope/binders.js";
import { freeVariables } from "../../scope/index.js";
import { Refusal, wrongRequest } from "../../syntax/errors.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { ConDecl } from "../../syntax/nodes/type-declarations.js";
import type { ConDeclField, HsFunTy, HsRecTy, Type, TypeBinder } from "../../syntax/nodes/types.js";
import { findAll } from "../../traverse/find.js";
import { named, NEW } from "./nodes.js";
import { arrowsOf, type Plan, recordOf } from "./plan.js";

/** What a type needs to know of the place where it stands. */
export interface TypeSite {
  added(): Type;
  drop(node: Node): void;
  /** Some call gives type arguments, so the variables have to keep their order. */
  readonly keepsVariables: boolean;
}

const variablesOf = (node: Node): string[] => [
  ...new Set(
    freeVariables(node, "type")
      .filter(isTypeVariable)
      .map(({ name }) => name),
  ),
];
const binderFor = (name: string): TypeBinder => ({ kind: "UserTyVar", span: NEW, name: named(name) });

function withArrows(plan: Plan, type: Type, site: TypeSite): Type {
  const arrows = arrowsOf(type);
  if (arrows.length < plan.count)
    throw new Refusal(`this type shows only ${arrows.length} of the parameters`, type.span);
  const [own, model] = [arrows.slice(0, plan.count), arrows.at(plan.count - 1) ?? arrows.at(0)];
  if (plan.removed !== undefined) site.drop(own[plan.removed].argument);
  const rest = own.at(-1)?.result ?? type;
  // Each parameter takes the layout of the place that it comes to.
  const arranged = plan.arrange(own, (): HsFunTy => ({
    kind: "HsFunTy",
    span: (plan.count > 0 && model?.span) || NEW,
    argument: site.added(),
    result: rest,
  }));
  return arranged.reduceRight<Type>(
    (result, arrow, at) => ({ ...arrow, span: own.at(at)?.span ?? arrow.span, result }),
    rest,
  );
}

/** A type with its parameters rearranged, and its `forall` and context following the variables that come and go. */
export function retyped(plan: Plan, type: Type, site: TypeSite): Type {
  const quantifier = type.kind === "HsForAllTy" ? type : undefined;
  const below = quantifier?.body ?? type;
  const qualified = below.kind === "HsQualTy" ? below : undefined;
  const old = qualified?.body ?? below;
  const body =
    old.kind === "HsForAllTy" || old.kind === "HsQualTy"
      ? retyped(plan, old, site)
      : withArrows(plan, old, site);
  const lost = variablesOf(old).filter((name) => !variablesOf(body).includes(name));
  const isIdle = (constraint: Type): boolean =>
    variablesOf(constraint).length > 0 && variablesOf(constraint).every((name) => lost.includes(name));
  const constraints = qualified?.context.constraints.filter((each) => !isIdle(each)) ?? [];
  const context =
    qualified &&
    (qualified.context.constraints.some(isIdle)
      ? { ...qualified.context, constraints, parenthesized: false }
      : qualified.context);
  const inner: Type =
    qualified && context && (constraints.length > 0 || context === qualified.context)
      ? { ...qualified, context, body }
      : body;
  const [before, after] = [variablesOf(below), variablesOf(inner)];
  const gone = before.filter((name) => !after.includes(name));
  if (site.keepsVariables && gone.length > 0)
    throw new Refusal(
      `the variable \`${gone[0]}\` would leave this type, and a call gives type arguments`,
      type.span,
    );
  const fresh = after.filter((name) => !before.includes(name));
  const isReordered = site.keepsVariables && String(after.slice(0, before.length)) !== String(before);
  if (!quantifier && isReordered && plan.definition.sort !== "function")
    throw new Refusal(
      "the variables of this type would change their order, and a call gives type arguments",
      type.span,
    );
  if (!quantifier)
    return isReordered
      ? { kind: "HsForAllTy", span: NEW, binders: [...before, ...fresh].map(binderFor), body: inner }
      : inner;
  const bound = quantifier.binders.map(({ name }) => name.name);
  const binders = [
    ...quantifier.binders.filter(({ name }) => !gone.includes(name.name)),
    ...fresh.filter((name) => !bound.includes(name)).map(binderFor),
  ];
  return binders.length > 0 ? { ...quantifier, binders, body: inner } : inner;
}

function withFields(plan: Plan, record: HsRecTy, site: TypeSite): HsRecTy {
  const entries = record.fields.flatMap((field) => field.names.map((name) => ({ field, name })));
  const arranged = plan.arrange(entries, () => {
    const name = named(plan.addedField as string);
    return { field: { kind: "ConDeclField" as const, span: NEW, names: [name], type: site.added() }, name };
  });
  const fields: ConDeclField[] = [];
  for (const [at, { field, name }] of arranged.entries()) {
    if (field.names.length === 1) fields.push(field);
    else if (arranged[at - 1]?.field === field)
      fields.push({ ...field, names: [...(fields.pop()?.names ?? []), name] });
    else fields.push({ ...field, names: [name] });
  }
  return { ...record, fields };
}

/** `holder` is the declaration of its type. */
export function rebuiltConstructor(plan: Plan, constructor: ConDecl, holder: Node, site: TypeSite): ConDecl {
  const record = recordOf(constructor);
  if (constructor.kind === "ConDeclH98" && plan.added) {
    const known = [
      ...("parameters" in holder
        ? findAll(holder, ["UserTyVar", "KindedTyVar"]).map(({ name }) => name.name)
        : findAll(holder, "RdrName").map(({ name }) => name)),
    ];
    const stray = variablesOf(plan.added.type()).find((name) => !known.includes(name));
    if (stray)
      throw wrongRequest(
        `the type variable \`${stray}\` is not in scope in this constructor`,
        constructor.span,
      );
  }
  if (record?.fields.length)
    return replaceNode(constructor, record, withFields(plan, record, site)) as ConDecl;
  if (constructor.kind === "ConDeclGADT")
    return { ...constructor, type: retyped(plan, constructor.type, site) };
  const gone = plan.removed === undefined ? undefined : constructor.arguments[plan.removed];
  // A comment after the last field documents the constructor, unless another field has one.
  const hasOwnComments =
    gone !== constructor.arguments.at(-1) ||
    constructor.arguments.some((each) => each !== gone && haddockComments(each).length > 0);
  if (gone && hasOwnComments) site.drop(gone);
  const args = plan.arrange(constructor.arguments, () => site.added());
  return {
    ...constructor,
    record: undefined,
    arguments: args,
    infix: constructor.infix && args.length === 2,
  };
}
