import { refuse } from "../refusal.js";
import { constructorsAt, dataTypeOf } from "./constructors.js";
import { parameterKind } from "./kinds.js";
import { subterms } from "./term.js";
import { type Term } from "./model.js";

/** Whether every parameter of a data type is of kind `Type`. */
export function hasOnlyTypeParameters(type: Term): boolean {
  if (type.form !== "constant" || type.entity.origin !== "project") return false;
  const { entity } = type;
  const kinds = type.args.map((_, index) => parameterKind(entity, index));
  if (entity.home.isOn("PolyKinds") && kinds.some((kind) => !kind || kind.isPolymorphic)) {
    refuse(`a parameter of ${entity.name} may have any kind, which needs a context that names the kind`);
  }
  return kinds.every((kind) => kind?.isType ?? true);
}

/** False if a value of the type could hold a NaN. */
export function isTotallyOrdered(type: Term): boolean {
  const seen = new Set<string>();
  const work = subterms(type);
  for (const part of work) {
    if (part.form !== "constant") return false;
    const { entity } = part;
    if (entity.origin !== "project") {
      if (/^(Float|Double)#?$/.test(entity.name)) return false;
      if (entity.origin === "unknown" && !entity.name.endsWith("#")) return false;
    } else if (entity.decl.kind !== "DataDecl") {
      return false;
    } else if (!seen.has(entity.id)) {
      seen.add(entity.id);
      const constructors = constructorsAt(dataTypeOf(entity.home, entity.decl), part);
      work.push(...constructors.flatMap(({ fields }) => fields.flatMap(subterms)));
    }
  }
  return true;
}
