import { wellKnownName } from "../../../types/environment/well-known.js";
import type { TypeName } from "../../../types/terms/model.js";
import { eqClass, ordClass } from "./comparison.js";
import { boundedClass, enumClass, ixClass } from "./enumeration.js";
import { foldableClass } from "./foldable.js";
import { functorClass, traversableClass } from "./functor.js";
import { readClass } from "./read.js";
import { dataClass, liftClass } from "./reflection.js";
import { showClass } from "./show.js";
import type { StockClass } from "./subject.js";

const STOCK_CLASSES = new Map(
  Object.entries({
    Eq: eqClass,
    Ord: ordClass,
    Enum: enumClass,
    Bounded: boundedClass,
    Ix: ixClass,
    Show: showClass,
    Read: readClass,
    Data: dataClass,
    Lift: liftClass,
    Functor: functorClass,
    Foldable: foldableClass,
    Traversable: traversableClass,
  }),
);

export function stockClassOf(entity: TypeName): StockClass | undefined {
  return STOCK_CLASSES.get(wellKnownName(entity) ?? "");
}
