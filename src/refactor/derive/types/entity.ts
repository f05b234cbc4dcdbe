import { isBuiltInSyntax } from "../../../syntax/names.js";
import type { Entity, LibraryEntity } from "./model.js";

/** `->`, `[]`, `(,)` and the like, which are syntax and always in scope. */
export function builtIn(name: string): LibraryEntity {
  return { origin: "library", id: name, name, modules: [] };
}

export function isBuiltInName(name: string): boolean {
  return isBuiltInSyntax(name) || name === "~" || name.startsWith("'");
}

export function tupleName(size: number, unboxed: boolean): string {
  const commas = ",".repeat(Math.max(size - 1, 0));
  return unboxed ? `(#${commas}#)` : `(${commas})`;
}

/** The name of a type or class of the library; for any other entity, an empty string. */
export function libraryName({ origin, name }: Entity): string {
  return origin === "library" ? name : "";
}
