import { isFunction, tupleSort } from "../../../types/terms/built-in.js";
import { declarationOf } from "../../../types/terms/declarations.js";
import type { Term } from "../../../types/terms/model.js";
import { quoteType } from "../../../types/terms/show.js";
import { argumentsOf, dropArguments, hasVariable } from "../../../types/terms/term.js";
import type { Constructor } from "../constructors.js";
import { refuse } from "../refusal.js";
import type { DerivedType } from "./subject.js";

/** Where a field's type holds the last parameter. Functor, Foldable and Traversable each read this. */
export type FieldShape =
  | { readonly is: "absent" }
  | { readonly is: "parameter" }
  | { readonly is: "container"; readonly container: Term; readonly element: FieldShape }
  | { readonly is: "tuple"; readonly unboxed: boolean; readonly components: readonly FieldShape[] }
  | {
      readonly is: "function";
      readonly argument: FieldShape;
      readonly result: FieldShape;
      readonly isRankN: boolean;
    };

export const holdsParameter = (shape: FieldShape): boolean => shape.is !== "absent";

function shapeOf(type: Term, parameter: string, covariant: boolean, place: string): FieldShape {
  const inner = (part: Term, variance = covariant): FieldShape => shapeOf(part, parameter, variance, place);
  if (!hasVariable(type, parameter)) return { is: "absent" };
  if (type.form === "forall") return inner(type.body);
  if (isFunction(type)) {
    const [argument, result] = type.args;
    const isRankN = argument.form === "forall" || result.form === "forall";
    return { is: "function", argument: inner(argument, !covariant), result: inner(result), isRankN };
  }
  const sort = tupleSort(type);
  if (sort === "boxed" || sort === "unboxed")
    return {
      is: "tuple",
      unboxed: sort === "unboxed",
      components: argumentsOf(type).map((part) => inner(part)),
    };
  const last = argumentsOf(type).at(-1);
  if (!last)
    return covariant ? { is: "parameter" } : refuse(`${place} has ${parameter} in a contravariant position`);
  const container = dropArguments(type, 1);
  if (hasVariable(container, parameter)) {
    refuse(`${place} has ${parameter} elsewhere than as the last argument, in ${quoteType(type)}`);
  }
  if (type.form === "constant" && !declarationOf(type.entity)) {
    refuse(`the definition of ${type.entity.name} is not known, and it may be a type synonym`);
  }
  return { is: "container", container, element: inner(last) };
}

/** The shape of each field. */
export function shapesOf({ name, fields, lastParameter }: Constructor): FieldShape[] {
  return fields.map((type) => (lastParameter ? shapeOf(type, lastParameter, true, name) : { is: "absent" }));
}

function innerShapes(shape: FieldShape): readonly FieldShape[] {
  if (shape.is === "container") return [shape.element];
  if (shape.is === "function") return [shape.argument, shape.result];
  return shape.is === "tuple" ? shape.components : [];
}

/** The shapes, and all those inside them. */
function allShapes(shapes: readonly FieldShape[]): FieldShape[] {
  return shapes.flatMap((shape) => [shape, ...allShapes(innerShapes(shape))]);
}

/** Refuses a constructor that could not be rebuilt at another type. */
export function checkUniversal({ constructors }: DerivedType): void {
  const fixed = constructors.find(({ constrainsLastParameter }) => constrainsLastParameter);
  if (fixed) refuse(`${fixed.name} constrains the last parameter`);
}

export function checkNoFunctions({ constructors }: DerivedType): void {
  const found = constructors.find((each) => allShapes(shapesOf(each)).some(({ is }) => is === "function"));
  if (found) refuse(`${found.name} has the last parameter inside a function`);
}
