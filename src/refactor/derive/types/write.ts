import { exactPrint } from "../../../exactprint/index.js";
import { isOperatorName } from "../../../syntax/names.js";
import type { HsTyVar, RdrName, Type } from "../../../syntax/nodes/index.js";
import { span, verbatim } from "../nodes.js";
import { isBuiltInName } from "./entity.js";
import { type Entity } from "./model.js";
import { isFunction, tupleSort } from "./term.js";
import { type Constant, type Forall, type Term } from "./model.js";

type Spell = (entity: Entity) => RdrName;

const named = (name: RdrName): HsTyVar => ({ kind: "HsTyVar", span, name });

function applied(head: Type, args: readonly Type[]): Type {
  return args.reduce((fn, argument) => ({ kind: "HsAppTy", span, fn, argument }), head);
}

function writeForall({ variables, context, body }: Forall, spell: Spell): Type {
  let type = writeType(body, spell);
  if (context.length > 0) {
    const constraints = context.map((constraint) => writeType(constraint, spell));
    type = { kind: "HsQualTy", span, context: { kind: "HsContext", span, constraints }, body: type };
  }
  const binders = variables.map((name) => ({ kind: "UserTyVar", span, name: verbatim(name) }) as const);
  return binders.length > 0 ? { kind: "HsForAllTy", span, binders, body: type } : type;
}

function writeConstant(term: Constant, elements: readonly Type[], spell: Spell): Type {
  const { entity } = term;
  const [left, right] = elements;
  const sort = tupleSort(term);
  if (sort) return { kind: "HsTupleTy", span, elements, ...(sort === "unboxed" && { unboxed: true }) };
  if (isFunction(term)) return { kind: "HsFunTy", span, argument: left, result: right };
  if (entity.id === "[]" && left) return { kind: "HsListTy", span, element: left };
  if (entity.id === "'[]") return { kind: "HsExplicitListTy", span, promoted: true, elements };
  if (entity.id === "'()") return { kind: "HsExplicitTupleTy", span, elements };
  const syntax = entity.origin === "unknown" ? entity.syntax : undefined;
  const head = syntax ?? named(isBuiltInName(entity.name) ? verbatim(entity.name) : spell(entity));
  if (head.kind === "HsTyVar" && isOperatorName(head.name.name) && elements.length === 2) {
    return { kind: "HsOpTy", span, left, operator: head, right };
  }
  return applied(head, elements);
}

/** The syntax of a term. The printer adds the parentheses. */
export function writeType(term: Term, spell: Spell): Type {
  if (term.form === "forall") return writeForall(term, spell);
  const args = term.args.map((argument) => writeType(argument, spell));
  return term.form === "variable"
    ? applied(named(verbatim(term.name)), args)
    : writeConstant(term, args, spell);
}

/** A term for a message, in backticks. */
export function describe(term: Term): string {
  return `\`${exactPrint(writeType(term, ({ name }) => verbatim(name)))}\``;
}
