// What a request asks of a definition's parameters.

import type { Rearrangement } from "../../change/compare-uses.js";
import { unparenthesized } from "../../change/rewriting/forms.js";
import type { ProjectFile } from "../../project/file.js";
import { type Definition, describe } from "../../semantics/definition.js";
import type { Model } from "../../semantics/model.js";
import { type Declaration, DeclarationFinder, signatureIn } from "../../semantics/places.js";
import { outsideUses } from "../../semantics/search/outside-uses.js";
import { Refusal, wrongRequest } from "../../syntax/errors.js";
import type { Namespace } from "../../syntax/names.js";
import type { Node } from "../../syntax/nodes/index.js";
import type { ConDecl } from "../../syntax/nodes/type-declarations.js";
import type { HsFunTy, HsRecTy, Type } from "../../syntax/nodes/types.js";
import { findFirst } from "../../traverse/find.js";
import type { FilePlace } from "../../types/search/target.js";
import { AddedParameter } from "./added.js";

/** What `changeParameters` is to do: one of `order`, `remove` and `add`. Parameters count from 1. */
export interface ParameterChange {
  /** The first so many parameters, in their new order. */
  readonly order?: readonly number[];
  readonly remove?: number;
  /** `Type = default`, or `name :: Type = default`. The default is what each call gives. */
  readonly add?: string;
  /** Where the added parameter goes. The default is last. */
  readonly at?: number;
}

export interface ParameterRequest extends ParameterChange {
  readonly name: string | FilePlace;
  readonly namespace?: Namespace;
}

/** The arrows of a type, below any `forall` and context. */
export function arrowsOf(type: Type): HsFunTy[] {
  if (type.kind === "HsForAllTy" || type.kind === "HsQualTy") return arrowsOf(type.body);
  const arrows: HsFunTy[] = [];
  for (let rest = unparenthesized<Type>(type); rest.kind === "HsFunTy"; rest = unparenthesized(rest.result))
    arrows.push(rest);
  return arrows;
}

export function recordOf(constructor: ConDecl): HsRecTy | undefined {
  return constructor.kind === "ConDeclH98" ? constructor.record : findFirst(constructor.type, "HsRecTy");
}

/** How many parameters the declaration of a definition shows. `ancestors` are those of its name there. */
function arityOf({ name, fields }: Definition, [parent, ...above]: readonly Node[]): number | undefined {
  if (fields?.length) return fields.length;
  if (parent.kind === "ConDeclH98") return parent.arguments.length;
  if (parent.kind === "PatSynBind") return parent.parameters.length;
  if (parent.kind === "ConDeclGADT" || parent.kind === "ClassOpSig" || parent.kind === "TypeSig")
    return arrowsOf(parent.type).length;
  if (parent.kind !== "Match") return undefined;
  const signature = signatureIn(above[1], name);
  const [{ body }] = parent.rhs;
  return signature
    ? arrowsOf(signature).length
    : parent.patterns.length + (body.kind === "HsLam" ? body.patterns.length : 0);
}

const SORTS: readonly Definition["sort"][] = [
  "function",
  "local",
  "method",
  "constructor",
  "pattern synonym",
];

export class Plan implements Rearrangement {
  readonly count: number;
  readonly places: readonly (number | undefined)[];
  /** The index of the parameter that goes. */
  readonly removed?: number;
  readonly added?: AddedParameter;
  readonly home: Declaration;
  readonly arity: number;

  /** Throws a `Refusal` if the request does not fit the definition. */
  constructor(
    readonly model: Model,
    readonly definition: Definition,
    { order, remove, add, at }: ParameterChange,
  ) {
    const { name, sort, span, parent } = definition;
    if ([order, remove, add].filter((each) => each !== undefined).length !== 1)
      throw wrongRequest("give one of --order, --remove and --add");
    if (at !== undefined && add === undefined) throw wrongRequest("--at goes with --add");
    if (sort === "field")
      throw wrongRequest(
        `\`${name}\` is a field; name the constructor of ${parent ?? "its type"} that has it`,
        span,
      );
    const home =
      SORTS.includes(sort) && !definition.declared?.generation
        ? new DeclarationFinder(model).find(definition)
        : undefined;
    const arity = home && arityOf(definition, home.ancestors);
    if (!home || arity === undefined)
      throw new Refusal(`\`${name}\` has no declaration with parameters to change`, span);
    [this.home, this.arity] = [home, arity];
    const indexOf = (number: number, most: number): number => {
      if (Number.isInteger(number) && number >= 1 && number <= most) return number - 1;
      throw wrongRequest(
        `\`${name}\` is declared with ${arity} parameter${arity === 1 ? "" : "s"}, so there is no place ${number}`,
        span,
      );
    };
    const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);
    if (order) {
      const places = order.map((number) => indexOf(number, arity));
      if (String(places.toSorted((a, b) => a - b)) !== String(upTo(places.length)))
        throw wrongRequest(
          `an order has each number from 1 to ${places.length} once, unlike ${order.join(",")}`,
        );
      this.count = places.findLastIndex((place, index) => place !== index) + 1;
      this.places = places.slice(0, this.count);
    } else if (add === undefined) {
      this.removed = indexOf(remove as number, arity);
      [this.count, this.places] = [this.removed + 1, upTo(this.removed)];
    } else {
      this.count = indexOf(at ?? arity + 1, arity + 1);
      this.places = [...upTo(this.count), undefined];
      this.added = new AddedParameter(model, home.names, add);
    }
    this.check();
  }

  /** The record field that goes. */
  get removedField(): string | undefined {
    return this.removed === undefined ? undefined : this.definition.fields?.at(this.removed);
  }

  /** The name of the record field that comes. */
  get addedField(): string | undefined {
    return this.definition.fields?.length ? this.added?.name : undefined;
  }

  /** Items that stand for at least `count` parameters, as they are to be. */
  arrange<Item>(items: readonly Item[], added: () => Item): Item[] {
    return [
      ...this.places.map((place) => (place === undefined ? added() : items[place])),
      ...items.slice(this.count),
    ];
  }

  /** What the definition calls a parameter, for a variable that is to stand for it. */
  nameOf(index: number): string {
    const [, binding] = this.home.ancestors;
    const patterns =
      binding.kind === "FunBind" ? binding.matches.map((clause) => clause.patterns.at(index)) : [];
    const own = patterns
      .flatMap((pattern) => (pattern?.kind === "VarPat" ? pattern.name.name : []))
      .find((name) => /^\p{Ll}/u.test(name));
    return own ?? ["x", "y", "z"].at(index) ?? "x";
  }

  private check(): void {
    const { model, definition, added, addedField, home } = this;
    const { name, span, fields, declared, file } = definition;
    if (declared?.isNewtype && this.places.length !== this.count)
      throw new Refusal(`\`${name}\` is the constructor of a newtype, which has exactly one field`, span);
    if (added && fields?.length && addedField === undefined)
      throw wrongRequest(
        `\`${name}\` is a record, so the new field needs a name, as in 'size :: Int = 0'`,
        span,
      );
    const rival =
      addedField &&
      model
        .definedIn(file as ProjectFile, addedField)
        .find(
          (each) =>
            each.namespace === "value" &&
            (each.sort !== "field" ||
              fields?.includes(addedField) ||
              (each.parent !== definition.parent &&
                !home.names.scope.extensions.has("DuplicateRecordFields"))),
        );
    if (rival) throw new Refusal(`the new field would clash with ${describe(rival)}`, span);
    const outside = outsideUses(model, definition).find(
      ({ strength, makesArguments }) => strength === "sure" && !makesArguments,
    );
    if (outside) throw new Refusal(`${outside.reason}, and would not follow`, outside.span);
  }
}
