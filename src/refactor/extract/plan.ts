// The ways to write a new value: its place, its parameters and its signature. The best comes first.
import { unparenthesized } from "../../change/rewriting/forms.js";
import type { Obstacle } from "../../change/speller.js";
import { TypeWriter, type WrittenType } from "../../change/write-types.js";
import { isKnown } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import type { Use } from "../../semantics/names/use.js";
import { signatureIn } from "../../semantics/places.js";
import { distinctBy } from "../../syntax/collections.js";
import type { Refusal } from "../../syntax/errors.js";
import { isConstructorName } from "../../syntax/names.js";
import type { Decl } from "../../syntax/nodes/declarations.js";
import { descendants } from "../../traverse/children.js";
import { definedNames } from "../../traverse/declared-names.js";
import { hasSort } from "../../traverse/sorts.js";
import { isUnlifted } from "../../types/environment/deriving.js";
import { splitForall, withoutSynonymAtHead } from "../../types/terms/declarations.js";
import type { Term } from "../../types/terms/model.js";
import { freeVariablesOf, quantified } from "../../types/terms/term.js";
import { type PlacementConstraint, placementConstraints } from "./constraints.js";
import { type DefinitionPlace, localPlaces, NEW, respects, topLevel } from "./place.js";
import { binderOf, contains, type Selection } from "./selection.js";
import { SelectionTypes } from "./signature.js";

export interface ExtractPlan {
  readonly place: DefinitionPlace;
  /** The first use of each local that becomes one. */
  readonly parameters: readonly Use[];
  /** Why it takes `()`, if it does. */
  readonly unit?: string;
  readonly signature?: WrittenType;
  /** The signature is more general than the code was, so as to serve its copies. */
  readonly generalizes?: boolean;
  /** Why a top-level definition has no signature. */
  readonly unsigned?: string;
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

/** Whether the definitions beside a place have signatures. */
function hasSignedNeighbours({ holder }: DefinitionPlace): boolean {
  const decls: readonly Decl[] = "decls" in holder ? holder.decls : [];
  const bindings = decls.filter(({ kind }) => kind === "FunBind");
  return bindings.length > 0 && bindings.every((decl) => signatureIn(holder, definedNames(decl)[0]));
}

export class ExtractPlanner {
  readonly types: SelectionTypes;
  private readonly writer: TypeWriter;
  private readonly constraints: readonly PlacementConstraint[];

  /** `given` is the signature that the user asks for. */
  constructor(
    model: Model,
    private readonly selection: Selection,
    private readonly given?: WrittenType,
  ) {
    this.types = new SelectionTypes(selection);
    this.writer = new TypeWriter(model, selection.names);
    this.constraints = placementConstraints(selection);
  }

  top(): ExtractPlan[] {
    const plan = {
      ...this.at(topLevel(this.selection)),
      objections: this.constraints.flatMap(({ error }) => error ?? []),
    };
    if (this.given) return [{ ...plan, signature: this.given }];
    const written = this.types
      .schemes(plan.parameters, !!plan.unit)
      .map((scheme) => this.generalSignature(scheme));
    const signed = written.flatMap((signature) => ("refused" in signature ? [] : { ...plan, signature }));
    const obstacle = written.find((each) => "refused" in each);
    return [...signed, { ...plan, unsigned: obstacle?.refused ?? "no type was found that could be written" }];
  }

  *local(): Generator<ExtractPlan> {
    const { selection } = this;
    for (const place of localPlaces(selection)) {
      if (!this.constraints.every((constraint) => respects(place, selection, constraint))) continue;
      const plan = this.at(place);
      if (this.given) yield { ...plan, signature: this.given };
      else if (hasSignedNeighbours(place)) yield* [...this.signed(plan), plan];
      else {
        yield plan;
        yield* this.signed(plan);
      }
    }
  }

  /** A signature that binds all its variables, with a `forall` if the code names any. */
  generalSignature(scheme: Term, avoids?: Iterable<string>): WrittenType | Obstacle {
    const isScoped =
      !avoids && this.selection.freeUses.some(({ occurrence }) => occurrence.namespace === "type");
    const { variables, context, body } = splitForall(scheme);
    const whole = quantified(isScoped ? [...variables, ...freeVariablesOf(scheme)] : [], context, body);
    return this.writer.write(whole, { span: NEW, avoids });
  }

  /** In terms of the type variables that are in scope, or else of its own. */
  private signed(plan: ExtractPlan): ExtractPlan[] {
    const { names, code } = this.selection;
    const schemes = this.types.schemes(plan.parameters, !!plan.unit);
    const scopedAt = code.flatMap(descendants).find((node) => hasSort(node, "expression"));
    const written = [
      this.writer.write(splitForall(schemes[0]).body, { span: NEW, scopedAt }),
      ...schemes
        .filter((scheme) => freeVariablesOf(scheme).length > 0)
        .map((scheme) => this.generalSignature(scheme, [...names.localsAt(code[0], "type").keys()])),
    ];
    return written.flatMap((signature) => ("refused" in signature ? [] : { ...plan, signature }));
  }

  private at(place: DefinitionPlace): ExtractPlan {
    const parameters = parametersAt(place, this.selection);
    const { names, sort, code } = this.selection;
    const isVariable =
      parameters.length === 0 && sort === "expression" && unparenthesized(code[0]).kind !== "HsLam";
    const type = withoutSynonymAtHead(this.types.result);
    const mayBeUnlifted =
      type.form === "unknown" && type.cause !== "unconstrained" && names.scope.extensions.has("MagicHash");
    const unit = isUnlifted(type)
      ? "a variable of an unlifted type would be evaluated at once"
      : mayBeUnlifted
        ? "its type is not known, and may be unlifted"
        : undefined;
    return { place, parameters, unit: isVariable ? unit : undefined, objections: [] };
  }
}
