import { plainImport, type Wanted, wantedAs } from "../../../change/speller.js";
import type { Offer } from "../../../scope/imports.js";
import { type Definition, isAmong, unknownDefinition } from "../../../semantics/definition.js";
import { libraryDefinition, usualHomeOf } from "../../../semantics/library/index.js";
import type { Namespace } from "../../../syntax/names.js";
import type { LibraryValue } from "../library/values.js";
import { refuse } from "../refusal.js";
import type { Entity, Module } from "../types/model.js";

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
export function wantDeclared(home: Module, name: string, namespace: Namespace): Wanted {
  const definition = home.scope.own(name).find((each) => each.namespace === namespace);
  return from(home.name, definition ?? refuse(`it has to name ${name}, which cannot be brought into scope`));
}

/** A type means what it does where it was written. Only one that the tables bring in was written nowhere. */
export function wantType(entity: Entity): Wanted {
  const { name, written } = entity;
  if (entity.origin === "project") return wantDeclared(entity.home, name, "type");
  const meant = written && wantedAs(written.module.scope, written.name, "type");
  const isSure =
    meant?.definitions.length === 1 && written?.module.scope.lookup(written.name, "type").length === 1;
  if (entity.origin === "unknown")
    return meant && isSure
      ? meant
      : refuse(`it has to name ${name}, and no import says where that comes from`);
  const homes = (usualHomeOf(name, "type") === "Prelude" ? ["Prelude"] : entity.modules).map((home) =>
    inLibrary(home, { name, namespace: "type" }),
  );
  return (
    homes.find(({ definitions: [each] }) => meant && isAmong(each, meant.definitions)) ??
    (meant && isSure ? meant : homes[0])
  );
}
