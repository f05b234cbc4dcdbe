import type { Namespace, WrittenName } from "../../syntax/names.js";
import { isKnown } from "../definition.js";
import type { ModuleScope } from "./module-scope.js";

const NAMED_LIKE_A_PRELUDE = /[Rr]elude|^(?:Protolude|RIO|Universum)$/;

/**
 * Whether a name that no import is known to bring would come from an unknown module that takes the Prelude's
 * place: one that is named like a prelude, or any in a module that takes nothing from the real one. Tools take
 * such a module to export base's names under their usual meanings.
 */
export function mayComeFromOtherPrelude(
  scope: ModuleScope,
  written: WrittenName,
  namespace: Namespace,
): boolean {
  if (
    scope.lookup(written, namespace).some((each) => isKnown(each) || !NAMED_LIKE_A_PRELUDE.test(each.module))
  )
    return false;
  const usesPrelude = scope.imports.some(
    ({ module, isQualified, items, hiding }) =>
      module === "Prelude" && !isQualified && (!items || hiding || items.length > 0),
  );
  const listing = scope.lookup(written, namespace).map(({ module }) => module);
  const unknownModules = [...listing, ...scope.unknownSuppliers(written, namespace)].filter(
    (module) => module !== scope.name,
  );
  return unknownModules.some((module) => !usesPrelude || NAMED_LIKE_A_PRELUDE.test(module));
}
