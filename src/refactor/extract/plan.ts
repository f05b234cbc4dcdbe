// Chooses the place and the parameters of a new value, so that it does without a signature.
import { unparenthesized } from "../../change/rewriting/forms.js";
import { Refusal } from "../../syntax/errors.js";
import { soleName } from "../../syntax/sole-name.js";
import { callOf } from "../../change/rewriting/rules/apart.js";
import { isKnown } from "../../semantics/definition.js";
import type { Use } from "../../semantics/names/use.js";
import {
  isMonomorphic,
  Overloading,
  overloadingOf,
  overloadingOfScheme,
} from "../../semantics/types/overloading.js";
import { Pinning } from "../../semantics/types/pinning.js";
import { type Scheme, typeVariablesIn, type WrittenTypes } from "../../semantics/types/written-types.js";
import { distinctBy } from "../../syntax/collections.js";
import { isConstructorName } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import { findFirst } from "../../traverse/find.js";
import { localPlaces, type DefinitionPlace, respects, topLevel } from "./place.js";
import { contains, type Selection } from "./selection.js";
import {
  binderOf,
  polymorphicCallsAround,
  type PlacementConstraint,
  placementConstraints,
} from "./constraints.js";

export interface ExtractPlan {
  readonly place: DefinitionPlace;
  /** The first use of each local that becomes one. */
  readonly parameters: readonly Use[];
  /** Why it takes `()`, if it does. */
  readonly unit?: string;
  readonly needsFlexibleContexts: boolean;
  /** What speaks against this place. */
  readonly objections: readonly Refusal[];
}

function parametersAt({ inside }: DefinitionPlace, selection: Selection): Use[] {
  const visible = inside ? selection.names.localsAt(inside) : undefined;
  // With no place to see it from, what may be a field of an unknown record is taken for one.
  const isUnclear = (use: Use): boolean =>
    !inside &&
    use.occurrence.role === "use" &&
    !use.isFaint &&
    !isConstructorName(use.name) &&
    !use.definitions.some(isKnown) &&
    use.unknownWildcards.some(({ node }) => !contains(selection, node.span));
  const isOutOfReach = (use: Use): boolean =>
    selection.freeUses.includes(use) &&
    use.occurrence.namespace !== "type" &&
    use.unspelt !== "implicit parameter" &&
    visible?.get(use.name) !== binderOf(use);
  return distinctBy(
    selection.uses.filter((use) => isOutOfReach(use) || isUnclear(use)),
    ({ name }) => name,
  );
}

/** A binding of an unlifted type is strict, and is not allowed at the top level. */
function mayBeUnlifted({ code: [node], ancestors, names: { scope } }: Selection): boolean {
  if (!scope.extensions.has("MagicHash") && !scope.extensions.has("UnboxedSums")) return false;
  const headOf = (call: Node): string => soleName(callOf(call, () => false)[0])?.name ?? "";
  const inner = unparenthesized(node);
  const head = headOf(inner);
  if (isConstructorName(head) || head === "isTrue#") return false;
  if (/.#$/.test(head) || (inner.kind === "HsLit" && inner.text.endsWith("#"))) return true;
  const [parent] = ancestors;
  if (parent.kind === "HsCase" && parent.scrutinee === node)
    return parent.matches.some(({ patterns }) =>
      findFirst(patterns[0], ["TuplePat", "SumPat"], (each) => each.kind === "SumPat" || !!each.unboxed),
    );
  return (
    (inner.kind === "ExplicitTuple" && !!inner.unboxed) ||
    inner.kind === "ExplicitSum" ||
    /.#$/.test(headOf(parent))
  );
}

class Planner {
  private readonly overloading: Overloading;
  private readonly hasOneType: boolean;
  private readonly constraints: readonly PlacementConstraint[];
  /** The calls around the code that want it to stay polymorphic. */
  private readonly calls: readonly Node[];

  constructor(
    private readonly types: WrittenTypes,
    private readonly selection: Selection,
    private readonly hasCopies: boolean,
  ) {
    const { names, code, ancestors } = selection;
    this.overloading = overloadingOf(types, names, code);
    this.hasOneType = code.some((node) => new Pinning(types, names).hasOneType(node));
    this.constraints = placementConstraints(types, selection);
    this.calls = polymorphicCallsAround(types, selection, code[0], ancestors);
  }

  top(): ExtractPlan {
    const plan = this.at(topLevel(this.selection));
    return { ...plan, objections: this.constraints.flatMap(({ error }) => error ?? []) };
  }

  local(): ExtractPlan {
    const { selection } = this;
    const plans = localPlaces(selection)
      .filter((place) => this.constraints.every((constraint) => respects(place, selection, constraint)))
      .map((place) => this.at(place));
    // Only a generalised binding can be given to `runST`. Nearer to the code, it need not be.
    const isGeneralEnough = ({ place, parameters }: ExtractPlan): boolean =>
      (parameters.length > 0 && !this.has("MonoLocalBinds")) ||
      this.calls.every((node) => respects(place, selection, { node }));
    const sound = plans.filter(isGeneralEnough);
    const plan = sound.find(({ needsFlexibleContexts }) => !needsFlexibleContexts) ?? sound.at(0);
    if (plan) return plan;
    throw new Refusal("there is no place for a local definition of this code", selection.code[0].span);
  }

  private has(extension: string): boolean {
    return this.selection.names.scope.extensions.has(extension);
  }

  private at(place: DefinitionPlace): ExtractPlan {
    const { selection, overloading } = this;
    const parameters = parametersAt(place, selection);
    const isFunction = parameters.length > 0 || unparenthesized(selection.code[0]).kind === "HsLam";
    const isRestricted = !isFunction && this.has("MonomorphismRestriction");
    const isTooNarrow =
      isRestricted &&
      !this.hasOneType &&
      overloading > Overloading.None &&
      (this.hasCopies || (!place.inside && this.isInGenericCode()));
    const unit =
      !isFunction && selection.sort === "expression" && mayBeUnlifted(selection)
        ? "a variable of an unlifted type would be evaluated at once"
        : isTooNarrow
          ? "the monomorphism restriction would give it one type only"
          : undefined;
    const isGeneralised =
      (!isRestricted || unit !== undefined) && !(place.inside && this.has("MonoLocalBinds"));
    const needsFlexibleContexts =
      isGeneralised && overloading === Overloading.Flexible && !this.has("FlexibleContexts");
    return { place, parameters, unit, needsFlexibleContexts, objections: [] };
  }

  /** Whether a class that the code uses may be wanted at a type with a variable of some enclosing definition. */
  private isInGenericCode(): boolean {
    const { names, ancestors } = this.selection;
    const isGeneric = (scheme: Scheme): boolean =>
      overloadingOfScheme(this.types, scheme) > Overloading.None ||
      (this.overloading > Overloading.Plain && !isMonomorphic(this.types, scheme));
    const isGenericAt = (above: Node, depth: number): boolean => {
      if (above.kind === "ClsInstDecl") return typeVariablesIn([above.type]).length > 0;
      if (above.kind === "ClassDecl" || above.kind === "HsRule") return true;
      if (above.kind === "PatSynBind") {
        const signed = this.types.schemeAt(names, above.name);
        return !signed || isGeneric(signed);
      }
      if (above.kind !== "Match" || !above.name) return false;
      const scheme = this.types.schemeAt(names, above.name);
      if (scheme) return isGeneric(scheme);
      // An unsigned local function shares the types of what it is in, if a top-level variable fixes them.
      const isOutermost = depth >= ancestors.length - 4;
      return isOutermost && (above.patterns.length > 0 || ancestors.at(-2)?.kind === "ClsInstDecl");
    };
    return this.calls.length > 0 || this.constraints.length > 0 || ancestors.some(isGenericAt);
  }
}

/** `hasCopies` says that the definition is to be used in several places. */
export function planFor(
  types: WrittenTypes,
  selection: Selection,
  to: "local" | "top",
  hasCopies: boolean,
): ExtractPlan {
  const planner = new Planner(types, selection, hasCopies);
  return to === "top" ? planner.top() : planner.local();
}
