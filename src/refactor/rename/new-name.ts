import { readsAsName } from "../../parser/names.js";
import { isTypeVariable } from "../../scope/binders.js";
import type { ModuleScope } from "../../semantics/modules/module-scope.js";
import { wrongRequest } from "../../syntax/errors.js";
import { isConstructorName, isOperatorName } from "../../syntax/names.js";
import type { Target } from "./target.js";

/** Refuses what is no name under any extension. */
export function checkSpelling(name: string): void {
  if (!readsAsName(name, ["MagicHash"])) {
    throw wrongRequest(
      `${JSON.stringify(name)} cannot be the new name: it is reserved, qualified or not a name`,
    );
  }
}

/** What a new name for the target has to look like, if this one does not. */
function requiredForm({ main, name: oldName }: Target, name: string): string | undefined {
  if (main.namespace === "type" && isTypeVariable(main)) {
    return isTypeVariable({ name }) && name !== "forall"
      ? undefined
      : "a word that begins with a lower-case letter";
  }
  // A type such as `+` needs the keyword `type` in lists; one that had it may keep it.
  const isSymbolicType = main.namespace === "type" && !isConstructorName(oldName);
  if (isSymbolicType)
    return isTypeVariable({ name }) ? "an operator, or a word that begins with a capital" : undefined;
  if (isConstructorName(oldName) === isConstructorName(name)) return undefined;
  return isConstructorName(oldName)
    ? "a word that begins with a capital, or an operator that begins with a colon"
    : "a word that begins with a lower-case letter, or an operator that does not begin with a colon";
}

/** Refuses a name that this target cannot have. */
export function checkSuits(target: Target, name: string): void {
  const form = requiredForm(target, name);
  if (form)
    throw wrongRequest(
      `the new name of the ${target.main.sort} \`${target.name}\` must be ${form}`,
      target.main.span,
    );
}

/** Why a file cannot use the new name with the extensions that it has, if it cannot. */
export function extensionFault(
  scopes: readonly ModuleScope[],
  target: Target,
  name: string,
): string | undefined {
  for (const { extensions } of scopes) {
    if (!readsAsName(name, extensions.names))
      return `\`${name}\` is not a name under the extensions of this module`;
    const becomesOperator =
      target.main.namespace === "type" && isOperatorName(name) && !isOperatorName(target.name);
    if (becomesOperator && !extensions.has("TypeOperators"))
      return `a type named \`${name}\` needs TypeOperators in this module`;
  }
  return undefined;
}
