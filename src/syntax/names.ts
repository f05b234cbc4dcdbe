import type { ImportDecl, RdrName } from "./nodes/index.js";

const OPERATOR_START = /^(?![(),;[\]`{}_"'])[\p{S}\p{P}]/u;
const CONSTRUCTOR_START = /^(?:[\p{Lu}\p{Lt}:([]|->$)/u;

/** Whether a name is made of symbols, like `+` or `:|`. */
export function isOperatorName(name: string): boolean {
  const code = name.charCodeAt(0) | 0x20;
  return code >= 97 && code <= 122 ? false : OPERATOR_START.test(name);
}

/** Whether a name is spelt like a constructor: `Just`, `:|`, `()`. */
export function isConstructorName(name: string): boolean {
  const code = name.charCodeAt(0);
  return code >= 97 && code <= 122 ? false : CONSTRUCTOR_START.test(name);
}

/** A name with its qualifier: `Map.insert`. */
export function qualifiedName({ name, qualifier }: Pick<RdrName, "name" | "qualifier">): string {
  return qualifier ? `${qualifier}.${name}` : name;
}

/** A written name less its qualifier: `insert` for `Data.Map.insert`. */
export function withoutQualifier(written: string): string {
  return written.replace(/^(?:\p{Lu}[\w']*\.)+(?=.)/u, "");
}

/** The qualifier that an import gives its names. */
export function importQualifier({ alias, moduleName }: ImportDecl): string {
  return (alias ?? moduleName).name;
}
