import { plainImport, type Wanted } from "../../../change/speller.js";
import { wantedType } from "../../../change/write-types.js";
import type { Offer } from "../../../scope/imports.js";
import { type Definition, idOf, unknownDefinition } from "../../../semantics/definition.js";
import { libraryDefinition, usualHomeOf } from "../../../semantics/library/index.js";
import type { ModuleScope } from "../../../semantics/modules/module-scope.js";
import type { Namespace } from "../../../syntax/names.js";
import type { TypeName } from "../../../types/terms/model.js";
import { classRow } from "../library/classes.js";
import { type LibraryValue, libraryValue } from "../library/values.js";
import type { DerivingModule } from "../module.js";
import { refuse } from "../refusal.js";

/** Something that generated code has to name, with the module that a new import would name. */
function from(module: string, definition: Definition): Wanted {
  const alias = module.endsWith(".TH.Syntax") ? "TH" : module.replace(/\.Class$/, "").replace(/.*\./, "");
  return { definitions: [definition], sources: [plainImport(module, alias)] };
}

function inLibrary(module: string, offer: Offer): Wanted {
  return from(
    module,
    libraryDefinition(module, offer.name, offer.namespace) ?? unknownDefinition(module, offer),
  );
}

export function wantValue({ name, parent, module }: LibraryValue): Wanted {
  return inLibrary(module, { name, namespace: "value", parent });
}

/** Something that a module of the project declares. */
export function wantDeclared(home: ModuleScope, name: string, namespace: Namespace): Wanted {
  const definition = home.own(name).find((each) => each.namespace === namespace);
  return from(home.name, definition ?? refuse(`it has to name ${name}, which cannot be brought into scope`));
}

/** A type means what it does where it was written. Only one that the tables bring in was written nowhere. */
export function wantType(entity: TypeName, module: DerivingModule): Wanted {
  const { name, definition } = entity;
  const home = definition?.file
    ? definition.module
    : usualHomeOf(name, "type") === "Prelude"
      ? "Prelude"
      : classRow(entity)?.module;
  if (definition && home && (definition.file || libraryDefinition(home, name, "type")?.id === definition.id))
    return from(home, definition);
  return (
    wantedType(entity, (file) => module.scopeOf(file)) ??
    refuse(`it has to name ${name}, and no import says where that comes from`)
  );
}

/** A method of a class of the project or of any library. */
export function wantMethod(owner: TypeName, name: string, module: DerivingModule): Wanted {
  const { file, module: home, package: inPackage } = owner.definition as Definition;
  if (file && !classRow(owner)) return wantDeclared(module.scopeOf(file), name, "value");
  const value = classRow(owner) && libraryValue(name, owner.name);
  if (value) return wantValue(value);
  const method = {
    name,
    namespace: "value",
    sort: "method",
    parent: owner.name,
    module: home,
    package: inPackage,
  } as const;
  return {
    definitions: [{ id: idOf(`${inPackage}:${home}`, method), ...method }],
    sources: wantType(owner, module).sources,
  };
}
