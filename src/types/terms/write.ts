// The syntax of a term. The printer adds the parentheses.

import { isOperatorName } from "../../syntax/names.js";
import type { RdrName } from "../../syntax/nodes/common.js";
import type { HsTyVar, Type } from "../../syntax/nodes/types.js";
import type { Span } from "../../syntax/span.js";
import { isBuiltIn, isFunction, isLiteralType, LIST, promotedElements, tupleSort } from "./built-in.js";
import { isPromoted } from "./declarations.js";
import type { Constant, Forall, Term, TypeName } from "./model.js";
import { implicitParameterOf, variableNamer } from "./show.js";
import { settled } from "./substitute.js";
import { plainName } from "./term.js";

export interface TypeSpeller {
  /** The span of every node. */
  readonly span: Span;
  nameOf(entity: TypeName): RdrName;
  variableName(name: string): string;
}

class Writer {
  constructor(private readonly speller: TypeSpeller) {}

  write(term: Term): Type {
    const { span } = this.speller;
    if (term.form === "unknown" || term.form === "meta") return { kind: "HsWildCardTy", span };
    if (term.form === "forall") return this.forall(term);
    if (term.form === "constant") return this.constant(term);
    return this.applied(
      { kind: "HsTyVar", span, name: this.bare(this.speller.variableName(term.name)) },
      term.args,
    );
  }

  private bare(name: string): RdrName {
    return { kind: "RdrName", span: this.speller.span, name };
  }

  private all(terms: readonly Term[]): Type[] {
    return terms.map((each) => this.write(each));
  }

  private applied(head: Type, args: readonly Term[]): Type {
    return this.all(args).reduce(
      (fn, argument) => ({ kind: "HsAppTy", span: this.speller.span, fn, argument }),
      head,
    );
  }

  private forall({ variables, context, body, isVisible }: Forall): Type {
    const { span } = this.speller;
    const binders = variables.map(
      (name) => ({ kind: "UserTyVar", span, name: this.bare(this.speller.variableName(name)) }) as const,
    );
    const constraints = this.all(context);
    const parenthesized = constraints.some(({ kind }) => kind === "HsIParamTy");
    let type = this.write(body);
    if (context.length > 0)
      type = {
        kind: "HsQualTy",
        span,
        context: { kind: "HsContext", span, constraints, ...(parenthesized && { parenthesized }) },
        body: type,
      };
    return binders.length > 0
      ? { kind: "HsForAllTy", span, binders, body: type, ...(isVisible && { visible: true }) }
      : type;
  }

  private constant(term: Constant): Type {
    const { span } = this.speller;
    const { entity, args } = term;
    const sort = tupleSort(term);
    if (sort === "sum") return { kind: "HsSumTy", span, elements: this.all(args) };
    if (sort === "promoted") return { kind: "HsExplicitTupleTy", span, elements: this.all(args) };
    if (sort)
      return {
        kind: "HsTupleTy",
        span,
        elements: this.all(args),
        ...(sort === "unboxed" && { unboxed: true }),
      };
    if (isFunction(term))
      return { kind: "HsFunTy", span, argument: this.write(args[0]), result: this.write(args[1]) };
    if (entity === LIST && args.length === 1) return { kind: "HsListTy", span, element: this.write(args[0]) };
    if (isLiteralType(entity)) return { kind: "HsTyLit", span, text: entity.name };
    const elements = promotedElements(term);
    if (elements) return { kind: "HsExplicitListTy", span, promoted: true, elements: this.all(elements) };
    const parameter = implicitParameterOf(term);
    if (parameter !== undefined)
      return { kind: "HsIParamTy", span, name: parameter, type: this.write(args[1]) };
    const name = isBuiltIn(entity) ? this.bare(entity.name.replace(/^'/, "")) : this.speller.nameOf(entity);
    const promoted = isPromoted(entity) || entity.name.startsWith("'");
    const head: HsTyVar = { kind: "HsTyVar", span, name, ...(promoted && { promoted }) };
    if (!isOperatorName(name.name) || args.length !== 2) return this.applied(head, args);
    return { kind: "HsOpTy", span, left: this.write(args[0]), operator: head, right: this.write(args[1]) };
  }
}

/** An unknown part is written as `_`. */
export function writeType(term: Term, speller: TypeSpeller): Type {
  return new Writer(speller).write(settled(term));
}

/** Names for the variables of a term: those that are free keep theirs, and no bound one hides one of those. */
export function namerBeside(free: readonly string[]): (name: string) => string {
  const plain = free.filter((name) => name === plainName(name));
  const nameOf = variableNamer(plain, "primes");
  return (name) => (plain.includes(name) ? name : nameOf(name));
}
