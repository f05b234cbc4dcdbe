import { isBuiltInSyntax } from "../../../syntax/names.js";
import type { ClassDecl, DataDecl, FamDecl, RdrName, SynDecl, Type } from "../../../syntax/nodes/index.js";
import type { Module } from "../module.js";

export type TypeDeclaration = DataDecl | SynDecl | ClassDecl | FamDecl;

interface Named {
  /** The same wherever the type or class is mentioned. */
  readonly id: string;
  readonly name: string;
  /** How one module spells it. */
  readonly written?: { readonly module: Module; readonly name: RdrName };
}

export interface ProjectEntity extends Named {
  readonly origin: "project";
  readonly home: Module;
  readonly decl: TypeDeclaration;
}

/** One that ../library describes. */
export interface LibraryEntity extends Named {
  readonly origin: "library";
  /** A module that exports it, and one for each variant that has the same instances, such as the lazy `Text`. */
  readonly modules: readonly string[];
}

export interface UnknownEntity extends Named {
  readonly origin: "unknown";

  /** The syntax of what has no name: a literal, a promoted constructor, a splice. */
  readonly syntax?: Type;
}

/** What a name in a type refers to. */
export type Entity = ProjectEntity | LibraryEntity | UnknownEntity;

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
