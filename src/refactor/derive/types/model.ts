// Types, the things that they name, and the modules that declare those. Each refers to the others.
import type { ProjectFile } from "../../../project/file.js";
import type { Model } from "../../../semantics/model.js";
import type { ModuleScope } from "../../../semantics/modules/module-scope.js";
import type { ModuleNames } from "../../../semantics/names/module-names.js";
import type { Decl } from "../../../syntax/nodes/declarations.js";
import type { ClassDecl, DataDecl, FamDecl, RdrName, SynDecl, Type } from "../../../syntax/nodes/index.js";

/** The modules of a project that derivings have needed so far, whose declarations they go on needing. */
export interface Modules {
  readonly model: Model;
  /** One for each CPP configuration, the likeliest first. */
  of(file: ProjectFile): readonly Module[];
}

/** One CPP configuration of a module, with the meaning of the names in its types. */
export interface Module {
  readonly all: Modules;
  readonly names: ModuleNames;
  readonly scope: ModuleScope;
  readonly decls: readonly Decl[];
  readonly name: string;
  readonly resolve: (name: RdrName) => Entity;
  readonly read: (type: Type) => Term;
  isOn(extension: string): boolean;
  /** The configurations of a file that this module may be compiled with, the likeliest first. */
  configurationsOf(file: ProjectFile): readonly Module[];
  /** The type or class of a name that it declares. */
  declares(name: string): ProjectEntity | undefined;
  entityOf(decl: TypeDeclaration): ProjectEntity;
}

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

/** A type or a constraint with its names resolved, and without parentheses, bangs or kinds. */
export type Term = Variable | Constant | Forall;

/** `f a b` */
export interface Variable {
  readonly form: "variable";
  readonly name: string;
  readonly args: readonly Term[];
}

/** `Either a b`, `Eq a`. Functions, lists and tuples are built-in constants. */
export interface Constant {
  readonly form: "constant";
  readonly entity: Entity;
  readonly args: readonly Term[];
}

/** `forall a. C a => t` */
export interface Forall {
  readonly form: "forall";
  readonly variables: readonly string[];
  readonly context: readonly Term[];
  readonly body: Term;
}
