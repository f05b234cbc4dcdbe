// Constructions, updates and selections.

import { type Definition, isKnown, mayBeField } from "../../semantics/definition.js";
import { referentOf } from "../../semantics/names/referent.js";
import type { Use } from "../../semantics/names/use.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { HsRecField, RecordCon, RecordUpd } from "../../syntax/nodes/expressions.js";
import { spreadDoubt } from "../solve/constraints.js";
import { haveSameHead } from "../solve/reduce.js";
import { functionOf } from "../terms/built-in.js";
import type { Term, Unknown } from "../terms/model.js";
import { bindAll, substitute } from "../terms/substitute.js";
import { freeVariablesOf, plainName, unknownType } from "../terms/term.js";
import type { TypingContext } from "./context.js";
import { constructorAt, doubtAboutUse, selectorByType, typeOfUse, useAt } from "./names.js";

const AMBIGUOUS_UPDATE = unknownType("not covered", "several records have the fields that are updated");

/** The value of `x = e`, or the variable of the pun `x`. */
function checkField(field: HsRecField, type: Term, context: TypingContext): void {
  const name = field.path?.at(-1) ?? field.name;
  context.check(field.value ?? { kind: "HsVar", span: name.span, name }, type);
}

function checkUnknownRecord(
  node: RecordCon | RecordUpd,
  unknown: Unknown,
  expected: Term,
  context: TypingContext,
): void {
  context.giveUp(node, unknown, expected);
  for (const field of node.fields) {
    if (field.kind === "HsRecField") checkField(field, context.inDoubt(unknown), context);
    else
      for (const use of context.part.uses.get(field) ?? [])
        if (use.side === "name") spreadDoubt(typeOfUse(use, context), unknown);
  }
}

export function checkConstruction(node: RecordCon, expected: Term, context: TypingContext): void {
  const constructor = constructorAt(node.name, context);
  if ("form" in constructor) {
    context.record(node.name, constructor);
    return checkUnknownRecord(node, constructor, expected, context);
  }
  const { variables, required, provided, labels, fields, result } = constructor;
  const metas = bindAll(
    variables,
    variables.map((name) => context.fresh(plainName(name))),
  );
  for (const each of [...required, ...provided]) context.want(node, substitute(each, metas));
  context.record(node.name, substitute(functionOf(fields, result), metas));
  context.unify(node, substitute(result, metas), expected);
  const typeOf = (label: string): Term =>
    labels.includes(label) ? substitute(fields[labels.indexOf(label)], metas) : context.fresh();
  for (const field of node.fields) {
    if (field.kind === "HsRecField") {
      if (!labels.includes(field.name.name))
        context.mismatch(field, `${constructor.name} has no field ${field.name.name}`);
      checkField(field, typeOf(field.name.name), context);
      continue;
    }
    for (const use of context.part.uses.get(field)?.filter(({ side }) => side === "name") ?? []) {
      const { context: inner, body } = context.skolemize(typeOf(use.name));
      inner.unify(field, inner.instantiate(field, typeOfUse(use, inner)), body);
    }
  }
}

/** Of the fields that an update may mean, that of the type which it gives or takes. */
function updatedField(
  node: RecordUpd,
  types: readonly Term[],
  context: TypingContext,
): Definition | undefined {
  const candidates = useAt(node.fields[0].name, context, "field")?.definitions.filter(mayBeField) ?? [];
  const hasAll = (field: Definition): boolean =>
    context.module
      .constructorsWith(field)
      .some(({ labels }) => node.fields.every(({ name }) => labels.includes(name.name)));
  const possible =
    candidates.length > 1 ? candidates.filter((each) => !isKnown(each) || hasAll(each)) : candidates;
  if (possible.length < 2) return possible.at(0);
  context.module.solver.catchUp();
  const isOf = (field: Definition, type: Term): boolean =>
    context.module
      .constructorsWith(field)
      .some(({ result }) => haveSameHead(context.head(result), context.head(type)));
  const found =
    possible.find((field) => types.some((type) => isOf(field, type))) ??
    (referentOf(useAt(node.fields[0].name, context, "field") as Use).kind === "definition"
      ? possible[0]
      : undefined);
  for (const { name } of found ? node.fields : []) {
    const definition = useAt(name, context, "field")?.definitions.find(
      ({ parent, module }) => parent === found?.parent && module === found?.module,
    );
    context.part.typing.evidence.push({ node: name, goal: types[0], definition });
  }
  return found;
}

export function checkUpdate(node: RecordUpd, expected: Term, context: TypingContext): void {
  const record = context.infer(node.record);
  if (
    node.fields.length === 0 ||
    node.fields.some(({ path }) => path?.length) ||
    context.has("OverloadedRecordUpdate")
  ) {
    context.unify(node, record, expected);
    for (const field of node.fields)
      checkField(field, selectFields([field.name, ...(field.path ?? [])], record, context), context);
    return;
  }
  const updated = node.fields.map(({ name }) => name.name);
  const field = updatedField(node, [expected, record], context);
  const constructors = field
    ? context.module
        .constructorsWith(field)
        .filter(({ labels }) => updated.every((each) => labels.includes(each)))
    : [];
  if (constructors.length === 0) {
    const use = useAt(node.fields[0].name, context, "field");
    const unknown = use && use.definitions.length < 2 ? doubtAboutUse(use) : AMBIGUOUS_UPDATE;
    spreadDoubt(record, unknown);
    return checkUnknownRecord(node, unknown, expected, context);
  }
  let fieldTypes: readonly Term[] = [];
  for (const { variables, required, provided, labels, fields, result, parent } of constructors) {
    // A variable may change only if no field that stays has it. No pattern synonym lets any change.
    const kept = parent
      ? freeVariablesOf(...fields.filter((_, at) => !updated.includes(labels[at])), ...provided)
      : variables;
    const before = bindAll(
      variables,
      variables.map((name) => context.fresh(plainName(name))),
    );
    const after = new Map(
      Array.from(before, ([name, meta]) => [
        name,
        kept.includes(name) ? meta : context.fresh(plainName(name)),
      ]),
    );
    context.unify(node, substitute(result, after), expected);
    context.unify(node.record, record, substitute(result, before));
    for (const each of required) context.want(node, substitute(each, after));
    fieldTypes = updated.map((label) => substitute(fields[labels.indexOf(label)], after));
  }
  node.fields.forEach((each, at) => checkField(each, fieldTypes[at], context));
}

/** The type of `record.a.b`. */
export function selectFields(path: readonly RdrName[], record: Term, context: TypingContext): Term {
  return path.reduce((outer, name) => {
    const selector = selectorByType(name.name, context, name);
    context.unify(name, outer, selector.args[0]);
    context.record(name, selector);
    return selector.args[1];
  }, record);
}
