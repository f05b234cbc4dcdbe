// The type of the new definition, from the types that the code has where it stands.

import { apply } from "../../types/terms/term.js";
import type { Use } from "../../semantics/names/use.js";
import { distinctBy } from "../../syntax/collections.js";
import { descendants } from "../../traverse/children.js";
import { hasSort } from "../../traverse/sorts.js";
import { wellKnown } from "../../types/environment/well-known.js";
import { typesOf } from "../../types/index.js";
import type { ModuleTypes } from "../../types/infer/module.js";
import type { Typing } from "../../types/infer/typing.js";
import type { Implication } from "../../types/solve/constraints.js";
import { isEquality } from "../../types/solve/givens.js";
import { functionOf, tupleType } from "../../types/terms/built-in.js";
import { withoutImplied, withoutSynonymAtHead } from "../../types/terms/declarations.js";
import type { Term } from "../../types/terms/model.js";
import { implicitParameterOf } from "../../types/terms/show.js";
import { settled } from "../../types/terms/substitute.js";
import {
  argumentsOf,
  dropArguments,
  freeVariablesOf,
  quantified,
  someSubterm,
  subterms,
  termKey,
} from "../../types/terms/term.js";
import { binderOf, contains, type Selection } from "./selection.js";

export class SelectionTypes {
  private readonly types: ModuleTypes;
  private readonly typing: Typing;
  /** Where the code begins. Absent if inference has not reached it. */
  private readonly scope: Implication | undefined;

  constructor(private readonly selection: Selection) {
    this.types = typesOf(selection.names);
    this.typing = this.types.typingOf(selection.declaration);
    const first = selection.code.flatMap(descendants).filter((node) => hasSort(node, "expression"));
    const scopes = first.flatMap((node) => this.typing.scopeAt(node) ?? []);
    this.scope = scopes.sort((a, b) => a.level - b.level).at(0);
  }

  /** That of the expression, or of the action that gives what later statements use. */
  get result(): Term {
    const { sort, code, results, ancestors } = this.selection;
    if (sort === "expression") return this.typing.typeAt(code[0]);
    const last = code[code.length - 1];
    if (results.length === 0 && last.kind === "BodyStmt") return this.typing.typeAt(last.expr);
    const action = withoutSynonymAtHead(this.typing.typeAt(ancestors[0]));
    const written = this.typing.typeAt(ancestors[0]);
    const given = results.map((use) => this.typeOfLocal(use));
    // A synonym such as `Parser a` stays, if its last parameter is the result.
    const isLast =
      termKey(argumentsOf(written).at(-1) ?? written) === termKey(argumentsOf(action).at(-1) ?? action) &&
      argumentsOf(written).length > 0;
    const value = given.length === 1 ? given[0] : tupleType(given);
    const isApart = argumentsOf(action)
      .slice(0, -1)
      .every(
        (each) =>
          !subterms(each).some((part) => termKey(part) === termKey(argumentsOf(action).at(-1) as Term)),
      );
    return action.form === "unknown"
      ? action
      : apply(dropArguments(isLast && isApart ? written : action, 1), [value]);
  }

  /** The type at which a local is used. */
  typeOfLocal(use: Use): Term {
    if (this.typing.has(use.node) && use.node.kind === "RdrName") return this.typing.typeAt(use.node);
    const binder = binderOf(use);
    const type =
      binder && (this.types.locals.get(binder) ?? this.types.wildcardFields.get(binder)?.get(use.name));
    return type ? settled(type) : this.typing.typeAt(use.node);
  }

  /** The givens from outside that pass an implicit parameter to the code, such as `HasCallStack`. */
  get implicitGivens(): Term[] {
    const outer = this.scope?.allGivens() ?? [];
    const used = this.typing.evidence.filter(
      ({ node, goal, given }) =>
        given &&
        outer.includes(given) &&
        implicitParameterOf(goal) !== undefined &&
        contains(this.selection, node.span),
    );
    return used.flatMap(({ goal, given }) =>
      implicitParameterOf(goal) === "callStack" ? wellKnown("HasCallStack") : (given?.constraint ?? []),
    );
  }

  /** The types to try: with the constraints that the code needs, and with those that it is given. */
  schemes(parameters: readonly Use[], takesUnit: boolean): Term[] {
    const { selection, scope } = this;
    const type = functionOf(
      [...parameters.map((use) => this.typeOfLocal(use)), ...(takesUnit ? [tupleType([])] : [])],
      this.result,
    );
    const isOuter = (constraint: Term): boolean =>
      freeVariablesOf(constraint).length > 0 &&
      implicitParameterOf(constraint) === undefined &&
      !someSubterm(constraint, (part) => part.form === "variable" && part.level > (scope?.level ?? 0));
    const needed = this.types
      .residueOf(this.typing.wants.filter(({ node }) => contains(selection, node.span)))
      .filter(isOuter);
    const variables = freeVariablesOf(type, ...needed);
    const given = (scope?.allGivens() ?? [])
      .map(({ written }) => settled(written))
      .filter((each) => isOuter(each) && freeVariablesOf(each).some((name) => variables.includes(name)))
      .reverse();
    // What would need an extension is better said as the code around says it.
    const isPlain = needed.every(
      (each) => argumentsOf(each).every(({ form }) => form === "variable") && !isEquality(each),
    );
    const contexts = isPlain || given.length === 0 ? [needed, given] : [given, needed];
    return distinctBy(
      contexts.map((context) => quantified([], withoutImplied([...this.implicitGivens, ...context]), type)),
      termKey,
    );
  }
}
