import type { Decl, RdrName, Type } from "../../../syntax/nodes/index.js";
import type { Entity } from "../types/model.js";
import type { Constructor } from "../types/constructors.js";
import type { Term } from "../types/model.js";

/** The type that an instance is derived for. */
export interface DerivedType {
  readonly name: string;
  /** The type with all its arguments, even where the class leaves the last off. */
  readonly type: Term;
  readonly isNewtype: boolean;
  /** Those that can build a value of this type. */
  readonly constructors: readonly Constructor[];
}

/** What the code of an instance needs to know of the module that it will stand in. */
export interface HostModule {
  nameOf(constructor: Constructor): RdrName;
  /** The name by which the module can call a method of a class. */
  methodOf(owner: Entity, name: string): RdrName;
  /** Puts a method of a class in scope, as an instance that defines it needs, and gives its bare name. */
  define(owner: Entity, name: string): RdrName;
  spell(entity: Entity): RdrName;
  write(type: Term): Type;
}

/** How GHC derives one class from the constructors of a type. */
export interface StockClass {
  /** Refuses a type that cannot have the instance. */
  readonly check?: (subject: DerivedType) => void;
  /** The types that need an instance of the same class. By default, those of the lifted fields. */
  readonly reliesOn?: (subject: DerivedType) => Term[];
  readonly methods: (subject: DerivedType, site: HostModule) => Decl[];
}

export function isEnumeration({ constructors }: DerivedType): boolean {
  return (
    constructors.length > 0 && constructors.every(({ fields, isPlain }) => isPlain && fields.length === 0)
  );
}
