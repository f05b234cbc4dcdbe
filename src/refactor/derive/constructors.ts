import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { DEFAULT_FIXITY } from "../../syntax/fixity.js";
import { isOperatorName } from "../../syntax/names.js";
import { bindingsAt } from "../../types/environment/deriving.js";
import { parameterKind } from "../../types/environment/kinds.js";
import { constructorsOfType, declarationOf, withoutSynonyms } from "../../types/terms/declarations.js";
import { unifiable } from "../../types/terms/match.js";
import type { ConstructorType, Term } from "../../types/terms/model.js";
import { substitute } from "../../types/terms/substitute.js";
import { argumentsOf, bareVariable, dropArguments, hasVariable, subterms } from "../../types/terms/term.js";
import { refuse } from "./refusal.js";

export const APPLICATION_PRECEDENCE = 10;

/** A constructor at the type that an instance is derived for. */
export interface Constructor {
  readonly name: string;
  /** The types of its fields, without synonyms. */
  readonly fields: readonly Term[];
  readonly labels: readonly string[];
  /** Present if it is shown between its two fields. */
  readonly infix?: { readonly precedence: number };
  /** It has no context, no type variables of its own and no special result type. */
  readonly isPlain: boolean;
  /** The variable that stands for the type's last parameter in its fields. */
  readonly lastParameter?: string;
  readonly constrainsLastParameter: boolean;
}

function constructorAtType(declared: ConstructorType, type: Term, home: ModuleScope): Constructor {
  const { name, labels, provided, equalities, existentials, isInfix } = declared;
  const result = withoutSynonyms(declared.result);
  const bindings = bindingsAt(declared, type);
  const ownLast = bareVariable(argumentsOf(result).at(-1));
  const { fixity } = home.own(name).find(({ namespace }) => namespace === "value") ?? {};
  // One in GADT form is shown between its fields if it has a fixity.
  const isBetween =
    isInfix ??
    (declared.isGeneralized &&
      isOperatorName(name) &&
      declared.fields.length === 2 &&
      labels.length === 0 &&
      fixity !== undefined);
  return {
    name,
    labels,
    fields: declared.fields.map((field) => withoutSynonyms(substitute(field, bindings))),
    infix: isBetween ? { precedence: (fixity ?? DEFAULT_FIXITY).precedence } : undefined,
    isPlain: provided.length + equalities.length + existentials.length === 0,
    lastParameter: ownLast && bareVariable(argumentsOf(type).at(-1)),
    constrainsLastParameter:
      !ownLast || [dropArguments(result, 1), ...provided].some((each) => hasVariable(each, ownLast)),
  };
}

/** Those that can build a value of `type`, which is a data type with all its arguments. */
export function constructorsAt(
  all: readonly ConstructorType[],
  type: Term,
  home: ModuleScope,
): Constructor[] {
  return all
    .filter(({ result }) => unifiable(withoutSynonyms(result), type))
    .map((declared) => constructorAtType(declared, type, home));
}

/** Whether every parameter of a data type is of kind `Type`. */
export function hasOnlyTypeParameters({
  type,
  hasPolyKinds,
}: {
  readonly type: Term;
  readonly hasPolyKinds: boolean;
}): boolean {
  if (type.form !== "constant") return false;
  const kinds = type.args.map((_, index) => parameterKind(type.entity, index));
  if (hasPolyKinds && kinds.some((kind) => !kind || kind.isPolymorphic))
    refuse(`a parameter of ${type.entity.name} may have any kind, which needs a context that names the kind`);
  return kinds.every((kind) => kind?.isType ?? true);
}

/** False if a value of the type could hold a NaN. */
export function isTotallyOrdered(type: Term): boolean {
  const seen = new Set<string>();
  const work = subterms(type);
  for (const part of work) {
    const declaration = part.form === "constant" ? declarationOf(part.entity) : undefined;
    if (
      part.form !== "constant" ||
      declaration?.sort !== "data" ||
      declaration.isFamily ||
      /^(Float|Double)#?$/.test(part.entity.name)
    )
      return false;
    if (seen.size === seen.add(part.entity.id).size) continue;
    for (const each of constructorsOfType(part.entity)) {
      // The arguments have been looked at, and a library's own workings hold no NaN that its order would show.
      const fields = each.fields.flatMap((field) => subterms(withoutSynonyms(field)));
      const isOwn = (field: Term): boolean =>
        field.form !== "variable" || each.existentials.includes(field.name);
      work.push(
        ...fields.filter(
          part.entity.definition?.file
            ? isOwn
            : (field) => field.form === "constant" && /^(Float|Double)#?$/.test(field.entity.name),
        ),
      );
    }
  }
  return true;
}
