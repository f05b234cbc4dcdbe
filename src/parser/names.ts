import { ParseError } from "../syntax/errors.js";
import { isOperatorName } from "../syntax/names.js";
import { parseExpression } from "./index.js";

/** Whether a text is one unqualified name, and no reserved word, under some extensions. */
export function readsAsName(name: string, extensions: readonly string[]): boolean {
  if (name === ":" || name === "->" || /^[([]/.test(name)) return false;
  try {
    const { ast } = parseExpression(isOperatorName(name) ? `( ${name} )` : name, { extensions });
    return ast.kind === "HsVar" && ast.name.name === name;
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
}
