import { isConstructorName } from "../../../syntax/names.js";
import type { Entity as Provided } from "../../rename/entity.js";
import { isKnownLibrary } from "../../rename/libraries.js";
import type { Namespace } from "../../scope/binders.js";
import type { Offer } from "../../scope/imports.js";
import { findInLibrary, isAmong } from "../library/index.js";
import type { LibraryValue } from "../library/values.js";
import type { Module } from "../module.js";
import { refuse } from "../refusal.js";
import type { Entity } from "../types/entity.js";

/** Something that generated code has to name. */
export interface Wanted extends Offer {
  /** The modules that export it. New imports name the first. */
  readonly modules: readonly string[];
  /** The module that declares it, if that is in the project. */
  readonly home?: Module;
  /** Whether this is the thing, and not another of the same name. */
  readonly is: (provided: Provided) => boolean;
}

/** Modules that have their own `foldr`, `null`, `.` or `<>`. */
export const PRELUDE_RIVALS =
  /^(?:Control\.Category|Data\.(?:(?:Int|Hash)?(?:Map|Set)|Sequence|Text|ByteString|Vector|DList|List\.NonEmpty)(?:\.(?:Lazy|Strict|Char8|Unboxed|Storable))*$|.*Pretty)/;

export function wantValue({ name, parent, modules }: LibraryValue): Wanted {
  const isReexport = (module: string, provided: Provided): boolean => {
    if (!isKnownLibrary(module) || PRELUDE_RIVALS.test(module)) return false;
    return (
      modules[0] === "Prelude" ||
      (parent !== undefined && provided.parent === parent && !isConstructorName(name))
    );
  };
  const is = (provided: Provided): boolean =>
    provided.module !== undefined &&
    (isAmong(provided.module, modules) || isReexport(provided.module, provided));
  return { name, parent, namespace: "value", modules, is };
}

/** Something that a module of the project declares. */
export function wantDeclared(home: Module, name: string, namespace: Namespace, parent?: string): Wanted {
  const is = ({ file }: Provided): boolean => file?.unit === home.version.file.unit;
  return { name, parent, namespace, modules: [home.name], home, is };
}

export function wantType(entity: Entity): Wanted {
  const { name } = entity;
  if (entity.origin === "project") return wantDeclared(entity.home, name, "type");
  if (entity.origin === "unknown") {
    const from = entity.module ?? refuse(`it has to name ${name}, and no import says where that comes from`);
    return { name, namespace: "type", modules: [from], is: ({ module }) => module === from };
  }
  const modules = entity.modules.includes("Prelude") ? ["Prelude"] : entity.modules;
  const is = ({ module }: Provided): boolean =>
    module !== undefined && findInLibrary(name, [module]) !== undefined;
  return { name, namespace: "type", modules, is };
}
