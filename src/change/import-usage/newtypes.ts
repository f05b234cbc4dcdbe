// The constructors that a coercion may need, where its types are not known.

import { type Definition, distinct } from "../../semantics/definition.js";
import type { InScope } from "../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../semantics/names/module-names.js";
import { namesOffered } from "../../semantics/search/hidden-uses.js";
import { isConstructorName } from "../../syntax/names.js";
import { typesOf } from "../../types/index.js";

export function mayBeNewtype(
  names: ModuleNames,
  { definition, parent }: Pick<InScope, "definition" | "parent">,
): boolean {
  if (!parent || definition.namespace !== "value") return false;
  if (definition.declared && !definition.declared.generation) return definition.declared.isNewtype === true;
  const declared = typesOf(names).own.homeOf(definition)?.typeNamed(parent);
  return declared?.sort !== "data" || declared.isNewtype === true || declared.isFamily === true;
}

/** Those in scope that may be a newtype's, and that an import lists or whose type the module names. */
export function possibleNewtypes(names: ModuleNames): readonly Definition[] {
  const { scope } = names;

  const spelt = new Set(
    names.parts.flatMap((part) =>
      part.kind === "ImportDecl" ? [] : names.usesIn(part).map(({ name }) => name),
    ),
  );
  const mayBeOne = ({ definition, parent, via }: InScope): boolean => {
    const isNear = parent !== undefined && (spelt.has(parent) || (via?.items !== undefined && !via.hiding));
    return isNear && mayBeNewtype(names, { definition, parent });
  };
  const listed = scope.imports.flatMap(({ items = [] }) => items.flatMap(({ members }) => members));
  return distinct(
    [...new Set([...namesOffered(scope), ...listed])].filter(isConstructorName).flatMap((name) =>
      scope
        .visible(name)
        .filter(mayBeOne)
        .map(({ definition }) => definition),
    ),
  );
}
