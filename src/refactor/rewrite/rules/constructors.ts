import type { HsModule, RdrName } from "../../../syntax/nodes/index.js";
import type { FieldsOf } from "../../scope/environment.js";
import { BASE, type Exports } from "../names/exports.js";
import { isBuiltInSyntax } from "../names/meaning.js";
import { ModuleNames } from "../names/module-names.js";

/** What is known of the constructors that a declaration uses. */
export interface Constructors {
  readonly fieldsOf: FieldsOf;
  /** False for a pattern synonym, which may overlap with any other pattern, and for what might be one. */
  readonly isData: (name: RdrName) => boolean;
}

/** Serves until the project is read, when rules are compiled only to learn their names. */
const UNSURVEYED: Constructors = { fieldsOf: () => [], isData: () => false };

/** The constructors in scope in a module. */
export function constructorsIn(module: HsModule, exports: Exports | undefined): Constructors {
  if (!exports) return UNSURVEYED;
  const names = new ModuleNames(module, exports);
  const definitionOf = (name: RdrName): { parent?: string; fields?: readonly string[] } | undefined => {
    const origin = names.lookup(name, "value").find(({ isCertain }) => isCertain);
    if (!origin || origin.home === BASE) return origin;
    return origin.via
      ? exports.definitionIn(origin.home, name.name)
      : { parent: origin.parent, fields: names.ownFields(name.name) };
  };
  return {
    fieldsOf: (name) => definitionOf(name)?.fields,
    isData: (name) => isBuiltInSyntax(name.name) || definitionOf(name)?.parent !== undefined,
  };
}
