import { lazy } from "./lazy.js";
import type { ImportDecl, RdrName } from "./nodes/index.js";

const operatorStartPattern = lazy(() => /^(?![(),;[\]`{}_"'])[\p{S}\p{P}]/u);
const constructorStartPattern = lazy(() => /^(?:[\p{Lu}\p{Lt}:([]|->$)/u);

/** Types, classes and type variables have names apart from those of functions, fields and constructors. */
export type Namespace = "value" | "type";

/** A name as code spells it, apart from any place. */
export type WrittenName = Pick<RdrName, "name" | "qualifier">;

/** `()`, `[]`, `(,)`, `:` and `->` need no import. */
export function isBuiltInSyntax(name: string): boolean {
  return /^([([]|:$|->$)/.test(name);
}

/** A name as it stands where no operator can: `(+)`. */
export function prefixForm(name: string): string {
  return isOperatorName(name) ? `(${name})` : name;
}

/** Whether a name is made of symbols, like `+` or `:|`. */
export function isOperatorName(name: string): boolean {
  const code = name.charCodeAt(0) | 0x20;
  return code >= 97 && code <= 122 ? false : operatorStartPattern().test(name);
}

/** Whether a name is spelt like a constructor: `Just`, `:|`, `()`. */
export function isConstructorName(name: string): boolean {
  const code = name.charCodeAt(0);
  if (code >= 97 && code <= 122) return false;
  return (code >= 65 && code <= 90) || constructorStartPattern().test(name);
}

/** A name with its qualifier: `Map.insert`. */
export function qualifiedName({ name, qualifier }: WrittenName): string {
  return qualifier ? `${qualifier}.${name}` : name;
}

const qualifiedNamePattern = lazy(
  () => /^(?:((?:[\p{Lu}\p{Lt}][\p{L}\p{M}\p{N}_']*\.)*[\p{Lu}\p{Lt}][\p{L}\p{M}\p{N}_']*)\.)?(.+)$/su,
);

/** Reads `Data.Map.insert`, `(Map.!)`, `Map.(!)` or `` `div` ``. */
export function readName(written: string): WrittenName {
  const bare = (text: string): string => /^[(`](.+)[)`]$/.exec(text)?.[1] ?? text;
  const [, qualifier, name = ""] = qualifiedNamePattern().exec(bare(written)) ?? [];
  return { name: bare(name), qualifier };
}

export function isModuleName(text: string): boolean {
  return /^[\p{Lu}\p{Lt}][\p{L}\p{M}\p{N}_']*(\.[\p{Lu}\p{Lt}][\p{L}\p{M}\p{N}_']*)*$/u.test(text);
}

/** The qualifier that an import gives its names. */
export function importQualifier({ alias, moduleName }: ImportDecl): string {
  return (alias ?? moduleName).name;
}
